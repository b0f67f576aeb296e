/** The user's notes on one step: one to read before it, and one with it. */
import type { Note, Row, Rules } from "../../data";
import { complain, edit, post } from "../../server";
import { Button, Field, Section } from "../../widgets/controls";
import { SavingForm } from "../../widgets/SavingForm";

export function Notes({ row, rules }: { row: Row; rules?: Rules }) {
  if (!row.noted.length) {
    return <Section title="Note for the builder"><p class="small">A note belongs to the step that first takes up a part. Add it to one of this subassembly's own steps.</p></Section>;
  }
  const [note, notice] = [false, true].map((before) => noteOn(row, rules, before));
  const key = (each?: Note) => JSON.stringify([row.noted, each]);
  return !rules ? null : (
    <>
      <Section title="Note for the builder"><NoteForm row={row} note={note} key={key(note)} /></Section>
      <Section title="To read first"><NoticeForm row={row} note={notice} key={key(notice)} /></Section>
    </>
  );
}

/** Steps that have come together on one page may each have brought a note. They are edited as one. */
function noteOn(row: Row, rules: Rules | undefined, before: boolean): Note | undefined {
  const notes = (rules?.note ?? []).filter((each) => (each.before || each.safety) === before && each.parts.some((part) => row.parts.includes(part)));
  if (!notes.length) return undefined;
  return {
    ...notes[0],
    text: [...new Set(notes.map(({ text }) => text).filter(Boolean))].join("\n"),
    torque_nm: notes.find(({ torque_nm }) => torque_nm)?.torque_nm ?? null,
    picture: notes.find(({ picture }) => picture)?.picture ?? null,
    safety: notes.some(({ safety }) => safety),
  };
}

function NoteForm({ row, note }: { row: Row; note?: Note }) {
  const about = { parts: row.noted, replaces: row.parts };
  const save = async ({ text, torque }: Record<string, string>, form: HTMLFormElement) => {
    const picture = await pictureIn(form, note?.picture);
    if (picture !== false) await edit("rules/note", { ...about, text: text.trim(), torque_nm: Number(torque) || null, picture });
  };
  return (
    <SavingForm onSave={save}>
      <textarea name="text" rows={2} aria-label="Note" placeholder="Use thread lock." defaultValue={note?.text} />
      <Field label="Torque, N·m"><input name="torque" type="number" min={0} step="any" defaultValue={String(note?.torque_nm ?? "")} /></Field>
      <PictureField label="Picture" />
      <p class="buttons">
        <Button type="submit">Save the note</Button>
        {note && <Button onClick={() => edit("rules/note", about)}>Remove it</Button>}
      </p>
    </SavingForm>
  );
}

function NoticeForm({ row, note }: { row: Row; note?: Note }) {
  const save = ({ text, safety }: Record<string, string>) =>
    edit("rules/note", { parts: row.noted, replaces: row.parts, before: true, safety: Boolean(safety), text: text.trim(), picture: text.trim() ? note?.picture : null });
  return (
    <SavingForm onSave={save}>
      <textarea name="text" rows={2} aria-label="To read first" placeholder="Unplug the supply." defaultValue={note?.text} />
      <label class="tick"><input type="checkbox" name="safety" defaultChecked={note?.safety} /> It warns of a danger</label>
    </SavingForm>
  );
}

export function PictureField({ label }: { label: string }) {
  return <Field label={label}><input type="file" accept="image/png,image/jpeg,image/gif,image/webp" title="PNG, JPEG, GIF or WebP, of up to 10 MB" /></Field>;
}

/** Stores the file that a form's PictureField holds. Gives its name, or `kept` if none is chosen, or false if it is refused. */
export async function pictureIn(form: HTMLFormElement, kept?: string | null): Promise<string | null | false> {
  const file = form.querySelector<HTMLInputElement>("[type=file]")!.files![0];
  if (!file) return kept ?? null;
  if (file.size > 1e7) return complain(`${file.name} is larger than 10 MB. Save it smaller.`);
  return post<{ picture: string }>(`rules/picture?name=${encodeURIComponent(file.name)}`, file).then(({ picture }) => picture, complain);
}
