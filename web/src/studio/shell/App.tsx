/** The frame round the views: the top bar, the rail, and whatever stands in the way of a result. */
import { useSignalEffect } from "@preact/signals";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { counted, sentence } from "../format";
import { useKeys } from "../keys";
import { litFinding, openView } from "../selection";
import { design, edit, lost, state } from "../server";
import { type View, VIEWS } from "../views";
import { Button, Dialog, Waiting } from "../widgets/controls";
import { Icon } from "../widgets/Icon";
import { Notices, notify } from "../widgets/Notices";
import { Help } from "./Help";
import { Opening, useDropping } from "./Opening";
import { switchTheme } from "./theme";
import { TopBar } from "./TopBar";
import "./shell.css";

let announced: number | undefined;

export function App() {
  return state.value ? <Workbench /> : <main class="empty">{lost.value ?? <Waiting>Connecting</Waiting>}</main>;
}

function Workbench() {
  const [dialog, setDialog] = useState<"open" | "help">();
  const dropping = useDropping();
  const { files, opened_tasks, model } = state.value;
  const usual = files.script ? "live" : opened_tasks && !model ? "graph" : "model";
  const view = VIEWS.find(({ id }) => id === openView.value) ?? VIEWS.find(({ id }) => id === usual) ?? VIEWS[0];

  useEffect(() => history.replaceState(null, "", `#${view.id}`), [view]);
  useEffect(() => addEventListener("hashchange", () => (openView.value = location.hash.slice(1))), []);
  useEffect(() => void (document.title = [model, "buildorder studio"].filter(Boolean).join(" · ")), [model]);
  useSignalEffect(announce);
  const turn = (verb: "undo" | "redo") => () => state.value[verb] && edit(`history/${verb}`);
  useKeys({
    ...Object.fromEntries(VIEWS.map(({ id }, index) => [String(index + 1), () => (openView.value = id)])),
    "Ctrl+z": turn("undo"),
    "Ctrl+Z": turn("redo"),
    "Ctrl+y": turn("redo"),
    "?": () => setDialog("help"),
  });

  return (
    <div class={`workbench ${dropping ? "dropping" : ""}`} data-revision={design.value?.result.revision} data-busy={state.value.stage !== null}>
      <TopBar onOpen={() => setDialog("open")} />
      <nav class="rail" aria-label="Views">
        {VIEWS.map((each, index) => (
          <button aria-current={each === view ? "page" : undefined} title={`${each.title} (${index + 1})`} onClick={() => (openView.value = each.id)}>
            <Icon name={each.icon} />
            {each.title}
          </button>
        ))}
        <span class="spacer" />
        <Button icon="theme" label="Switch between light and dark" onClick={switchTheme} />
        <Button icon="help" label="Keys" shortcut="?" onClick={() => setDialog("help")} />
      </nav>
      <Problem />
      <main class={`view view-${view.id}`} aria-label={view.title}><Contents view={view} key={view.id} /></main>
      <Notices />
      {dialog === "help" && <Dialog title="Keys" onClose={() => setDialog(undefined)}><Help /></Dialog>}
      {dialog === "open" && <Dialog title="Open a model" onClose={() => setDialog(undefined)}><Opening onOpen={() => setDialog(undefined)} /></Dialog>}
    </div>
  );
}

function Contents({ view }: { view: View }) {
  const [fault, retry] = useErrorBoundary((error) => console.error(error));
  const { model, stage } = state.value;
  if (fault) return <div class="empty"><p>This view failed, which is a bug: {String(fault)}</p><Button onClick={retry}>Try again</Button></div>;
  if (view.standsAlone === true || (view.standsAlone && model)) return <view.Component design={design.value} />;
  if (design.value) return <view.Component design={design.value} />;
  if (!model) return <div class="empty"><h1>See the plan, the cost and the faults change as you save</h1><Opening /></div>;
  return <div class="empty">{stage ? <Waiting>{sentence(stage)}</Waiting> : <p class="soft">There is no plan yet. The studio tries again at each save.</p>}</div>;
}

function Problem() {
  const { problem } = state.value;
  if (!lost.value && !problem) return null;
  return (
    <p class="problem" role="alert">
      <Icon name="error" tone="error" />
      {lost.value ?? (
        <span>
          <bdi class="name">{problem!.subject}</bdi>: {problem!.cause.replace(/\.$/, "")}. {sentence(problem!.remedy)}
          {design.value && <span class="soft"> The last good result is shown.</span>}
        </span>
      )}
    </p>
  );
}

/** Says what a save did to the findings, whichever view is open. */
function announce(): void {
  const result = design.value?.result;
  const isNews = announced !== undefined;
  announced = result?.revision;
  if (!isNews || !result?.changes || !state.peek().log[0]?.redesigned) return;
  const { new: added, fixed } = result.changes.findings;
  const show = () => ([openView.value, litFinding.value] = ["model", added[0].key]);
  const mended = fixed.length ? `${counted(fixed.length, "finding")} gone.` : "";
  if (added.length) notify(`${counted(added.length, "new finding")}. ${mended}`, "warning", { label: "Show", run: show });
  else if (mended) notify(mended);
}
