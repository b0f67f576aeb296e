/** The shop's tables as forms. The plan, the findings and the routes follow each change. */
import { signal } from "@preact/signals";
import { edit, get, state, useAsked } from "../../server";
import { Field, Panel, Section, Waiting } from "../../widgets/controls";
import type { View } from "..";
import { TableForm } from "./Forms";
import { entriesOf, resolved, type Shop, type Table, titleOf } from "./schema";
import "./shop.css";

const shown = signal("rates");

export const shop: View = { id: "shop", title: "Shop", icon: "shop", standsAlone: "with a model", Component: Tables };

function Tables() {
  const file = state.value.files.shop;
  const { answer, error } = useAsked((signal) => get<Shop>("shop", signal), [file.stamp, state.value.revision]);
  if (error) return <div class="empty"><p class="callout error">{error}</p></div>;
  if (!answer) return <div class="empty"><Waiting>Reading the shop</Waiting></div>;
  const { schema: root, values, base, built_in } = answer;
  const tables = new Map(Object.entries(root.properties!).map(([key, each]) => [key, resolved(each, root)] as const).filter(([, { type }]) => type === "object"));
  const schema = tables.get(shown.value)!;
  const machining = ["machines", "materials", "stock"].includes(shown.value);
  return (
    <>
      <Panel label="Tables" side="left">
        <Section title="Shop">
          {base && (
            <Field label="Based on">
              <select value={base} onChange={({ currentTarget }) => edit("shop/set", { key: ["extends"], value: currentTarget.value })}>
                {[...new Set([...built_in, base])].map((name) => <option>{name}</option>)}
              </select>
            </Field>
          )}
          <p class="small">Your changes are kept in <bdi>{file.name}</bdi>. Give it to a command with <code>--shop</code>.</p>
        </Section>
        <nav class="shop-tables" aria-label="Tables">
          {[...tables].map(([key, each]) => (
            <button aria-current={key === shown.value} onClick={() => (shown.value = key)}>
              <span class="clipped">{titleOf(key)}</span>
              {entriesOf(each, root) && <span class="small number">{Object.keys(values[key] as Table).length}</span>}
            </button>
          ))}
        </nav>
      </Panel>
      <section class="shop-page" aria-label={titleOf(shown.value)} key={shown.value}>
        <header>
          <h2>{titleOf(shown.value)}</h2>
          <p class="soft">{schema.description ?? entriesOf(schema, root)?.description}</p>
        </header>
        {machining && !Object.keys(values.machines as Table).length && <p class="callout">This shop has no machines. Unless it has cutting tools, it borrows those of job-shop. Base it on job-shop to change them.</p>}
        {values[shown.value] ? <TableForm shop={answer} at={[shown.value]} schema={schema} /> : <p class="callout">This shop has no robot cell. Base it on six-axis-cell or gantry-cell to start from one.</p>}
      </section>
    </>
  );
}
