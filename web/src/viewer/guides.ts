/** Arrows and dashed lines that show where each move goes. They keep their size on the screen, and nothing hides them. */
import { BufferGeometry, Color, DoubleSide, Float32BufferAttribute, Mesh, MeshBasicMaterial, Vector3 } from "three";
import type { Move, Shot } from "./data";
import { heading, progressOf } from "./motion";

const INK = new Color("#16202c");
const HALO = new Color("#ffffff");

export class Guides {
  readonly object = new Mesh(
    new BufferGeometry(),
    new MeshBasicMaterial({ vertexColors: true, side: DoubleSide, depthTest: false, transparent: true, forceSinglePass: true }),
  );
  private corners: number[] = [];
  private colours: number[] = [];
  private eye = new Vector3();

  constructor() {
    this.object.renderOrder = 1;
    this.object.frustumCulled = false;
  }

  /** `unit` is the length that counts as one pixel; `eye` points at the camera. */
  update(shot: Shot, time: number, eye: Vector3, unit: number): void {
    this.corners = [];
    this.colours = [];
    this.eye = eye;
    shot.moves.forEach((move, index) => {
      const progress = progressOf(shot, index, time);
      if (progress < 1 || move.centres.length > 2) this.dashes(move, unit);
      if (progress < 0.05 || time === 1) this.arrow(move, unit);
    });
    this.object.geometry.dispose();
    this.object.geometry = new BufferGeometry()
      .setAttribute("position", new Float32BufferAttribute(this.corners, 3))
      .setAttribute("color", new Float32BufferAttribute(this.colours, 3));
  }

  private dashes(move: Move, unit: number): void {
    const points = move.centres.map((centre) => new Vector3(...centre).add(new Vector3(...move.aim)));
    // On a straight path, the line runs from the leading face to where that face ends up or is first hidden.
    const lead = heading(move).multiplyScalar(move.reach);
    points[0].add(lead);
    if (points.length === 2) points[1].sub(lead).addScaledVector(heading(move), Math.min(2 * move.reach, move.gap));
    for (let leg = 1; leg < points.length; leg++) {
      const [from, to] = [points[leg - 1], points[leg]];
      const count = Math.min(Math.ceil(from.distanceTo(to) / (11 * unit)), 200);
      for (let n = 0; n < count; n++) {
        this.strip(from.clone().lerp(to, (n + 0.45) / count), from.clone().lerp(to, (n + 1) / count), 0.6 * unit, 0.6 * unit, INK);
      }
    }
  }

  private arrow(move: Move, unit: number): void {
    const direction = heading(move);
    const start = new Vector3(...move.centres[0]).add(new Vector3(...move.aim));
    const along = (distance: number) => start.clone().addScaledVector(direction, move.reach + distance);
    const foreshortening = Math.max(direction.clone().cross(this.eye).length(), 0.3);
    const length = Math.min(0.7 * move.gap, (64 * unit) / foreshortening);
    const head = Math.min(0.6 * length, (17 * unit) / foreshortening);
    const barb = 0.46 * head * foreshortening;
    const [tail, tip] = [(move.gap - length) / 2, (move.gap + length) / 2];
    for (const [colour, grown] of [[HALO, Math.min(1.3 * unit, barb / 4)], [INK, 0]] as const) {
      this.strip(along(tail - grown), along(tip - head), barb / 3.2 + grown, barb / 3.2 + grown, colour);
      this.strip(along(tip - head - grown), along(tip + 2.4 * grown), barb + 1.6 * grown, 0, colour);
    }
  }

  /** A flat strip that faces the camera, with a half-width at each end. */
  private strip(from: Vector3, to: Vector3, first: number, last: number, colour: Color): void {
    const side = to.clone().sub(from).cross(this.eye).normalize();
    const [a, b] = [first, -first].map((width) => from.clone().addScaledVector(side, width));
    const [c, d] = [-last, last].map((width) => to.clone().addScaledVector(side, width));
    for (const corner of [a, b, c, a, c, d]) {
      this.corners.push(corner.x, corner.y, corner.z);
      this.colours.push(colour.r, colour.g, colour.b);
    }
  }
}
