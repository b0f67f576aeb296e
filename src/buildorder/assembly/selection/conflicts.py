"""Finding the user's rules that cannot all be kept."""

from __future__ import annotations

from collections.abc import Sequence

from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.liaisons.user_rules import Request
from buildorder.assembly.ordering.schedule import Scheduler
from buildorder.assembly.selection.assembly_tree import AssemblyTree, TreeSearch


def build_as_asked(scheduler: Scheduler, rules: Sequence[Request]) -> tuple[TreeSearch, list[list[Request]]]:
    """A builder that keeps as many of the rules as it can, and the sets of rules for which no order was found.

    No rule can be left out of such a set. The last rule of each is the one that is given up.
    """
    structure = scheduler.workshop.structure
    builders: dict[tuple[Request, ...], TreeSearch] = {}

    def builder(some: Sequence[Request]) -> TreeSearch:
        if tuple(some) not in builders:
            builders[tuple(some)] = TreeSearch(
                scheduler, OrderRules.joined([rule.wishes for rule in some], structure.whole)
            )
        return builders[tuple(some)]

    def works(some: Sequence[Request]) -> bool:
        build = builder(some).draft(structure.placed)
        if not some or scheduler.workshop.out_of_time:
            return True
        kept = all(_starts_as_asked(each, builder(some).wishes) for each in build.walk())
        return kept and (not build.locked or not build.locked & ~builder([]).draft(structure.placed).locked)

    kept, conflicts = list(rules), []
    while not works(kept):
        conflict = list(kept)
        for rule in reversed(kept):
            if not works(fewer := [other for other in conflict if other is not rule]):
                conflict = fewer
        conflicts.append(conflict)
        kept.remove(conflict[-1])
    return builder(kept), conflicts


def _starts_as_asked(build: AssemblyTree, wishes: OrderRules) -> bool:
    level = build.joins.level
    return bool(level.jam) or wishes.may_start(level.base, build.group)
