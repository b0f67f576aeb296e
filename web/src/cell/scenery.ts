/** The cell as three.js objects, which can be set to any moment of a run. */
import {
  Box3, BoxGeometry, BufferAttribute, BufferGeometry, Color, CylinderGeometry, DoubleSide, EdgesGeometry, GridHelper, Group,
  LineBasicMaterial, LineSegments, MathUtils, Matrix4, Mesh, MeshLambertMaterial, type Object3D, Quaternion, SRGBColorSpace,
  Vector3,
} from "three";
import type { KitSolid, MotionEntry } from "../schemas/trajectories";
import { drawingOf, type Primitives } from "../viewer/creases";
import { firstAtLeast, unpackShapes } from "../viewer/shapes";
import type { CellData, Pose } from "./data";

const ARMS = ["#e9a23b", "#5f9bd1"];
const [BASE, FURNITURE, TOOL] = ["#8a929e", "#9aa8a0", "#59616d"];
const TURNS = ["swivel", "turn over"];

type Drawn = [faces: BufferGeometry, creases: BufferGeometry];

export class Scenery {
  readonly root = new Group();
  private readonly starts: Float64Array;
  private readonly parts = new Map<string, Object3D>();
  private readonly arms: { joints: Object3D[]; flange: Object3D; tool: Group; carried: Group }[];
  private readonly work = fixed(new Group());
  private readonly waiting = fixed(new Group());
  private readonly bed = new Group();
  private readonly lines = new LineBasicMaterial({ color: "#1d232b", transparent: true, opacity: 0.55 });
  private readonly paints = new Map<string, MeshLambertMaterial>();
  private readonly forms = new Map<string, Drawn>();
  private readonly meshes: Drawn[];
  private staged?: MotionEntry;

  constructor(private readonly data: CellData) {
    this.starts = Float64Array.from(data.motions, (motion) => motion.start);
    this.meshes = unpackShapes({ ...data, parts: [] }).map((shape) => {
      const { faces, creases } = drawingOf(shape, false);
      return [geometryOf(faces), geometryOf(creases)];
    });
    for (const { id, mesh, pose, colour } of data.parts) {
      this.parts.set(id, this.drawn(this.meshes[mesh], new Color().setRGB(...colour, SRGBColorSpace).getStyle(), pose));
    }
    this.arms = data.robots.map((robot, arm) => {
      const frames: Object3D[] = [fixed(new Group(), robot.base)];
      for (const { origin } of robot.joints) {
        const joint = new Group();
        frames[frames.length - 1].add(fixed(new Group(), origin).add(joint));
        frames.push(joint);
      }
      for (const { joint, mesh, pose } of robot.links) frames[joint].add(this.drawn(this.meshes[mesh], joint ? ARMS[arm] : BASE, pose));
      const [tool, carried] = [new Group(), fixed(new Group())];
      const flange = fixed(new Group(), robot.mount).add(tool, carried);
      frames[frames.length - 1].add(flange);
      this.root.add(frames[0]);
      return { joints: frames.slice(1), flange, tool, carried };
    });
    const furniture = data.kits[data.furniture];
    this.root.add(...furniture.map((solid) => this.solid(solid, FURNITURE)), this.work, this.waiting, this.bed);
    this.moveTo(0);
    const box = new Box3().setFromObject(this.root);
    const cells = 2 * Math.ceil(Math.max(-box.min.x, box.max.x, -box.min.y, box.max.y) / 200 + 0.5);
    this.root.add(new GridHelper(200 * cells, cells, "#d3d8df", "#d3d8df").rotateX(Math.PI / 2));
  }

  /** Corners that take in the whole cell, or the carrier with the finished work on it. */
  corners(close: boolean): Vector3[] {
    const box = new Box3();
    if (close) {
      const last = this.data.motions[this.data.motions.length - 1];
      const time = this.staged?.start ?? 0;
      this.moveTo(last.start);
      box.setFromObject(this.work).expandByScalar(0.35 * box.getSize(new Vector3()).length());
      this.moveTo(time);
    } else for (const child of this.root.children) if (!(child instanceof GridHelper)) box.expandByObject(child);
    return [0, 1, 2, 3, 4, 5, 6, 7].map((n) => new Vector3((n & 1 ? box.max : box.min).x, (n & 2 ? box.max : box.min).y, (n & 4 ? box.max : box.min).z));
  }

  /** Returns the motion that is under way. */
  moveTo(time: number): MotionEntry {
    const { motions, robots, groups } = this.data;
    const after = firstAtLeast(this.starts, time + 1e-9);
    const motion = motions[Math.max(after - 1, 0)];
    if (motion !== this.staged) this.stage(motion);
    this.arms.forEach(({ joints }, arm) => {
      const values = arm === motion.arm ? valuesAt(motion, time - motion.start) : motion.arms[arm].joints;
      robots[arm].joints.forEach(({ axis, slides }, index) => {
        if (slides) joints[index].position.set(...axis).multiplyScalar(1000 * values[index]);
        else joints[index].quaternion.setFromAxisAngle(new Vector3(...axis), values[index]);
      });
    });
    const next = motions[after]?.work;
    if (TURNS.includes(motion.kind) && motion.work !== null && typeof next === "number") {
      this.turn(groups[motion.work].pose, groups[next].pose, (time - motion.start) / motion.seconds, motion.kind === "turn over");
    }
    this.root.updateMatrixWorld(true);
    return motion;
  }

  dispose(): void {
    for (const drawn of [...this.meshes, ...this.forms.values()]) for (const geometry of drawn) geometry.dispose();
    for (const material of [this.lines, ...this.paints.values()]) material.dispose();
  }

  private stage(motion: MotionEntry): void {
    this.staged = motion;
    const fill = (holder: Group, group: number | null) => {
      holder.clear();
      if (group === null) return;
      holder.matrix.copy(matrixOf(this.data.groups[group].pose));
      for (const id of this.data.groups[group].parts) holder.add(this.parts.get(id)!);
    };
    const equip = (holder: Group, kit: number, colour: string) => {
      holder.clear();
      for (const solid of this.data.kits[kit]) holder.add(this.solid(solid, colour));
    };
    fill(this.work, motion.work);
    fill(this.waiting, motion.waiting);
    equip(this.bed, motion.bed, FURNITURE);
    this.arms.forEach(({ tool, carried }, arm) => {
      fill(carried, motion.arms[arm].carries);
      equip(tool, motion.arms[arm].kit, TOOL);
    });
  }

  /** Only for the eye: the carrier's own motion is not planned. The work turns about its middle, lifted off the bed. */
  private turn(from: Pose, to: Pose, share: number, lifted: boolean): void {
    const [start, end] = [matrixOf(from), matrixOf(to)];
    this.work.matrix.copy(start);
    this.work.updateMatrixWorld(true);
    const box = new Box3().setFromObject(this.work);
    const middle = box.getCenter(new Vector3()).applyMatrix4(start.clone().invert());
    const eased = MathUtils.smoothstep(share, 0, 1);
    const turn = new Quaternion().setFromRotationMatrix(start).slerp(new Quaternion().setFromRotationMatrix(end), eased);
    const place = middle.clone().applyMatrix4(start).lerp(middle.clone().applyMatrix4(end), eased);
    if (lifted) place.z += (Math.sin(Math.PI * share) * box.getSize(new Vector3()).length()) / 2;
    this.work.matrix.compose(place.sub(middle.applyQuaternion(turn)), turn, new Vector3(1, 1, 1));
  }

  private solid({ shape, size, pose }: KitSolid, colour: string): Object3D {
    const key = `${shape} ${size}`;
    if (!this.forms.has(key)) {
      const [diameter, length] = size.slice(-2);
      const faces = shape === "box" ? new BoxGeometry(...size) : new CylinderGeometry(diameter / 2, diameter / 2, length, 32, 1, shape === "tube").rotateX(Math.PI / 2);
      this.forms.set(key, [faces, new EdgesGeometry(faces, 30)]);
    }
    return this.drawn(this.forms.get(key)!, colour, pose);
  }

  private drawn([faces, creases]: Drawn, color: string, pose: Pose): Object3D {
    if (!this.paints.has(color)) {
      this.paints.set(color, new MeshLambertMaterial({ color, side: DoubleSide, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 2 }));
    }
    const object = fixed(new Mesh(faces, this.paints.get(color)), pose);
    return creases.getAttribute("position").count ? object.add(new LineSegments(creases, this.lines)) : object;
  }
}

function valuesAt({ times, joints, arms, arm }: MotionEntry, time: number): number[] {
  if (!times || !joints) return arms[arm].joints;
  const next = MathUtils.clamp(firstAtLeast(Float64Array.from(times), time), 1, times.length - 1);
  const share = MathUtils.clamp(MathUtils.inverseLerp(times[next - 1], times[next], time), 0, 1);
  return joints[next - 1].map((value, index) => MathUtils.lerp(value, joints[next][index], share));
}

function matrixOf(pose: Pose): Matrix4 {
  return new Matrix4().fromArray(pose.flat()).transpose();
}

/** An object that is placed by its matrix. */
function fixed<Kind extends Object3D>(object: Kind, pose?: Pose): Kind {
  object.matrixAutoUpdate = false;
  if (pose) object.matrix.copy(matrixOf(pose));
  return object;
}

function geometryOf({ attributes, index }: Primitives): BufferGeometry {
  const geometry = new BufferGeometry();
  for (const [name, values] of Object.entries(attributes)) geometry.setAttribute(name, new BufferAttribute(Float32Array.from(values), 3));
  return index ? geometry.setIndex(new BufferAttribute(index, 1)) : geometry;
}
