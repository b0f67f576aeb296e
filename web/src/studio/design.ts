/** A result with its 3D model, and ways to look things up in it. */
import type { Highlight, Shot, Triple } from "../viewer/data";
import type { Model } from "../viewer/model";
import type { Fastener, Finding, Item, Part, Result, Row, Unit } from "./data";

export class Design {
  readonly parts: Map<string, Part & { index: number }>;
  readonly items = new Map<string, Item>();
  readonly units = new Map<string, Unit>();
  readonly fasteners: Map<string, Fastener>;
  /** The findings that are not overruled. */
  readonly standing: Finding[];
  private readonly shots = new Map<Row, Shot>();

  constructor(readonly result: Result, readonly model: Model) {
    this.parts = new Map(result.parts.map((part, index) => [part.id, { ...part, index }]));
    this.fasteners = new Map(result.fasteners.map((fastener) => [fastener.part, fastener]));
    for (const item of result.items) for (const part of item.pieces.flat()) this.items.set(part, item);
    for (const unit of result.units) for (const part of unit.parts) this.units.set(part, unit);
    this.standing = result.findings.filter((finding) => finding.overruled === null);
  }

  /** The viewer's numbers for those of some parts that this revision has. */
  indices(ids: Iterable<string>): number[] {
    return [...ids].flatMap((id) => this.parts.get(id)?.index ?? []);
  }

  name(id: string): string {
    return this.parts.get(id)?.name || id;
  }

  reviewName(id: string): string {
    return this.parts.get(id)?.review_name ?? id;
  }

  /** As in "Lid, 4 × M3 nut". A unit counts as one piece. */
  listed(ids: Iterable<string>): string {
    const pieces = new Map<string, Set<unknown>>();
    for (const id of ids) {
      const label = this.items.get(id)?.label ?? id;
      pieces.set(label, (pieces.get(label) ?? new Set()).add(this.units.get(id) ?? id));
    }
    return [...pieces].map(([label, { size }]) => (size > 1 ? `${size} × ${label}` : label)).join(", ");
  }

  toViewer(point: Triple): Triple {
    return point.map((value, axis) => value - this.result.origin[axis]) as Triple;
  }

  toProduct(point: Triple): Triple {
    return point.map((value, axis) => value + this.result.origin[axis]) as Triple;
  }

  markers(finding: Finding): NonNullable<Highlight["points"]> {
    return finding.places.flatMap(({ point, parts }) => (point ? { at: this.toViewer(point), part: this.indices(parts)[0] } : []));
  }

  shot(row: Row): Shot {
    const { bench: [first, length], ...rest } = row.shot;
    if (!this.shots.has(row)) this.shots.set(row, { ...rest, placed: Array.from({ length }, (_, n) => first + n) });
    return this.shots.get(row)!;
  }
}
