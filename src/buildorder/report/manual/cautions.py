"""What the builder should know before starting."""

from __future__ import annotations

from buildorder.model.plan import Plan, Unit
from buildorder.report.manual.naming import Name, Names, Phrase, listed

LEFT_OUT = {"loose": "lying apart from the product", "user": "on request"}


def cautions(plan: Plan, names: Names) -> list[Phrase]:
    """Locked units, rules given up, left-out parts, an assumed unit and the plan's warnings, the gravest first."""
    lines = [_locked(unit, names) for unit in plan.locked]
    if plan.removes:
        part = names.placed([plan.removes])
        lines.append(("These pages put ", *part, " back after service. To take it out, go through them backwards."))
    lines += [_conflict(rules) for rules in plan.conflicts]
    for reason, words in LEFT_OUT.items():
        absent = {entry.part for entry in plan.left_out if entry.reason == reason}
        counts = [(item, sum(map(absent.issuperset, item.pieces))) for item in plan.items]
        if pieces := [names.new(item, count) for item, count in counts if count]:
            lines.append((f"Left out, {words}: ", *listed(pieces), "."))
    if plan.unit_origin == "assumed":
        lines.append((f"The model states no unit, so {plan.unit} was assumed. Check a size against a real part.",))
    # The planner warns of left-out parts too, but by their ids.
    return lines + [(warning,) for warning in plan.warnings if not (plan.left_out and warning.startswith("Left out"))]


def _locked(unit: Unit, names: Names) -> Phrase:
    start = f"These pages treat the {len(unit.parts)} parts of ", *names.placed(unit.parts), " as one piece: "
    if unit.evidence:
        return *start, unit.evidence.rstrip("."), "."
    return *start, "no way was found to put them together."


def _conflict(rules: tuple[str, ...]) -> Phrase:
    *kept, given_up = rules
    others = listed([(f"“{rule}”",) for rule in kept])
    cause = ("it together with ", *others) if kept else ("it",)
    return "The rule ", Name(f"“{given_up}”"), " was given up: no order was found that keeps ", *cause, "."
