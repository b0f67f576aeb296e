/** Each part's features, route, reasons and cost, and the stored parts that are like it. */
import { signal } from "@preact/signals";
import { useMemo, useState } from "preact/hooks";
import type { Item } from "../../data";
import type { Design } from "../../design";
import { counted, duration, money, sentence } from "../../format";
import { complain, post, state, tellWritten, type Written } from "../../server";
import { LIGHTS } from "../../stage/camera";
import { Stage } from "../../stage/Stage";
import { Button, Field, Panel, Section, Waiting } from "../../widgets/controls";
import { Icon } from "../../widgets/Icon";
import type { View } from "..";
import type { Sheet } from "./data";
import { ItemList, type Items, useItems } from "./ItemList";
import { Material } from "./Material";
import { Features, type Lit, Operations } from "./RouteSheet";
import { lot, type Routed, useRoutes } from "./sheets";
import { SimilarParts } from "./SimilarParts";

const TABS = ["Route", "Features", "Similar"] as const;
const tab = signal<(typeof TABS)[number]>("Route");
const firstOf = (item: Item) => item.pieces[0][0];

export const parts: View = {
  id: "parts",
  title: "Parts",
  icon: "nut",
  keys: { Arrows: "Choose a part, once the list has the focus" },
  Component: ({ design }: { design: Design }) => {
    const items = useItems(design);
    return items ? <Parts design={design} items={items} /> : <div class="empty"><Waiting>Listing the parts</Waiting></div>;
  },
};

function Parts({ design, items }: { design: Design; items: Items }) {
  const [all, setAll] = useState(false);
  const [marked, setMarked] = useState<Lit & { sheet?: Sheet }>();
  const { chosen, made, whyBought } = items;
  const [part, bought] = [firstOf(chosen), whyBought[chosen.number]];
  const routed = useRoutes(design, [...(bought ? [] : [part]), ...(all ? made.map(firstOf) : [])]);
  const { sheet, error } = routed.get(part) ?? {};
  const lit = sheet && marked?.sheet === sheet ? marked : undefined;
  const { revision } = design.result;

  const shot = useMemo(() => ({ up: design.result.finished.up, placed: design.indices(chosen.pieces[0]), moves: [] }), [design, chosen]);
  const highlights = useMemo(() => {
    const patches = (faces: number[]) => (sheet && faces.length ? [{ part: design.indices([part])[0], corners: cornersOf(design, sheet, faces) }] : []);
    return [{ colour: LIGHTS.error, patches: patches(sheet?.route.unmade.flatMap(({ faces }) => (lit ? [] : faces)) ?? []) }, { colour: LIGHTS.moving, patches: patches(lit?.faces ?? []) }];
  }, [design, sheet, lit]);
  const write = () => post<Written>("parts/write", { revision, part, lot: lot.value }).then((written) => tellWritten(written, "the spreadsheet"), complain);
  const setLot = (input: HTMLInputElement) => input.reportValidity() && (lot.value = input.valueAsNumber);
  const Tab = tab.value === "Route" ? Operations : Features;

  return (
    <>
      <Panel label="Parts" side="left">
        <ItemList items={items} aside={(item) => <Cost routed={routed.get(firstOf(item))} />} />
        {made.length > 1 && <Total made={made} routed={routed} running={all} onRun={setAll} />}
      </Panel>
      <Stage design={design} shot={shot} subject={`part ${part}`} highlights={highlights} />
      <Panel label="Details" side="right">
        <Section title={`Item ${chosen.number}`} tools={sheet && <Button icon="export" label="Write the route sheet" onClick={write} />}>
          <h3><bdi>{chosen.label}</bdi></h3>
          {bought ? <p class="callout"><b>Bought.</b> {sentence(bought)} {chosen.detail && sentence(chosen.detail)}</p> : [
            <div class="parts-cost">
              {error && !state.value.stage ? <p class="callout warning">{error}</p> : !sheet ? <Waiting>Routing</Waiting> : [
                <output class="number">{money(sheet.route.cost, sheet.route.currency)}</output>,
                <span class="small">and {duration(sheet.route.seconds)} a piece, estimated for a lot of {sheet.route.lot} in {sheet.route.shop}{sheet.route.unmade.length > 0 && ", without what is not made"}</span>,
              ]}
            </div>,
            <Material design={design} part={part} otherwise={sheet?.route.material} />,
            <Field label="Products"><input type="number" min={1} max={10000} required value={lot.value} onChange={({ currentTarget }) => setLot(currentTarget)} /></Field>,
            sheet?.route.warnings.map((warning) => <p class="callout warning">{warning}</p>),
            sheet && sheet.route.assumptions.length > 0 && <details><summary>Assumed</summary><ul class="bullets">{sheet.route.assumptions.map((each) => <li>{each}</li>)}</ul></details>,
          ]}
        </Section>
        {!bought && <div class="panel-bar parts-tabs">{TABS.map((each) => <Button pressed={tab.value === each} onClick={() => ((tab.value = each), setMarked(undefined))}>{each}</Button>)}</div>}
        {bought || tab.value === "Similar" ? <SimilarParts revision={revision} part={part} /> : sheet && <Tab sheet={sheet} lit={lit} onLit={(next) => setMarked(next && { ...next, sheet })} />}
      </Panel>
    </>
  );
}

function Cost({ routed }: { routed?: Routed }) {
  if (!routed?.sheet) return routed ? <Icon name="warning" tone="warning" label="It has no route" /> : null;
  const { cost, unmade } = routed.sheet.route;
  return <>{unmade.length > 0 && <Icon name="error" tone="error" label="Some of it cannot be made" />}<span class="sheet-money">{money(cost)}</span></>;
}

function Total({ made, routed, running, onRun }: { made: Item[]; routed: ReadonlyMap<string, Routed>; running: boolean; onRun(running: boolean): void }) {
  const done = made.filter((item) => routed.has(firstOf(item)));
  const routes = done.flatMap((item) => routed.get(firstOf(item))!.sheet?.route ?? []);
  const cost = done.reduce((sum, item) => sum + item.pieces.length * (routed.get(firstOf(item))!.sheet?.route.cost ?? 0), 0);
  const lacking = made.length - routes.filter(({ unmade }) => !unmade.length).length;
  return (
    <div class="parts-total">
      {done.length === made.length ? (
        <p><b class="number">{money(cost, routes[0]?.currency)}</b> <span class="small">to make one product's parts, estimated{lacking > 0 && `; ${counted(lacking, "item")} not in full`}</span></p>
      ) : running ? [<Waiting>{done.length} of {made.length}</Waiting>, <Button onClick={() => onRun(false)}>Stop</Button>] : <Button onClick={() => onRun(true)}>Route all {made.length}</Button>}
    </div>
  );
}

/** Nine numbers for each triangle of some faces, in the viewer's frame. */
function cornersOf(design: Design, { mesh }: Sheet, faces: number[]): number[] {
  const wanted = new Set(faces);
  const vertices = mesh.triangles.filter((_, at) => wanted.has(mesh.faces[Math.floor(at / 3)]));
  return vertices.flatMap((vertex) => design.result.origin.map((origin, axis) => mesh.vertices[3 * vertex + axis] - origin));
}
