/** A part's operations with their reasons, and its features. Choosing a line lights its faces. */
import type { ComponentChildren } from "preact";
import { counted, duration, money, sentence } from "../../format";
import { Facts, Section, useInView } from "../../widgets/controls";
import { Icon } from "../../widgets/Icon";
import type { Operation, Sheet } from "./data";

export interface Lit {
  key: string;
  faces: number[];
}

interface Props {
  sheet: Sheet;
  lit?: Lit;
  onLit(lit: Lit | undefined): void;
}

function Line({ own, lit, onLit, children, more }: Omit<Props, "sheet"> & { own: Lit; children: ComponentChildren; more: ComponentChildren }) {
  const open = lit?.key === own.key;
  const inView = useInView<HTMLLIElement>(open);
  return (
    <li class={`sheet-line ${open ? "open" : ""}`} ref={open ? inView : undefined}>
      <button aria-expanded={open} onClick={() => onLit(open ? undefined : own)}>{children}</button>
      {open && <div class="sheet-more">{more}</div>}
    </li>
  );
}

export function Operations({ sheet: { route }, ...lighting }: Props) {
  return (
    <Section title="Route">
      <ol class="sheet-lines" aria-label="Operations">
        {route.unmade.map(({ feature, reason, faces }, index) => (
          <Line own={{ key: `unmade ${index}`, faces }} {...lighting} more={<p>{sentence(reason)}</p>}>
            <Icon name="error" tone="error" /><span class="sheet-words text-error">Not made: {feature}</span>
          </Line>
        ))}
        {route.questions?.map(({ text, faces = [] }, index) => (
          <Line own={{ key: `question ${index}`, faces }} {...lighting} more={<p>{text}</p>}>
            <Icon name="warning" tone="warning" /><span class="sheet-words">A question for the designer</span>
          </Line>
        ))}
        <Line own={{ key: "stock", faces: [] }} {...lighting} more={<p>{sentence(route.stock.why || route.stock.description)}</p>}>
          <span class="sheet-place" /><span class="sheet-words">Stock: {route.stock.description}</span><span class="sheet-money">{money(route.stock.cost)}</span>
        </Line>
        {route.operations.map((operation, index) => {
          const setup = route.setups.find(({ number }) => number === operation.setup);
          const begins = operation.setup !== (route.operations[index - 1]?.setup ?? null);
          return [
            begins && <li class="eyebrow">{setup ? [`Setup ${setup.number}`, setup.machine, setup.name].filter(Boolean).join(" · ") : "Then"}</li>,
            <Line own={{ key: `operation ${operation.number}`, faces: operation.faces }} {...lighting} more={<Reasons operation={operation} />}>
              <span class="sheet-place">{operation.number}</span>
              <span class="sheet-words">{operation.description}</span>
              <span class="small number">{duration(operation.seconds)}</span>
              <span class="sheet-money">{money(operation.cost)}</span>
            </Line>,
          ];
        })}
      </ol>
      {route.alternatives?.map(({ kind, cost, complete }) => <p class="small">As a {kind} part: {complete ? money(cost) : "it cannot all be made"}.</p>)}
      <p class="small">{route.order_proved ? "No other order of these operations costs less (proved)." : "This order is the best that was found."} {route.basis}</p>
    </Section>
  );
}

function Reasons({ operation: { machine, tool, cutting, features, why } }: { operation: Operation }) {
  return (
    <>
      <Facts facts={[["Machine", machine], ["Tool", tool], ["Cutting", cutting], ["Features", features.join(", ")]]} />
      {why.map(({ rule, figures, rejected }) => (
        <div class="callout">
          <p>{sentence(rule)}</p>
          {figures && <p class="small">{sentence(figures)}</p>}
          {rejected.map((other) => <p class="small">Rejected: {other}</p>)}
        </div>
      ))}
    </>
  );
}

export function Features({ sheet: { features, unrecognised, route }, ...lighting }: Props) {
  const madeBy = (id: string) => route.operations.filter((each) => each.features.includes(id)).map(({ number, description }) => <p>{number} {description}</p>);
  return (
    <Section title="Features">
      <p class="small">A {route.kind} part. {sentence(route.why_kind)}</p>
      <ul class="sheet-lines" aria-label="Features">
        {features.map(({ id, traits, sizes, reached_from, faces }) => (
          <Line own={{ key: id, faces }} {...lighting}
            more={<Facts facts={[["Sizes", sizes], ["Reached from", reached_from], ["Faces", faces.join(", ")], ["Made by", madeBy(id).length > 0 && madeBy(id)]]} />}>
            <span class="name number">{id}</span><span class="clipped soft">{[...traits, sizes].filter(Boolean).join(", ")}</span>
          </Line>
        ))}
        {unrecognised.length > 0 && (
          <Line own={{ key: "unrecognised", faces: unrecognised }} {...lighting} more={<p>Faces {unrecognised.join(", ")}.</p>}>
            <Icon name="warning" tone="warning" /><span class="sheet-words">{counted(unrecognised.length, "face")} in no feature</span>
          </Line>
        )}
      </ul>
    </Section>
  );
}
