/** An interactive 3D view of shots. It knows nothing of the page around it, and draws only when something changes. */
import { MathUtils, Vector3 } from "three";
import type { Shot } from "./data";
import { direct, type Direction, explodedView } from "./director";
import type { Model } from "./model";
import { secondsOf } from "./motion";
import { attachOrbit, type Orbited } from "./orbit";
import { Stage } from "./stage";
import { between, type View } from "./view";

const GLIDE_SECONDS = 0.5;
const TURN_OVER_SECONDS = 1.3;
const PAUSE_SECONDS = 0.45;
/** Lines are one device pixel wide, so more would make them too faint. */
const GREATEST_DENSITY = 2;

type Channel = "view" | "time" | "explode";

interface Tween {
  delay: number;
  seconds: number;
  apply(share: number): void;
  began?: number;
}

export class Viewer implements Orbited {
  /** Called after each frame. */
  onFrame = () => {};
  time = 0;
  exploded = false;
  seeThrough = false;
  private readonly stage: Stage;
  private readonly directions = new WeakMap<Shot, Direction>();
  private readonly tweens = new Map<Channel, Tween>();
  private readonly calm = matchMedia("(prefers-reduced-motion: reduce)");
  private shown: View;
  private explode = 0;
  private requested = false;

  /** Throws where WebGL 2 is missing. */
  constructor(readonly model: Model, private readonly canvas: HTMLCanvasElement, private shot: Shot) {
    this.stage = new Stage(model, canvas);
    this.shown = this.direction(shot).view;
    attachOrbit(canvas, this);
    new ResizeObserver(() => this.request()).observe(canvas);
    canvas.addEventListener("webglcontextrestored", () => this.request());
  }

  get up(): Vector3 {
    return new Vector3(...this.shot.up).normalize();
  }

  get view(): View {
    return this.shown;
  }

  set view(view: View) {
    this.tweens.delete("view");
    this.shown = view;
    this.request();
  }

  get playing(): boolean {
    return this.tweens.has("time");
  }

  /** Nothing moves, and the canvas is up to date. */
  get idle(): boolean {
    return !this.requested;
  }

  direction(shot: Shot): Direction {
    const direction = this.directions.get(shot) ?? direct(this.model, shot);
    this.directions.set(shot, direction);
    return direction;
  }

  /** Glide to a shot and play it. With `cut`, or for a user who asks for less motion, jump to its first frame. */
  show(shot: Shot, cut = false): void {
    const turning = this.up.angleTo(new Vector3(...shot.up)) > 0.1;
    const seconds = cut ? 0 : turning ? TURN_OVER_SECONDS : GLIDE_SECONDS;
    this.shot = shot;
    this.seek(0);
    this.resetView(seconds);
    if (!cut && !this.calm.matches && !this.exploded) this.play(seconds + PAUSE_SECONDS);
  }

  play(delay = 0): void {
    if (!this.shot.moves.length) return;
    if (this.exploded) this.setExploded(false);
    if (this.time === 1) [this.time, delay] = [0, PAUSE_SECONDS];
    const from = this.time;
    this.animate("time", (1 - from) * secondsOf(this.shot), (share) => (this.time = MathUtils.lerp(from, 1, share)), delay);
  }

  /** Stop at a time from 0 to 1. */
  seek(time: number): void {
    this.tweens.delete("time");
    this.time = time;
    this.request();
  }

  setExploded(exploded: boolean): void {
    const from = this.explode;
    this.exploded = exploded;
    this.ease("explode", GLIDE_SECONDS, (share) => (this.explode = MathUtils.lerp(from, Number(exploded), share)));
    this.resetView();
  }

  setSeeThrough(seeThrough: boolean): void {
    this.seeThrough = seeThrough;
    this.request();
  }

  resetView(seconds = GLIDE_SECONDS): void {
    const from = this.shown;
    const { view } = this.direction(this.shot);
    const to = this.exploded ? explodedView(this.model, this.shot, view.turn) : view;
    this.ease("view", seconds, (share) => (this.shown = between(from, to, share)));
  }

  private ease(channel: Channel, seconds: number, apply: (share: number) => void): void {
    this.animate(channel, this.calm.matches ? 0 : seconds, (share) => apply(MathUtils.smoothstep(share, 0, 1)));
  }

  private animate(channel: Channel, seconds: number, apply: (share: number) => void, delay = 0): void {
    this.tweens.set(channel, { delay, seconds, apply });
    this.request();
  }

  private request(): void {
    if (!this.requested) requestAnimationFrame((now) => this.frame(now / 1000));
    this.requested = true;
  }

  private frame(now: number): void {
    this.requested = false;
    for (const [channel, tween] of this.tweens) {
      tween.began ??= now;
      const share = tween.seconds ? MathUtils.clamp((now - tween.began - tween.delay) / tween.seconds, 0, 1) : 1;
      tween.apply(share);
      if (share === 1) this.tweens.delete(channel);
    }
    const { shot, time, explode, canvas } = this;
    const ghosts = this.seeThrough ? shot.placed : this.exploded ? undefined : this.direction(shot).ghosts;
    const density = Math.min(devicePixelRatio, GREATEST_DENSITY);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.round(side * density));
    if (width && height) this.stage.draw({ shot, view: this.shown, time, explode, ghosts }, width, height, density);
    if (this.tweens.size) this.request();
    this.onFrame();
  }
}
