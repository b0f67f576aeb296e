/** The plan beside the ranked ones of a chosen search. Any of them can be made the plan. */
import { useState } from "preact/hooks";
import type { Figures, Outlined } from "../../data";
import type { Design } from "../../design";
import { duration, money, orderCount, signed } from "../../format";
import { useKeys } from "../../keys";
import { edit, post, useAsked } from "../../server";
import { Button, Facts, Waiting } from "../../widgets/controls";
import { groupTitle } from "./StepList";

const SEARCHES = {
  auto: "Automatic, by the count of orders",
  exact: "Exact: proves the best, if time allows",
  enumerate: "Try every order: small products only",
  beam: "Beam search: quick",
  local: "Local search: for large products",
};

interface Ranked {
  figures: Figures;
  rows: Outlined[];
  order: string[][];
  current: boolean;
}

export function Compare({ design: { result }, onClose }: { design: Design; onClose(): void }) {
  const [search, setSearch] = useState("auto");
  const { answer, error, waiting } = useAsked((signal) => post<Ranked[]>("plan/ranked", { revision: result.revision, search }, signal), [result.revision, search]);
  const ranked = waiting || error ? [] : answer!;
  const choose = async ({ order }: Ranked, rank: number) => (await edit("plan/order", { label: `Choose plan ${rank}`, order })) && onClose();
  useKeys({ Escape: onClose });
  return (
    <div class="compare">
      <div class="panel-bar">
        <Button icon="left" onClick={onClose}>Steps</Button>
        <label>
          Search
          <select value={search} onChange={({ currentTarget }) => setSearch(currentTarget.value)}>
            {Object.entries(SEARCHES).map(([name, words]) => <option value={name}>{words}</option>)}
          </select>
        </label>
        <span class="small">The ranking counts holding and awkward steps as time, so a later plan can be the quicker. Marked steps follow another step than they do now.</span>
      </div>
      <div class="columns">
        {!ranked.some(({ current }) => current) && <Column title="Now" plan={result} now={result} />}
        {ranked.map((plan, index) => (
          <Column title={`Rank ${index + 1}`} plan={plan} now={result} onChoose={plan.current ? undefined : () => choose(plan, index + 1)} />
        ))}
        {waiting && <div class="empty"><Waiting>Ranking the plans</Waiting></div>}
        {error && <p class="empty">{error}</p>}
      </div>
    </div>
  );
}

type Shown = Pick<Ranked, "figures" | "rows">;

function Column({ title, plan: { figures, rows }, now, onChoose }: { title: string; plan: Shown; now: Shown; onChoose?(): void }) {
  const slower = figures.seconds - now.figures.seconds;
  const pair = (all: Outlined[], index: number) => JSON.stringify([all[index - 1]?.group === all[index].group && all[index - 1].title, all[index].title]);
  const known = new Set(now.rows.map((_, index) => pair(now.rows, index)));
  return (
    <section class={`column ${onChoose ? "" : "current"}`} aria-label={title}>
      <header>
        <p class="buttons"><span class="eyebrow">{title}</span>{onChoose ? <Button onClick={onChoose}>Use this plan</Button> : <span class="chip chosen">in use</span>}</p>
        <h3 class="buttons">
          {duration(figures.seconds)}
          {Math.abs(slower) >= 0.05 && <span class={`chip ${slower > 0 ? "error" : "good"}`}>{signed(slower, duration)}</span>}
        </h3>
        <Facts facts={[
          ["Order", <span title={figures.how_good}>{figures.proved ? "proved best for its joins" : "best found"}</span>],
          ["Cost", money(figures.cost, figures.currency)],
          ["Orders", figures.orders && orderCount(figures.orders)],
          ["Subassemblies", String(figures.subassemblies)],
          ["Turn-overs", String(figures.turn_overs)],
          ["Tool changes", String(figures.tool_changes)],
          ["Joins to hold", String(figures.held)],
        ]} />
      </header>
      <ol tabIndex={0} aria-label="Steps">
        {rows.map((row, index) => [
          row.group !== rows[index - 1]?.group && <li class="eyebrow clipped">{groupTitle(row)}</li>,
          <li class={known.has(pair(rows, index)) ? "" : "differs"}><span class="small number place">{row.number}</span><span class="clipped" title={row.title}>{row.title}</span></li>,
        ])}
      </ol>
    </section>
  );
}
