/** What the player is given: trajectories.json (docs/reference/files.md), with the shapes. Lengths are millimetres. */
import type { Document as Trajectories, KitSolid } from "../schemas/trajectories";
import type { ModelData, Triple } from "../viewer/data";

export type Pose = KitSolid["pose"];

export interface RobotData {
  base: Pose;
  joints: { origin: Pose; axis: Triple; slides: boolean }[];
  /** The flange in the last joint's frame. */
  mount: Pose;
  /** `joint` counts from 1; 0 is the base. */
  links: { joint: number; mesh: number; pose: Pose }[];
}

export interface CellData extends Pick<ModelData, "meshes" | "bytes">, Omit<Trajectories, "arms"> {
  parts: { id: string; mesh: number; pose: Pose; colour: Triple }[];
  robots: RobotData[];
}
