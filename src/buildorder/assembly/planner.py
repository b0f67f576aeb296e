"""The whole job for one product: survey it, take it apart, order the steps and time them."""

from __future__ import annotations

from collections import Counter

from buildorder.assembly import findings
from buildorder.assembly.bodies import whole_parts
from buildorder.assembly.bought import Whole
from buildorder.assembly.builds import Build
from buildorder.assembly.conflicts import build_as_asked
from buildorder.assembly.cuts import Cutter
from buildorder.assembly.items import list_items, tidy
from buildorder.assembly.requests import one_part, resolve
from buildorder.assembly.service import groups_to_reach
from buildorder.assembly.steps import StepWriter
from buildorder.assembly.structure import Structure
from buildorder.assembly.study import Settings, Study
from buildorder.assembly.subassemblies import list_subassemblies
from buildorder.assembly.survey import survey_product
from buildorder.assembly.wishes import Wishes
from buildorder.geometry.blocking import members
from buildorder.model.errors import InputError
from buildorder.model.memo import Memo
from buildorder.model.plan import Plan
from buildorder.model.product import Product
from buildorder.model.stages import Stages
from buildorder.sequencing.costs import ShopCosts
from buildorder.sequencing.timing import time_steps


def plan_product(
    product: Product, settings: Settings, stages: Stages, memo: Memo | None = None
) -> tuple[Product, Plan]:
    """The plan, and the product as it was planned: with the bodies that make one part joined."""
    product, shop = whole_parts(product), settings.shop
    requests = resolve(settings.constraints, product.parts)
    target = None if settings.remove is None else one_part(settings.remove, product.parts)
    for _, extra in requests.extras:
        ShopCosts(shop).extra(extra)  # an operation that the shop cannot time is refused before the long work
    survey = survey_product(product, settings.seed, stages, memo)
    with stages("taking apart"):
        study = Study(survey, settings, requests)
        builder, conflicts = build_as_asked(study.scheduler, requests.rules)
        if target is not None:
            study = Study(survey, settings, requests, _left_whole(study, builder.draft(study.structure.placed), target))
            builder, _ = build_as_asked(study.scheduler, [])
            requests.extras.clear()
    wholes, structure, workshop, scheduler = study.wholes, study.structure, study.workshop, study.scheduler
    with stages("ordering"):
        build = builder.finish(builder.draft(structure.placed))
        units = findings.units(survey, wholes, build)
        pieces = _pieces(structure, build)
        items = list_items(survey, pieces, {parts: (unit.reason, unit.name) for parts, unit in units.items()})
        uses = Counter(item.label for item in items)
        names = {item: item.label + f" (item {item.number})" * (uses[item.label] > 1) for item in items}
        label = {part: name for item, name in names.items() for piece in item.pieces for part in piece}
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
        removes=None if target is None else survey.parts[target].id,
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


def _left_whole(study: Study, product: Build, target: int) -> list[Whole]:
    """The units of a plan for service: the groups that need not come apart for one part to come out."""
    survey, structure = study.survey, study.structure
    if not structure.placed >> target & 1:
        raise InputError(
            survey.parts[target].id, "is left out of the product, so nothing is in its way", "Name another part"
        )
    piece, known = structure.piece_of[target], {whole.parts: whole for whole in study.wholes}
    wholes = [whole for whole in study.wholes if not whole.parts & structure.placed]
    for group in groups_to_reach(Cutter(study.workshop, Wishes()), product, piece):
        if group in known:
            wholes.append(known[group])
        elif group.bit_count() > 1 and not (group & piece and group & product.locked):
            largest = survey.scene.largest(members(group))
            name = f"{tidy(survey.parts[largest].name)} with its {group.bit_count() - 1} other parts"
            wholes.append(Whole(group, name, f"it stays whole while {survey.parts[target].id} comes out", "user"))
    return wholes
