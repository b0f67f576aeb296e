/** Which parts stand between some points and the camera: parallel rays, cast without the graphics card. */
import { Matrix4, type Quaternion, Vector3 } from "three";
import type { Model } from "./model";
import { firstAtLeast } from "./shapes";

/** A point on a face that touches another part is not hidden by it. */
const TOUCHING_MM = 0.02;

let projected = new Float32Array(0);

/** For each point, the parts at rest that hide it. */
export function hiders(model: Model, parts: number[], points: Vector3[], turn: Quaternion): number[][] {
  const toCamera = new Matrix4().makeRotationFromQuaternion(turn).transpose();
  const rays = points.map((point, index) => ({ index, at: point.clone().applyMatrix4(toCamera) }));
  rays.sort((one, other) => one.at.x - other.at.x);
  const found = points.map((): number[] => []);

  for (const part of parts) {
    const { vertices, triangles, radius } = model.parts[part].shape;
    const pose = toCamera.clone().multiply(model.parts[part].rest);
    const centre = new Vector3().setFromMatrixPosition(pose);
    const near = rays.filter(({ at }) => (at.x - centre.x) ** 2 + (at.y - centre.y) ** 2 < radius ** 2 && at.z < centre.z + radius);
    if (!near.length) continue;
    const xs = Float64Array.from(near, ({ at }) => at.x);
    const hit = new Uint8Array(near.length);
    const p = project(vertices, pose);

    for (let face = 0; face < triangles.length; face += 3) {
      const a = 3 * triangles[face], b = 3 * triangles[face + 1], c = 3 * triangles[face + 2];
      const right = Math.max(p[a], p[b], p[c]);
      for (let i = firstAtLeast(xs, Math.min(p[a], p[b], p[c])); i < xs.length && xs[i] <= right; i++) {
        if (hit[i]) continue;
        const { x, y, z } = near[i].at;
        const u = (p[b] - x) * (p[c + 1] - y) - (p[c] - x) * (p[b + 1] - y);
        const v = (p[c] - x) * (p[a + 1] - y) - (p[a] - x) * (p[c + 1] - y);
        const w = (p[a] - x) * (p[b + 1] - y) - (p[b] - x) * (p[a + 1] - y);
        if (u * v < 0 || v * w < 0 || u * w < 0) continue;
        if ((u * p[a + 2] + v * p[b + 2] + w * p[c + 2]) / (u + v + w) > z + TOUCHING_MM) hit[i] = 1;
      }
    }
    near.forEach(({ index }, i) => hit[i] && found[index].push(part));
  }
  return found;
}

function project(vertices: Float32Array, { elements: m }: Matrix4): Float32Array {
  if (projected.length < vertices.length) projected = new Float32Array(vertices.length);
  for (let i = 0; i < vertices.length; i += 3) {
    const x = vertices[i], y = vertices[i + 1], z = vertices[i + 2];
    projected[i] = m[0] * x + m[4] * y + m[8] * z + m[12];
    projected[i + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    projected[i + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
  }
  return projected;
}
