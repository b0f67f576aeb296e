/** The parts of a product, ready to measure and to draw. */
import { Group, LineSegments, Matrix4, Mesh, Vector3 } from "three";
import { type Drawing, drawingOf } from "./creases";
import type { ModelData, PartData, Triple } from "./data";
import type { Paint } from "./paints";
import { type Shape, unpackShapes } from "./shapes";

/** Silhouette lines about double the drawing time, so larger models go without. */
const MOST_TRIANGLES_WITH_CONTOURS = 250_000;

export class Part {
  readonly object = new Group();
  readonly rest: Matrix4;
  readonly colour: Triple;
  readonly exploded: Vector3;
  private readonly faces: Mesh;
  private readonly creases: LineSegments;
  private readonly contours: LineSegments;

  constructor(data: PartData, readonly shape: Shape, drawing: Drawing) {
    this.rest = new Matrix4().fromArray(data.pose);
    this.colour = data.colour;
    this.exploded = new Vector3(...data.exploded);
    this.faces = new Mesh(drawing.faces);
    this.creases = new LineSegments(drawing.creases);
    this.contours = new LineSegments(drawing.contours);
    this.object.add(this.faces, this.creases, this.contours);
    this.object.matrixAutoUpdate = false;
  }

  show(pose: Matrix4, paint: Paint): void {
    this.object.visible = true;
    this.object.matrix.copy(pose);
    this.object.matrixWorldNeedsUpdate = true;
    this.faces.material = paint.faces;
    this.creases.material = paint.creases;
    this.contours.material = paint.contours;
  }

  outline(pose = this.rest): Vector3[] {
    return this.shape.outline.map((point) => point.clone().applyMatrix4(pose));
  }
}

export type Model = readonly Part[];

export function loadModel(data: ModelData): Model {
  const shapes = unpackShapes(data);
  const triangles = data.parts.reduce((sum, part) => sum + data.meshes[part.mesh][1], 0);
  const drawings = shapes.map((shape) => drawingOf(shape, triangles <= MOST_TRIANGLES_WITH_CONTOURS));
  return data.parts.map((part) => new Part(part, shapes[part.mesh], drawings[part.mesh]));
}
