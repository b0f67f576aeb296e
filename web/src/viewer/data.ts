/** What the viewer is given. Lengths are millimetres; matrices are column-major; parts are named by index. */

export type Triple = [number, number, number];

export interface ModelData {
  /** The vertex and triangle count of each mesh. */
  meshes: [number, number][];
  /** Base64 of the deflated byte planes of each mesh's float32 vertices and uint32 triangles. */
  bytes: string;
  parts: PartData[];
}

export interface PartData {
  mesh: number;
  pose: number[];
  /** sRGB, 0 to 1. */
  colour: Triple;
  /** Its shift in the exploded view. */
  exploded: Triple;
}

/** A group on its way in. Between two poses its centre moves in a line while it turns evenly. */
export interface Move {
  parts: number[];
  accent: number;
  centres: Triple[];
  /** A 3x3 rotation for each centre; the last is the identity. */
  turns: number[][];
  /** From the centre sideways to the arrow and the dashed line. */
  aim: Triple;
  /** From the centre to the leading face. */
  reach: number;
  /** The free space before the leading face at the start. */
  gap: number;
  size: number;
}

/** One picture: parts that lie still, and moves that happen in order. */
export interface Shot {
  up: Triple;
  /** What pointed up before, if the work has just been turned. */
  before?: Triple;
  placed: number[];
  moves: Move[];
}
