/** A parallel projection: which way the camera faces and what it must take in. */
import { Box3, MathUtils, Matrix4, Quaternion, Vector3 } from "three";
import type { Triple } from "./data";

export interface View {
  /** From the camera's frame to the product's. */
  turn: Quaternion;
  target: Vector3;
  /** Half of the width and height that must fit, whatever the shape of the picture. */
  width: number;
  height: number;
}

/** Angles are degrees: around `up`, and above the bench. */
export function facing(up: Triple, azimuth: number, elevation: number): Quaternion {
  const z = new Vector3(...up).normalize();
  const x = Math.abs(z.x) < 0.8 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0);
  const eye = x.projectOnPlane(z).normalize().applyAxisAngle(z, MathUtils.degToRad(azimuth - 90));
  const rise = MathUtils.degToRad(elevation);
  eye.multiplyScalar(Math.cos(rise)).addScaledVector(z, Math.sin(rise));
  return new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(eye, new Vector3(), z));
}

/** The azimuth and elevation for which `facing` looks the same way as a camera. */
export function anglesOf(up: Triple, turn: Quaternion): [number, number] {
  const [eye, first, second] = [turn, facing(up, 0, 0), facing(up, 90, 0)].map((each) => new Vector3(0, 0, 1).applyQuaternion(each));
  const rise = Math.asin(MathUtils.clamp(eye.dot(new Vector3(...up).normalize()), -1, 1));
  return [Math.round(MathUtils.radToDeg(Math.atan2(eye.dot(second), eye.dot(first)))), Math.round(MathUtils.radToDeg(rise))];
}

export function framing(turn: Quaternion, points: Vector3[], margin = 1.14): View {
  const back = turn.clone().invert();
  const [box, turned] = [new Box3(), new Vector3()];
  for (const point of points) box.expandByPoint(turned.copy(point).applyQuaternion(back));
  const size = box.getSize(new Vector3()).multiplyScalar(margin / 2).max(new Vector3(1e-3, 1e-3, 0));
  return { turn, target: box.getCenter(new Vector3()).applyQuaternion(turn), width: size.x, height: size.y };
}

export function halfHeight(view: View, aspect: number): number {
  return Math.max(view.height, view.width / aspect);
}

export function scaled(view: View, factor: number): View {
  return { ...view, width: view.width * factor, height: view.height * factor };
}

export function between(one: View, other: View, share: number): View {
  return {
    turn: one.turn.clone().slerp(other.turn, share),
    target: one.target.clone().lerp(other.target, share),
    width: one.width * (other.width / one.width) ** share,
    height: one.height * (other.height / one.height) ** share,
  };
}
