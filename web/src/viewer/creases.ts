/** From a welded mesh to what is drawn: faces that are smooth up to a crease, and lines along the creases. */
import type { Shape } from "./shapes";

/** Above the 30 degrees between the facets of a coarse cylinder, below the 45 of a chamfer. */
const CREASE = Math.cos((38 * Math.PI) / 180);
const FLAT = 0.99999;

/** Three numbers for each vertex of each attribute. */
export interface Primitives {
  attributes: Record<string, ArrayLike<number>>;
  index?: Uint32Array;
}

export interface Drawing {
  faces: Primitives;
  creases: Primitives;
  /** Gently bent edges with the normals on both sides. One is drawn while it lies on the silhouette. */
  contours: Primitives;
}

export function drawingOf({ vertices, triangles }: Shape, withContours: boolean): Drawing {
  const { normals, angles } = facets(vertices, triangles);
  const { starts, corners } = cornersByVertex(vertices.length / 3, triangles);
  const points = new Float32Array(3 * triangles.length);
  const smooth = new Float32Array(3 * triangles.length);
  const index = new Uint32Array(triangles.length);
  const creases: number[] = [];
  const contours = { position: [] as number[], one: [] as number[], other: [] as number[] };
  let count = 0;

  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    const first = count;
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
      const corner = corners[i];
      const face = corner - (corner % 3);
      const next = triangles[face + ((corner + 1) % 3)];
      let x = 0, y = 0, z = 0;
      let across = -1;
      let bend = -1;
      for (let j = starts[vertex]; j < starts[vertex + 1]; j++) {
        const other = corners[j] - (corners[j] % 3);
        const cosine =
          normals[face] * normals[other] + normals[face + 1] * normals[other + 1] + normals[face + 2] * normals[other + 2];
        if (cosine > CREASE) {
          const weight = angles[corners[j]];
          x += weight * normals[other];
          y += weight * normals[other + 1];
          z += weight * normals[other + 2];
        }
        if (triangles[other + ((corners[j] + 2) % 3)] === next) {
          across = other;
          bend = angles[other] && angles[face] ? cosine : 1;
        }
      }

      const length = Math.hypot(x, y, z) || 1;
      x /= length;
      y /= length;
      z /= length;
      let copy = first;
      while (copy < count && smooth[3 * copy] * x + smooth[3 * copy + 1] * y + smooth[3 * copy + 2] * z < FLAT) copy++;
      if (copy === count) {
        for (let k = 0; k < 3; k++) points[3 * copy + k] = vertices[3 * vertex + k];
        smooth[3 * copy] = x;
        smooth[3 * copy + 1] = y;
        smooth[3 * copy + 2] = z;
        count++;
      }
      index[corner] = copy;

      if (across >= 0 && vertex > next) continue; // the face across this edge deals with it
      if (bend <= CREASE) creases.push(vertex, next);
      else if (withContours && bend < FLAT) {
        for (const end of [vertex, next]) {
          for (let k = 0; k < 3; k++) {
            contours.position.push(vertices[3 * end + k]);
            contours.one.push(normals[face + k]);
            contours.other.push(normals[across + k]);
          }
        }
      }
    }
  }
  return {
    faces: { attributes: { position: points.slice(0, 3 * count), normal: smooth.slice(0, 3 * count) }, index },
    creases: { attributes: { position: vertices }, index: Uint32Array.from(creases) },
    contours: { attributes: contours },
  };
}

/** Each triangle's unit normal, and its angle at each corner. Both are zero for a triangle without area. */
function facets(vertices: Float32Array, triangles: Uint32Array) {
  const normals = new Float32Array(triangles.length);
  const angles = new Float32Array(triangles.length);
  for (let face = 0; face < triangles.length; face += 3) {
    const a = 3 * triangles[face], b = 3 * triangles[face + 1], c = 3 * triangles[face + 2];
    const ux = vertices[b] - vertices[a], uy = vertices[b + 1] - vertices[a + 1], uz = vertices[b + 2] - vertices[a + 2];
    const vx = vertices[c] - vertices[a], vy = vertices[c + 1] - vertices[a + 1], vz = vertices[c + 2] - vertices[a + 2];
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const area = Math.sqrt(x * x + y * y + z * z);
    if (area < 1e-12) continue;
    normals[face] = x / area;
    normals[face + 1] = y / area;
    normals[face + 2] = z / area;
    const dot = ux * vx + uy * vy + uz * vz;
    angles[face] = Math.atan2(area, dot);
    angles[face + 1] = Math.atan2(area, ux * ux + uy * uy + uz * uz - dot);
    angles[face + 2] = Math.PI - angles[face] - angles[face + 1];
  }
  return { normals, angles };
}

/** The corners at vertex v are corners[starts[v]] up to corners[starts[v + 1]]. */
function cornersByVertex(vertexCount: number, triangles: Uint32Array) {
  const starts = new Uint32Array(vertexCount + 1);
  for (let corner = 0; corner < triangles.length; corner++) starts[triangles[corner] + 1]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 1] += starts[vertex];
  const free = starts.slice();
  const corners = new Uint32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) corners[free[triangles[corner]]++] = corner;
  return { starts, corners };
}
