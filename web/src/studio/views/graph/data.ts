/** What routes/graph.py and routes/andor.py send. Tasks are indices into `names`. */
import type { CountDocument } from "../../../schemas/count";
import type { Design } from "../../design";

export interface Graph {
  stamp: string;
  editable: boolean;
  names: string[];
  arcs: { first: number; second: number; implied: boolean }[];
  rules: { text: string; pairs: [number, number][] }[];
  /** The file has times or further columns, for which the text form has no place. */
  timed: boolean;
  warnings: string[];
}

export interface Count extends CountDocument {
  stamp: string;
  figure: string;
  /** How the figure is known. */
  basis: string;
  final: boolean;
}

export interface Contraction {
  kind: "series" | "parallel" | "N" | "prime" | "twins";
  /** Each by its lowest task. */
  parts: number[];
  sizes: number[];
  factor: string;
  formula: string;
  orders: string;
  product: string;
}

export interface Question {
  liaison: number;
  side: "before" | "after";
  candidates: number[];
  implied: number[];
}

export interface Join {
  moving: string;
  onto: string;
  moving_parts: string[];
  onto_parts: string[];
  planned: boolean;
}

export interface Subassembly {
  key: string;
  parts: string[];
  pieces: number;
  joins: Join[] | null;
  complete: boolean;
}

/** The pieces that a task's name stands for: a liaison's two, or what a step of the plan moves. */
export function piecesOf(design: Design | undefined, name: string | undefined): string[][] {
  if (!design || name === undefined) return [];
  const ids = name.split(" + ");
  if (ids.every((id) => design.parts.has(id))) return ids.map((id) => design.units.get(id)?.parts ?? [id]);
  const row = design.result.rows.find(({ steps }) => steps.includes(name));
  return row ? [row.shot.moves[row.steps.indexOf(name)].parts.map((index) => design.result.parts[index].id)] : [];
}
