/** Choosing the view that shows a shot's moving parts best. The choice depends on nothing but the shot. */
import { type Quaternion, Vector3 } from "three";
import type { Move, Shot } from "./data";
import type { Model } from "./model";
import { heading, outlineOf, poseAt } from "./motion";
import { hiders } from "./occlusion";
import { facing, framing, halfHeight, type View } from "./view";

const ELEVATION = 30;
/** Azimuth, elevation and a handicap. Each handicap must be earned back, which keeps the view steady between pages. */
const CANDIDATES = [
  ...[35, -55, 125, 215].map((azimuth, i) => [azimuth, 30, i && 0.1]),
  ...[65, -25, 155, 245].map((azimuth) => [azimuth, 24, 0.13]),
  ...[35, -55, 125, 215].map((azimuth, i) => [azimuth, 58, i ? 0.2 : 0.14]),
  ...[35, 215].map((azimuth) => [azimuth, -24, 0.32]),
];
const RAYS = 150;
const USUAL_ASPECT = 1.3;
/** Shares of the picture's height: a part below the first is zoomed in on, until it reaches the second. */
const SMALL = 0.085;
const COMFORTABLE = 0.13;

export interface Direction {
  view: View;
  /** The parts to see through, as they hide the action from every side. */
  ghosts: number[];
  /** A second, small picture: the whole work when the view is close, or one place when the parts are specks. */
  inset?: { kind: "overview" | "detail"; view: View };
}

interface Mark {
  part: number;
  point: Vector3;
}

interface Probe {
  move: number;
  seated: boolean;
  point: Vector3;
}

export function direct(model: Model, shot: Shot): Direction {
  const everything = outlineOf(model, shot);
  const chosen = shot.view && facing(shot.up, ...shot.view);
  if (!shot.moves.length) return { view: framing(chosen ?? broadside(model, shot), everything), ghosts: [] };

  const probes = probesOf(model, shot);
  const points = probes.map((probe) => probe.point);
  const turn = chosen ?? clearest(model, shot, points);
  return { ...frame(model, shot, turn, everything), ghosts: ghostsOf(shot, probes, hiders(model, shot.placed, points, turn)) };
}

function clearest(model: Model, shot: Shot, points: Vector3[]): Quaternion {
  // A prime stride keeps some probes of every moment of a move.
  const stride = points.length > 2 * RAYS ? 7 : 1;
  const few = points.filter((_, n) => n % stride === 0);
  const turns = CANDIDATES.map(([azimuth, elevation]) => facing(shot.up, azimuth, elevation));
  const screened = screening(model, shot.placed, turns);
  let best = { score: -Infinity, turn: turns[0] };
  for (const [index, turn] of turns.entries()) {
    const eye = new Vector3(0, 0, 1).applyQuaternion(turn);
    const ceiling = 1 - CANDIDATES[index][2] - screened[index] - mean(shot.moves.map((move) => awkwardness(move, eye)));
    if (ceiling <= best.score) continue;
    const score = ceiling - shareHidden(hiders(model, shot.placed, few, turn));
    if (score > best.score) best = { score, turn };
  }
  return best.turn;
}

export function explodedView(model: Model, shot: Shot, turn: Quaternion, share = 1): View {
  const parts = shot.placed.concat(shot.moves.flatMap((move) => move.parts)).map((part) => model.parts[part]);
  return framing(turn, parts.flatMap((part) => part.outline.map((point) => point.clone().addScaledVector(part.exploded, share))));
}

/** A motion along the line of sight cannot be seen, and one from behind the work hides its own goal. */
function awkwardness(move: Move, eye: Vector3): number {
  const along = heading(move).dot(eye);
  return 0.9 * Math.max(0, Math.abs(along) - 0.7) + 0.3 * Math.max(0, along);
}

/** A handicap for each view in which the largest part, such as a base plate, hides the next largest. The least is zero. */
function screening(model: Model, placed: number[], turns: Quaternion[]): number[] {
  const [largest, ...others] = [...placed].sort((one, other) => model.parts[other].shape.radius - model.parts[one].shape.radius);
  if (!others.length) return turns.map(() => 0);
  const points = marksOn(model, others.slice(0, 6), RAYS / 3).map((mark) => mark.point);
  const shares = turns.map((turn) => shareHidden(hiders(model, [largest], points, turn)));
  return shares.map((share) => 0.4 * (share - Math.min(...shares)));
}

function shareHidden(hidden: number[][]): number {
  return mean(hidden.map((parts) => Number(parts.length > 0)));
}

/** For parts that lie still: the usual view, unless another shows many more of them. */
function broadside(model: Model, shot: Shot): Quaternion {
  const turns = [35, -55, 125, 215].map((azimuth) => facing(shot.up, azimuth, ELEVATION));
  if (shot.placed.length === 1) return turns[0];
  const marks = marksOn(model, shot.placed, RAYS);
  const points = marks.map((mark) => mark.point);
  const scores = turns.map((turn, i) => shareSeen(marks, hiders(model, shot.placed, points, turn)) - (i && 0.06));
  return turns[scores.indexOf(Math.max(...scores))];
}

/** About `count` points, spread evenly over parts at rest. */
function marksOn({ parts }: Model, placed: number[], count: number): Mark[] {
  const [each, stride] = [count / placed.length, placed.length / count].map(Math.ceil);
  return placed
    .filter((_, n) => n % stride === 0)
    .flatMap((part) => parts[part].shape.samples.slice(0, each).map((point) => ({ part, point: point.clone().applyMatrix4(parts[part].rest) })));
}

/** The share of the marks that no other part hides. */
function shareSeen(marks: Mark[], hidden: number[][]): number {
  return mean(marks.map((mark, n) => Number(hidden[n].every((part) => part === mark.part))));
}

function probesOf(model: Model, shot: Shot): Probe[] {
  const moments = [0, 0.5, 1];
  const each = Math.max(4, Math.floor(RAYS / moments.length / shot.moves.length));
  return shot.moves.flatMap((move, index) =>
    moments.flatMap((progress) => {
      const pose = poseAt(move, progress);
      return Array.from({ length: each }, (_, n) => {
        const { shape, rest } = model.parts[move.parts[n % move.parts.length]];
        const point = shape.samples[n % shape.samples.length].clone().applyMatrix4(rest).applyMatrix4(pose);
        return { move: index, seated: progress === 1, point };
      });
    }),
  );
}

function ghostsOf(shot: Shot, probes: Probe[], hidden: number[][]): number[] {
  const ghosts = new Set<number>();
  const uncover = (lists: number[][], wanted: number) => {
    for (;;) {
      const left = lists.map((parts) => parts.filter((part) => !ghosts.has(part)));
      if (mean(left.map((parts) => Number(!parts.length))) >= wanted) return;
      const counts = new Map<number, number>();
      for (const part of left.flat()) counts.set(part, (counts.get(part) ?? 0) + 1);
      ghosts.add([...counts].reduce((one, other) => (other[1] > one[1] ? other : one))[0]);
    }
  };
  shot.moves.forEach((_, move) => uncover(hidden.filter((_, i) => probes[i].move === move && !probes[i].seated), 0.25));
  uncover(hidden.filter((_, i) => probes[i].seated), 0.03);
  return [...ghosts];
}

function frame(model: Model, shot: Shot, turn: Quaternion, everything: Vector3[]): Omit<Direction, "ghosts"> {
  const whole = framing(turn, everything);
  const size = Math.max(...shot.moves.map((move) => move.size));
  const share = (view: View) => size / (2 * halfHeight(view, USUAL_ASPECT));
  if (share(whole) >= SMALL) return { view: whole };

  const around = (moves: Move[], wanted: number): View => {
    const points = outlineOf(model, { ...shot, placed: [], moves });
    const view = framing(turn, points, 1.35);
    const least = size / wanted / 2;
    return { ...view, width: Math.max(view.width, least), height: Math.max(view.height, least) };
  };
  const close = around(shot.moves, COMFORTABLE);
  const view = share(close) > 1.25 * share(whole) ? close : whole;
  if (share(view) < SMALL / 2) return { view, inset: { kind: "detail", view: around(shot.moves.slice(0, 1), 0.3) } };
  return share(view) > 1.8 * share(whole) ? { view, inset: { kind: "overview", view: whole } } : { view };
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
