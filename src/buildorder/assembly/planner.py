"""The whole job for one product: survey it, take it apart, order the steps and time them."""

from __future__ import annotations

import time
from dataclasses import dataclass

import numpy as np

from buildorder.assembly import findings
from buildorder.assembly.access import ToolSizes
from buildorder.assembly.bodies import whole_parts
from buildorder.assembly.bought import find_wholes
from buildorder.assembly.builds import Build
from buildorder.assembly.conflicts import build_as_asked
from buildorder.assembly.items import list_items
from buildorder.assembly.ordering import Scheduler
from buildorder.assembly.requests import resolve
from buildorder.assembly.stability import Stability
from buildorder.assembly.steps import StepWriter
from buildorder.assembly.structure import Structure
from buildorder.assembly.subassemblies import list_subassemblies
from buildorder.assembly.survey import survey_product
from buildorder.assembly.workshop import Workshop
from buildorder.geometry.blocking import Blocking
from buildorder.geometry.scene import Scene
from buildorder.geometry.surface import Surface
from buildorder.model.constraints import ConstraintsFile
from buildorder.model.plan import Plan
from buildorder.model.product import Product
from buildorder.model.shop import Shop
from buildorder.model.stages import Stages
from buildorder.sequencing.costs import ShopCosts
from buildorder.sequencing.timing import time_steps


@dataclass(frozen=True)
class Settings:
    """What a plan depends on, beside the product."""

    shop: Shop
    constraints: ConstraintsFile | None = None
    time_limit: float = 120.0
    seed: int = 0


def plan_product(product: Product, settings: Settings, stages: Stages) -> tuple[Product, Plan]:
    """The plan, and the product as it was planned: with the bodies that make one part joined."""
    product, shop = whole_parts(product), settings.shop
    requests, costs = resolve(settings.constraints, product.parts), ShopCosts(shop)
    for _, extra in requests.extras:
        costs.extra(extra)  # an operation that the shop cannot time is refused before the long work
    survey = survey_product(product, settings.seed, stages)
    with stages("taking apart"):
        wholes = find_wholes(survey, requests.units, requests.left_out)
        structure = Structure(survey, wholes, requests.left_out)
        workshop = Workshop(structure, ToolSizes.of(shop), time.monotonic() + settings.time_limit)
        stability = None if shop.assembly.reaches_from == ("above",) else Stability(structure)
        for parts, extra in requests.extras:
            if stability and extra.name in ("glue", "weld", "solder", "bond"):
                stability.stick(parts, parts if structure.count(parts) > 1 else structure.placed)
        scheduler = Scheduler(workshop, stability, costs, settings.seed)
        builder, conflicts = build_as_asked(scheduler, requests.rules)
    with stages("ordering"):
        build = builder.finish(builder.draft(structure.placed))
        units = findings.units(survey, wholes, build)
        pieces = _pieces(structure, build)
        items = list_items(survey, pieces, {parts: (unit.reason, unit.name) for parts, unit in units.items()})
        label = {part: item.label for item in items for piece in item.pieces for part in piece}
        writer = StepWriter(scheduler, {number: label[part.id] for number, part in enumerate(survey.parts)})
        timed = time_steps(writer.steps(build, requests.extras), shop)
    avoidable = sum(scheduler.seconds(each.joins, each.schedule) - each.schedule.lower_bound for each in build.walk())
    plan = Plan(
        product.name,
        product.source,
        product.unit,
        product.unit_origin,
        survey.tolerance,
        findings.plan_parts(survey),
        items,
        findings.fasteners(survey),
        tuple(units.values()),
        findings.left_out(structure),
        list_subassemblies(workshop, builder.wishes, build, items),
        timed.steps,
        timed.operations,
        (*product.warnings, *requests.warnings, *findings.warnings(structure), *timed.warnings),
        seconds=timed.seconds,
        lower_bound_seconds=min(round(timed.seconds - avoidable, 2), timed.seconds),
        order_proved=avoidable < 0.005,
        shop=shop.name,
        cost=timed.cost,
        currency=shop.rates.currency,
        conflicts=tuple(tuple(rule.text for rule in conflict) for conflict in conflicts),
    )
    return product, plan


def _pieces(structure: Structure, product: Build) -> list[int]:
    """In the order in which they are used, and then those that are left out."""
    pieces = []
    for build in product.walk():
        level = build.joins.level
        moved = [level.moves[move].moving for move, _ in build.schedule.order]
        pieces += [level.base, *(parts for parts in moved if parts not in build.subassemblies)]
    return pieces + list(structure.pieces((1 << len(structure.survey.parts)) - 1 & ~product.group))


def warm_up() -> None:
    """Load the compiled geometry, or compile it on a first run, by using each kernel once."""
    corners = np.vstack([np.zeros(3), np.eye(3)])
    surface = Surface(corners, np.array([[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]], dtype=np.int32))
    scene = Scene([surface, surface], np.array([np.eye(4), np.eye(4)]))
    scene.gaps(0, 1, 0.01)
    scene.cast(0, corners, corners + 1)
    blocking = Blocking(scene, np.zeros((2, 2)), 0.1)
    blocking.is_free(1, blocking.direction(corners[1]), 2)
