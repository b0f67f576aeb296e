/** A part coloured by stress, deflection or safety factor, whose faces can be pointed at and picked. */
import {
  ArrowHelper, Box3, BufferAttribute, BufferGeometry, Color, DataTexture, Group, LineBasicMaterial, LineSegments, Mesh,
  MeshBasicMaterial, MeshLambertMaterial, SRGBColorSpace, Vector3,
} from "three";
import { element } from "../viewer/elements";
import { unpacked } from "../viewer/packed";
import { Turntable } from "../viewer/turntable";
import type { Marks, Result, StressData } from "./data";
import { figure, type Quantity, scaleOf } from "./scales";
import "./view.css";

const COLOURS = { bare: "#c9ced6", held: "#2f74b5", loaded: "#f78c28" };
/** The deformed shape is drawn with its largest deflection at this share of the part's size. */
const DRAWN_SHARE = 0.08;
const CLICK_PIXELS = 4;
const MODES = { stress: "Stress", deflection: "Deflection", safety: "Safety factor", faces: "Supports and loads" };

interface Shown {
  rest: Float32Array;
  faces: Uint32Array;
  triangles: Uint32Array;
  size: number;
  result?: Result & { values: Float32Array; moves: Float32Array };
}

export class StressView {
  /** Called with a face's number when it is clicked. */
  onPick?: (face: number) => void;
  private readonly root: HTMLElement;
  private readonly table: Turntable;
  private readonly bar: HTMLElement;
  private readonly legend: HTMLElement;
  private readonly readout: HTMLElement;
  private readonly surface = new Mesh(new BufferGeometry(), new MeshLambertMaterial({ polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 2 }));
  private readonly lit = new Mesh(new BufferGeometry(), new MeshBasicMaterial({ transparent: true, opacity: 0.35 }));
  private readonly edges = new LineSegments(new BufferGeometry(), new LineBasicMaterial({ color: "#1d232b" }));
  private readonly arrows = new Group();
  private shown?: Shown;
  private marks: Marks = { held: [], loaded: [] };
  private mode: Quantity | "faces" = "faces";
  private deformed = false;
  private pointed?: number;

  /** Fills `parent`, which needs a height. Throws where WebGL 2 is missing. */
  constructor(parent: HTMLElement) {
    this.root = Object.assign(document.createElement("div"), { className: "stress-view" });
    this.table = new Turntable(this.root);
    parent.append(this.root);
    this.bar = element("div", this.root, "stress-bar");
    this.legend = element("div", this.root, "stress-legend");
    this.readout = element("output", this.root, "stress-readout");
    this.table.scene.add(this.surface, this.lit, this.edges, this.arrows);
    this.lit.frustumCulled = this.edges.frustumCulled = false;
    const { canvas } = this.table;
    let pressed: PointerEvent | undefined;
    canvas.addEventListener("pointerdown", (event) => (pressed = event));
    canvas.addEventListener("pointermove", (event) => event.buttons || this.point(event));
    canvas.addEventListener("pointerleave", () => this.point());
    canvas.addEventListener("click", (event) => {
      if (pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > CLICK_PIXELS) return;
      this.point(event);
      if (this.pointed !== undefined) this.onPick?.(this.pointed);
    });
  }

  /** The view stays as it is while the part keeps its size, as when a result follows the bare part. */
  show(data: StressData): void {
    const rest = new Float32Array(unpacked(data.vertices));
    const triangles = new Uint32Array(unpacked(data.triangles));
    const position = new BufferAttribute(rest.slice(), 3);
    const size = new Box3().setFromBufferAttribute(position).getSize(new Vector3()).length();
    if (!this.shown || Math.abs(this.shown.size / size - 1) > 0.02) {
      this.table.frame(Array.from({ length: position.count }, (_, at) => new Vector3().fromArray(rest, 3 * at)), 1.45);
    }
    const result = data.result && {
      ...data.result,
      values: new Float32Array(unpacked(data.result.stress)),
      moves: new Float32Array(unpacked(data.result.displacement)),
    };
    this.shown = { rest, triangles, size, result, faces: new Uint32Array(unpacked(data.faces)) };
    for (const [object, index] of [[this.surface, triangles], [this.edges, borders(triangles, position.count)], [this.lit, new Uint32Array()]] as const) {
      object.geometry.dispose();
      object.geometry = new BufferGeometry().setAttribute("position", position).setIndex(new BufferAttribute(index, 1));
    }
    this.pointed = undefined;
    this.marks = result ?? this.marks;
    this.mode = result ? "stress" : "faces";
    this.buildBar(this.shown);
    this.shape();
    this.paint();
  }

  /** Colour the faces that are held and loaded, in place of any result. */
  mark(marks: Marks): void {
    this.marks = marks;
    this.mode = "faces";
    this.paint();
  }

  dispose(): void {
    for (const object of [this.surface, this.lit, this.edges]) object.geometry.dispose();
    this.table.dispose();
    this.root.remove();
  }

  private buildBar({ result, size }: Shown): void {
    this.bar.replaceChildren();
    if (!result) return;
    for (const [mode, name] of Object.entries(MODES)) {
      const button = Object.assign(element("button", this.bar, "", name), { type: "button", value: mode });
      button.onclick = () => {
        this.mode = mode as keyof typeof MODES;
        this.paint();
      };
    }
    const label = element("label", this.bar);
    const box = Object.assign(element("input", label), { type: "checkbox", checked: this.deformed });
    label.append(` Deformed, ×${figure((DRAWN_SHARE * size) / result.deflection)}`);
    box.onchange = () => {
      this.deformed = box.checked;
      this.shape();
    };
  }

  private shape(): void {
    const { rest, result, size, faces } = this.shown!;
    const { geometry } = this.surface;
    const position = geometry.getAttribute("position") as BufferAttribute;
    const factor = result && this.deformed ? (DRAWN_SHARE * size) / result.deflection : 0;
    position.set(result ? rest.map((value, at) => value + factor * result.moves[at]) : rest).needsUpdate = true;
    geometry.computeVertexNormals();
    geometry.computeBoundingSphere();
    this.arrows.clear();
    for (const { faces: loaded, force } of result?.forces ?? []) {
      const box = new Box3();
      faces.forEach((face, at) => loaded.includes(face) && box.expandByPoint(new Vector3().fromBufferAttribute(position, at)));
      const arrow = new ArrowHelper(new Vector3(...force).normalize(), box.getCenter(new Vector3()), 0.18 * size, "#1d232b", 0.04 * size, 0.022 * size);
      for (const piece of [arrow.line, arrow.cone]) Object.assign(piece.material, { depthTest: false, transparent: true });
      this.arrows.add(arrow);
    }
    this.table.redraw();
  }

  private paint(): void {
    if (!this.shown) return;
    const { faces, result } = this.shown;
    const scale = result && this.mode !== "faces" ? scaleOf(this.mode, result) : undefined;
    const colours = scale?.colours ?? Object.values(COLOURS);
    const places = new Float32Array(2 * faces.length);
    faces.forEach((face, at) => {
      const mark = this.marks.held.includes(face) ? 1 : this.marks.loaded.includes(face) ? 2 : 0;
      places[2 * at] = scale ? scale.share(result!.values[at], this.deflectionAt(at)) : (mark + 0.5) / colours.length;
    });
    this.surface.geometry.setAttribute("uv", new BufferAttribute(places, 2));
    this.surface.material.map?.dispose();
    Object.assign(this.surface.material, { map: bands(colours), needsUpdate: true });
    for (const button of this.bar.querySelectorAll("button")) button.ariaPressed = String(button.value === this.mode);
    this.legend.replaceChildren();
    if (scale) {
      element("b", this.legend, "", scale.title);
      const ramp = element("div", this.legend, "stress-ramp");
      for (const colour of colours) element("i", ramp).style.background = colour;
      const ticks = element("div", this.legend, "stress-ticks");
      for (const tick of scale.ticks) element("span", ticks, "", tick);
    } else {
      for (const name of ["held", "loaded"] as const) element("p", this.legend, "", name).style.borderColor = COLOURS[name];
    }
    this.table.redraw();
  }

  private deflectionAt(vertex: number): number {
    return new Vector3().fromArray(this.shown!.result!.moves, 3 * vertex).length();
  }

  private point(event?: MouseEvent): void {
    if (!this.shown) return;
    const { faces, triangles, result } = this.shown;
    const hit = event && this.table.pick(event, this.surface);
    const face = hit?.face ? faces[hit.face.a] : undefined;
    this.readout.textContent = face === undefined ? "" : `Face ${face}`;
    if (result && hit?.face && hit.barycoord) {
      const corners = [hit.face.a, hit.face.b, hit.face.c];
      const stress = hit.barycoord.dot(new Vector3(...corners.map((at) => result.values[at])));
      const moved = hit.barycoord.dot(new Vector3(...corners.map((at) => this.deflectionAt(at))));
      this.readout.textContent += `: ${figure(stress)} MPa, ${figure(moved)} mm, safety factor ${figure(result.strength / stress)}`;
    }
    if (face === this.pointed) return;
    this.pointed = face;
    this.lit.geometry.setIndex(new BufferAttribute(triangles.filter((vertex) => faces[vertex] === face), 1));
    this.table.redraw();
  }
}

function bands(colours: string[]): DataTexture {
  const bytes = colours.flatMap((colour) => [...[16, 8, 0].map((shift) => (new Color(colour).getHex() >> shift) & 255), 255]);
  return Object.assign(new DataTexture(Uint8Array.from(bytes), colours.length, 1), { colorSpace: SRGBColorSpace, needsUpdate: true });
}

/** The edges that only one triangle has. As faces share no vertices, these are the outlines of the faces. */
function borders(triangles: Uint32Array, count: number): Uint32Array {
  const open = new Set<number>();
  triangles.forEach((from, corner) => {
    const to = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    if (!open.delete(to * count + from)) open.add(from * count + to);
  });
  return Uint32Array.from([...open].flatMap((key) => [Math.floor(key / count), key % count]));
}
