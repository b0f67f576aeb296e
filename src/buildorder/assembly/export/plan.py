"""What the planner found out about a product's parts, in the form in which a plan records it."""

from __future__ import annotations

from collections.abc import Sequence

from buildorder.assembly.export.items import tidy
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.ordering.join_facts import vector
from buildorder.assembly.parts.fasteners.fastener import SHAFTED, Kinds
from buildorder.assembly.parts.purchased import RigidUnit
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.selection.assembly_tree import AssemblyTree
from buildorder.assembly.selection.given_order import ForbiddenError
from buildorder.model.bitsets import members
from buildorder.model.plan import Fastener, LeftOut, PlanPart, Unit

MOST_NAMED = 8


def plan_parts(survey: Survey) -> tuple[PlanPart, ...]:
    return tuple(PlanPart(p.id, p.name, tuple(node.name for node in p.path[:-1] if node.name)) for p in survey.parts)


def fasteners(survey: Survey) -> tuple[Fastener, ...]:
    names = [part.id for part in survey.parts]
    return tuple(
        Fastener(
            names[found.part],
            found.kind,
            float(found.diameter),
            float(found.length),
            found.size,
            vector(found.axis),
            vector(found.origin),
            found.head,
            found.drive,
            found.drive_mm,
            tuple(names[part] for part in found.holds),
            tuple(names[part] for part in found.threads_into),
            found.evidence,
        )
        for found in survey.fasteners.values()
    )


def units(survey: Survey, wholes: Sequence[RigidUnit], product: AssemblyTree) -> dict[int, Unit]:
    """By their parts. A bought unit that is caught in a locked one is part of that."""
    found, locked = {}, product.locked
    for build in product.walk():
        level = build.joins.level
        if jam := level.jam:
            largest = survey.scene.largest(members(level.base))
            name = f"{tidy(survey.parts[largest].name)} with {level.base.bit_count() - 1} more"
            if jam.out_of_time:
                evidence = "the time limit came before these parts were parted; a longer --time-limit may part them"
            else:
                evidence = (
                    f"no way out was found for {_listed(survey, jam.trapped)}, past {_listed(survey, jam.blockers)}"
                )
            found[level.base] = Unit(survey.ids(level.base), "locked", name, evidence, survey.ids(jam.blockers))
    for whole in wholes:
        if not whole.parts & locked:
            blockers = survey.ids(whole.parts) if whole.reason == "locked" else ()
            found[whole.parts] = Unit(survey.ids(whole.parts), whole.reason, whole.name, whole.evidence, blockers)
    return found


def left_out(structure: LiaisonGraph) -> tuple[LeftOut, ...]:
    survey = structure.survey
    found = [LeftOut(part, "user") for part in survey.ids(structure.excluded)]
    for island in structure.loose:
        evidence = f"it lies {island.gap:.0f} mm from {survey.parts[island.nearest].id}, the nearest part of the rest"
        found += [LeftOut(part, "loose", evidence) for part in survey.ids(island.parts)]
    return tuple(found)


def warnings(structure: LiaisonGraph) -> list[str]:
    """Of the parts that touch nothing."""
    survey = structure.survey
    found = [
        f"Left out, as it lies {island.gap:.0f} mm apart from the product: {_listed(survey, island.parts)}."
        for island in structure.loose
    ]
    return found + [
        f"Nothing holds {_listed(survey, island.parts)}: the nearest other part, {survey.parts[island.nearest].id}, is "
        f"{island.gap:.1f} mm away. Is a part missing from the model?"
        for island in structure.floating
    ]


def corrections_not_made(survey: Survey, kinds: Kinds) -> list[str]:
    """Of the parts that the user calls fasteners, and whose shape gives no axis or size."""
    wanted = [(part, kind) for part, kind in kinds.items() if kind and part not in survey.fasteners]
    return [
        f"{survey.parts[part].id} is planned as a plain part: the constraints call it a {kind.replace('_', ' ')}, "
        f"but its shape has no {'shank' if kind in SHAFTED else 'central bore'}."
        for part, kind in wanted
    ]


def forbidden(survey: Survey, error: ForbiddenError) -> str:
    """Why an order cannot be followed."""
    moving, blockers = survey.parts[survey.scene.largest(members(error.moving))].id, _listed(survey, error.blockers)
    return {
        "path": f"{moving} would run into {blockers or 'what is there'}, and no other straight way in was found",
        "tool": f"no tool would reach {moving} past {blockers or 'what is there'}",
        "adrift": f"{moving} would have nothing to rest on: it touches only {blockers}",
        "wish": f"another rule of the constraints does not allow {moving} there",
    }[error.cause]


def _listed(survey: Survey, parts: int) -> str:
    names = survey.ids(parts)
    return ", ".join(names[:MOST_NAMED]) + (f" and {len(names) - MOST_NAMED} more" if names[MOST_NAMED:] else "")
