/** A table of the shop as a form. A field is written as soon as it is left. */
import { useState } from "preact/hooks";
import { edit } from "../../server";
import { Button, focusOnce, Form } from "../../widgets/controls";
import { entriesOf, parsed, resolved, type Schema, type Shop, type Table, titleOf, valueAt, written } from "./schema";

interface Props {
  shop: Shop;
  /** The key in the file. */
  at: string[];
  schema: Schema;
}

export function TableForm({ shop, at, schema }: Props) {
  const entry = entriesOf(schema, shop.schema);
  if (entry) return <Catalogue shop={shop} at={at} schema={entry} />;
  const keys = Object.entries(schema.properties!).map(([name, each]) => ({ at: [...at, name], schema: resolved(each, shop.schema) }));
  const settings = keys.filter((each) => each.schema.type !== "object");
  return (
    <>
      {settings.length > 0 && <div class="shop-settings">{settings.map((each) => <Setting shop={shop} {...each} key={each.at.join()} />)}</div>}
      {keys.filter((each) => each.schema.properties || entriesOf(each.schema, shop.schema)?.properties).filter((each) => valueAt(shop.values, each.at)).map((each) => (
        <section class="shop-group" aria-label={titleOf(each.at.at(-1)!)} key={each.at.join()}>
          <h3>{titleOf(each.at.at(-1)!)} <span class="small">{each.schema.description}</span></h3>
          <TableForm shop={shop} {...each} />
        </section>
      ))}
    </>
  );
}

function Setting({ shop, at, schema }: Props) {
  const [refusals, setRefusals] = useState(0);
  const [value, own] = [valueAt(shop.values, at), valueAt(shop.own, at) !== undefined];
  const set = async (next: unknown) => (await edit("shop/set", { key: at, value: next })) || setRefusals(refusals + 1);
  const title = titleOf(at.at(-1)!);
  return (
    <div class={`shop-setting ${own && shop.base ? "own" : ""} ${schema.items?.enum || written(value).length > 26 ? "wide" : ""}`}>
      <span>{title}{own && shop.base && <button class="link" aria-label={`Reset ${title}`} onClick={() => set(null)}>Reset</button>}</span>
      <Input label={title} schema={schema} value={value} onValue={set} key={refusals} />
      {schema.description && <span class="small">{schema.description.split("`").map((words, index) => (index % 2 ? <code>{words}</code> : words))}</span>}
    </div>
  );
}

function Input({ label, schema, value, onValue }: { label: string; schema: Schema; value: unknown; onValue(value: unknown): void }) {
  // What is being typed must outlive the news of the field before it.
  const [typed, setTyped] = useState<{ text: string; over: string }>();
  const stored = written(value);
  if (schema.type === "boolean") return <input type="checkbox" aria-label={label} checked={Boolean(value)} onChange={() => onValue(!value)} />;
  if (schema.enum) {
    return (
      <select aria-label={label} value={stored} onChange={({ currentTarget }) => onValue(currentTarget.value || null)}>
        {(!stored || schema.default === null) && <option value="">not stated</option>}
        {schema.enum.map((each) => <option value={each}>{each.replaceAll("_", " ")}</option>)}
      </select>
    );
  }
  if (schema.items?.enum) {
    const listed = (value ?? []) as string[];
    const turn = (each: string) => onValue(listed.includes(each) ? listed.filter((other) => other !== each) : [...listed, each]);
    return (
      <div class="shop-ticks" role="group" aria-label={label}>
        {schema.items.enum.map((each) => <label><input type="checkbox" checked={listed.includes(each)} onChange={() => turn(each)} />{each.replaceAll("_", " ")}</label>)}
      </div>
    );
  }
  const commit = (text: string) => onValue(schema.prefixItems && !text.trim() ? null : parsed(text, schema));
  return (
    <input aria-label={label} value={typed?.over === stored ? typed.text : stored} placeholder={schema.type === "array" ? "with commas between" : "not stated"}
      onInput={({ currentTarget }) => setTyped({ text: currentTarget.value, over: stored })} onChange={({ currentTarget }) => commit(currentTarget.value)}
      ref={() => void (typed && typed.over !== stored && setTyped(undefined))} />
  );
}

function Catalogue({ shop, at, schema }: Props) {
  const [open, setOpen] = useState<string>();
  const [adding, setAdding] = useState(false);
  const entries = Object.entries(valueAt(shop.values, at) as Record<string, Table>);
  return (
    <div class="shop-entries">
      {adding ? <NewEntry shop={shop} at={at} schema={schema} onDone={(name) => (setAdding(false), setOpen(name))} /> : <p><Button icon="plus" onClick={() => setAdding(true)}>Add</Button></p>}
      {entries.map(([name, entry]) => (
        <section class="shop-entry" aria-label={name} key={name}>
          <header>
            <button aria-expanded={name === open} onClick={() => setOpen(name === open ? undefined : name)}>
              <bdi class="name">{name}</bdi>
              <span class="clipped small">{summary(entry)}</span>
              {shop.base && valueAt(shop.own, [...at, name]) !== undefined && <span class="chip chosen">yours</span>}
            </button>
            <Button icon="trash" label={`Remove ${name}`} onClick={() => edit("shop/remove", { key: [...at, name] })} />
          </header>
          {name === open && <TableForm shop={shop} at={[...at, name]} schema={schema} />}
        </section>
      ))}
    </div>
  );
}

/** It asks only for what an entry cannot do without, and for its prices. */
function NewEntry({ shop, at, schema, onDone }: Props & { onDone(name?: string): void }) {
  const [values, setValues] = useState<Table>({});
  const add = async ({ name }: Record<string, string>) => (await edit("shop/set", { key: [...at, name.trim()], value: values })) && onDone(name.trim());
  return (
    <section class="shop-entry" aria-label="A new entry">
      <Form onSubmit={add}>
        <div class="shop-settings">
          <label class="shop-setting"><span>Name</span><input name="name" required autocomplete="off" ref={focusOnce} /></label>
          {Object.keys(schema.properties!).filter((key) => schema.required?.includes(key) || schema.properties![key].asked).map((key) => (
            <div class="shop-setting">
              <span>{titleOf(key)}</span>
              <Input label={titleOf(key)} schema={resolved(schema.properties![key], shop.schema)} value={values[key]} onValue={(value) => setValues((now) => ({ ...now, [key]: value ?? undefined }))} />
            </div>
          ))}
          <div class="buttons wide"><Button type="submit" primary>Add</Button><Button onClick={() => onDone()}>Cancel</Button></div>
        </div>
      </Form>
    </section>
  );
}

function summary(entry: Table): string {
  const stated = Object.entries(entry).filter(([, value]) => written(value) && (typeof value !== "object" || Array.isArray(value)) && typeof value !== "boolean" && value !== 0);
  return stated.map(([key, value]) => {
    const [words, unit] = titleOf(key).split(", ");
    return ["kind", "form", "group"].includes(key) ? written(value).replaceAll("_", " ") : [words.toLowerCase(), written(value), unit].filter(Boolean).join(" ");
  }).join(" · ");
}
