/** Beside the picture: where the plan's time goes, or one step with the user's note on it. */
import type { Figures, Note, Row, Rules } from "../../data";
import type { Design } from "../../design";
import { duration, money } from "../../format";
import { complain, edit, post } from "../../server";
import { Button, Facts, Field, Form, Section, Words } from "../../widgets/controls";
import { RowText } from "../../widgets/RowText";

export function Overview({ design: { result } }: { design: Design }) {
  const { figures } = result;
  return (
    <Section title="The plan">
      <h3>{duration(figures.seconds)} <span class="small">estimated for {figures.shop}</span></h3>
      <Shares figures={figures} />
      <p class="small">{figures.how_good}</p>
      <Facts facts={[
        ["Cost", money(figures.cost, figures.currency)],
        ["Orders", figures.orders?.text],
        ["Subassemblies", String(figures.subassemblies)],
        ["Joins to hold", String(figures.held)],
      ]} />
      {result.cautions.map((phrase) => <p class="callout warning"><Words phrase={phrase} /></p>)}
      <p class="small">Drag a step to see what another order takes. Click parts in the picture to group them, or to pin the base.</p>
    </Section>
  );
}

function Shares({ figures }: { figures: Figures }) {
  const longest = Math.max(...figures.shares.map(({ seconds }) => seconds));
  return (
    <ul class="shares">
      {figures.shares.map(({ heading, count, seconds }) => (
        <li>
          <span class="clipped">{heading} <span class="small">×{count}</span></span>
          <span class="bar" style={`width: ${(100 * seconds) / longest}%`} />
          <span class="small number">{duration(seconds)}</span>
        </li>
      ))}
    </ul>
  );
}

export function StepDetails({ row, number, rules }: { row: Row; number: number; rules?: Rules }) {
  const note = rules?.note.find(({ parts }) => parts.length === row.noted.length && parts.every((part) => row.noted.includes(part)));
  return (
    <>
      <Section title={`Step ${number}`} tools={<span class="small number">{duration(row.seconds)}</span>}>
        <RowText row={row} />
        {row.text.reasons.map((phrase) => <p class="small"><Words phrase={phrase} /></p>)}
        <p class="chips">{row.checks.map(([name, result]) => <span class={`chip ${{ passed: "good", failed: "warning", "not checked": "" }[result]}`}>{name}: {result}</span>)}</p>
      </Section>
      <Section title="Note for the builder">
        {!row.noted.length
          ? <p class="small">A note belongs to the step that first takes up a part. Add it to one of this subassembly's own steps.</p>
          : rules && <NoteForm parts={row.noted} note={note} key={JSON.stringify([row.noted, note])} />}
      </Section>
    </>
  );
}

function NoteForm({ parts, note }: { parts: string[]; note?: Note }) {
  const save = async ({ text, torque }: Record<string, string>, form: HTMLFormElement) => {
    const file = form.querySelector<HTMLInputElement>("[type=file]")!.files![0];
    if (file?.size > 1e7) return complain(`${file.name} is larger than 10 MB. Save it smaller.`);
    const stored = file ? await post<{ picture: string }>(`rules/picture?name=${encodeURIComponent(file.name)}`, file).catch(complain) : note;
    if (stored !== false) await edit("rules/note", { parts, text: text.trim(), torque_nm: Number(torque) || null, picture: stored?.picture });
  };
  return (
    <Form onSubmit={save}>
      <textarea name="text" rows={2} aria-label="Note" placeholder="Use thread lock." defaultValue={note?.text} />
      <Field label="Torque, N·m"><input name="torque" type="number" min={0} step="any" defaultValue={String(note?.torque_nm ?? "")} /></Field>
      <Field label="Picture"><input type="file" accept="image/png,image/jpeg,image/gif,image/webp" title="PNG, JPEG, GIF or WebP, of up to 10 MB" /></Field>
      <p class="buttons">
        <Button type="submit">Save the note</Button>
        {note && <Button onClick={() => edit("rules/note", { parts })}>Remove it</Button>}
      </p>
    </Form>
  );
}
