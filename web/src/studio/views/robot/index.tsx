/** The plan, carried out in a robot cell: the arms' trajectories, and what each step needs. */
import { signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import type { CellData } from "../../../cell/data";
import { CellPlayer } from "../../../cell/player";
import type { Design } from "../../design";
import { duration, sentence } from "../../format";
import { useKeys } from "../../keys";
import { complain, get, post, state, useAsked, tellWritten, type Written } from "../../server";
import { Button, Facts, Field, Form, Panel, Section, useInView } from "../../widgets/controls";
import { Icon } from "../../widgets/Icon";
import type { View } from "..";
import { MissingExtra, Running, useMounted } from "./Simulator";

/** The steps' times are rounded, so a jump lands this far inside its step. */
const INSIDE = 0.05;

interface Run {
  complete: boolean;
  verdict: string;
  rows: [string, string][];
  steps: { number: number; base: boolean; moving: string[]; tool: string | null; start: number; seconds: number; needs: string[]; remarks: string[] }[];
  warnings: string[];
  not_simulated: string;
  view: CellData;
}

/** It outlives the view. Its names are those of the design that it was made for. */
const last = signal<{ run: Run; design: Design; cell: string; shop: string } | undefined>(undefined);

export const robot: View = {
  id: "robot",
  title: "Robot",
  icon: "robot",
  keys: { "[, ]": "The step before, the step after" },
  Component: ({ design }: { design: Design }) => {
    const { answer, error } = useAsked((signal) => get<{ install: string | null; why: string | null; cells: string[] }>("robot", signal), [state.value.files.shop.stamp]);
    if (!answer) return <div class="empty">{error}</div>;
    if (answer.install && answer.why) return <div class="empty"><p class="soft">{answer.why}.</p></div>;
    return answer.install ? <MissingExtra extra="robot" purpose="Simulating a robot cell" install={answer.install} /> : <Cell design={design} cells={answer.cells} />;
  },
};

function Cell({ design, cells }: { design: Design; cells: string[] }) {
  const [wanted, setWanted] = useState<{ revision: number; cell: string; further_plans: boolean }>();
  const shown = last.value?.design.result.name === design.result.name ? last.value : undefined;
  const [cell, setCell] = useState(shown && cells.includes(shown.cell) ? shown.cell : cells[0]);
  const shop = state.value.files.shop.stamp;
  const simulate = async (signal: AbortSignal) => wanted && (last.value = { run: await post<Run>("robot/simulate", wanted, signal), design, cell: wanted.cell, shop });
  const { error, waiting } = useAsked(simulate, [wanted]);
  const busy = Boolean(wanted) && waiting;
  const start = ({ cell, further }: Record<string, string>) => setWanted({ revision: design.result.revision, cell, further_plans: Boolean(further) });
  const write = () => post<Written>("robot/write").then((written) => tellWritten(written, "the trajectories"), complain);
  const run = shown?.run;
  return (
    <>
      {shown ? <Playback {...shown} /> : <div class="stage"><div class="empty soft">{busy ? "Finding a grasp and a path for each step." : "Simulate the plan to see an arm carry it out."}</div></div>}
      <Panel label="The cell" side="right">
        <Section title="Cell">
          <Form onSubmit={start}>
            <Field label="Cell"><select name="cell" value={cell} onChange={({ currentTarget }) => setCell(currentTarget.value)}>{cells.map((cell) => <option>{cell}</option>)}</select></Field>
            <label class="graph-tick"><input type="checkbox" name="further" />Try other plans too, and play the best</label>
            <div class="buttons">
              <Button type="submit" icon="robot" primary disabled={busy}>Simulate</Button>
              {busy && [<Button onClick={() => setWanted(undefined)}>Stop</Button>, <Running>Simulating</Running>]}
            </div>
          </Form>
          {error && wanted?.cell === cell && wanted.revision === design.result.revision && <p class="callout error" role="alert">{error}</p>}
        </Section>
        {run && (
          <Section title="Result" tools={<Button icon="export" label="Write the page and the trajectories" onClick={write} />}>
            <h3><bdi>{shown.cell}</bdi></h3>
            {shown.cell !== cell && <p class="callout warning">This is not the result for <bdi>{cell}</bdi>. Press Simulate to get that.</p>}
            {(shown.design !== design || shown.shop !== shop) && <p class="callout warning">The design has changed since. Simulate it again.</p>}
            <p class={`callout ${run.complete ? "good" : "warning"}`} role="status">{sentence(run.verdict)}</p>
            <Facts facts={run.rows} />
            {run.warnings.map((warning) => <p class="callout warning">{warning}</p>)}
            <p class="small">Not simulated: {run.not_simulated}.</p>
          </Section>
        )}
      </Panel>
    </>
  );
}

function Playback({ run, design }: { run: Run; design: Design }) {
  const { view: player, picture } = useMounted(CellPlayer);
  const [current, setCurrent] = useState(0);
  const inView = useInView<HTMLLIElement>(current);
  useEffect(() => {
    if (!player) return;
    player.onTime = (seconds) => setCurrent(Math.max(0, run.steps.filter(({ start }) => start <= seconds).length - 1));
    player.show(run.view);
  }, [player, run]);
  const goTo = (index: number) => run.steps[index] && (player?.seek(run.steps[index].start + INSIDE), setCurrent(index));
  useKeys({ "[": () => goTo(current - 1), "]": () => goTo(current + 1) });
  return (
    <>
      <Panel label="Steps" side="left">
        <Section title="Steps">
          <ol class="sheet-lines">
            {run.steps.map(({ number, base, moving, tool, seconds, needs, remarks }, index) => (
              <li class="sheet-line robot-step" aria-current={index === current} ref={index === current ? inView : undefined}>
                <button onClick={() => goTo(index)}>
                  <span class="sheet-place">{number}</span>
                  <span class="sheet-words">
                    <bdi class="graph-listed">{base && "Base: "}{design.listed(moving)}</bdi>
                    {index === current && [tool, ...remarks].map((words) => words && <span class="small">{sentence(words)}</span>)}
                    {index === current && needs.map((words) => <span class="text-error">{sentence(words)}</span>)}
                  </span>
                  {needs.length > 0 && <Icon name="hand" tone="error" label="It needs help" />}
                  <span class="small number">{duration(seconds)}</span>
                </button>
              </li>
            ))}
          </ol>
        </Section>
      </Panel>
      {picture()}
    </>
  );
}
