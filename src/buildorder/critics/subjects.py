"""The properties of an assembly or a part that the user's rules can ask about, as `own_rules` lists them."""

from __future__ import annotations

from collections.abc import Iterator

from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.stacks import Stack
from buildorder.critics.own_rules import Subject, Value
from buildorder.critics.part.workpiece import Workpiece
from buildorder.model.findings import Place

SIDES = ("length_mm", "width_mm", "height_mm")


def subjects_of(case: Case, kind: str) -> Iterator[Subject]:
    if kind == "product":
        yield Subject("The product", "The product", _product(case), Place())
    elif kind == "part":
        for item in case.plan.items:
            for parts in map(case.indices, item.pieces):
                sides = dict(zip(SIDES, item.size_mm, strict=True))
                volume = sum(case.scene.surfaces[part].volume for part in parts)
                own: dict[str, Value] = {"name": item.label, "kind": item.kind, "quantity": len(item.pieces)}
                yield Subject(
                    case.name(parts[0]), case.name(parts[0]), own | sides | {"volume_mm3": volume}, case.place(parts)
                )
    elif kind == "fastener":
        for part, found in case.fasteners.items():
            if case.is_solid(part) and not case.is_bought(part):
                yield Subject(case.name(part), case.name(part), _fastener(case, found), case.place([part]))
    elif kind == "screw":
        for part, stack in case.stacks.items():
            yield Subject(
                case.name(part), case.name(part), _fastener(case, stack.screw) | _joint(case, stack), case.place([part])
            )


def subjects_in(work: Workpiece, kind: str) -> Iterator[Subject]:
    """In an assembly, a made part adds only its features."""
    route = work.route
    if kind == "product" and work.alone:
        totals: dict[str, Value] = {"name": route.name, "parts": 1, "seconds": route.seconds, "cost": route.cost}
        totals |= {"steps": len(route.operations), "setups": len(route.setups)}
        yield Subject(
            "The part",
            "The part",
            totals | {"tools": len({op.tool for op in route.operations if op.tool})},
            work.place([]),
        )
    elif kind == "part" and work.alone:
        own: dict[str, Value] = {"name": route.name, "kind": "part", "quantity": 1, "volume_mm3": route.volume_mm3}
        own |= zip(SIDES, sorted(route.size_mm, reverse=True), strict=True)
        yield Subject("The part", "The part", own, work.place([]))
    elif kind == "feature":
        for feature in work.study.features:
            sizes: dict[str, Value] = {f"{name}_mm": size for name, size in feature.sizes.items()}
            if feature.sizes.get("diameter") and "depth" in feature.sizes:
                sizes["depth_diameters"] = feature.sizes["depth"] / feature.sizes["diameter"]
            name = ("" if work.alone else f"{route.name}: ") + work.called(feature.faces)
            yield Subject(
                name,
                name,
                sizes | {"kind": feature.kind, "traits": " ".join(feature.traits)},
                work.place(feature.faces),
            )


def _product(case: Case) -> dict[str, Value]:
    plan = case.plan
    return {
        "name": plan.name,
        "parts": len(plan.parts),
        "fasteners": len(case.structure.fasteners),
        "steps": len(plan.steps),
        "turn_overs": sum(each.kind == "turn_over" for each in plan.operations),
        "tools": len({step.tool for step in plan.steps if step.tool}),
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
        found |= {"threads_into": case.name(anchor.part), "protrusion_mm": max(0.0, stack.length - anchor.bottom)}
        found |= {"engagement_mm": engaged, "engagement_diameters": engaged / stack.diameter}
    return found
