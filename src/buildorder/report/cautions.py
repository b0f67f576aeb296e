"""What the builder should know before starting."""

from __future__ import annotations

from buildorder.model.plan import Plan
from buildorder.report.naming import Name, Names, Phrase, millimetres


def cautions(plan: Plan) -> list[Phrase]:
    """Locked units, left-out parts, an assumed unit and the plan's warnings, the gravest first."""
    names = Names(plan)
    labels = {part.id: part.name or part.id for part in plan.parts}
    lines: list[Phrase] = []
    for unit in plan.locked:
        blockers = ", ".join(dict.fromkeys(labels.get(part, part) for part in unit.blockers))
        lines.append(
            (
                f"No way was found to put together the {len(unit.parts)} parts of ",
                *names.placed(unit.parts),
                ", so these pages treat them as one piece.",
                *((" In the way: ", Name(blockers), ".") if blockers else ()),
            )
        )
    for reason, words in ("loose", "lying apart from the product"), ("user", "on request"):
        for item in plan.items:
            absent = {entry.part for entry in plan.left_out if entry.reason == reason}
            if count := sum(absent.issuperset(piece) for piece in item.pieces):
                lines.append((f"Left out, {words}: ", *names.new(item, count), "."))
    if plan.unit_origin == "assumed":
        lines.append((f"The model states no unit, so {plan.unit} was assumed. Check a size against a real part.",))
    return lines + [(warning,) for warning in plan.warnings]


def what_was_checked(plan: Plan) -> str:
    if not plan.steps:
        return "There are no motions to check."
    return (
        "Each motion was checked for collisions on points sampled from the parts’ surfaces: no part goes more than "
        f"{millimetres(plan.tolerance_mm)}\u00a0mm deeper into another than it lies in the finished model, "
        "but for threads and where a page says so. "
        "Room for tools and hands was not checked, nor was gravity: hold any part that could fall."
    )
