"""A plan with all that was measured for it, so that changing it, or asking about it, needs no new search."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from buildorder.assembly.export.plan import write_plan
from buildorder.assembly.indices import PartIndex
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.liaisons.user_rules import OrderRule, UserRules, resolve
from buildorder.assembly.queries.and_or import Bodies
from buildorder.assembly.queries.and_or_explorer import Explorer
from buildorder.assembly.selection.alternatives import runners_up
from buildorder.assembly.selection.assembly_tree import AssemblyTree, TreeSearch
from buildorder.assembly.selection.given_order import Follower, ForbiddenError
from buildorder.assembly.selection.outline import Outline, outline_from
from buildorder.assembly.settings import Settings
from buildorder.model.constraints import Constraints
from buildorder.model.message import Message, message
from buildorder.model.plan import Plan
from buildorder.model.product import Product


@dataclass(frozen=True)
class Refusal:
    """Why a step cannot stand where it was put. Parts are named by id."""

    reason: Message
    moving: tuple[str, ...] = ()
    blockers: tuple[str, ...] = ()


class Replanner:
    """`plan_assembly` makes one. `given` is the product as it was read, and `own` the tree that the search chose."""

    def __init__(
        self,
        given: Product,
        product: Product,
        settings: Settings,
        rules: UserRules,
        search: TreeSearch,
        own: AssemblyTree,
        conflicts: Sequence[Sequence[OrderRule]] = (),
        target: PartIndex | None = None,
        *,
        renews: bool = True,
    ) -> None:
        self.product, self.settings, self.checks = product, settings, search.checks
        self.survey, self.graph = self.checks.survey, self.checks.graph
        self._given, self._rules, self._search, self._own = given, rules, search, own
        self._conflicts, self._target, self._renews = conflicts, target, renews
        self._cut_short = search.wait.cut_short
        self._tree, given_up = self._as_kept()
        self.plan = self._written(self._tree, given_up)

    def revised(self, product: Product, settings: Settings) -> Replanner | None:
        """For the same product, with rules that differ only in their words and kept order. Otherwise None."""
        if product is not self._given or _searched(settings) != _searched(self.settings):
            return None
        if settings.remove or self._conflicts or self._cut_short:  # a conflict quotes its line, which may have moved
            return None
        self._search.wait.restart(settings.time_limit, settings.interrupt)
        rules = resolve(settings.constraints, self.product.parts)
        return Replanner(product, self.product, settings, rules, self._search, self._own)

    def runners_up(self, most: int) -> list[Plan]:
        """Further plans, the best first."""
        self._restart()
        return [self._written(tree) for tree in runners_up(self._follower, self._own, self._tree, most)]

    def moved(self, places: Sequence[int], position: int) -> Plan | Refusal:
        """The plan with the steps at these rising places moved, so that the first is at `position`."""
        outline = Outline.of(self._tree)
        group, first = next((each, first) for each, first in outline.levels() if places[0] < first + len(each.added))
        end = first + len(group.added)
        if position < first or max(position + len(places) - 1, places[-1]) >= end:
            step = self.plan.steps[places[0]].id
            return Refusal(message("move-out-of-group", step=step, count=len(group.added), first=first + 1, last=end))
        moved = [group.added[place - first] for place in places]
        group.added[:] = [each for each in group.added if each not in moved]
        group.added[position - first : position - first] = moved
        self._restart()
        try:
            return self._written(self._follower.follow(outline))
        except ForbiddenError as error:
            reason = message("move-forbidden", cause=error.explained(self.survey))
            return Refusal(reason, self.survey.ids(error.moving), self.survey.ids(error.blockers))

    def explorer(self, *, merge: bool = True) -> Explorer:
        """For the AND/OR graph. With `merge`, like parts are interchangeable."""
        rules = OrderRules.joined([rule.limits for rule in self._rules.order_rules], self.graph.whole)
        return Explorer(self.checks, rules, self.settings.shop, self.plan, merge=merge)

    def liaisons(self) -> list[tuple[str, str]]:
        """The pairs of bodies that touch or are fastened together, each by the id of its first part."""
        return [
            (self.survey.ids(one)[0], self.survey.ids(other)[0])
            for one, other in Bodies(self.survey, self.graph).liaisons()
        ]

    @cached_property
    def _follower(self) -> Follower:
        return Follower(self._search, self._own)

    def _restart(self) -> None:
        """Give a later question its own time, unless the wait is the caller's."""
        if self._renews:
            self._search.wait.restart(self.settings.time_limit, self.settings.interrupt)

    def _as_kept(self) -> tuple[AssemblyTree, Message | None]:
        """The user's order; or the planner's own, and why."""
        if not (self._rules.kept_order and (place := self._rules.kept_order_place)):
            return self._own, None
        outline = outline_from(self._rules.kept_order, self._own, self.graph)
        if outline is None:
            return self._own, message("rule-kept-order", place=place, cause=message("rule-order-not-one-product"))
        try:
            return self._follower.follow(outline), None
        except ForbiddenError as error:
            return self._own, message("rule-kept-order", place=place, cause=error.explained(self.survey))

    def _written(self, tree: AssemblyTree, given_up: Message | None = None) -> Plan:
        conflicts = [[rule.quoted for rule in conflict] for conflict in self._conflicts]
        plan = write_plan(self.product, self._search, tree, self._rules, conflicts + ([[given_up]] if given_up else []))
        constraints = self.settings.constraints
        return replace(
            plan,
            removes=None if self._target is None else self.survey.parts[self._target].id,
            constraints_file=str(constraints.file.path.resolve()) if constraints else None,
            cut_short=plan.cut_short or self._cut_short,
        )


def _searched(settings: Settings) -> object:
    """All that the planner's own tree depends on."""
    file = settings.constraints
    rules = (file.rules if file else Constraints()).model_dump(exclude={"note", "order", "wording"})
    units = [file.place(("unit", number)) for number in range(len(rules["unit"]))] if file else []
    return replace(settings, constraints=None, interrupt=None), rules, units
