/** The Oracle at work: each step lights the vertices that a pattern fits, and the next shows them as one. */
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../format";
import { useKeys } from "../../keys";
import { design, get, useAsked } from "../../server";
import { Button, Facts, Section, Waiting } from "../../widgets/controls";
import { type Contraction, type Graph, piecesOf } from "./data";
import { Diagram } from "./Diagram";
import { Frame } from "./Frame";
import type { Link } from "./layout";

const PATTERNS = {
  series: ["In series", "Each is the only way on from the one before, so their tasks cannot mix."],
  parallel: ["In parallel", "They have the same parents and the same children, so their tasks mix freely."],
  N: ["An N", "The first comes before the third and the fourth, and the second before the fourth alone."],
  prime: ["No pattern fits", "What is left is counted as a whole, or bounded by adding and removing arcs."],
  twins: ["Twins", "The rules treat these alike, so they are counted in one order, for all their orders."],
};

interface Group {
  tasks: number[];
  label: string;
  orders: string;
}

export function Reductions({ graph, count }: { graph: Graph; count: ComponentChildren }) {
  const { answer, error } = useAsked((signal) => get<{ stamp: string; steps: Contraction[] }>("graph/reductions", signal), [graph.stamp]);
  const steps = answer?.stamp === graph.stamp ? answer.steps : undefined;
  const [wanted, setWanted] = useState(0);
  const last = steps?.length ?? 0;
  const done = Math.min(wanted, last);
  const go = (to: number) => setWanted(Math.max(0, Math.min(to, last)));
  useKeys({ ArrowRight: () => go(done + 1), ArrowLeft: () => go(done - 1), Home: () => go(0), End: () => go(last) });

  const step = steps?.[done];
  const groups = contracted(graph, steps?.slice(0, done) ?? []);
  const vertices = [...groups].map(([key, { tasks, label, orders }]) => ({
    id: String(key),
    label,
    note: tasks.length > 1 ? `${tasks.length} tasks, ${orders} order${orders === "1" ? "" : "s"}` : undefined,
    title: tasks.map((task) => graph.names[task]).join(", "),
    tone: step?.parts.includes(key) ? "accent" : tasks.length > 1 ? "group" : "",
  }));
  const lit = step?.parts.flatMap((key) => groups.get(key)!.tasks).flatMap((task) => piecesOf(design.value, graph.names[task]).flat());
  const implied = graph.arcs.filter(({ implied }) => implied).length;
  const board = (
    <Diagram label="The graph, as far as it is reduced" vertices={vertices} links={linksAmong(graph, groups, step)} spotlight={step ? step.parts.map(String) : vertices.map(({ id }) => id)}>
      {last > 0 && (
        <div class="float">
          <Button icon="left" label="Previous reduction" shortcut="←" disabled={!done} onClick={() => go(done - 1)} />
          <input type="range" aria-label="Reductions done" min={0} max={last} value={done} onInput={(event) => go(event.currentTarget.valueAsNumber)} />
          <span class="number">{done} of {last}</span>
          <Button icon="right" label="Next reduction" shortcut="→" disabled={!step} onClick={() => go(done + 1)} />
        </div>
      )}
    </Diagram>
  );
  return (
    <Frame board={board} lit={[lit ?? []]}>
      {count}
      <Section title={step ? `Reduction ${done + 1}` : "Reductions"}>
        <div class="graph-step" aria-live="polite">
          {error ? <p class="callout error">{error}</p> : !steps ? <Waiting>Reducing</Waiting> : step ? [
            <h3>{PATTERNS[step.kind][0]}</h3>,
            <p>{PATTERNS[step.kind][1]}</p>,
            <Facts facts={[
              ["Vertices", step.parts.slice(0, 12).map((key, place) => [place ? ", " : "", <bdi class="name">{groups.get(key)!.label}</bdi>]).concat(step.parts.length > 12 ? [[` and ${step.parts.length - 12} more`]] : [])],
              ["Tasks", step.sizes.length <= 12 ? step.sizes.join(" + ") : String(step.sizes.reduce((sum, size) => sum + size))],
              ["Factor", [step.formula, step.factor].filter(Boolean).join(" = ")],
              ["All so far", step.product],
            ]} />,
          ] : last ? [
            <h3>{steps[last - 1].product} order{steps[last - 1].product === "1" ? "" : "s"}</h3>,
            <p>One vertex is left, and this is the product of all the factors. {steps.some(({ kind }) => kind === "prime") ? "The three patterns were not enough: the graph is not N-fold." : "The three patterns were enough: the graph is N-fold."}</p>,
          ] : <p class="soft">There is nothing to reduce.</p>}
        </div>
        {!done && implied > 0 && <p class="small">{counted(implied, "arc")} that others imply {implied > 1 ? "were" : "was"} dropped first.</p>}
        {step?.kind === "parallel" && step.formula && <p class="small">B(x, y) = (x + y)! / (x! y!) is the number of ways to mix two chains.</p>}
      </Section>
    </Frame>
  );
}

/** The vertices that are left, each by its lowest task. A vertex that a reduction made has that one's number. */
function contracted(graph: Graph, steps: Contraction[]): Map<number, Group> {
  const groups = new Map(graph.names.map((label, task) => [task, { tasks: [task], label, orders: "1" }]));
  steps.forEach(({ kind, parts, orders }, index) => {
    if (kind === "twins") return;
    const tasks = parts.flatMap((key) => groups.get(key)!.tasks);
    for (const key of parts) groups.delete(key);
    groups.set(Math.min(...parts), { tasks, label: `#${index + 1}`, orders });
  });
  return new Map([...groups].sort(([one], [other]) => one - other));
}

function linksAmong(graph: Graph, groups: Map<number, Group>, step?: Contraction): Link[] {
  const owner = new Map([...groups].flatMap(([key, { tasks }]) => tasks.map((task) => [task, key] as const)));
  const links = new Map<string, Link>();
  for (const { first, second, implied } of graph.arcs) {
    const [from, to] = [owner.get(first)!, owner.get(second)!];
    const tone = step?.parts.includes(from) && step.parts.includes(to) ? "accent" : "";
    if (!implied && from !== to) links.set(`${from} ${to}`, { id: `${from} ${to}`, from: String(from), to: String(to), tone });
  }
  return [...links.values()];
}
