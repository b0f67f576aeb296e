/** The file, what the worker is doing, and the four figures with what the last change did to them. */
import type { Design } from "../design";
import { counted, duration, large, magnitude, money, orderCount, sentence, signed } from "../format";
import { openView } from "../selection";
import { complain, design, edit, edited, lost, post, state, tellWritten, type Written } from "../server";
import { Button } from "../widgets/controls";
import { Icon } from "../widgets/Icon";

export function TopBar({ onOpen }: { onOpen(): void }) {
  const { model, folder, undo, redo, files, opened_tasks } = state.value;
  const write = () => edited().then(() => post<Written>("live/export")).then((written) => tellWritten(written, "the parts list and the plan"), complain);
  return (
    <header class="top">
      <span class="logo"><Icon name="cube" label="buildorder" /></span>
      <div class="file">
        <h1 class="clipped" title={folder}>{model ?? (opened_tasks ? files.tasks.name : "buildorder studio")}</h1>
        {model && <Status />}
      </div>
      {design.value && <Totals design={design.value} />}
      <div class="actions">
        <Button icon="undo" label={`Undo${undo ? `: ${undo}` : ""}`} shortcut="Ctrl+Z" disabled={!undo} onClick={() => edit("history/undo")} />
        <Button icon="redo" label={`Redo${redo ? `: ${redo}` : ""}`} shortcut="Ctrl+Shift+Z" disabled={!redo} onClick={() => edit("history/redo")} />
        <Button icon="folder" label="Open a model" onClick={onOpen} />
        <Button icon="export" label="Write the instructions, the parts list and the plan" disabled={!design.value} onClick={write}>Export</Button>
      </div>
    </header>
  );
}

function Status() {
  const { stage, stopped, problem, log } = state.value;
  const [tone, words] = lost.value
    ? ["error", "Not connected"]
    : stage
      ? ["busy", sentence(stage).slice(0, -1)]
      : stopped
        ? ["warning", "Stopped, and out of date"]
        : problem
          ? ["error", "Waiting for a good save"]
          : ["good", `Up to date${log[0] ? `, in ${duration(log[0].took)}` : ""}`];
  return (
    <p class="status">
      <span class={tone === "busy" ? "spinner" : `dot ${tone}`} />
      <span class="clipped">{words}</span>
      {stage && <button class="link" onClick={() => edit("live/stop")}>Stop</button>}
      {!stage && (stopped || problem) && <button class="link" onClick={() => edit("live/again")}>Plan again</button>}
    </p>
  );
}

function Totals({ design: { result, standing } }: { design: Design }) {
  const { seconds, cost, currency, orders, shop, how_good } = result.figures;
  const source = result.single ? "parts" : "plan";
  const before = state.value.log.find(({ revision }) => revision < result.revision);
  const was = before?.figures ?? result.figures;
  // A mere bound says nothing of a change.
  const both = [orders, was.orders].flatMap((each) => (each && (each.exact || each.ln_estimate !== null) ? each : []));
  const factor = both.length === 2 ? magnitude(both[0]) - magnitude(both[1]) : 0;
  const errors = standing.filter(({ severity }) => severity === "error").length;
  const more = standing.length - (before?.findings ?? standing.length);
  return (
    <div class="totals">
      <Total name="Time" view={source} value={duration(seconds)} hint={`Estimated for ${shop}. ${how_good}`} worse={seconds - was.seconds}
        change={Math.abs(seconds - was.seconds) >= 0.05 && signed(seconds - was.seconds, duration)} />
      <Total name="Cost" view={source} value={money(cost, currency)} hint={`Of ${result.single ? "making one part" : "assembling one product"}, estimated for ${shop}.`} worse={cost - was.cost}
        change={Math.abs(cost - was.cost) >= 0.005 && signed(cost - was.cost, money)} />
      {orders && (
        <Total name="Orders" view="plan" value={orderCount(orders)} hint={`${orders.text}. ${orders.assumptions}`} worse={-factor}
          change={Math.abs(factor) >= 0.02 && `${both.every(({ exact }) => exact) ? "" : "≈ "}${factor > 0 ? "×" : "÷"}${large(Math.abs(factor))}`} />
      )}
      <Total name="Findings" view="model" value={String(standing.length)} hint={`${counted(errors, "error")} among them.`} worse={more} alarm={errors > 0}
        change={more !== 0 && signed(more, String)} />
    </div>
  );
}

function Total(props: { name: string; view: string; value: string; hint: string; change: string | false; worse: number; alarm?: boolean }) {
  return (
    <button class="total" data-total={props.name} title={props.hint} onClick={() => (openView.value = props.view)}>
      <span class="eyebrow">{props.name}</span>
      <span class="number">
        <b class={props.alarm ? "text-error" : ""}>{props.value}</b>
        {props.change && <span class={`chip ${props.worse > 0 ? "error" : "good"}`}>{props.change}</span>}
      </span>
    </button>
  );
}
