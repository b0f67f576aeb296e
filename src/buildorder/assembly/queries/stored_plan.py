"""The checks of a plan that has been written, set up again from the plan and its parts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import get_args

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.gravity import BONDS, GravityCheck
from buildorder.assembly.feasibility.tool_access import ToolSizes
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.stated import ImpliedRule, Stated, StatedBond
from buildorder.assembly.parts.survey import Survey, survey_product
from buildorder.assembly.parts.units import RigidUnit
from buildorder.model.plan import Bond, Plan
from buildorder.model.product import Product
from buildorder.model.shop import Shop
from buildorder.runtime.budget import TimeLimit
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages


def survey_as_planned(
    product: Product,
    plan: Plan,
    shop: Shop,
    seed: int,
    stages: Stages,
    memo: Memo | None = None,
    limit: TimeLimit | None = None,
) -> Survey:
    """With the plan's own tolerance and fasteners, which hold the user's corrections."""
    kinds = {fastener.part: fastener.kind for fastener in plan.fasteners}
    by_index = {index: kinds.get(part.id) for index, part in enumerate(product.parts)}
    return replace(
        survey_product(product, seed, stages, memo, by_index, shop.name_hints, limit),
        tolerance=plan.tolerance_mm,
    )


def checks_as_planned(survey: Survey, plan: Plan, shop: Shop, built: Sequence[PartSet] = ()) -> MotionChecks:
    """The plan's units stay whole, and so does each connected set within a group that is `built` already."""
    left_out = survey.part_set(entry.part for entry in plan.left_out)
    units = [RigidUnit(survey.part_set(unit.parts), unit.name, unit.evidence, unit.reason) for unit in plan.units]
    stated = _as_stated(survey, plan)
    graph = LiaisonGraph(survey, units, left_out, stated)
    if islands := [island for group in built for island in graph.islands(graph.whole(group) & graph.placed)]:
        units = [unit for unit in units if not unit.parts & sum(islands)]
        graph = LiaisonGraph(
            survey, [*units, *(RigidUnit(island, "", "", "user") for island in islands)], left_out, stated
        )
    return MotionChecks(survey, graph, ToolSizes.of(shop))


def _as_stated(survey: Survey, plan: Plan) -> Stated:
    """The plan's roles, bonds and implied screws, which hold the user's word on them."""
    roles = {
        survey.index[part]: item.role for item in plan.items for piece in item.pieces for part in piece if item.role
    }
    bonds = [
        StatedBond(survey.part_set(step.moving), survey.part_set(step.touches[:1]), bond)
        for step in plan.steps
        for bond in get_args(Bond)
        if bond == step.facts.attachment
    ]
    bonds += [
        StatedBond(survey.part_set(step.moving), survey.part_set(step.touches), None)
        for step in plan.steps
        if step.facts.attachment == "rests"
    ]
    kept = [ImpliedRule(None, survey.part_set(each.holds[:1])) for each in plan.implied if each.kind == "screw"]
    return Stated(roles, bonds, [ImpliedRule(None, -1, refused=True), *dict.fromkeys(kept)], built=-1)


def gravity_as_planned(checks: MotionChecks, plan: Plan) -> GravityCheck:
    """With all that the plan presses, snaps or bonds together."""
    survey = checks.survey
    gravity = GravityCheck(checks)
    for step in plan.steps:
        for one, other in step.deforms:
            gravity.stick(survey.part_set([one]), survey.part_set([other]))
        if any(extra.name in BONDS for extra in step.extras):
            gravity.stick(survey.part_set(step.moving), survey.part_set(step.onto))
    return gravity
