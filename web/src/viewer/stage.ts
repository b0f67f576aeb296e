/** Draws any moment of any shot on one canvas. The work of a frame grows with the moves, not with the parts. */
import { Group, LineSegments, Mesh, OrthographicCamera, Scene, Vector2, Vector3, WebGLRenderer } from "three";
import { LAYERS, runsOf } from "./batch";
import type { Shot } from "./data";
import { Guides } from "./guides";
import type { Model } from "./model";
import { poseAt, progressOf } from "./motion";
import { type Paint, Paints } from "./paints";
import { halfHeight, type View } from "./view";

const NONE: readonly number[] = [];

export interface Frame {
  shot: Shot;
  view: View;
  /** From 0, where the new parts wait, to 1, where all are home. */
  time: number;
  explode?: number;
  ghosts?: readonly number[];
}

export class Stage {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera();
  private readonly guides = new Guides();
  private readonly paints: Paints;
  private set?: { shot: Shot; ghosts: readonly number[]; movers: Group[]; depth: number };

  /** Throws where WebGL 2 is missing. */
  constructor(readonly model: Model, readonly canvas: HTMLCanvasElement) {
    const context = canvas.getContext("webgl2", { antialias: true, alpha: true });
    if (!context) throw new Error("WebGL 2 is not available");
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true });
    this.renderer.setClearColor(0, 0);
    this.renderer.sortObjects = false;
    this.paints = new Paints(model.batch.table);
  }

  /** The size is in device pixels, of which `density` make one CSS pixel. */
  draw({ shot, view, time, explode = 0, ghosts = NONE }: Frame, width: number, height: number, density = 1): void {
    const size = this.renderer.getSize(new Vector2());
    if (size.x !== width || size.y !== height) this.renderer.setSize(width, height, false);
    if (this.set?.shot !== shot || this.set.ghosts !== ghosts) this.set = this.arrange(shot, ghosts);

    this.paints.explode.value = explode;
    this.set.movers.forEach((mover, index) => {
      const progress = progressOf(shot, index, time);
      mover.matrix.copy(poseAt(shot.moves[index], progress + explode * (1 - progress)));
      mover.matrixWorldNeedsUpdate = true;
    });

    const top = halfHeight(view, width / height);
    const right = (top * width) / height;
    const depth = this.set.depth + view.target.length() + top;
    Object.assign(this.camera, { left: -right, right, top, bottom: -top, near: -depth, far: depth });
    this.camera.position.copy(view.target);
    this.camera.quaternion.copy(view.turn);
    this.camera.updateProjectionMatrix();
    this.guides.object.visible = shot.moves.length > 0 && !explode;
    if (this.guides.object.visible) {
      this.guides.update(shot, time, new Vector3(0, 0, 1).applyQuaternion(view.turn), (2 * top * density) / height);
    }
    this.renderer.render(this.scene, this.camera);
  }

  private arrange(shot: Shot, ghosts: readonly number[]) {
    const { paints } = this;
    const hidden = new Set(ghosts);
    const solid = this.group(shot.placed.filter((part) => !hidden.has(part)), shot.moves.length ? paints.settled : paints.natural);
    const movers = shot.moves.map((move) => this.group(move.parts, paints.pickedOut(move.accent)));
    this.scene.clear().add(solid, ...movers, this.group(ghosts, paints.ghostly), this.guides.object);
    const reaches = shot.moves.flatMap((move) => move.centres.map((centre) => Math.hypot(...centre) + move.size));
    return { shot, ghosts, movers, depth: Math.max(this.model.radius, ...reaches) };
  }

  private group(parts: readonly number[], paint: Paint): Group {
    const group = Object.assign(new Group(), { matrixAutoUpdate: false });
    for (const [first, end] of runsOf(parts)) {
      for (const layer of LAYERS) {
        const { geometry, starts } = this.model.batch[layer];
        if (starts[first] === starts[end]) continue;
        const object = layer === "faces" ? new Mesh(geometry, paint[layer]) : new LineSegments(geometry, paint[layer]);
        object.frustumCulled = false;
        object.onBeforeRender = () => geometry.setDrawRange(starts[first], starts[end] - starts[first]);
        group.add(object);
      }
    }
    return group;
  }
}
