/** A canvas on which a lit scene of any objects can be turned, moved and zoomed: stress, stock removal, a robot cell. */
import { AmbientLight, DirectionalLight, type Intersection, type Object3D, Scene, Vector2, Vector3 } from "three";
import { attachOrbit } from "./orbit";
import { Projector } from "./projector";
import { facing, framing, type View } from "./view";

/** What is drawn may lie so many times farther from the origin than what was framed, as a tool or a robot's arm does. */
const ROOM = 20;

export class Turntable {
  readonly scene = new Scene();
  readonly canvas = document.createElement("canvas");
  readonly up = new Vector3(0, 0, 1);
  readonly projector = new Projector(this.canvas);
  private readonly watcher = new ResizeObserver(() => this.redraw());
  private current = framing(facing([0, 0, 1], 35, 28), [new Vector3()]);
  private radius = 1;
  private waiting = 0;

  /** Throws where WebGL 2 is missing. */
  constructor(parent: HTMLElement) {
    parent.append(this.canvas);
    const { camera } = this.projector;
    const key = new DirectionalLight(0xffffff, 1.3);
    key.position.set(-0.36, 0.72, 0.75);
    camera.add(key, key.target);
    this.scene.add(camera, new AmbientLight(0xffffff, 2));
    attachOrbit(this.canvas, this);
    this.watcher.observe(this.canvas);
  }

  get view(): View {
    return this.current;
  }

  set view(view: View) {
    this.current = view;
    this.redraw();
  }

  /** Take in these points, from the present side. */
  frame(points: Vector3[], margin: number): void {
    this.radius = ROOM * points.reduce((most, point) => Math.max(most, point.length()), 1e-3);
    this.view = framing(this.view.turn, points, margin);
  }

  /** Draws before the next frame, however often it is called. */
  redraw(): void {
    this.waiting ||= requestAnimationFrame(() => {
      this.waiting = 0;
      const { clientWidth: width, clientHeight: height } = this.canvas;
      if (!width || !height) return;
      this.projector.aim(this.view, width / height, this.radius);
      this.projector.render(this.scene, Math.floor(width * devicePixelRatio), Math.floor(height * devicePixelRatio));
    });
  }

  pick(event: MouseEvent, object: Object3D): Intersection | undefined {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const point = new Vector2((2 * (event.clientX - left)) / width - 1, 1 - (2 * (event.clientY - top)) / height);
    this.projector.aim(this.view, width / height, this.radius);
    return this.projector.sight(point).intersectObject(object, false)[0];
  }

  dispose(): void {
    cancelAnimationFrame(this.waiting);
    this.watcher.disconnect();
    this.projector.dispose();
  }
}
