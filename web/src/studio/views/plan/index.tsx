/** The order of assembly: to play, to change by hand, to annotate, and to compare with others. */
import { signal } from "@preact/signals";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Rules } from "../../data";
import type { Design } from "../../design";
import { counted, duration, signed } from "../../format";
import { useKeys } from "../../keys";
import { select, selected } from "../../selection";
import { get, state, useAsked } from "../../server";
import { LIGHTS, playing, viewer } from "../../stage/camera";
import { Stage } from "../../stage/Stage";
import { Button, Panel, Section, Words } from "../../widgets/controls";
import { Icon } from "../../widgets/Icon";
import { PartActions } from "../../widgets/PartActions";
import type { View } from "..";
import { Compare } from "./Compare";
import { Overview, StepDetails } from "./Details";
import { verdict } from "./moving";
import { Publish } from "./Publish";
import { RuleList } from "./RuleList";
import { FEWEST_TO_FIND, StepFinder } from "./StepFinder";
import { StepList } from "./StepList";
import "./plan.css";

const REST_MS = 700;

/** A step of the open row, or the key of the first. Rows merge and split as they move, but steps keep their ids. */
const opened = signal<string | undefined>(undefined);

export const plan: View = {
  id: "plan",
  title: "Plan",
  icon: "steps",
  keys: { Space: "Play or pause", "Up, Down": "Another step", "/": "Search a long plan", "Alt+Up, Down": "Move the step", Escape: "The whole product; or give up a drag" },
  Component: Plan,
};

function Plan({ design }: { design: Design }) {
  const [comparing, setComparing] = useState(false);
  if (!design.result.figures.steps) return <p class="empty soft">This is one piece, so there is nothing to assemble.</p>;
  return comparing ? <Compare design={design} onClose={() => setComparing(false)} /> : <Steps design={design} onCompare={() => setComparing(true)} />;
}

function Steps({ design, onCompare }: { design: Design; onCompare(): void }) {
  const { rows, figures } = design.result;
  const [running, setRunning] = useState(false);
  const { answer: rules } = useAsked(() => get<Rules>("rules"), [state.value.files.constraints.stamp]);
  const at = rows.findIndex(({ key, steps }) => key === opened.value || steps.includes(opened.value!));
  const total = Math.max(...rows.map(({ number }) => number));
  const row = at < 0 ? undefined : rows[at];
  const parts = [...selected.value].filter((id) => design.parts.has(id));
  const forbidden = verdict.value?.blockers?.length ? verdict.value : undefined;
  const highlights = useMemo(() => [
    { colour: LIGHTS.selected, parts: forbidden ? [] : design.indices(parts) },
    { colour: LIGHTS.moving, parts: design.indices(forbidden?.moving ?? []) },
    { colour: LIGHTS.error, parts: design.indices(forbidden?.blockers ?? []) },
  ], [design, forbidden, selected.value]);

  const open = (index: number) => ([opened.value, verdict.value] = [rows[index]?.key, undefined]);
  const stop = () => (setRunning(false), viewer?.seek(viewer.time));
  const play = () => {
    if (running) return stop();
    setRunning(true);
    if (!row || (at === rows.length - 1 && viewer?.time === 1)) open(0);
    else viewer?.play();
  };
  useEffect(() => {
    if (!running || playing.value) return;
    const next = () => {
      if (viewer?.playing) return;
      if (viewer && row?.steps.length && viewer.time < 1) return viewer.play();
      setRunning(at + 1 < rows.length);
      open(at + 1);
    };
    const timer = setTimeout(next, REST_MS);
    return () => clearTimeout(timer);
  }, [running, playing.value, at]);
  useEffect(() => () => (verdict.value = undefined), []);
  useKeys({ " ": play, Escape: () => (stop(), open(-1), select([])) });

  return (
    <>
      <Panel label="Steps" side="left">
        <div class="panel-bar">
          <span class="clipped"><b>{counted(total, "step")}</b> <span class="soft">· {counted(figures.steps, "join")}</span></span>
          <Button icon="columns" onClick={onCompare}>Compare</Button>
        </div>
        {rows.length >= FEWEST_TO_FIND && <StepFinder design={design} at={at} onOpen={open} />}
        <StepList design={design} at={at} onOpen={open} />
      </Panel>
      <Stage design={design} shot={row && !forbidden ? design.shot(row) : undefined} subject={row && !forbidden ? opened.value : ""} highlights={highlights} fade={Boolean(forbidden)}
        onPick={(picked, event) => select(picked ? (design.units.get(picked.id)?.parts ?? [picked.id]) : [], event)}>
        <VerdictBar />
        <div class="float player">
          <Button icon="left" label="Step before" disabled={at < 0} onClick={() => open(at - 1)} />
          <Button icon={running ? "pause" : "play"} label={running ? "Pause" : "Play the plan"} shortcut="Space" primary onClick={play} />
          <Button icon="right" label="Next step" disabled={at === rows.length - 1} onClick={() => open(at + 1)} />
          <input type="range" aria-label="Step" min={0} max={rows.length} value={at + 1} onInput={(event) => open(event.currentTarget.valueAsNumber - 1)} />
          <span class="small number">{row ? `${row.number} of ${total}` : "Whole"}</span>
        </div>
      </Stage>
      <Panel label="Details" side="right">
        {parts.length > 0 && (
          <Section title="Selection" tools={<Button icon="close" label="Select nothing" onClick={() => select([])} />}>
            <p>{design.listed(parts)}</p>
            <PartActions design={design} parts={parts} />
          </Section>
        )}
        {row ? <StepDetails design={design} row={row} rules={rules} /> : <Overview design={design} />}
        {rules && !row && <Publish rules={rules} />}
        {rules && <RuleList rules={rules} />}
      </Panel>
    </>
  );
}

function VerdictBar() {
  const { reason, phrase, seconds, change = 0, kept } = verdict.value ?? {};
  return (
    <div role="status" aria-label="The move">
      {verdict.value && (
        <p class="float words">
          <Icon name={reason ? "error" : "check"} tone={reason ? "error" : "good"} />
          {reason ? <span><Words phrase={phrase ?? [reason]} /></span> : (
            <span>
              {kept ? "Moved. The plan takes" : "It can go here. The plan would take"} <b>{duration(seconds!)}</b>
              {Math.abs(change) < 0.05 ? ", as before." : <> <span class={`chip ${change > 0 ? "error" : "good"}`}>{signed(change, duration)}</span></>}
            </span>
          )}
        </p>
      )}
    </div>
  );
}
