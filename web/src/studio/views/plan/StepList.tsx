/** The steps in order. One can be dragged elsewhere, or moved by key. */
import { useRef, useState } from "preact/hooks";
import type { Outlined } from "../../data";
import type { Design } from "../../design";
import { duration } from "../../format";
import { stepped } from "../../keys";
import { state } from "../../server";
import { useInView } from "../../widgets/controls";
import { Icon } from "../../widgets/Icon";
import { Mover, verdict } from "./moving";

/** In pixels: how far a press must move to be a drag, and how near the list's ends a drag scrolls it. */
const DRAG = 5;
const EDGE = 30;

export function groupTitle({ letter, group_name }: Outlined): string {
  return letter ? `${letter} · ${group_name}` : "Main assembly";
}

export function StepList({ design, at, onOpen }: { design: Design; at: number; onOpen(index: number): void }) {
  const { rows } = design.result;
  const list = useRef<HTMLOListElement>(null);
  const press = useRef<{ from: number; y: number; mover?: Mover; gap?: number } | undefined>(undefined);
  const [drag, setDrag] = useState<{ from: number; gap: number }>();
  const current = useInView<HTMLLIElement>(at);
  // Until the worker has caught up with the last edit, the rows are not those of the plan.
  const canMove = (index: number) => rows[index]?.steps.length > 0 && state.peek().stage === null;

  const finish = (dropped: boolean) => {
    const { mover, gap } = press.current ?? {};
    press.current = undefined;
    setDrag(undefined);
    if (dropped && gap !== undefined) mover?.drop(gap);
    else mover?.consider(undefined);
  };
  const onPointerDown = (event: PointerEvent, from: number) => {
    if (event.button !== 0) return;
    onOpen(from);
    // A finger scrolls the list, unless it is on the grip.
    if (canMove(from) && (event.pointerType !== "touch" || (event.target as Element).closest(".grip"))) {
      press.current = { from, y: event.clientY };
      list.current!.setPointerCapture(event.pointerId);
    }
  };
  const onPointerMove = ({ clientY }: PointerEvent) => {
    const now = press.current;
    if (!now || (!now.mover && Math.abs(clientY - now.y) < DRAG)) return;
    const { top, bottom } = list.current!.getBoundingClientRect();
    list.current!.scrollTop += Math.min(clientY - top - EDGE, 0) + Math.max(clientY - bottom + EDGE, 0);
    const boxes = [...list.current!.querySelectorAll("[role=option]")].map((each) => each.getBoundingClientRect());
    const gap = boxes.filter((box) => box.top + box.height / 2 < clientY).length;
    if (gap === now.gap) return;
    now.gap = gap;
    (now.mover ??= new Mover(design, now.from)).consider(gap);
    setDrag({ from: now.from, gap });
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const to = stepped(event.key, at, rows.length);
    if (event.key === "Escape" && press.current) finish(false);
    else if (to === undefined) return;
    else if (!event.altKey) onOpen(to);
    else if (canMove(at)) {
      // The row that sets the base down has no place in the order, so a move up passes it.
      const gap = to > at ? to + 1 : rows[to].steps.length ? to : Math.max(to - 1, 0);
      new Mover(design, at).drop(gap);
    }
    event.preventDefault();
  };

  const marked = drag && drag.gap !== drag.from && drag.gap !== drag.from + 1 ? drag.gap : undefined;
  const tone = !verdict.value ? "" : verdict.value.reason ? "forbidden" : "allowed";
  return (
    <ol class={`steps ${drag ? "dragging" : ""} ${tone}`} ref={list} role="listbox" aria-label="Steps" tabIndex={0} aria-activedescendant={at < 0 ? undefined : `step-${at}`}
      onKeyDown={onKeyDown} onPointerMove={onPointerMove} onPointerUp={() => finish(true)} onPointerCancel={() => finish(false)}>
      {rows.flatMap((row, index) => [
        row.edits.chapter && <li class="chapter clipped" role="presentation" key={`chapter ${row.key}`}>{row.edits.chapter}</li>,
        row.group !== rows[index - 1]?.group && <li class="eyebrow clipped" role="presentation" key={`over ${row.key}`}>{groupTitle(row)}</li>,
        <li key={row.key} id={`step-${index}`} role="option" aria-selected={index === at} ref={index === at ? current : undefined} onPointerDown={(event) => onPointerDown(event, index)}
          class={`${index === drag?.from ? "held" : ""} ${index === marked ? "gap-above" : ""} ${index + 1 === rows.length && marked === rows.length ? "gap-below" : ""}`}>
          <span class="grip">{row.steps.length > 0 && <Icon name="grip" />}</span>
          <span class="small number place">{row.number}</span>
          <span class="clipped title" title={row.title}>{row.title}</span>
          {row.text.remarks.length > 0 && <Icon name="note" label="It has a note" tone="note" />}
          {row.turns && <Icon name="turn" label="The work is turned first" tone="note" />}
          {row.checks.some(([, result]) => result === "failed") && <Icon name="warning" label="A check failed" tone="warning" />}
          <span class="small number">{duration(row.seconds >= 10 ? Math.round(row.seconds) : row.seconds)}</span>
        </li>,
      ])}
    </ol>
  );
}
