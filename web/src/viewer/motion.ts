/** Where everything is at a moment of a shot. */
import { MathUtils, Matrix3, Matrix4, Quaternion, Vector3 } from "three";
import type { Move, Shot } from "./data";
import type { Model } from "./model";

/** The rigid motion that takes a move's parts from their rest to a share of the way along its path. */
export function poseAt(move: Move, progress: number): Matrix4 {
  const centres = move.centres.map((centre) => new Vector3(...centre));
  const turns = move.turns.map((turn) =>
    new Quaternion().setFromRotationMatrix(new Matrix4().setFromMatrix3(new Matrix3().fromArray(turn))),
  );
  const legs = centres.slice(1).map((end, i) => end.distanceTo(centres[i]) + (move.size / 2) * turns[i].angleTo(turns[i + 1]));
  let left = progress * legs.reduce((sum, leg) => sum + leg, 0);
  let leg = 0;
  while (leg < legs.length - 1 && left > legs[leg]) left -= legs[leg++];
  const share = legs[leg] ? Math.min(left / legs[leg], 1) : 1;
  return new Matrix4()
    .makeRotationFromQuaternion(turns[leg].clone().slerp(turns[leg + 1], share))
    .setPosition(centres[leg].clone().lerp(centres[leg + 1], share))
    .multiply(new Matrix4().makeTranslation(centres[centres.length - 1].clone().negate()));
}

/** The unit direction in which a move sets off; zero if it starts with a pure turn. */
export function heading(move: Move): Vector3 {
  return new Vector3(...move.centres[1]).sub(new Vector3(...move.centres[0])).normalize();
}

export function secondsOf(shot: Shot): number {
  const legs = Math.max(0, ...shot.moves.map((move) => move.centres.length - 1));
  return legs && Math.min(0.7 + 0.6 * legs + 0.45 * (shot.moves.length - 1), 6);
}

/** How far a move has come at a time from 0 to 1. Each sets off shortly before the last arrives. */
export function progressOf(shot: Shot, index: number, time: number): number {
  const stagger = 0.7;
  return MathUtils.smoothstep(time * (1 + stagger * (shot.moves.length - 1)) - stagger * index, 0, 1);
}

/** The outermost points of what a shot shows, with the new parts waiting and with them home. */
export function outlineOf({ parts }: Model, { placed, moves }: Shot): Vector3[] {
  const moving = moves.flatMap((move) => {
    const home = move.parts.flatMap((part) => parts[part].outline);
    const poses = [0, 0.25, 0.5, 0.75].slice(0, move.centres.length > 2 ? 4 : 1).map((progress) => poseAt(move, progress));
    return home.concat(poses.flatMap((pose) => home.map((point) => point.clone().applyMatrix4(pose))));
  });
  return placed.flatMap((part) => parts[part].outline).concat(moving);
}
