/** Going to a step by its words, or to a subassembly by its name. The list stays whole, so that steps can still be moved. */
import { useMemo, useRef, useState } from "preact/hooks";
import type { Design } from "../../design";
import { useKeys } from "../../keys";
import { Icon } from "../../widgets/Icon";
import { groupTitle } from "./StepList";

/** A shorter list is seen at a glance. */
export const FEWEST_TO_FIND = 20;

export function StepFinder({ design, at, onOpen }: { design: Design; at: number; onOpen(index: number): void }) {
  const { rows } = design.result;
  const [query, setQuery] = useState("");
  const field = useRef<HTMLInputElement>(null);
  const texts = useMemo(() => rows.map((row) => [row.title, row.group_name, ...row.tools].join(" ").toLowerCase()), [rows]);
  const starts = rows.flatMap((row, index) => (rows.findIndex(({ group }) => group === row.group) === index ? [index] : []));
  const matches = (text: string) => {
    const words = text.toLowerCase().split(/\s+/).filter(Boolean);
    return texts.flatMap((each, index) => (words.length && words.every((word) => each.includes(word)) ? [index] : []));
  };
  const hits = matches(query);
  const onInput = (text: string) => {
    setQuery(text);
    for (const first of matches(text).slice(0, 1)) onOpen(first);
  };
  const onKeyDown = ({ key }: KeyboardEvent) => {
    if (key === "Enter" && hits.length) onOpen(hits.find((index) => index > at) ?? hits[0]);
    if (key === "Escape") setQuery("");
  };
  useKeys({ "/": () => field.current!.focus() });

  return (
    <>
      <div class="panel-bar search">
        <Icon name="search" />
        <input ref={field} type="search" aria-label="Search the steps" placeholder="Search the steps" title="Enter goes to the next one" value={query}
          onInput={(event) => onInput(event.currentTarget.value)} onKeyDown={onKeyDown} />
        {query && <span class="small number found" role="status">{hits.includes(at) ? `${hits.indexOf(at) + 1} of ${hits.length}` : `${hits.length} found`}</span>}
      </div>
      {starts.length > 1 && (
        <div class="panel-bar">
          <select class="contents" aria-label="Go to a subassembly" value={starts.find((index) => rows[index].group === rows[at]?.group) ?? -1} onChange={(event) => onOpen(Number(event.currentTarget.value))}>
            <option value={-1}>Go to a subassembly</option>
            {starts.map((index) => <option key={index} value={index}>{groupTitle(rows[index])}</option>)}
          </select>
        </div>
      )}
    </>
  );
}
