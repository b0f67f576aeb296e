"""What the builder should know before starting."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from buildorder.messages import say, say_all
from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Plan, Unit
from buildorder.report.manual.naming import Names
from buildorder.report.manual.phrases import Phrase, as_name

SAID_OTHERWISE = frozenset({"plan-left-out", "plan-duplicate", "plan-hidden", "plan-not-built"})
"""The codes of the planner's warnings that the manual gives in its own words."""


def cautions(plan: Plan, names: Names) -> list[Phrase]:
    """Locked units, rules given up, left-out parts, an assumed unit and the plan's warnings, the gravest first."""
    said = [_locked(unit, names) for unit in plan.locked]
    if plan.removes:
        said.append(message("manual-service", part=names.placed([plan.removes])))
    said += map(_conflict, plan.conflict_messages or plan.conflicts)
    if plan.separate:
        said.append(message("manual-several-products", count=len(plan.separate)))
    said += _left_out(plan, names)
    if assumed := sum(not each.confirmed for each in plan.implied):
        said.append(message("manual-implied-caution", count=assumed))
    if plan.unit_origin == "assumed":
        said.append(message("manual-unit-assumed", unit=plan.unit))
    warnings = [each for each in plan.warning_messages if each.code not in SAID_OTHERWISE]
    # A warning is about the model, so it calls parts by their ids.
    return [*map(names.say, said), *say_all(warnings if plan.warning_messages else plan.warnings)]


def evidence(unit: Unit) -> str:
    """It calls parts by their ids, since in the manual they all have the unit's name."""
    return say(unit.evidence_message or unit.evidence)


def _locked(unit: Unit, names: Names) -> Message:
    return message(
        "manual-locked-unit",
        count=len(unit.parts),
        unit=names.placed(unit.parts),
        explained=bool(unit.evidence),
        evidence=evidence(unit),
    )


def _conflict(rules: Sequence[Wording]) -> Message:
    *kept, given_up = (message("manual-quoted", text=rule) for rule in rules)
    return message("manual-conflict", rule=as_name(say(given_up)), others=kept)


def _left_out(plan: Plan, names: Names) -> Iterator[Message]:
    for reason in "loose", "duplicate", "hidden", "alternative", "support", "user":
        absent = {entry.part for entry in plan.left_out if entry.reason == reason}
        counts = [(item, sum(map(absent.issuperset, item.pieces))) for item in plan.items]
        if pieces := [names.new(item, count) for item, count in counts if count]:
            yield message("manual-left-out", reason=reason, pieces=pieces)
