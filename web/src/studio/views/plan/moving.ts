/** Asking what a move would do, and making it. */
import { signal } from "@preact/signals";
import type { Phrase } from "../../data";
import type { Design } from "../../design";
import { edit, post } from "../../server";

export interface Verdict {
  /** Why the move is forbidden. */
  reason?: string;
  /** The same, with the parts called by their names. */
  phrase?: Phrase;
  moving?: string[];
  blockers?: string[];
  seconds?: number;
  change?: number;
  order?: string[][];
  kept?: boolean;
}

/** On the move that was last tried. */
export const verdict = signal<Verdict | undefined>(undefined);

/** One row's moves. While an answer is awaited, only the newest question is kept. */
export class Mover {
  private readonly answers = new Map<number, Verdict>();
  private wanted?: number;
  private asking: Promise<void> = Promise.resolve();

  constructor(private readonly design: Design, private readonly from: number) {}

  /** Show what it would do to put the row in a gap: the one above the row of that index. */
  async consider(gap: number | undefined): Promise<Verdict | undefined> {
    this.wanted = gap === this.from || gap === this.from + 1 ? undefined : gap;
    await (this.asking = this.asking.then(() => this.ask()));
    return (verdict.value = this.answers.get(this.wanted!));
  }

  async drop(gap: number): Promise<void> {
    const answer = await this.consider(gap);
    if (!answer?.order) return;
    const kept = await edit("plan/order", { label: `Move ${this.design.result.rows[this.from].title}`, order: answer.order });
    verdict.value = kept ? { ...answer, kept } : undefined;
  }

  private async ask(): Promise<void> {
    const gap = this.wanted;
    if (gap === undefined || this.answers.has(gap)) return;
    const { rows, revision, figures } = this.design.result;
    const position = rows.slice(0, gap).filter((_, index) => index !== this.from).flatMap(({ steps }) => steps).length;
    const answer = await post<Verdict>("plan/try", { revision, steps: rows[this.from].steps, position }).catch((error: Error): Verdict => ({ reason: error.message }));
    this.answers.set(gap, { ...answer, change: (answer.seconds ?? 0) - figures.seconds });
  }
}
