/** The number of orders, which follows each edit: at once as well as may be, and then in earnest. */
import { useRef } from "preact/hooks";
import type { Orders } from "../../data";
import { large, magnitude, sentence } from "../../format";
import { get, state, useAsked } from "../../server";
import { Section, Waiting } from "../../widgets/controls";
import type { Count } from "./data";

const SEARCHES = { enumeration: "Few enough to try them all.", exact: "An exact search suits this many.", heuristic: "A heuristic search suits this many." };

export interface Counted {
  now?: Count;
  /** The base-10 logarithm of what the last edit multiplied it by. */
  change: number;
  stale: boolean;
  error?: string;
}

export function useCount(): Counted {
  const { stamp } = state.value.files.tasks;
  const quick = useAsked((signal) => get<Count | null>("graph/count", signal), [stamp]);
  const unfinished = quick.answer && !quick.answer.final && !quick.waiting ? quick.answer : undefined;
  const thorough = useAsked((signal) => (unfinished ? get<Count>("graph/count?thorough=1", signal) : Promise.resolve(undefined)), [unfinished]);
  const now = (thorough.answer?.stamp === quick.answer?.stamp ? thorough.answer : undefined) ?? quick.answer ?? undefined;
  const seen = useRef<{ before?: Count; now?: Count }>({});
  seen.current = { before: seen.current.now?.stamp === now?.stamp ? seen.current.before : seen.current.now, now };
  const [was, is] = [seen.current.before, now].map((count) => (count && count.ln_estimate !== null ? magnitude(count as Count & Orders) : NaN));
  return { now, change: is - was || 0, stale: quick.waiting, error: quick.error ?? thorough.error };
}

export function CountSection({ counted: { now, change, stale, error } }: { counted: Counted }) {
  if (!now) return <Section title="Orders">{error ? <p class="callout error">{error}</p> : stale ? <Waiting>Counting</Waiting> : <p class="soft">There are no tasks yet.</p>}</Section>;
  const { figure, basis } = now;
  return (
    <Section title="Orders">
      <div class={`graph-count ${stale ? "stale" : ""}`} data-stamp={now.stamp} data-exact={now.exact} data-final={now.final} aria-live="polite">
        <output class={now.count === "0" ? "text-error" : ""}>{figure}</output>
        {Math.abs(change) > 0.002 && <span class="chip" title="What the last edit did">{`${change > 0 ? "×" : "÷"}${Math.abs(change) < 1 ? Number((10 ** Math.abs(change)).toFixed(2)) : large(Math.abs(change))}`}</span>}
      </div>
      <p class="small">{now.count === "0" ? "The rules contradict each other." : `${sentence(basis)} ${SEARCHES[now.search]}`}</p>
      {now.count && now.count.length > 15 && <details><summary>All {now.count.length} digits</summary><code>{now.count}</code></details>}
      {error ? <p class="callout error">{error}</p> : !now.final && !now.exact && <Waiting>Counting further</Waiting>}
    </Section>
  );
}
