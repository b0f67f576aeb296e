"""The properties of an assembly that the user's rules can ask about, as `own_rules` lists them."""

from __future__ import annotations

from collections.abc import Iterator

from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.stacks import Stack
from buildorder.critics.own_rules import Subject, Value
from buildorder.model.findings import Place
from buildorder.model.message import message

SIDES = ("length_mm", "width_mm", "height_mm")


def subjects_of(case: Case, kind: str) -> Iterator[Subject]:
    def subject(parts: list[int], properties: dict[str, Value]) -> Subject:
        return Subject(case.key(parts[0]), case.name(parts[0]), properties, case.place(parts))

    if kind == "product":
        yield Subject("the product", message("name-product"), _product(case), Place())
    elif kind == "part":
        for item in case.plan.items:
            for parts in map(case.indices, item.pieces):
                # A rule must match in any language, so a label that the catalogue made gives way to the key.
                name = case.key(parts[0]) if item.label_message else item.label
                own: dict[str, Value] = {"name": name, "kind": item.kind, "quantity": len(item.pieces)}
                own["volume_mm3"] = sum(case.scene.surfaces[part].volume for part in parts)
                yield subject(parts, own | dict(zip(SIDES, item.size_mm, strict=True)))
    elif kind == "fastener":
        for part, found in case.fasteners.items():
            if case.is_solid(part) and not case.is_bought(part):
                yield subject([part], _fastener(case, found))
    elif kind == "screw":
        for part, stack in case.stacks.items():
            yield subject([part], _fastener(case, stack.screw) | _joint(case, stack))


def _product(case: Case) -> dict[str, Value]:
    plan = case.plan
    return {
        "name": plan.name,
        "parts": len(plan.parts),
        "fasteners": len(case.graph.fasteners),
        "steps": len(plan.steps),
        "turn_overs": sum(each.kind == "turn_over" for each in plan.operations),
        "tools": len({tool for step in plan.steps for tool in (step.tool, *step.other_tools) if tool}),
        "seconds": plan.seconds,
        "cost": plan.cost,
    }


def _fastener(case: Case, found: RecognisedFastener) -> dict[str, Value]:
    return {
        "name": case.survey.parts[found.part].name,
        "kind": found.kind,
        "size": found.size,
        "head": found.head,
        "drive": found.drive,
        "diameter_mm": found.diameter,
        "length_mm": found.length,
    }


def _joint(case: Case, stack: Stack) -> dict[str, Value]:
    found: dict[str, Value] = {"washers": sum(stack.kind(layer) == "washer" for layer in stack.reached)}
    if anchor := stack.anchor:
        engaged = max(0.0, stack.engagement(anchor))
        found |= {"threads_into": case.key(anchor.part), "protrusion_mm": max(0.0, stack.length - anchor.bottom)}
        found |= {"engagement_mm": engaged, "engagement_diameters": engaged / stack.diameter}
    return found
