/** All the parts in one set of buffers, at rest, so that a run of consecutive parts is drawn in one call. */
import { BufferAttribute, BufferGeometry, DataTexture, FloatType, Matrix4, RGBAFormat } from "three";
import type { Drawing, Primitives } from "./creases";
import type { Part } from "./model";

export const LAYERS = ["faces", "creases", "contours"] as const;
/** Parts in each row of the table. Each has two texels: its colour and its shift in the exploded view. */
export const TABLE_WIDTH = 512;

export interface Layer {
  geometry: BufferGeometry;
  /** Part n is drawn by the elements from starts[n] up to starts[n + 1]. */
  starts: number[];
}

export type Batch = Record<(typeof LAYERS)[number], Layer> & { table: DataTexture };

export function batchOf(parts: Part[], drawings: Drawing[]): Batch {
  const [faces, creases, contours] = LAYERS.map((layer) => layerOf(parts, drawings.map((drawing) => drawing[layer])));
  const rows = Math.ceil(parts.length / TABLE_WIDTH);
  const texels = new Float32Array(8 * TABLE_WIDTH * rows);
  parts.forEach((part, index) => texels.set([...part.colour, 0, ...part.exploded.toArray()], 8 * index));
  const table = new DataTexture(texels, 2 * TABLE_WIDTH, rows, RGBAFormat, FloatType);
  table.needsUpdate = true;
  return { faces, creases, contours, table };
}

/** The runs of consecutive parts, each from its first up to its end. */
export function runsOf(parts: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  for (const part of Uint32Array.from(parts).sort()) {
    if (runs.length && runs[runs.length - 1][1] === part) runs[runs.length - 1][1]++;
    else runs.push([part, part + 1]);
  }
  return runs;
}

function layerOf(parts: Part[], pieces: Primitives[]): Layer {
  const firsts = totals(pieces.map((piece) => piece.attributes.position.length / 3));
  const count = firsts[parts.length];
  const geometry = new BufferGeometry();
  for (const name of Object.keys(pieces[0].attributes)) {
    const values = new Float32Array(3 * count);
    pieces.forEach((piece, n) => {
      const pose = name === "position" ? parts[n].rest : new Matrix4().extractRotation(parts[n].rest);
      place(piece.attributes[name], pose, values.subarray(3 * firsts[n]));
    });
    geometry.setAttribute(name, new BufferAttribute(values, 3));
  }
  const owners = new Float32Array(count);
  parts.forEach((_, n) => owners.fill(n, firsts[n], firsts[n + 1]));
  geometry.setAttribute("part", new BufferAttribute(owners, 1));
  if (!pieces[0].index) return { geometry, starts: firsts };

  const starts = totals(pieces.map((piece) => piece.index!.length));
  const index = new Uint32Array(starts[parts.length]);
  pieces.forEach(({ index: own }, n) => {
    for (let i = 0; i < own!.length; i++) index[starts[n] + i] = firsts[n] + own![i];
  });
  return { geometry: geometry.setIndex(new BufferAttribute(index, 1)), starts };
}

function place(from: ArrayLike<number>, { elements: m }: Matrix4, to: Float32Array): void {
  for (let i = 0; i < from.length; i += 3) {
    const x = from[i], y = from[i + 1], z = from[i + 2];
    to[i] = m[0] * x + m[4] * y + m[8] * z + m[12];
    to[i + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    to[i + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
  }
}

function totals(counts: number[]): number[] {
  let sum = 0;
  return [0, ...counts.map((count) => (sum += count))];
}
