/** What an author can change of one page, beside its notes: its sentences, its names, its shape, and what goes with it. */
import type { ComponentChildren } from "preact";
import { anglesOf } from "../../../viewer/view";
import type { OwnPage, Row, Rules } from "../../data";
import type { Design } from "../../design";
import { edit } from "../../server";
import { viewer } from "../../stage/camera";
import { Button, Field, Form } from "../../widgets/controls";
import { SavingForm } from "../../widgets/SavingForm";
import { PictureField, pictureIn } from "./Notes";

export function Authoring({ design, row, rules }: { design: Design; row: Row; rules: Rules }) {
  return (
    <>
      <Fold title="Sentences"><Sentences row={row} /></Fold>
      <Fold title="Names"><Names design={design} row={row} /></Fold>
      <Fold title="Page"><Layout row={row} /></Fold>
      <Fold title="Own pages"><OwnPages row={row} rules={rules} /></Fold>
      <Fold title="Supplies"><Supplies row={row} rules={rules} /></Fold>
    </>
  );
}

function Fold({ title, children }: { title: string; children: ComponentChildren }) {
  return <details class="fold"><summary class="eyebrow">{title}</summary><div>{children}</div></details>;
}

function Sentences({ row }: { row: Row }) {
  return (
    <>
      {row.sentences.map(({ step, code, text, own }) => {
        const write = (text: string | null) => edit("manual/wording", { step, code, text });
        return (
          <SavingForm key={JSON.stringify([step, code, text])} onSave={({ text }) => write(text.trim())}>
            <textarea name="text" rows={3} aria-label={text ? "Sentence" : "Hidden sentence"} placeholder="This sentence is hidden." defaultValue={text} />
            <p class="buttons">
              {text && <Button onClick={() => write("")}>Hide</Button>}
              {own && <Button onClick={() => write(null)}>Use the planner's words</Button>}
            </p>
          </SavingForm>
        );
      })}
    </>
  );
}

function Names({ design, row }: { design: Design; row: Row }) {
  const items = [...new Set([...row.base, ...row.parts].map((part) => design.items.get(part)!))];
  return (
    <>
      {row.letter && (
        <SavingForm key={`${row.group} ${row.group_name}`} onSave={({ name }) => edit("manual/label", { parts: [row.base[0], row.parts[0]], name, subassembly: true })}>
          <Field label={`Subassembly ${row.letter}`}><input name="name" defaultValue={row.group_name} /></Field>
        </SavingForm>
      )}
      {items.map(({ number, label, pieces }) => (
        <SavingForm key={JSON.stringify([pieces, label])} onSave={({ name }) => edit("manual/label", { parts: pieces.map(([first]) => first), name })}>
          <Field label={`Item ${number}`}><input name="name" defaultValue={label} title="Leave it empty for the model's name" /></Field>
        </SavingForm>
      ))}
    </>
  );
}

function Layout({ row }: { row: Row }) {
  const { edits, anchors } = row;
  const change = (values: object, steps = anchors) => edit("manual/page", { steps, values });
  const save = ({ chapter, record, sign_off }: Record<string, string>) => change({ chapter: chapter.trim(), record: record.trim(), sign_off: Boolean(sign_off) });
  return (
    <>
      <SavingForm key={JSON.stringify([anchors, edits])} onSave={save}>
        <Field label="New chapter"><input name="chapter" placeholder="Its name" defaultValue={edits.chapter} /></Field>
        <Field label="Value to record"><input name="record" placeholder="Gap, mm" defaultValue={edits.record} /></Field>
        <label class="tick"><input type="checkbox" name="sign_off" defaultChecked={edits.sign_off} /> A place to sign</label>
      </SavingForm>
      <p class="buttons">
        <Button onClick={() => viewer && change({ view: anglesOf(row.shot.up, viewer.view.turn) })}>Keep this view</Button>
        {row.shot.view && <Button onClick={() => change({ view: null })}>Automatic view</Button>}
        {row.continues && <Button onClick={() => change({ begins: false }, anchors.slice(0, 1))}>Join to the page before</Button>}
      </p>
      {row.splits.length > 0 && (
        <select aria-label="Split the page" value="" onChange={({ currentTarget }) => change({ begins: true }, [currentTarget.value])}>
          <option value="">Split the page before…</option>
          {row.splits.map(([step, title]) => <option value={step}>{title}</option>)}
        </select>
      )}
    </>
  );
}

function OwnPages({ row, rules }: { row: Row; rules: Rules }) {
  const own = rules.text.flatMap((page, index) => (row.anchors.includes(page.step) ? [{ page, index }] : []));
  const fresh: OwnPage = { step: row.anchors[0], after: false, title: "", text: "", picture: null };
  return (
    <>
      {own.map(({ page, index }) => <OwnPageForm key={JSON.stringify([index, page])} page={page} index={index} />)}
      <OwnPageForm key={`${fresh.step} ${own.length}`} page={fresh} />
    </>
  );
}

function OwnPageForm({ page, index }: { page: OwnPage; index?: number }) {
  const save = async ({ title, text, place }: Record<string, string>, form: HTMLFormElement) => {
    const picture = await pictureIn(form, page.picture);
    if (picture === false || !(title.trim() || text.trim() || picture)) return;
    await edit("manual/text", { index, page: { step: page.step, after: place === "after", title: title.trim(), text: text.trim(), picture } });
  };
  return (
    <SavingForm onSave={save}>
      <input name="title" aria-label={index === undefined ? "Title of a new page" : "Title"} placeholder="A new page's title" defaultValue={page.title} />
      <textarea name="text" rows={3} aria-label={index === undefined ? "Text of a new page" : "Text"} defaultValue={page.text} />
      <PictureField label="Photograph" />
      <select name="place" aria-label="Its place">
        <option value="before" selected={!page.after}>Before this step</option>
        <option value="after" selected={page.after}>After this step</option>
      </select>
      <p class="buttons">
        <Button type="submit">{index === undefined ? "Add the page" : "Save the page"}</Button>
        {index !== undefined && <Button onClick={() => edit("rules/remove", { key: "text", index })}>Remove the page</Button>}
      </p>
    </SavingForm>
  );
}

function Supplies({ row, rules }: { row: Row; rules: Rules }) {
  const add = async ({ name, quantity }: Record<string, string>, form: HTMLFormElement) =>
    (await edit("manual/supply", { name: name.trim(), quantity: quantity.trim(), step: row.anchors[0] })) && form.reset();
  return (
    <>
      <ul class="list">
        {rules.supply.map(({ name, quantity, step }, index) => step && row.anchors.includes(step) && (
          <li><span class="clipped">{name} <span class="small">{quantity}</span></span><Button icon="close" label={`Remove ${name}`} onClick={() => edit("rules/remove", { key: "supply", index })} /></li>
        ))}
      </ul>
      <Form onSubmit={add}>
        <Field label="Supply"><input name="name" required placeholder="Grease, glue or wire" /></Field>
        <Field label="How much"><input name="quantity" placeholder="2 ml" /></Field>
        <p class="buttons"><Button type="submit">Add the supply</Button></p>
      </Form>
    </>
  );
}
