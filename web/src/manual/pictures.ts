/** Still pictures: of parts, for insets and for paper. They are canvases, which unlike images need no time to load. */
import { Quaternion, Vector3 } from "three";
import type { Shot, Triple } from "../viewer/data";
import type { Direction } from "../viewer/director";
import type { Model } from "../viewer/model";
import { outlineOf } from "../viewer/motion";
import { type Frame, Stage } from "../viewer/stage";
import { facing, framing, halfHeight, type View } from "../viewer/view";
import type { Words } from "./data";

const THUMB: [number, number] = [224, 168];
const INSET: [number, number] = [400, 300];
const TURN: [number, number] = [220, 220];
const PRINT: [number, number] = [1100, 820];
const CORNERS = [["top left", -1, 1], ["bottom left", -1, -1], ["bottom right", 1, -1]] as const;
const AXES: Triple[] = [[0, 0, 1], [0, 1, 0], [1, 0, 0]];

export class Pictures {
  private stage?: Stage;
  private readonly thumbs = new Map<number[], HTMLCanvasElement>();

  constructor(private readonly model: Model, private readonly captions: Words["insets"]) {}

  /** Some parts on their own, lying so that they show the most of themselves. */
  thumbnail(parts: number[]): HTMLCanvasElement {
    let thumb = this.thumbs.get(parts);
    if (!thumb) {
      const points = parts.flatMap((part) => this.model.parts[part].outline);
      const { rest } = this.model.parts[parts[0]];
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

  page(shot: Shot, { view, ghosts }: Direction, scale: number): HTMLCanvasElement {
    const [width, height] = PRINT.map((side) => Math.round(scale * side));
    return this.take({ shot, view, ghosts, time: 0 }, [width, height], 1.7 * scale);
  }

  moment(shot: Shot, { view, ghosts }: Direction, time: number, size: [number, number]): HTMLCanvasElement {
    return this.take({ shot, view, ghosts, time }, size, 1.3);
  }

  /** The small pictures that go with a page, in a corner of a main picture that has the given aspect. */
  insets(shot: Shot, direction: Direction, aspect: number): HTMLElement {
    const corner = freeCorner(outlineOf(this.model, { ...shot, placed: [] }), direction.view, aspect);
    return figure(`insets ${corner}`, ...this.turn(shot, direction), ...this.place(shot, direction));
  }

  /** The work as it lay before it was turned, and as it lies now. */
  private turn({ before, up, placed }: Shot, { view }: Direction): HTMLElement[] {
    if (!before) return [];
    const still = { up, placed, moves: [] };
    const points = outlineOf(this.model, still);
    const back = new Quaternion().setFromUnitVectors(new Vector3(...up).normalize(), new Vector3(...before).normalize());
    const [was, is] = [back.multiply(view.turn), view.turn].map((turn) =>
      this.take({ shot: still, view: framing(turn, points), time: 1 }, TURN, 1.5),
    );
    const arrow = Object.assign(document.createElement("b"), { textContent: "→" });
    return [figure("inset turning", was, arrow, is, Object.assign(document.createElement("span"), { textContent: this.captions.turn }))];
  }

  /** The second picture that a direction asks for. An overview has a ring around the main view. */
  private place(shot: Shot, { view, ghosts, inset }: Direction): HTMLElement[] {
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
    return [figure("inset", canvas, this.captions[inset.kind])];
  }

  private take(frame: Frame, [width, height]: [number, number], density: number): HTMLCanvasElement {
    this.stage ??= new Stage(this.model, document.createElement("canvas"));
    this.stage.draw(frame, width, height, density);
    return copy(this.stage.canvas);
  }
}

/** The corner that covers the fewest of the points. */
function freeCorner(points: Vector3[], view: View, aspect: number): string {
  const [back, top] = [view.turn.clone().invert(), halfHeight(view, aspect)];
  const seen = points.map((point) => point.clone().sub(view.target).applyQuaternion(back).divideScalar(top));
  const covered = CORNERS.map(([, x, y]) => seen.filter((at) => x * at.x > 0.35 * aspect && y * at.y > 0.3).length);
  return CORNERS[covered.indexOf(Math.min(...covered))][0];
}

function figure(className: string, ...contents: (Node | string)[]): HTMLElement {
  const box = Object.assign(document.createElement("div"), { className });
  box.append(...contents);
  return box;
}

function copy(source: HTMLCanvasElement): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), { width: source.width, height: source.height });
  // This keeps the pixels in main memory, where a lost graphics context cannot wipe them.
  canvas.getContext("2d", { willReadFrequently: true })!.drawImage(source, 0, 0);
  return canvas;
}
