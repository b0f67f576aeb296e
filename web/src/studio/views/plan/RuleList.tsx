/** All that the constraints file says, each with a way to take it back. */
import type { Rules } from "../../data";
import { edit, state } from "../../server";
import { Button, Section } from "../../widgets/controls";

export function RuleList({ rules }: { rules: Rules }) {
  const lines = linesOf(rules);
  return lines.length === 0 ? null : (
    <Section title="Rules" tools={<span class="small">{state.value.files.constraints.name}</span>}>
      <ul class="list rules">
        {lines.map(({ text, ...rule }) => (
          <li>
            <span class="clipped" title={text}>{text}</span>
            <Button icon="close" label={`Remove the rule: ${text}`} onClick={() => edit("rules/remove", rule)} />
          </li>
        ))}
      </ul>
    </Section>
  );
}

function linesOf(rules: Rules): { key: string; index?: number; text: string }[] {
  const names = (parts: string[]) => parts.join(", ");
  const one = (key: string, present: unknown, text: string) => (present ? [{ key, text }] : []);
  const each = (key: string, texts: string[]) => texts.map((text, index) => ({ key, index, text }));
  return [
    ...one("order", rules.order.length, "Keep the order that you chose"),
    ...one("base", rules.base, `Start with ${rules.base}`),
    ...one("leave_out", rules.leave_out.length, `Leave out ${names(rules.leave_out)}`),
    ...one("split", rules.split.length, `Build from its parts: ${names(rules.split)}`),
    ...each("subassembly", rules.subassembly.map(({ name, parts }) => `Subassembly: ${name || names(parts)}`)),
    ...each("unit", rules.unit.map(({ name, parts }) => `One piece: ${name || names(parts)}`)),
    ...each("before", rules.before.map(({ first, then }) => `${names(first)} before ${names(then)}`)),
    ...each("direction", rules.direction.map(({ parts, from }) => `${names(parts)} from [${from.join(", ")}]`)),
    ...each("fastener", rules.fastener.map(({ parts, kind }) => `${names(parts)}: ${kind === "none" ? "not a fastener" : kind.replace("_", " ")}`)),
    ...each("operation", rules.operation.map(({ name, after }) => `${name} after ${names(after)}`)),
    ...each("note", rules.note.map(({ parts }) => `Note on ${names(parts)}`)),
    ...each("wording", rules.wording.map(({ step, text }) => (text ? `At ${step}: ${text}` : `A hidden sentence at ${step}`))),
    ...each("label", rules.label.map(({ parts, name }) => `${names(parts)} as ${name}`)),
    ...each("page", rules.page.map(({ step }) => `The page of ${step}`)),
    ...each("text", rules.text.map(({ step, title }) => `A page at ${step}: ${title}`)),
    ...each("supply", rules.supply.map(({ name }) => `Supply: ${name}`)),
  ];
}
