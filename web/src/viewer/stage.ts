/** Draws any moment of any shot on one canvas. Nothing carries over from one frame to the next. */
import { OrthographicCamera, Scene, Vector2, Vector3, WebGLRenderer } from "three";
import type { Shot } from "./data";
import { Guides } from "./guides";
import type { Model } from "./model";
import { posesAt } from "./motion";
import { ghostly, natural, pickedOut, settled } from "./paints";
import { halfHeight, type View } from "./view";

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

  /** Throws where WebGL 2 is missing. */
  constructor(readonly model: Model, readonly canvas: HTMLCanvasElement) {
    const context = canvas.getContext("webgl2", { antialias: true, alpha: true });
    if (!context) throw new Error("WebGL 2 is not available");
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true });
    this.renderer.setClearColor(0, 0);
  }

  /** The size is in device pixels, of which `density` make one CSS pixel. */
  draw({ shot, view, time, explode = 0, ghosts = [] }: Frame, width: number, height: number, density = 1): void {
    const size = this.renderer.getSize(new Vector2());
    if (size.x !== width || size.y !== height) this.renderer.setSize(width, height, false);

    // Several stages may share a model, so its parts are borrowed for each frame.
    this.scene.clear();
    const accents = new Map(shot.moves.flatMap((move) => move.parts.map((part) => [part, move.accent] as const)));
    let depth = 0;
    for (const [index, pose] of posesAt(this.model, shot, time, explode)) {
      const part = this.model[index];
      const accent = accents.get(index);
      const still = () => (ghosts.includes(index) ? ghostly() : (accents.size ? settled : natural)(part.colour));
      part.show(pose, accent === undefined ? still() : pickedOut(accent));
      this.scene.add(part.object);
      depth = Math.max(depth, new Vector3().setFromMatrixPosition(pose).distanceTo(view.target) + part.shape.radius);
    }

    const top = halfHeight(view, width / height);
    const right = (top * width) / height;
    Object.assign(this.camera, { left: -right, right, top, bottom: -top, near: -2 * depth - top, far: 2 * depth + top });
    this.camera.position.copy(view.target);
    this.camera.quaternion.copy(view.turn);
    this.camera.updateProjectionMatrix();
    if (shot.moves.length && !explode) {
      this.guides.update(shot, time, new Vector3(0, 0, 1).applyQuaternion(view.turn), (2 * top * density) / height);
      this.scene.add(this.guides.object);
    }
    this.renderer.render(this.scene, this.camera);
  }
}
