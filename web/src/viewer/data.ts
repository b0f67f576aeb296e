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
  /** The author's choice, in degrees: round `up`, and above the bench. */
  view?: [number, number];
  placed: number[];
  moves: Move[];
}

/** Something to draw the eye. It shows through whatever hides it. */
export interface Highlight {
  /** sRGB, 0 to 1. */
  colour: Triple;
  parts?: readonly number[];
  patches?: readonly Patch[];
  /** Markers, in the viewer's frame. One that names a part follows it in the exploded view. */
  points?: readonly { at: Triple; part?: number }[];
}

/** Some of a part's surface: rows of its mesh's triangles, or nine numbers for each triangle, in the viewer's frame. */
export type Patch = { part: number } & ({ triangles: readonly number[] } | { corners: readonly number[] });

/** What lies farther than `offset` along the unit `normal` is cut away. */
export interface Section {
  normal: Triple;
  offset: number;
}
