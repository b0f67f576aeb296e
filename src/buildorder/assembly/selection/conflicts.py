"""Finding the user's rules that cannot all be kept."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache

from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.liaisons.user_rules import OrderRule
from buildorder.assembly.ordering.schedule import Scheduler
from buildorder.assembly.selection.assembly_tree import AssemblyTree, TreeSearch
from buildorder.assembly.selection.work_order import Place, keeps

Rules = tuple[OrderRule, ...]


def search_within(scheduler: Scheduler, rules: Sequence[OrderRule]) -> tuple[TreeSearch, list[Rules]]:
    """A search that keeps as many of the rules as it can, and the sets of rules for which no order was found.

    No rule can be left out of such a set. The last rule of each is the one that is given up.
    """
    graph = scheduler.checks.graph

    @cache
    def search(some: Rules) -> TreeSearch:
        return TreeSearch(scheduler, OrderRules.joined([rule.limits for rule in some], graph.whole))

    def works(some: Rules) -> bool:
        return all(works_for(product, some) for product in graph.products)

    def works_for(product: PartSet, some: Rules) -> bool:
        tree = search(some).draft(product)
        if not some or scheduler.wait.cut_short:
            return True
        starts_as_ruled = all(
            each.disassembly.deadlock or search(some).rules.may_start(each.disassembly.base, each.group)
            for each in tree.walk()
        )
        if not starts_as_ruled or not (tree.locked or in_mid_air(tree)):
            return starts_as_ruled
        free = search(()).draft(product)
        return not tree.locked & ~free.locked and in_mid_air(tree) <= in_mid_air(free)

    def in_mid_air(tree: AssemblyTree) -> int:
        """The subassemblies whose parts do not hang together. A rule that can only be kept so is not kept."""
        return sum(not graph.hangs_together(each.group) for each in tree.walk())

    kept, conflicts = tuple(rules), []
    while not works(kept):
        conflict = kept
        for rule in reversed(kept):
            if not works(fewer := tuple(other for other in conflict if other is not rule)):
                conflict = fewer
        conflicts.append(conflict)
        kept = tuple(rule for rule in kept if rule is not conflict[-1])
    return search(kept), conflicts


def broken_rules(
    order: Sequence[Place],
    rules: Sequence[OrderRule],
    given_up: Sequence[Sequence[OrderRule]],
    whole: Callable[[PartSet], PartSet],
) -> list[Sequence[OrderRule]]:
    """The conflicts to report. A `before` is judged by the order of the steps, whatever the search made of it."""

    def holds(rule: OrderRule) -> bool:
        return all(keeps(order, whole(first), whole(then)) for first, then in rule.limits.before)

    found = [each for each in given_up if not (each[-1].limits.before and holds(each[-1]))]
    return found + [(rule,) for rule in rules if not holds(rule) and all(rule is not each[-1] for each in found)]
