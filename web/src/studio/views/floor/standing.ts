/** The server says how each join stands. The builder works by rows, which hold one join or several. */
import type { Shot } from "../../../viewer/data";
import type { Row } from "../../data";
import type { Design } from "../../design";

/** See buildorder.assembly.queries.floor. */
export interface Standing {
  done: string[];
  ready: string[];
  later: Record<string, string[]>;
  held_up: Record<string, string[]>;
  unknown: string[];
  missing: string[];
}

export interface Card {
  row: Row;
  /** As in the plan view. */
  number: number;
  status: "done" | "ready" | "later" | "held";
  /** The joins that a tick is for: all the row's, less any that are done or held up while others are not. */
  steps: string[];
  /** The loose parts that those joins take. */
  parts: string[];
  waitsFor: string[];
  /** An earlier step of its group is still to do. */
  early: boolean;
}

export function cardsOf({ result }: Design, standing: Standing): Card[] {
  const [done, ready] = [new Set(standing.done), new Set(standing.ready)];
  const [later, held] = [standing.later, standing.held_up].map((steps) => new Map(Object.entries(steps)));
  const [unfinished, taken] = [new Set<string>(), new Set<string>()];
  const cards: Card[] = [];
  result.rows.forEach((row) => {
    if (!row.steps.length) return;
    const open = row.steps.filter((step) => !done.has(step));
    const free = open.filter((step) => ready.has(step) || later.has(step));
    // A join may wait for another of its own row, as a nut does for its washer, but not for an earlier row.
    const now: string[] = [];
    for (const step of free) if ((later.get(step) ?? []).every((other) => now.includes(other))) now.push(step);
    const status = !open.length ? "done" : now.length ? "ready" : free.length ? "later" : "held";
    const steps = { done: row.steps, ready: now, later: free, held: open }[status];
    const parts = row.shot.moves.flatMap((move, at) => (steps.includes(row.steps[at]) ? move.parts.map((part) => result.parts[part].id) : []));
    const waitsFor = [...new Set(open.flatMap((step) => held.get(step) ?? []))];
    cards.push({ row, number: row.number, status, steps, parts: parts.filter((part) => !taken.has(part)), waitsFor, early: unfinished.has(row.group) });
    for (const part of [...row.parts, ...row.base]) taken.add(part);
    if (open.length) unfinished.add(row.group);
  });
  return cards;
}

/** A step that is ready is shown on the bench as it really is, which need not be as the plan had it. */
export function shotOf(design: Design, { row, steps, status }: Card, { done }: Standing): Shot {
  const planned = design.shot(row);
  if (status !== "ready") return planned;
  const fitted = design.result.rows
    .filter(({ group }) => group === row.group)
    .flatMap((each) => each.shot.moves.filter((_, at) => done.includes(each.steps[at])).flatMap((move) => move.parts));
  return { ...planned, placed: [...design.indices(row.base), ...fitted], moves: planned.moves.filter((_, at) => steps.includes(row.steps[at])) };
}
