/** Unpacking meshes, and the few points that stand for each when a view is chosen. */
import { Triangle, Vector3 } from "three";
import type { ModelData } from "./data";
import { unpacked } from "./packed";

const SAMPLES = 64;

export interface Shape {
  vertices: Float32Array;
  triangles: Uint32Array;
  /** The outermost vertices in 26 directions. */
  outline: Vector3[];
  /** Points spread evenly over the surface, in an order that keeps any first few spread too. */
  samples: Vector3[];
  radius: number;
}

export function unpackShapes(data: ModelData): Shape[] {
  const planes = new Uint8Array(unpacked(data.bytes));
  const count = planes.length / 4;
  const words = new Uint32Array(count);
  for (let i = 0; i < count; i++) {
    words[i] = planes[i] | (planes[count + i] << 8) | (planes[2 * count + i] << 16) | (planes[3 * count + i] << 24);
  }
  let offset = 0;
  return data.meshes.map(([vertexCount, triangleCount]) => {
    const vertices = new Float32Array(words.buffer, offset, 3 * vertexCount);
    const triangles = new Uint32Array(words.buffer, offset + vertices.byteLength, 3 * triangleCount);
    offset += vertices.byteLength + triangles.byteLength;
    const outline = outermost(vertices);
    const radius = 1.1 * Math.max(...outline.map((point) => point.length()));
    return { vertices, triangles, outline, samples: sampleSurface(vertices, triangles), radius };
  });
}

function outermost(vertices: Float32Array): Vector3[] {
  const found = new Set<number>();
  for (let code = 0; code < 13; code++) {
    const [x, y, z] = [(code % 3) - 1, (Math.floor(code / 3) % 3) - 1, Math.floor(code / 9) - 1];
    let least = Infinity;
    let most = -Infinity;
    const ends = [0, 0];
    for (let i = 0; i < vertices.length; i += 3) {
      const along = x * vertices[i] + y * vertices[i + 1] + z * vertices[i + 2];
      if (along < least) [least, ends[0]] = [along, i];
      if (along > most) [most, ends[1]] = [along, i];
    }
    found.add(ends[0]).add(ends[1]);
  }
  return [...found].map((i) => new Vector3().fromArray(vertices, i));
}

function sampleSurface(vertices: Float32Array, triangles: Uint32Array): Vector3[] {
  const face = new Triangle();
  const load = (index: number) => {
    face.a.fromArray(vertices, 3 * triangles[3 * index]);
    face.b.fromArray(vertices, 3 * triangles[3 * index + 1]);
    face.c.fromArray(vertices, 3 * triangles[3 * index + 2]);
    return face;
  };
  let total = 0;
  const areas = Float64Array.from({ length: triangles.length / 3 }, (_, index) => (total += load(index).getArea()));
  return Array.from({ length: SAMPLES }, (_, n) => {
    const { a, b, c } = load(Math.min(firstAtLeast(areas, total * ((0.5 + n * 0.618034) % 1)), areas.length - 1));
    return b.clone().lerp(c, (0.5 + n * 0.754878) % 1).lerp(a, 1 - Math.sqrt((0.5 + n * 0.56984) % 1));
  });
}

/** The index of the first of the ascending values that is not below the limit. */
export function firstAtLeast(values: Float64Array, limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
