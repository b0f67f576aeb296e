/** What a step tells the builder, in the words of the instructions. */
import type { Row } from "../data";
import { address } from "../server";
import { Words } from "./controls";

export function RowText({ row: { text, tools } }: { row: Row }) {
  const remarks = (early: boolean) => text.remarks.filter(({ before }) => before === early).map(({ words, picture, safety }) => (
    <p class={`callout ${safety ? "error" : "remark"}`}>
      <Words phrase={words} />
      {picture && <img src={address(`pictures/${picture}`)} alt={picture} />}
    </p>
  ));
  return (
    <div class="row-text">
      {remarks(true)}
      {text.before.map((line) => <p class="before"><Words phrase={line} /></p>)}
      {text.actions.map(({ words, places }) => [
        <p class="action"><Words phrase={words} /></p>,
        places.length > 0 && <ul class="bullets">{places.map((place) => <li><Words phrase={place} /></li>)}</ul>,
      ])}
      {remarks(false)}
      {tools.length > 0 && <p class="chips">{tools.map((tool) => <span class="chip">{tool}</span>)}</p>}
      {text.notes.map((line) => <p class="callout warning"><Words phrase={line} /></p>)}
    </div>
  );
}
