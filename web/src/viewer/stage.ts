/** Draws any moment of any shot on one canvas. The work of a frame grows with the moves, not with the parts. */
import { Group, LineSegments, Mesh, Points, Scene, Vector3 } from "three";
import { LAYERS, runsOf } from "./batch";
import type { Highlight, Section, Shot } from "./data";
import { Guides } from "./guides";
import { MARKER, markers, patch } from "./highlights";
import type { Model } from "./model";
import { poseAt, progressOf } from "./motion";
import { type Paint, Paints } from "./paints";
import { Projector } from "./projector";
import { halfHeight, type View } from "./view";

const NONE: readonly never[] = [];

export interface Frame {
  shot: Shot;
  view: View;
  /** From 0, where the new parts wait, to 1, where all are home. */
  time: number;
  explode?: number;
  ghosts?: readonly number[];
  hidden?: readonly number[];
  highlights?: readonly Highlight[];
  section?: Section;
}

/** What the scene was built from. It is built again when one of these is another object. */
type Cast = Required<Pick<Frame, "shot" | "ghosts" | "hidden" | "highlights">>;

export class Stage {
  private readonly projector: Projector;
  private readonly scene = new Scene();
  private readonly guides = new Guides();
  private readonly paints: Paints;
  private set?: { cast: Cast; movers: Group[]; extras: (Mesh | Points)[]; depth: number };

  /** Throws where WebGL 2 is missing. */
  constructor(public model: Model, readonly canvas: HTMLCanvasElement) {
    this.projector = new Projector(canvas);
    this.projector.renderer.sortObjects = false;
    this.paints = new Paints({ value: model.batch.table });
  }

  /** Draw another model from now on, and free the graphics memory of the last. */
  setModel(model: Model): void {
    if (model === this.model) return;
    this.strike();
    for (const layer of LAYERS) this.model.batch[layer].geometry.dispose();
    this.model.batch.table.dispose();
    this.model = model;
    this.paints.table.value = model.batch.table;
  }

  /** The size is in device pixels, of which `density` make one CSS pixel. */
  draw(frame: Frame, width: number, height: number, density = 1): void {
    const { shot, view, time, explode = 0, ghosts = NONE, hidden = NONE, highlights = NONE } = frame;
    const cast = { shot, ghosts, hidden, highlights };
    if (Object.entries(cast).some(([key, value]) => this.set?.cast[key as keyof Cast] !== value)) this.strike();
    this.set ??= this.arrange(cast);

    this.paints.setSection(frame.section);
    MARKER.uniforms.explode.value = explode;
    MARKER.uniforms.density.value = density;
    this.paints.explode.value = explode;
    this.set.movers.forEach((mover, index) => {
      const progress = progressOf(shot, index, time);
      mover.matrix.copy(poseAt(shot.moves[index], progress + explode * (1 - progress)));
      mover.matrixWorldNeedsUpdate = true;
    });

    const top = halfHeight(view, width / height);
    this.projector.aim(view, width / height, this.set.depth);
    this.guides.object.visible = shot.moves.length > 0 && !explode;
    if (this.guides.object.visible) {
      this.guides.update(shot, time, new Vector3(0, 0, 1).applyQuaternion(view.turn), (2 * top * density) / height);
    }
    this.projector.render(this.scene, width, height);
  }

  private strike(): void {
    this.set?.extras.forEach((extra) => extra.geometry.dispose());
    this.set = undefined;
  }

  private arrange(cast: Cast) {
    const { shot, ghosts, hidden, highlights } = cast;
    const { paints, model } = this;
    const without = (parts: readonly number[], others: Set<number>) => parts.filter((part) => !others.has(part));
    const taken = new Set(hidden);
    const movers = shot.moves.map((move) => this.group(without(move.parts, taken), paints.pickedOut(move.accent)));
    for (const part of shot.moves.flatMap((move) => move.parts)) taken.add(part);

    // Where highlights overlap, the last wins.
    const lights: Group[] = [];
    const extras: (Mesh | Points)[] = [];
    for (const { colour, parts = NONE, patches = NONE, points = NONE } of [...highlights].reverse()) {
      const [lit, own] = [paints.lit(colour), without(parts, taken)];
      for (const part of own) taken.add(part);
      lights.push(this.group(own, lit.solid), this.group(own, { faces: lit.through }));
      for (const each of patches) {
        extras.unshift(...[lit.patch, lit.through].map((material) => patch(model, each, material)));
      }
      if (points.length) extras.unshift(markers(model, points, colour));
    }
    const solid = this.group(without(shot.placed, new Set([...taken, ...ghosts])), shot.moves.length ? paints.settled : paints.natural);
    this.scene.clear().add(solid, ...movers, ...lights, this.group(without(ghosts, taken), paints.ghostly), ...extras, this.guides.object);
    const reaches = shot.moves.flatMap((move) => move.centres.map((centre) => Math.hypot(...centre) + move.size));
    return { cast, movers, extras, depth: Math.max(model.radius, ...reaches) };
  }

  private group(parts: readonly number[], paint: Partial<Paint>): Group {
    const group = Object.assign(new Group(), { matrixAutoUpdate: false });
    for (const [first, end] of runsOf(parts)) {
      for (const layer of LAYERS) {
        const { geometry, starts } = this.model.batch[layer];
        if (!paint[layer] || starts[first] === starts[end]) continue;
        const object = layer === "faces" ? new Mesh(geometry, paint[layer]) : new LineSegments(geometry, paint[layer]);
        object.frustumCulled = false;
        object.onBeforeRender = () => geometry.setDrawRange(starts[first], starts[end] - starts[first]);
        group.add(object);
      }
    }
    return group;
  }
}
