/** What the server sends: see workbench.py and documents.py in buildorder.studio. Parts are named by id. */
import type { Change, Document as Changes } from "../schemas/diff";
import type { Efficiency, FindingEntry as Finding } from "../schemas/findings";
import type { Fastener, Item, LeftOut, OrderCount, PlanPart, Unit } from "../schemas/plan";
import type { Shot, Triple } from "../viewer/data";

export type { Change, Changes, Fastener, Finding, Item, Unit };

export type Role = "constraints" | "review" | "shop" | "floor" | "spec" | "tasks" | "script";
export type Severity = Finding["severity"];
export type Phrase = (string | { name: string })[];

export interface State {
  version: number;
  folder: string;
  model: string | null;
  /** A task file was named in place of a model. */
  opened_tasks: boolean;
  /** A file that does not exist has the stamp "absent". Only a script has the role "script". */
  files: Record<Exclude<Role, "script">, File> & { script?: File };
  sources: string[];
  /** Of the last good result. */
  revision: number | null;
  /** What the worker is doing; null while it rests. */
  stage: string | null;
  stopped: boolean;
  problem: { subject: string; cause: string; remedy: string } | null;
  undo: string | null;
  redo: string | null;
  /** The newest first. */
  log: Logged[];
}

interface File {
  name: string;
  stamp: string;
}

export interface Logged {
  revision: number;
  at: number;
  cause: string;
  /** The product itself was changed, and not only how it is planned. */
  redesigned: boolean;
  took: number;
  figures: Pick<Figures, "seconds" | "cost" | "orders">;
  findings: number;
}

export interface Result {
  revision: number;
  name: string;
  /** One part, not an assembly: the findings, the time and the cost are about making it. */
  single: boolean;
  meshes: string;
  /** The point of the product that is the viewer's origin. */
  origin: Triple;
  finished: Shot;
  /** In the viewer's order. */
  parts: Part[];
  items: Item[];
  fasteners: Fastener[];
  units: Unit[];
  left_out: LeftOut[];
  rows: Row[];
  figures: Figures;
  cautions: Phrase[];
  findings: Finding[];
  efficiency: Efficiency | null;
  not_checked: string[];
  review_warnings: string[];
  changes: Changes | null;
}

export interface Part extends PlanPart {
  /** What the review file is to call it, and with it its copies. */
  review_name: string;
}

export interface Orders extends OrderCount {
  text: string;
}

export interface Figures {
  seconds: number;
  proved: boolean;
  how_good: string;
  shares: { heading: string; count: number; seconds: number }[];
  cost: number;
  currency: string;
  shop: string;
  orders: Orders | null;
  steps: number;
  subassemblies: number;
  turn_overs: number;
  tool_changes: number;
  held: number;
  complete: boolean;
}

/** A page of the instructions: like steps that follow one another, or the setting down of the base. */
export interface Outlined {
  key: string;
  /** Of its page in the manual, and that page's subassembly. The copies of a subassembly share them. */
  number: number;
  letter: string;
  steps: string[];
  parts: string[];
  /** Those that a note on this page is about. None if it only fits a subassembly. */
  noted: string[];
  /** The piece on which its group is built. */
  base: string[];
  /** Tells each subassembly from its copies too. Empty for the product. */
  group: string;
  group_name: string;
  title: string;
  seconds: number;
  tools: string[];
  turns: boolean;
  checks: [string, "passed" | "failed" | "not checked"][];
}

export interface Row extends Outlined {
  text: {
    before: Phrase[];
    actions: { words: Phrase; places: Phrase[] }[];
    notes: Phrase[];
    remarks: { words: Phrase; picture: string | null; before: boolean; safety: boolean }[];
    reasons: Phrase[];
  };
  /** The ids by which an edit can name its page. */
  anchors: string[];
  /** As plain text, which is empty for one that is hidden. */
  sentences: { step: string; code: string; text: string; own: boolean }[];
  /** It can be joined to the page before. */
  continues: boolean;
  /** The steps at which a new page could begin, each with its title. */
  splits: [string, string][];
  edits: { chapter: string; record: string; sign_off: boolean };
  /** The parts that lie still are a run of indices: the first, and how many. There is a move for each step. */
  shot: Omit<Shot, "placed"> & { bench: [number, number] };
}

export interface Note {
  parts: string[];
  text: string;
  torque_nm: number | null;
  picture: string | null;
  before: boolean;
  safety: boolean;
}

export interface OwnPage {
  step: string;
  after: boolean;
  title: string;
  text: string;
  picture: string | null;
}

/** The constraints file. */
export interface Rules {
  base: string | null;
  leave_out: string[];
  split: string[];
  before: { first: string[]; then: string[] }[];
  unit: { parts: string[]; name: string }[];
  subassembly: { parts: string[]; name: string }[];
  direction: { parts: string[]; from: Triple }[];
  operation: { name: string; after: string[] }[];
  order: { parts: string[] }[];
  fastener: { parts: string[]; kind: string }[];
  note: Note[];
  wording: { step: string; text: string }[];
  manual: { title: string; author: string; revision: string; licence: string };
  label: { parts: string[]; name: string }[];
  page: { step: string }[];
  text: OwnPage[];
  supply: { name: string; quantity: string; step: string | null }[];
}
