"""What `plan` prints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from buildorder.cli._printing import table
from buildorder.cli._terminal import counted
from buildorder.model.plan import Plan
from buildorder.model.route import Making
from buildorder.report.figures import order_count
from buildorder.report.route.words import duration
from buildorder.sequencing.timing import bases


def summary(plan: Plan) -> str:
    """A few lines on what was found, and what was and was not checked."""
    kinds = Counter(fastener.kind.replace("_", " ") for fastener in plan.fasteners)
    turns = sum(operation.kind == "turn_over" for operation in plan.operations)
    bought = Counter(unit.name for unit in plan.units if unit.reason == "bought")
    steps = [counted(len(plan.steps), "step"), counted(turns, "turn-over")]
    steps.append(counted(len(plan.subassemblies), "subassembly", "subassemblies"))
    rows = [
        ("Constraints", Path(plan.constraints_file or "").name),
        ("Fasteners", ", ".join(counted(number, kind) for kind, number in kinds.most_common()) or "none found"),
        ("Bought whole", ", ".join(f"{number} × {name}" for name, number in bought.items())),
        ("Steps", ", ".join(steps)),
        ("Time", _time(plan)),
        ("Orders", _orders(plan)),
        ("Left out", ", ".join(entry.part for entry in plan.left_out)),
        *(("Locked", f"{unit.name}: {unit.evidence}") for unit in plan.locked),
        *(("Conflict", _conflict(rules)) for rules in plan.conflicts),
        (
            "Collisions",
            _verdicts(plan, "collision", "collide")
            + f" (on sampled points, to {plan.tolerance_mm:g} mm)" * bool(plan.steps),
        ),
        ("Access", _verdicts(plan, "access", "with no room for the tool or hand")),
        ("Gravity", _verdicts(plan, "gravity", "where something must be held")),
    ]
    title = f"{plan.name}: {counted(len(plan.parts), 'part')}, {'complete' if plan.complete else 'INCOMPLETE'}"
    return "\n".join([title, *(f"  {label:<13}{text}" for label, text in rows if text)])


def ranking(plans: Sequence[Plan]) -> str:
    """How some plans differ."""
    lines = [f"{counted(len(plans), 'plan')} found, ranked by time and by ease for the builder:"]
    for rank, plan in enumerate(plans if plans[0].steps else (), start=1):
        facts = [
            f"on {bases(plan.steps)[-1][0]}",
            counted(len(plan.subassemblies), "subassembly", "subassemblies"),
            counted(sum(operation.kind == "turn_over" for operation in plan.operations), "turn-over"),
            counted(sum(("gravity", "failed") in step.checks for step in plan.steps), "step") + " to hold",
        ]
        lines.append(f"{rank:>4}. {plan.seconds:,.1f} s: {', '.join(facts)}")
    return "\n".join(lines)


def removal(plan: Plan) -> str:
    """A service plan's steps, backwards."""
    labels = {frozenset(piece): item.label for item in plan.items for piece in item.pieces}
    labels |= {frozenset(each.parts): f"{each.name} with what is on it" for each in plan.subassemblies}
    runs = groupby(reversed(plan.steps), key=lambda step: (labels[frozenset(step.moving)], step.tool))
    lines = [f"To free {plan.removes}, take off (best found; the page shows how it all goes back):"]
    for number, ((label, tool), steps) in enumerate(runs, start=1):
        lines.append(f"{number:>4}. {len(list(steps))} × {label}" + f" ({tool})" * bool(tool))
    return "\n".join(lines)


def making_summary(making: Making) -> str:
    rows = [("Work", "Time", making.currency)]
    rows += [(stage.description, duration(stage.seconds), f"{stage.cost:,.2f}") for stage in making.stages]
    bought = ", ".join(f"{each.quantity} × {each.name}" for each in making.bought)
    lines = [f"From raw stock, in {making.shop}:", table(rows, "<>>")]
    lines += [f"Bought, and not priced: {bought}"] * bool(bought)
    lines += [f"Not made: {each.feature}: {each.reason}" for each in making.unmade]
    total = f"{duration(making.seconds)} and {making.cost:,.2f} {making.currency}"
    return "\n".join([*lines, f"Estimate for one product in a lot of {making.lot:,}: {total}"])


def _time(plan: Plan) -> str:
    if not plan.steps:
        return ""
    proof = "proved the least for these joins"
    if not plan.order_proved:
        proof = f"best found; no order of these joins takes under {plan.lower_bound_seconds:,.1f} s"
    return f"{plan.seconds:,.1f} s, estimated for {plan.shop} ({proof})"


def _orders(plan: Plan) -> str:
    return f"{order_count(plan.orders)}. {plan.orders.assumptions}" if plan.orders and plan.steps else ""


def _conflict(rules: tuple[str, ...]) -> str:
    which = "all of these rules, so the last" if rules[1:] else "this rule, so it"
    lines = [f"no order was found that keeps {which} is given up:", *rules]
    return ("\n" + " " * 17).join(lines)


def _verdicts(plan: Plan, check: str, failure: str) -> str:
    verdicts: Counter[str] = Counter(verdict for step in plan.steps for name, verdict in step.checks if name == check)
    words = {"passed": "passed", "failed": failure, "not checked": "not checked"}
    return ", ".join(f"{counted(verdicts[verdict], 'step')} {words[verdict]}" for verdict in words if verdicts[verdict])
