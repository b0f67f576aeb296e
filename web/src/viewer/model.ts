/** The parts of a product, ready to measure and to draw. */
import { Matrix4, Vector3 } from "three";
import { type Batch, batchOf } from "./batch";
import { drawingOf } from "./creases";
import type { ModelData, Triple } from "./data";
import { type Shape, unpackShapes } from "./shapes";

/** Silhouette lines about double the drawing time, so larger models go without. */
const MOST_TRIANGLES_WITH_CONTOURS = 250_000;

export interface Part {
  shape: Shape;
  rest: Matrix4;
  colour: Triple;
  exploded: Vector3;
  /** Its outermost points, at rest. */
  outline: Vector3[];
}

export interface Model {
  parts: readonly Part[];
  batch: Batch;
  /** No part lies farther from the origin, even in the exploded view. */
  radius: number;
}

export function loadModel(data: ModelData): Model {
  const shapes = unpackShapes(data);
  const triangles = data.parts.reduce((sum, part) => sum + data.meshes[part.mesh][1], 0);
  const drawings = shapes.map((shape) => drawingOf(shape, triangles <= MOST_TRIANGLES_WITH_CONTOURS));
  const parts = data.parts.map(({ mesh, pose, colour, exploded }) => {
    const rest = new Matrix4().fromArray(pose);
    const outline = shapes[mesh].outline.map((point) => point.clone().applyMatrix4(rest));
    return { shape: shapes[mesh], rest, colour, exploded: new Vector3(...exploded), outline };
  });
  const reach = (part: Part) => new Vector3().setFromMatrixPosition(part.rest).length() + part.shape.radius + part.exploded.length();
  return {
    parts,
    batch: batchOf(parts, data.parts.map((part) => drawings[part.mesh])),
    radius: parts.reduce((most, part) => Math.max(most, reach(part)), 0),
  };
}
