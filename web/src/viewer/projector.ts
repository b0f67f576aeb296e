/** A canvas with its renderer and camera, on which any scene is shown as a view asks. */
import { OrthographicCamera, Raycaster, type Scene, Vector2, WebGLRenderer } from "three";
import { halfHeight, type View } from "./view";

export class Projector {
  readonly camera = new OrthographicCamera();
  readonly renderer: WebGLRenderer;

  /** Throws where WebGL 2 is missing. */
  constructor(canvas: HTMLCanvasElement) {
    // A canvas that does not keep its picture prints blank.
    const context = canvas.getContext("webgl2", { antialias: true, alpha: true, preserveDrawingBuffer: true });
    if (!context) throw new Error("WebGL 2 is not available");
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true });
    this.renderer.setClearColor(0, 0);
  }

  /** Nothing of the scene may lie farther than `radius` from the origin. */
  aim(view: View, aspect: number, radius: number): void {
    const top = halfHeight(view, aspect);
    const depth = radius + view.target.length() + top;
    Object.assign(this.camera, { left: -top * aspect, right: top * aspect, top, bottom: -top, near: -depth, far: depth });
    this.camera.position.copy(view.target);
    this.camera.quaternion.copy(view.turn);
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
  }

  /** The size is in device pixels. */
  render(scene: Scene, width: number, height: number): void {
    const size = this.renderer.getSize(new Vector2());
    if (size.x !== width || size.y !== height) this.renderer.setSize(width, height, false);
    this.renderer.render(scene, this.camera);
  }

  /** The line of sight through a point of the picture, which spans from -1 to 1 each way. */
  sight(point: Vector2): Raycaster {
    const caster = new Raycaster();
    caster.setFromCamera(point, this.camera);
    caster.ray.recast(this.camera.near); // the camera stands in the midst of the scene
    return caster;
  }

  dispose(): void {
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }
}
