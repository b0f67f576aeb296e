"""What `plan` prints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from buildorder.cli._printing import table
from buildorder.messages import say, say_all
from buildorder.messages.quantities import decimal_duration, money, order_count
from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Plan
from buildorder.model.route import Making
from buildorder.sequencing.timing import bases

LABEL_WIDTH = 13


def summary(plan: Plan) -> str:
    """A few lines on what was found, and what was and was not checked."""
    title = message("summary-title", name=plan.name, count=len(plan.parts), complete=plan.complete)
    lines = [say(title)]
    for row, first, *more in _rows(plan):
        lines.append(f"  {say(message('summary-label', row=row)):<{LABEL_WIDTH}}{say(first)}")
        lines += [f"{'':<{LABEL_WIDTH + 4}}{say(each)}" for each in more]
    return "\n".join(lines)


def ranking(plans: Sequence[Plan]) -> str:
    """How some plans differ."""
    lines = [say(message("summary-ranking", count=len(plans)))]
    for rank, plan in enumerate(plans if plans[0].steps else (), start=1):
        facts = message(
            "summary-rank",
            seconds=plan.seconds or 0.0,
            base=bases(plan.steps)[-1][0],
            subassemblies=message("summary-subassemblies", count=len(plan.subassemblies)),
            turn_overs=_turn_overs(plan),
            held=message("summary-joins", count=sum(("gravity", "failed") in step.checks for step in plan.steps)),
        )
        lines.append(f"{rank:>4}. {say(facts)}")
    return "\n".join(lines)


def removal(plan: Plan) -> str:
    """A service plan's steps, backwards."""
    labels = {frozenset(piece): item.label_message or item.label for item in plan.items for piece in item.pieces}
    labels |= {frozenset(each.parts): message("summary-removed-group", name=each.name) for each in plan.subassemblies}
    runs = groupby(reversed(plan.steps), key=lambda step: (labels[frozenset(step.moving)], step.tool))
    lines = [say(message("summary-removal", part=plan.removes or ""))]
    for number, ((label, tool), steps) in enumerate(runs, start=1):
        items = message("item-counted", count=len(list(steps)), label=label)
        lines.append(f"{number:>4}. {say(message('summary-with-tool', items=items, tool=tool) if tool else items)}")
    return "\n".join(lines)


def making_summary(making: Making) -> str:
    rows = [(say(message("summary-making-work")), say(message("summary-making-time")), making.currency)]
    rows += [(each.description, say(decimal_duration(each.seconds)), f"{each.cost:,.2f}") for each in making.stages]
    lines: list[Wording] = [message("summary-making", shop=making.shop), table(rows, "<>>")]
    if bought := [message("item-counted", count=each.quantity, label=each.name) for each in making.bought]:
        lines.append(message("summary-making-bought", items=bought))
    lines += [message("summary-making-unmade", feature=each.feature, reason=each.reason) for each in making.unmade]
    time, cost = decimal_duration(making.seconds), money(making.cost, making.currency)
    return "\n".join(say_all([*lines, message("summary-making-total", lot=making.lot, time=time, cost=cost)]))


def _rows(plan: Plan) -> Iterator[tuple[str, Wording, *tuple[Wording, ...]]]:
    """Each row's id, and its lines."""
    from buildorder.report.manual.numbering import Numbering

    if plan.constraints_file:
        yield "constraints", Path(plan.constraints_file).name
    kinds = Counter(fastener.kind for fastener in plan.fasteners).most_common()
    fasteners = [message("summary-fasteners", kind=kind, count=count) for kind, count in kinds]
    yield "fasteners", _listed(fasteners or [message("summary-no-fasteners")])
    if bought := Counter(unit.name_message or unit.name for unit in plan.units if unit.reason == "bought"):
        yield "bought", _listed([message("item-counted", count=count, label=name) for name, count in bought.items()])
    pages = message("summary-steps", count=len(Numbering.of(plan).pages) if plan.steps else 0)
    steps = message("summary-steps-and-joins", steps=pages, joins=message("summary-joins", count=len(plan.steps)))
    yield "steps", _listed([steps, _turn_overs(plan), message("summary-subassemblies", count=len(plan.subassemblies))])
    if plan.steps:
        seconds, bound, shop = plan.seconds or 0.0, plan.lower_bound_seconds or 0.0, plan.shop or ""
        yield "time", message("summary-time", seconds=seconds, shop=shop, proved=plan.order_proved, bound_seconds=bound)
    if plan.steps and plan.orders:
        yield "orders", message("summary-orders", count=order_count(plan.orders), assumptions=plan.orders.assumptions)
    if plan.separate:
        yield "products", message("summary-products", count=len(plan.separate))
    if plan.left_out:
        yield "left_out", _listed([entry.part for entry in plan.left_out])
    for unit in plan.locked:
        yield "locked", message("summary-locked", name=unit.name, evidence=unit.evidence)
    for rules in plan.conflicts:
        yield "conflict", message("summary-conflict", count=len(rules)), *rules
    if plan.steps:
        collisions = _verdicts(plan, "collision")
        yield "collision", message("summary-sampled", verdicts=collisions, tolerance_mm=plan.tolerance_mm)
        yield from ((check, _verdicts(plan, check)) for check in ("access", "gravity"))


def _listed(entries: Sequence[Wording]) -> Message:
    return message("summary-list", entries=entries)


def _turn_overs(plan: Plan) -> Message:
    return message("summary-turn-overs", count=sum(operation.kind == "turn_over" for operation in plan.operations))


def _verdicts(plan: Plan, check: str) -> Message:
    counts = Counter(verdict for step in plan.steps for name, verdict in step.checks if name == check)
    verdicts = []
    if counts["passed"]:
        verdicts.append(message("summary-passed", steps=message("summary-joins", count=counts["passed"])))
    if counts["failed"]:
        verdicts.append(message("summary-failed", check=check, steps=message("summary-joins", count=counts["failed"])))
    if counts["not checked"]:
        verdicts.append(message("summary-not-checked", steps=message("summary-joins", count=counts["not checked"])))
    return _listed(verdicts)
