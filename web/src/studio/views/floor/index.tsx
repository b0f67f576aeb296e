/** For the builder, at arm's length: one step at a time, and what can be done while a part is missing. */
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Row } from "../../data";
import type { Design } from "../../design";
import { counted, duration } from "../../format";
import { useKeys } from "../../keys";
import { edit, get, state, useAsked } from "../../server";
import { viewer } from "../../stage/camera";
import { Stage } from "../../stage/Stage";
import { Button, useInView, Waiting, Words } from "../../widgets/controls";
import { Icon } from "../../widgets/Icon";
import { RowText } from "../../widgets/RowText";
import type { View } from "..";
import { Missing } from "./Missing";
import { type Card, cardsOf, type Standing, shotOf } from "./standing";
import "./floor.css";

/** Nobody does a step in less, so a second tap within this is the same tap. */
const SAME_TAP_MS = 600;
const WORDS = { done: "Done", ready: "Ready", later: "Later", held: "Held up" };

export const floor: View = {
  id: "floor",
  title: "Floor",
  icon: "floor",
  keys: { D: "Tick off the step", "J, K": "The next step, the one before", Space: "Show the motion again" },
  Component: Floor,
};

function Floor({ design }: { design: Design }) {
  const { answer, error } = useAsked(() => get<Standing>("floor"), [design, state.value.files.floor.stamp]);
  if (!design.result.figures.steps) return <p class="empty soft">This is one piece, so there is nothing to assemble.</p>;
  if (error) return <p class="empty">{error}</p>;
  return answer ? <Bench design={design} standing={answer} /> : <div class="empty"><Waiting>Reading the record</Waiting></div>;
}

function Bench({ design, standing }: { design: Design; standing: Standing }) {
  const [chosen, setChosen] = useState<string>();
  const cards = useMemo(() => cardsOf(design, standing), [design, standing]);
  const card = cards.find(({ row }) => row.key === chosen) ?? cards.find(({ status }) => status === "ready");
  const shot = useMemo(() => card && shotOf(design, card, standing), [design, card]);
  const current = useInView<HTMLLIElement>(card?.row.key);
  const left = cards.filter(({ status }) => status !== "done");
  const held = left.filter(({ status }) => status === "held");
  useEffect(() => setChosen(undefined), [standing]);

  const tick = ({ row, steps, status }: Card) =>
    edit("floor/mark", { label: `${status === "done" ? "Untick" : "Tick off"} ${row.title}`, key: "done", names: steps, marked: status !== "done" });
  const tapped = useRef(-Infinity);
  const tap = (each: Card) => {
    const since = performance.now() - tapped.current;
    tapped.current = performance.now();
    if (since > SAME_TAP_MS) tick(each);
  };
  const turn = (by: number) => () => setChosen(cards[cards.indexOf(card!) + by]?.row.key ?? chosen);
  useKeys({ d: () => card?.status === "ready" && tick(card), j: turn(1), k: turn(-1), " ": () => viewer?.play() });

  return (
    <div class="floor">
      <Stage design={design} shot={shot} subject={card ? `floor ${card.row.key}` : ""}>
        {card && <div class="float"><Button icon="play" onClick={() => viewer?.play()}>Show the motion</Button></div>}
      </Stage>
      <section class="job" aria-label="This step">
        {card ? <Job design={design} card={card} standing={standing} onTick={() => tap(card)} /> : (
          <div class="words">
            <h2>{left.length ? "Nothing more can be done" : "The product is built"}</h2>
            <p class="soft">{left.length ? `${counted(left.length, "step")} must wait for what is missing.` : "Every step is ticked off."}</p>
            {!left.length && <p><Button primary onClick={() => edit("floor/restart")}>Start the next one</Button></p>}
          </div>
        )}
      </section>
      <aside class="record" aria-label="All steps">
        <header>
          <p><b>{cards.length - left.length} of {cards.length} done</b> <span class="soft">· about {duration(Math.round(left.reduce((sum, { row }) => sum + row.seconds, 0)))} left</span></p>
          <progress aria-label="Steps done" max={cards.length} value={cards.length - left.length} />
        </header>
        <div class="scrolled">
          <Missing design={design} standing={standing} held={held.length} free={left.length - held.length} />
          <ol>
            {cards.map((each) => (
              <li key={each.row.key} class={each.status} aria-current={each === card ? "step" : undefined} ref={each === card ? current : undefined}>
                <input type="checkbox" aria-label={`Step ${each.number} is done`} checked={each.status === "done"} onChange={() => tick(each)} />
                <button onClick={() => setChosen(each.row.key)}>
                  <span class="small number">{each.number}</span>
                  <span class="clipped">{each.row.title}</span>
                  {(each.status === "ready" || each.status === "held") && <span class={`chip ${each.status === "held" ? "warning" : "good"}`}>{WORDS[each.status]}</span>}
                </button>
              </li>
            ))}
          </ol>
        </div>
      </aside>
    </div>
  );
}

function Job({ design, card, standing, onTick }: { design: Design; card: Card; standing: Standing; onTick(): void }) {
  const { row, number, status, waitsFor, steps, early } = card;
  const start = startOf(design, row, standing);
  const fetched = [...(start || (row.group && !hasBegun(design, row, standing)) ? row.base : []), ...card.parts];
  const byItem = [...new Set(fetched.map((id) => design.items.get(id)!))].map((item) => fetched.filter((id) => design.items.get(id) === item));
  return (
    <>
      <div class="words">
        <h2>Step {number} {row.group && <span class="chip">Subassembly {row.letter}</span>}</h2>
        {status === "held" && <p class="callout warning"><Icon name="warning" tone="warning" /> This waits for {design.listed(waitsFor)}.</p>}
        {status === "later" && <p class="callout warning">Other steps must come before this one.</p>}
        {steps.length < row.steps.length && <p class="callout warning">Only {steps.length} of these {row.steps.length} can be done now, as the picture shows.</p>}
        {start && <p class="soft"><Words phrase={start.text.actions[0].words} /></p>}
        <RowText row={row} />
        {early && status === "ready" && <p class="small">This comes earlier than planned. Its way in is free, but whether the parts stay put was checked only for the plan's order.</p>}
        {status !== "done" && (
          <ul class="list fetch" aria-label="Parts to fetch">
            {byItem.map((parts) => {
              const gone = parts.every((id) => standing.missing.includes(id));
              const label = design.listed(parts);
              return (
                <li>
                  <span class="clipped">{label}</span>
                  <Button pressed={gone} label={`${label} is missing`} onClick={() => edit("floor/mark", { label: `Mark ${label} as ${gone ? "arrived" : "missing"}`, key: "missing", names: parts, marked: !gone })}>Missing</Button>
                </li>
              );
            })}
          </ul>
        )}
      </div>
      <Button icon={status === "done" ? "undo" : "check"} primary={status === "ready"} shortcut="D" onClick={onTick}>
        {status === "done" ? "Not done after all" : status === "ready" ? "Done" : "Tick it off anyway"}
      </Button>
    </>
  );
}

function hasBegun({ result }: Design, { group }: Row, { done }: Standing): boolean {
  return result.rows.some((row) => row.group === group && row.steps.some((step) => done.includes(step)));
}

/** The row that sets the base down, if this is the first work on it. */
function startOf(design: Design, row: Row, standing: Standing): Row | undefined {
  return hasBegun(design, row, standing) ? undefined : design.result.rows.find(({ group, steps }) => group === row.group && !steps.length);
}
