"""A plan with all that was measured for it, so that changing it, or asking about it, needs no new search."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from buildorder.assembly.export.plan import in_order, write_plan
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
from buildorder.model.constraints import WORDS_ONLY, Constraints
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
    """`plan_assembly` makes one. `given` is the product as it was read, and `own` the search's tree of each product."""

    def __init__(
        self,
        given: Product,
        product: Product,
        settings: Settings,
        rules: UserRules,
        search: TreeSearch,
        own: Sequence[AssemblyTree],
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
        kept = [self._as_kept(number) for number in range(len(own))]
        self._trees = [tree for tree, _ in kept]
        self.plan = self._written(self._trees, [reason for _, reason in kept if reason])

    def revised(self, product: Product, settings: Settings) -> Replanner | None:
        """For the same product, with rules that differ only in their words and kept order. Otherwise None."""
        if product is not self._given or _searched(settings) != _searched(self.settings):
            return None
        if settings.remove or self._conflicts or self._cut_short:  # a conflict quotes its line, which may have moved
            return None
        self._search.wait.restart(settings.time_limit, settings.interrupt)
        settings = replace(settings, known=self.settings.known)
        rules = resolve(settings, self.product.parts, self.graph.roles)
        return Replanner(product, self.product, settings, rules, self._search, self._own)

    def runners_up(self, most: int) -> list[Plan]:
        """Further plans, the best first, in the time that is left. Of several products, they differ in the largest."""
        *others, chosen = self._trees
        wait = self._search.wait
        trees = [] if wait.is_over() else runners_up(self._followers[-1], self._own[-1], chosen, most)
        return [self._written([*others, tree]) for tree in trees if not wait.is_over()]

    def moved(self, places: Sequence[int], position: int) -> Plan | Refusal:
        """The plan with the steps at these rising places moved, so that the first is at `position`."""
        outlines, trees = list(map(Outline.of, self._trees)), list(self._trees)
        order = in_order(self._search, trees, self._rules)
        tree = order[places[0]][0]
        own = [number for number, (each, _) in enumerate(order) if each is tree]
        if position < own[0] or position + len(places) - 1 > own[-1] or not set(own).issuperset((*places, position)):
            step = self.plan.steps[places[0]].id
            return Refusal(message("move-out-of-group", step=step, count=len(own), first=own[0] + 1, last=own[-1] + 1))
        number = next(number for number, each in enumerate(trees) if each.group & tree.group)
        group = next(each for each in outlines[number].walk() if each.group == tree.group)
        moved = [group.added[order[place][1]] for place in places]
        others = [each for place, each in enumerate(order) if place not in places]
        at = sum(each is tree for each, _ in others[:position])
        group.added[:] = [each for each in group.added if each not in moved]
        group.added[at:at] = moved
        self._restart()
        try:
            trees[number] = self._followers[number].follow(outlines[number])
        except ForbiddenError as error:
            reason = message("move-forbidden", cause=error.explained(self.survey))
            return Refusal(reason, self.survey.ids(error.moving), self.survey.ids(error.blockers))
        return self._written(trees)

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
    def _followers(self) -> list[Follower]:
        return [Follower(self._search, tree) for tree in self._own]

    def _restart(self) -> None:
        """Give a later question its own time, unless the wait is the caller's."""
        if self._renews:
            self._search.wait.restart(self.settings.time_limit, self.settings.interrupt)

    def _as_kept(self, number: int) -> tuple[AssemblyTree, Message | None]:
        """For one product: the user's order; or the planner's own, and why."""
        own, place = self._own[number], self._rules.kept_order_place
        others = self.graph.placed & ~own.group
        rows = [row for row in self._rules.kept_order if not others or any(part & own.group for part in row)]
        if not (rows and place):
            return own, None
        outline = outline_from(rows, own, self.graph)
        if outline is None:
            return own, message("rule-kept-order", place=place, cause=message("rule-order-not-one-product"))
        try:
            return self._followers[number].follow(outline), None
        except ForbiddenError as error:
            return own, message("rule-kept-order", place=place, cause=error.explained(self.survey))

    def _written(self, trees: Sequence[AssemblyTree], given_up: Sequence[Message] = ()) -> Plan:
        plan = write_plan(self.product, self._search, trees, self._rules, self._conflicts, given_up)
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
    rules = (file.rules if file else Constraints()).model_dump(exclude={"order", *WORDS_ONLY})
    units = [file.place(("unit", number)) for number in range(len(rules["unit"]))] if file else []
    return replace(settings, constraints=None, interrupt=None, known=None), rules, units
