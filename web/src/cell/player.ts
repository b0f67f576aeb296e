/** Plays a cell's trajectories, with its own controls. */
import { element } from "../viewer/elements";
import { Turntable } from "../viewer/turntable";
import type { CellData } from "./data";
import "./player.css";
import { Scenery } from "./scenery";

const SPEEDS = [0.25, 1, 4, 16];

export class CellPlayer {
  /** Called whenever the picture changes, with the time and the plan's step, from 0. */
  onTime?: (seconds: number, step: number) => void;
  private readonly root = Object.assign(document.createElement("div"), { className: "cell-player" });
  private readonly table = new Turntable(this.root);
  private readonly caption = element("output", this.root, "cell-caption");
  private readonly bar = element("div", this.root, "cell-bar");
  private readonly toggle = element("button", this.bar, "", "Play");
  private readonly slider = Object.assign(element("input", this.bar), { type: "range", step: "any", ariaLabel: "Time" });
  private readonly speed = Object.assign(element("select", this.bar), { ariaLabel: "Speed" });
  private readonly zoom = element("button", this.bar, "", "Close up");
  private scenery?: Scenery;
  private seconds = 0;
  private time = 0;
  private frame = 0;

  /** Fills `parent`, which needs a height. Throws where WebGL 2 is missing. */
  constructor(parent: HTMLElement) {
    parent.append(this.root);
    for (const speed of SPEEDS) this.speed.add(new Option(`${speed}×`, String(speed), speed === 1, speed === 1));
    this.toggle.addEventListener("click", () => (this.frame ? this.pause() : this.play()));
    this.slider.addEventListener("input", () => this.seek(this.slider.valueAsNumber));
    this.zoom.addEventListener("click", () => this.look(this.zoom.ariaPressed !== "true"));
  }

  show(data: CellData): void {
    this.clear();
    this.scenery = new Scenery(data);
    this.table.scene.add(this.scenery.root);
    this.seconds = data.seconds;
    this.slider.max = String(data.seconds);
    this.seek(0);
    this.look(false);
  }

  seek(seconds: number): void {
    if (!this.scenery) return;
    this.time = Math.min(Math.max(seconds, 0), this.seconds);
    const { kind, step, arm } = this.scenery.moveTo(this.time);
    this.slider.value = String(this.time);
    this.caption.textContent = `${this.time.toFixed(1)} s · step ${step + 1} · ${arm ? "second arm: " : ""}${kind}`;
    this.table.redraw();
    this.onTime?.(this.time, step);
  }

  play(): void {
    this.pause();
    if (this.time >= this.seconds) this.seek(0);
    this.toggle.textContent = "Pause";
    let last: number | undefined;
    const advance = (now: number) => {
      this.frame = requestAnimationFrame(advance);
      this.seek(this.time + (Math.min(now - (last ?? now), 250) / 1000) * Number(this.speed.value));
      last = now;
      if (this.time >= this.seconds) this.pause();
    };
    this.frame = requestAnimationFrame(advance);
  }

  pause(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.toggle.textContent = "Play";
  }

  /** At the work, or at the whole cell. */
  look(close: boolean): void {
    if (!this.scenery) return;
    this.zoom.ariaPressed = String(close);
    this.table.frame(this.scenery.corners(close), close ? 1 : 0.9);
    this.seek(this.time);
  }

  dispose(): void {
    this.clear();
    this.table.dispose();
    this.root.remove();
  }

  private clear(): void {
    this.pause();
    this.scenery?.root.removeFromParent();
    this.scenery?.dispose();
  }
}
