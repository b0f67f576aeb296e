"""The whole job for one product: survey it, take it apart, order the steps and time them."""

from __future__ import annotations

from collections import Counter
from copy import copy
from dataclasses import replace
from functools import cached_property

from buildorder.assembly.export import plan as findings
from buildorder.assembly.export.items import list_items
from buildorder.assembly.export.steps import StepWriter
from buildorder.assembly.export.subassemblies import list_subassemblies
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.user_rules import one_part, resolve
from buildorder.assembly.parts.merge_bodies import whole_parts
from buildorder.assembly.parts.survey import survey_product
from buildorder.assembly.queries.service import left_whole
from buildorder.assembly.selection.alternatives import runners_up
from buildorder.assembly.selection.assembly_tree import AssemblyTree
from buildorder.assembly.selection.conflicts import build_as_asked
from buildorder.assembly.selection.given_order import Follower, ForbiddenError
from buildorder.assembly.selection.outline import Outline, outline_from
from buildorder.assembly.study import Settings, Study
from buildorder.model.constraints import Constraints
from buildorder.model.plan import Plan
from buildorder.model.product import Product
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stage, Stages
from buildorder.sequencing.costs import ShopCosts
from buildorder.sequencing.timing import time_steps


class Planner:
    """Plans a product as it is made, and keeps all that it measured for further questions."""

    def __init__(self, product: Product, settings: Settings, stages: Stages, memo: Memo | None = None) -> None:
        self.product, self.settings, self._given = whole_parts(product), settings, product
        parts = self.product.parts
        self.requests = requests = resolve(settings.constraints, parts)
        self._target = None if settings.remove is None else one_part(settings.remove, parts)
        for _, extra in requests.extras:  # an operation that the shop cannot time is refused before the long work
            ShopCosts(settings.shop).extra(extra)
        survey = survey_product(self.product, settings.seed, stages, memo, requests.kinds)
        with stages(Stage.DISASSEMBLY):
            self.study = Study(survey, settings, requests)
            self.builder, conflicts = build_as_asked(self.study.scheduler, requests.rules)
            if self._target is not None:
                wholes = left_whole(self.study, self.builder.draft(self.study.structure.placed), self._target)
                self.study = Study(survey, settings, requests, wholes)
                self.builder, _ = build_as_asked(self.study.scheduler, [])
                requests.extras.clear()
                requests.order.clear()
        self._conflicts = [tuple(rule.text for rule in conflict) for conflict in conflicts]
        with stages(Stage.ORDERING):
            self._own = self.builder.finish(self.builder.draft(self.study.structure.placed))
            self.build, given_up = self._as_kept()
            self.plan = self.write(self.build, given_up)
        self._hurried = self.study.workshop.out_of_time

    def revised(self, product: Product, settings: Settings) -> Planner | None:
        """For the same product, with rules that differ only in their notes and kept order. Otherwise None."""
        if product is not self._given or _searched(settings) != _searched(self.settings):
            return None
        if settings.remove or self._conflicts or self._hurried:  # a conflict quotes its line, which may have moved
            return None
        planner = copy(self)
        planner.settings, planner.requests = settings, resolve(settings.constraints, self.product.parts)
        planner.study.workshop.restart(settings.time_limit, settings.interrupt)
        planner.build, given_up = planner._as_kept()
        planner.plan = planner.write(planner.build, given_up)
        return planner

    def runners_up(self, most: int) -> list[Plan]:
        """Further plans, the best first."""
        self.study.workshop.restart(self.settings.time_limit, self.settings.interrupt)
        return [self.write(build) for build in runners_up(self._follower, self._own, self.build, most)]

    def follow(self, outline: Outline) -> Plan:
        """The plan that has this order. Raises ForbiddenError."""
        self.study.workshop.restart(self.settings.time_limit, self.settings.interrupt)
        return self.write(self._follower.follow(outline))

    @cached_property
    def _follower(self) -> Follower:
        return Follower(self.builder, self._own)

    def _as_kept(self) -> tuple[AssemblyTree, str]:
        """The user's order; or the planner's own, and why."""
        if not self.requests.order:
            return self._own, ""
        outline = outline_from(self.requests.order, self._own, self.study.structure)
        if outline is None:
            return self._own, f"{self.requests.order_place}: the kept order (its lists do not join into one product)"
        try:
            return self._follower.follow(outline), ""
        except ForbiddenError as error:
            cause = findings.forbidden(self.study.survey, error)
            return self._own, f"{self.requests.order_place}: the kept order ({cause})"

    def write(self, build: AssemblyTree, given_up: str = "") -> Plan:
        """One build of the product, as a plan."""
        product, requests, shop = self.product, self.requests, self.settings.shop
        survey, structure, scheduler = self.study.survey, self.study.structure, self.study.scheduler
        units = findings.units(survey, self.study.wholes, build)
        pieces = _pieces(structure, build)
        items = list_items(survey, pieces, units)
        uses = Counter(item.label for item in items)
        names = {item: item.label + f" (item {item.number})" * (uses[item.label] > 1) for item in items}
        label = {part: name for item, name in names.items() for piece in item.pieces for part in piece}
        writer = StepWriter(scheduler, {number: label[part.id] for number, part in enumerate(survey.parts)})
        timed = time_steps(writer.steps(build, requests.extras, requests.remarks), shop)
        avoidable = sum(scheduler.seconds(e.joins, e.schedule) - e.schedule.lower_bound for e in build.walk())
        warnings = (*findings.corrections_not_made(survey, requests.kinds), *findings.warnings(structure))
        return Plan(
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
            list_subassemblies(self.study.workshop, self.builder.wishes, build, items),
            timed.steps,
            timed.operations,
            (*product.warnings, *requests.warnings, *warnings, *timed.warnings),
            seconds=timed.seconds,
            lower_bound_seconds=min(round(timed.seconds - avoidable, 2), timed.seconds),
            order_proved=avoidable < 0.005,
            shop=shop.name,
            cost=timed.cost,
            currency=shop.rates.currency,
            conflicts=(*self._conflicts, *([(given_up,)] if given_up else [])),
            removes=None if self._target is None else survey.parts[self._target].id,
            pictures=tuple(requests.pictures.values()),
            constraints_file=str(rules.file.path.resolve()) if (rules := self.settings.constraints) else None,
        )


def _searched(settings: Settings) -> object:
    """All that the planner's own build depends on."""
    rules = (settings.constraints.rules if settings.constraints else Constraints()).model_dump(
        exclude={"note", "order"}
    )
    units = [settings.constraints.place(("unit", n)) for n in range(len(rules["unit"]))] if settings.constraints else []
    return replace(settings, constraints=None, interrupt=None), rules, units


def _pieces(structure: LiaisonGraph, product: AssemblyTree) -> list[int]:
    """In the order in which they are used, and then those that are left out."""
    pieces = []
    for build in product.walk():
        level = build.joins.level
        moved = [level.moves[move].moving for move, _ in build.schedule.order]
        pieces += [level.base, *(parts for parts in moved if parts not in build.subassemblies)]
    return pieces + list(structure.pieces((1 << len(structure.survey.parts)) - 1 & ~product.group))
