/** Supports and loads: those in the loads file, and a form for the faces that are picked. */
import { useState } from "preact/hooks";
import type { LoadCase } from "../../../schemas/stress";
import { Button, Field, Form, Section } from "../../widgets/controls";

export interface Face {
  number: number;
  surface: string;
  area: number;
}

export type Key = "supports" | "loads";
const KINDS = { fixed: "Held fixed", sliding: "Held, free to slide", force_n: "Force, N", pressure_mpa: "Pressure, MPa", moment_nm: "Moment, N m" };
const named = (faces: number[]) => `face${faces.length > 1 ? "s" : ""} ${faces.join(", ")}`;

export function Entries({ loadCase: { supports, loads, gravity_g }, file, onRemove }: { loadCase: LoadCase; file: string; onRemove(key: Key, index: number): void }) {
  const line = (key: Key, index: number, words: string) => (
    <li><span class="sheet-words">{words}</span><Button icon="close" label={`Remove: ${words}`} onClick={() => onRemove(key, index)} /></li>
  );
  return (
    <Section title="Supports and loads">
      <ul class="list">
        {supports.map(({ faces, kind }, index) => line("supports", index, `Held on ${named(faces)}, ${kind}`))}
        {loads.map(({ faces, force_n, pressure_mpa, moment_nm }, index) => {
          const sizes = [force_n && `(${force_n.join(", ")}) N`, pressure_mpa !== null && `${pressure_mpa} MPa`, moment_nm && `(${moment_nm.join(", ")}) N m`];
          return line("loads", index, `${sizes.filter(Boolean).join(" and ")} on ${named(faces)}`);
        })}
        {gravity_g && <li>Its own weight, at ({gravity_g.join(", ")}) g</li>}
      </ul>
      <p class="small">They are kept in <bdi>{file}</bdi>.</p>
    </Section>
  );
}

interface PickingProps {
  faces: Face[];
  picked: number[];
  kind: string;
  onKind(kind: string): void;
  onToggle(face: number): void;
  onAdd(key: Key, entry: object): void;
}

export function isSupport(kind: string): boolean {
  return kind === "fixed" || kind === "sliding";
}

export function Picking({ faces, picked, kind, onKind, onToggle, onAdd }: PickingProps) {
  const [listed, setListed] = useState(faces[0].number);
  const submit = ({ x, y, z, size }: Record<string, string>) =>
    isSupport(kind) ? onAdd("supports", { faces: picked, kind }) : onAdd("loads", { faces: picked, [kind]: kind === "pressure_mpa" ? Number(size) : [x, y, z].map(Number) });
  return (
    <Section title="Pick faces">
      <Form onSubmit={submit}>
        <p class="chips">{picked.length ? picked.map((face) => <span class="chip chosen">face {face}</span>) : <span class="small">Click faces of the part, or pick them by number.</span>}</p>
        <div class="stress-triple">
          <select aria-label="Face" value={listed} onChange={({ currentTarget }) => setListed(Number(currentTarget.value))}>
            {faces.map(({ number, surface, area }) => <option value={number}>Face {number}: {surface}, {Number(area.toPrecision(3))} mm²</option>)}
          </select>
          <Button onClick={() => onToggle(listed)}>{picked.includes(listed) ? "Drop" : "Pick"}</Button>
        </div>
        <Field label="They get">
          <select value={kind} onChange={({ currentTarget }) => onKind(currentTarget.value)}>{Object.entries(KINDS).map(([key, words]) => <option value={key}>{words}</option>)}</select>
        </Field>
        {kind === "pressure_mpa" ? <Field label="Pressure"><input name="size" type="number" step="any" required /></Field> : !isSupport(kind) && (
          <>
            <div class="stress-triple">
              {["X", "Y", "Z"].map((axis) => [<span class="soft">{axis}</span>, <input name={axis.toLowerCase()} aria-label={`Along ${axis}`} type="number" step="any" placeholder="0" />])}
            </div>
            <p class="small">These are the model's axes, and Z is up in the picture.</p>
          </>
        )}
        <p><Button type="submit" icon="plus" disabled={!picked.length}>{isSupport(kind) ? "Add the support" : "Add the load"}</Button></p>
      </Form>
    </Section>
  );
}
