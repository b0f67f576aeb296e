/** Beside the picture: where the plan's time goes, or one step with all that the user can change of it. */
import type { Figures, Row, Rules } from "../../data";
import type { Design } from "../../design";
import { duration, money } from "../../format";
import { Facts, Section, Words } from "../../widgets/controls";
import { RowText } from "../../widgets/RowText";
import { Authoring } from "./Authoring";
import { Notes } from "./Notes";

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

export function StepDetails({ design, row, rules }: { design: Design; row: Row; rules?: Rules }) {
  return (
    <>
      <Section title={`Step ${row.number}`} tools={<span class="small number">{duration(row.seconds)}</span>}>
        <RowText row={row} />
        {row.text.reasons.map((phrase) => <p class="small"><Words phrase={phrase} /></p>)}
        <p class="chips">{row.checks.map(([name, result]) => <span class={`chip ${{ passed: "good", failed: "warning", "not checked": "" }[result]}`}>{name}: {result}</span>)}</p>
      </Section>
      <Notes row={row} rules={rules} />
      {rules && <Authoring design={design} row={row} rules={rules} />}
    </>
  );
}
