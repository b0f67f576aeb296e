"""What the builder should know before starting."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from buildorder.messages import say, say_all
from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Plan, Unit
from buildorder.report.manual.naming import Names
from buildorder.report.manual.numbering import Numbering
from buildorder.report.manual.phrases import Phrase, as_name

SAID_OTHERWISE = frozenset({"plan-left-out", "plan-duplicate", "plan-hidden", "plan-not-built"})
"""The codes of the planner's warnings that the manual gives in its own words."""


def cautions(plan: Plan, names: Names, unmet: Sequence[Message] = ()) -> list[Phrase]:
    """Locked units, rules given up, left-out parts, an assumed unit and the plan's warnings, the gravest first."""
    said = [_locked(unit, names, explained=bool(unit.evidence)) for unit in plan.locked]
    said += [*map(_conflict, plan.conflict_messages or plan.conflicts), *_of_the_work(plan, names)]
    said += _left_out(plan, names, ("loose", "duplicate", "hidden", "alternative", "user"))
    if plan.unit_origin == "assumed":
        said.append(message("manual-unit-assumed", unit=plan.unit))
    warnings = [each for each in (*plan.warning_messages, *unmet) if each.code not in SAID_OTHERWISE | names.hidden]
    # A warning is about the model, so it calls parts by their ids.
    return [*_shown(said, names), *say_all(warnings if plan.warning_messages or unmet else plan.warnings)]


def builders_cautions(plan: Plan, names: Names) -> list[Phrase]:
    """Only those that change what the builder does."""
    return _shown([*(_locked(unit, names, explained=False) for unit in plan.locked), *_of_the_work(plan, names)], names)


def unmet_edits(plan: Plan, numbering: Numbering) -> list[Message]:
    """The author's changes that these pages do not allow."""
    edition = plan.edition
    named = (
        *(each.step for each in edition.pages),
        *(each.step for each in edition.texts),
        *(each.step for each in edition.supplies),
    )
    unmet = [
        message("rule-no-page", name=name) for name in dict.fromkeys(named) if name and not numbering.of_anchor(name)
    ]
    for name in (each.step for each in edition.pages if each.begins is False):
        if (number := numbering.of_anchor(name)) and [step.id for step in numbering.pages[number - 1].steps[:1]] == [
            name
        ]:
            unmet.append(message("rule-page-not-joined", number=number))
    return unmet


def _shown(said: Sequence[Message], names: Names) -> list[Phrase]:
    return [names.say(each) for each in said if each.code not in names.hidden]


def _of_the_work(plan: Plan, names: Names) -> Iterator[Message]:
    if plan.removes:
        yield message("manual-service", part=names.placed([plan.removes]))
    if plan.separate:
        yield message("manual-several-products", count=len(plan.separate))
    yield from _left_out(plan, names, ("support",))
    if assumed := sum(not each.confirmed for each in plan.implied):
        yield message("manual-implied-caution", count=assumed)


def evidence(unit: Unit) -> str:
    """It calls parts by their ids, since in the manual they all have the unit's name."""
    return say(unit.evidence_message or unit.evidence)


def _locked(unit: Unit, names: Names, *, explained: bool) -> Message:
    return message(
        "manual-locked-unit",
        count=len(unit.parts),
        unit=names.placed(unit.parts),
        explained=explained,
        evidence=evidence(unit),
    )


def _conflict(rules: Sequence[Wording]) -> Message:
    *kept, given_up = (message("manual-quoted", text=rule) for rule in rules)
    return message("manual-conflict", rule=as_name(say(given_up)), others=kept)


def _left_out(plan: Plan, names: Names, reasons: Sequence[str]) -> Iterator[Message]:
    for reason in reasons:
        absent = {entry.part for entry in plan.left_out if entry.reason == reason}
        counts = [(item, sum(map(absent.issuperset, item.pieces))) for item in plan.items]
        if pieces := [names.new(item, count) for item, count in counts if count]:
            yield message("manual-left-out", reason=reason, pieces=pieces)
