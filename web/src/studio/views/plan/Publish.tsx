/** What the manual says of itself, and writing the builder's edition. */
import { useState } from "preact/hooks";
import type { Rules } from "../../data";
import { complain, edit, edited, post } from "../../server";
import { Button, Field, Form, Section, Waiting } from "../../widgets/controls";
import { notify } from "../../widgets/Notices";
import { SavingForm } from "../../widgets/SavingForm";

const ABOUT = { title: "Title", author: "Author", revision: "Revision", licence: "Licence" };
const FORMATS = { html: "Page", pdf: "PDF", markdown: "Markdown", video: "Film" };
const LANGUAGES = { en: "English", de: "Deutsch", fr: "Français", es: "Español", zh: "中文" };

export function Publish({ rules: { manual } }: { rules: Rules }) {
  const [busy, setBusy] = useState(false);
  const publish = async (wanted: Record<string, string>) => {
    setBusy(true);
    await edited();
    await post<{ page: string }>("manual/publish", wanted).then(({ page }) => notify(`Wrote ${page}.`), complain);
    setBusy(false);
  };
  const options = (choices: Record<string, string>) => Object.entries(choices).map(([value, name]) => <option value={value}>{name}</option>);
  return (
    <Section title="The builder's manual">
      <SavingForm key={JSON.stringify(manual)} onSave={(values) => edit("manual/about", values)}>
        {Object.entries(ABOUT).map(([key, label]) => <Field label={label}><input name={key} defaultValue={manual[key as keyof typeof ABOUT]} /></Field>)}
      </SavingForm>
      <Form onSubmit={publish}>
        <Field label="Format"><select name="format">{options(FORMATS)}</select></Field>
        <Field label="Language"><select name="language">{options(LANGUAGES)}</select></Field>
        {busy ? <Waiting>Writing the manual</Waiting> : <p class="buttons"><Button type="submit">Publish</Button></p>}
      </Form>
    </Section>
  );
}
