/** The parts that have not arrived, and what could be joined without them by leaving the plan. */
import { useState } from "preact/hooks";
import type { Document as Joins } from "../../../schemas/next";
import type { Design } from "../../design";
import { counted } from "../../format";
import { edit, post, useAsked } from "../../server";
import { Button, Waiting } from "../../widgets/controls";
import type { Standing } from "./standing";

export function Missing({ design, standing, held, free }: { design: Design; standing: Standing; held: number; free: number }) {
  const [searching, setSearching] = useState(false);
  const mark = (names: string[], marked: boolean) => edit("floor/mark", { label: `Mark ${design.listed(names)} as ${marked ? "missing" : "arrived"}`, key: "missing", names, marked });
  const groups = design.result.items.map((item) => item.pieces.flat().filter((id) => standing.missing.includes(id))).filter((parts) => parts.length);
  const fitted = new Set(design.result.rows.flatMap((row) => (row.steps.some((step) => standing.done.includes(step)) ? [...row.parts, ...row.base] : [])));
  const loose = design.result.items.flatMap((item) => {
    const piece = item.pieces.filter((parts) => parts.every((id) => !fitted.has(id) && !standing.missing.includes(id))).at(-1);
    return piece ? [{ item, piece }] : [];
  });
  return (
    <section class="missing" aria-label="Missing parts">
      {groups.length > 0 && (
        <div class="callout warning">
          <ul class="list">{groups.map((parts) => <li><b class="clipped">{design.listed(parts)}</b><Button onClick={() => mark(parts, false)}>Arrived</Button></li>)}</ul>
          <p>{counted(held, "step")} held up; {free} can be done meanwhile.</p>
          {searching ? <OffPlan design={design} standing={standing} /> : <button class="link" onClick={() => setSearching(true)}>What if we leave the plan?</button>}
        </div>
      )}
      {standing.unknown.length > 0 && <p class="callout">The record names {standing.unknown.join(", ")}, for which this plan has no part or step. Check what is already built.</p>}
      {loose.length > 0 && (
        <select aria-label="Mark a part as missing" value="" onChange={({ currentTarget }) => mark(loose[Number(currentTarget.value)].piece, true)}>
          <option value="">Mark a part as missing…</option>
          {loose.map(({ item }, index) => <option value={index}>{item.pieces.length > 1 ? `One ${item.label}` : item.label}</option>)}
        </select>
      )}
    </section>
  );
}

function OffPlan({ design, standing }: { design: Design; standing: Standing }) {
  const { answer, error, waiting } = useAsked((signal) => post<Joins>("floor/joins", {}, signal), [standing]);
  if (waiting) return <Waiting>Searching</Waiting>;
  if (error || !answer) return <p>{error}</p>;
  return (
    <div class="off-plan">
      <p>{answer.joins.length ? "These joins, one after another, also leave the product possible to finish:" : "No other join was found."}{answer.timed_out && " Time ran out, so there may be more."}</p>
      <ul class="bullets">{answer.joins.map(({ text }) => <li>{text}</li>)}</ul>
      {answer.stuck.length > 0 && <p>After what is done, no way was found to fit {design.listed(answer.stuck)}.</p>}
    </div>
  );
}
