"""Further plans that differ in a way that matters: in their base, their subassemblies or their order."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from buildorder.assembly.selection.assembly_tree import AssemblyTree, TreeSearch
from buildorder.assembly.selection.given_order import Follower, ForbiddenError
from buildorder.assembly.selection.outline import Outline


def runners_up(follower: Follower, planned: AssemblyTree, chosen: AssemblyTree, most: int) -> list[AssemblyTree]:
    """The best found, best first. None forces more than the planner's own, and none is `chosen`.

    Each is what following its outline gives, so that a user who keeps one gets just what they saw.
    """
    search, seen, found = follower.search, {tuple(Outline.of(chosen).rows())}, []
    for tree in _candidates(search, planned, most):
        if search.wait.is_over():
            break
        outline = Outline.of(tree)
        if (rows := tuple(outline.rows())) not in seen:
            seen.add(rows)
            with suppress(ForbiddenError):
                found.append(follower.follow(outline))
    sound = [tree for tree in found if search.faults(tree) <= search.faults(planned)]
    return sorted(sound, key=search.effort)[:most]


def _candidates(search: TreeSearch, planned: AssemblyTree, most: int) -> Iterator[AssemblyTree]:
    yield planned
    rivals = search.rivals(planned.group) + search.on_other_bases(planned.group, most)
    yield from (search.finish(rival) for rival in rivals if search.faults(rival) <= search.faults(planned))
    for schedule in search.scheduler.schedules(planned.problem, 4 * most):
        yield replace(planned, schedule=schedule)
