/** A part's stress: pick the faces that are held and loaded, and solve. */
import { useEffect, useState } from "preact/hooks";
import type { LoadCase } from "../../../schemas/stress";
import type { StressData } from "../../../stress/data";
import { StressView } from "../../../stress/view";
import type { Item } from "../../data";
import type { Design } from "../../design";
import { sentence } from "../../format";
import { complain, edit, get, post, state, useAsked, tellWritten, type Written } from "../../server";
import { Button, Facts, Panel, Section, Waiting } from "../../widgets/controls";
import type { View } from "..";
import { ItemList, useItems } from "../parts/ItemList";
import { Material } from "../parts/Material";
import { MissingExtra, Running, useMounted } from "../robot/Simulator";
import { Entries, type Face, isSupport, type Key, Picking } from "./Case";

interface Solution {
  safety_factor: number;
  material: string;
  verdict: string;
  rows: [string, string][];
  warnings: string[];
  assumptions: string[];
  view: StressData;
}

export const stress: View = {
  id: "stress",
  title: "Stress",
  icon: "load",
  Component: ({ design }: { design: Design }) => {
    const items = useItems(design);
    const { answer } = useAsked((signal) => get<{ install: string | null }>("stress", signal), []);
    if (answer?.install) return <MissingExtra extra="stress" purpose="Solving for stress" install={answer.install} />;
    if (!answer || !items) return <div class="empty"><Waiting>Listing the parts</Waiting></div>;
    return <><Panel label="Parts" side="left"><ItemList items={items} /></Panel><Loading design={design} item={items.chosen} key={items.chosen.pieces[0][0]} /></>;
  },
};

function Loading({ design, item }: { design: Design; item: Item }) {
  const [part, { revision }] = [item.pieces[0][0], design.result];
  const { view, picture } = useMounted(StressView);
  const [picked, setPicked] = useState<number[]>([]);
  const [kind, setKind] = useState("fixed");
  const bare = useAsked((signal) => post<{ view: StressData; faces: Face[] }>("stress/faces", { revision, part }, signal), [revision, state.value.stage === null]);
  const file = useAsked((signal) => get<{ file: string; stamp: string; case: LoadCase }>(`stress/case?part=${encodeURIComponent(part)}`, signal), [state.value.version]);
  const loadCase = file.answer?.case;

  // A solution is shown only for as long as the design and the loads are those that it was asked for.
  const basis = `${revision} ${file.answer?.stamp}`;
  const [asked, setAsked] = useState<{ basis: string }>();
  const wanted = asked?.basis === basis ? asked : undefined;
  const solving = useAsked(async (signal) => wanted && post<Solution>("stress/solve", { revision, part }, signal), [wanted]);
  const solution = solving.waiting || solving.error ? undefined : solving.answer;
  const busy = Boolean(wanted) && solving.waiting;

  const toggle = (face: number) => setPicked((now) => (now.includes(face) ? now.filter((each) => each !== face) : [...now, face]));
  useEffect(() => {
    if (view && bare.answer) (view.onPick = toggle), view.show(solution?.view ?? bare.answer.view);
  }, [view, bare.answer, solution]);
  useEffect(() => {
    if (!loadCase || (solution && !picked.length)) return;
    const [held, loaded] = [loadCase.supports, loadCase.loads].map((entries) => entries.flatMap(({ faces }) => faces).filter((face) => !picked.includes(face)));
    view?.mark(isSupport(kind) ? { held: [...held, ...picked], loaded } : { held, loaded: [...loaded, ...picked] });
  }, [view, bare.answer, solution, basis, picked, kind]);

  const change = (verb: string, body: object) => edit(`stress/${verb}`, { part, seen: file.answer!.stamp, ...body });
  const add = async (key: Key, entry: object) => (await change("add", { key, entry })) && (setPicked([]), key === "supports" && !loadCase!.loads.length && setKind("force_n"));
  const write = () => post<Written>("stress/write", { revision, part }).then((written) => tellWritten(written, "the VTU file"), complain);
  const fault = (!state.value.stage && bare.error) || file.error;
  return (
    <>
      {picture(!bare.answer && <div class="empty">{bare.error ? <p class="soft">There are no exact faces to pick.</p> : <Waiting>Reading the exact faces</Waiting>}</div>)}
      <Panel label="Details" side="right">
        <Section title="Stress" tools={solution && <Button icon="export" label="Write the page and the VTU file" onClick={write} />}>
          <h3><bdi>{item.label}</bdi></h3>
          {fault && <p class="callout warning">{fault}</p>}
          {loadCase?.material ? <Facts facts={[["Material", `${loadCase.material}, by the loads file`]]} /> : <Material design={design} part={part} otherwise={solution?.material} />}
          <div class="buttons">
            <Button icon="load" primary disabled={busy || !bare.answer || !loadCase} onClick={() => (setPicked([]), setAsked({ basis }))}>Solve</Button>
            {busy && [<Button onClick={() => setAsked(undefined)}>Stop</Button>, <Running>Solving</Running>]}
          </div>
          {solving.error && <p class="callout error" role="alert">{solving.error}</p>}
          {solution && [
            <p class={`callout ${solution.safety_factor < 1 ? "error" : ""}`} role="status"><b>{sentence(solution.verdict)}</b> Estimated, by linear elasticity.</p>,
            solution.warnings.map((warning) => <p class="callout warning">{warning}</p>),
            <Facts facts={solution.rows.slice(0, 3)} />,
            <details><summary>Material, reaction and mesh</summary><Facts facts={[...solution.rows.slice(3), ["Assumed", solution.assumptions.join(" ")]]} /></details>,
          ]}
        </Section>
        {bare.answer && loadCase && [
          <Picking faces={bare.answer.faces} picked={picked} kind={kind} onKind={setKind} onToggle={toggle} onAdd={add} />,
          <Entries loadCase={loadCase} file={file.answer!.file} onRemove={(key, index) => change("remove", { key, index })} />,
        ]}
      </Panel>
    </>
  );
}
