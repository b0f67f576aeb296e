/** Still pictures: of parts, for insets and for paper. They are canvases, which unlike images need no time to load. */
import { Vector3 } from "three";
import type { Shot, Triple } from "../viewer/data";
import type { Direction } from "../viewer/director";
import type { Model } from "../viewer/model";
import { type Frame, Stage } from "../viewer/stage";
import { facing, framing, halfHeight } from "../viewer/view";

const THUMB: [number, number] = [224, 168];
const INSET: [number, number] = [400, 300];
const PRINT: [number, number] = [1100, 820];
const AXES: Triple[] = [[0, 0, 1], [0, 1, 0], [1, 0, 0]];

export class Pictures {
  private readonly stage: Stage;
  private readonly thumbs = new Map<number[], HTMLCanvasElement>();

  constructor(private readonly model: Model) {
    this.stage = new Stage(model, document.createElement("canvas"));
  }

  /** Some parts on their own, lying so that they show the most of themselves. */
  thumbnail(parts: number[]): HTMLCanvasElement {
    let thumb = this.thumbs.get(parts);
    if (!thumb) {
      const points = parts.flatMap((part) => this.model[part].outline());
      const { rest } = this.model[parts[0]];
      const axes = AXES.map((axis) => new Vector3(...axis).transformDirection(rest));
      const extent = (axis: Vector3) => {
        const along = points.map((point) => point.dot(axis));
        return Math.max(...along) - Math.min(...along);
      };
      const up = axes.reduce((one, other) => (extent(other) < 0.95 * extent(one) ? other : one)).toArray();
      const views = [35, -55].map((azimuth) => framing(facing(up, azimuth, 32), points, 1.12));
      const view = views[0].width >= 0.95 * views[1].width ? views[0] : views[1];
      thumb = this.take({ shot: { up, placed: parts, moves: [] }, view, time: 1 }, THUMB, 2);
      this.thumbs.set(parts, thumb);
    }
    return copy(thumb);
  }

  page(shot: Shot, { view, ghosts }: Direction): HTMLCanvasElement {
    return this.take({ shot, view, ghosts, time: 0 }, PRINT, 1.7);
  }

  /** The second picture that a direction asks for, with its caption. An overview has a ring around the main view. */
  inset(shot: Shot, { view, ghosts, inset }: Direction): HTMLElement[] {
    if (!inset) return [];
    const canvas = this.take({ shot, view: inset.view, ghosts, time: 0 }, INSET, 1.5);
    if (inset.kind === "overview") {
      const scale = canvas.height / 2 / halfHeight(inset.view, canvas.width / canvas.height);
      const at = view.target.clone().sub(inset.view.target).applyQuaternion(inset.view.turn.clone().invert());
      const pen = canvas.getContext("2d")!;
      Object.assign(pen, { strokeStyle: "#e8650a", lineWidth: 4 });
      const radius = Math.max(0.7 * scale * Math.max(view.width, view.height), 14);
      pen.arc(canvas.width / 2 + scale * at.x, canvas.height / 2 - scale * at.y, radius, 0, 2 * Math.PI);
      pen.stroke();
    }
    const figure = Object.assign(document.createElement("div"), { className: "inset" });
    figure.append(canvas, inset.kind === "overview" ? "Where" : "Close-up");
    return [figure];
  }

  private take(frame: Frame, [width, height]: [number, number], density: number): HTMLCanvasElement {
    this.stage.draw(frame, width, height, density);
    return copy(this.stage.canvas);
  }
}

function copy(source: HTMLCanvasElement): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), { width: source.width, height: source.height });
  // This keeps the pixels in main memory, where a lost graphics context cannot wipe them.
  canvas.getContext("2d", { willReadFrequently: true })!.drawImage(source, 0, 0);
  return canvas;
}
