"""Further plans that differ in a way that matters: in their base, their subassemblies or their order."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from buildorder.assembly.ordering.polish import like_together
from buildorder.assembly.selection.assembly_tree import AssemblyTree, TreeSearch
from buildorder.assembly.selection.given_order import Follower, ForbiddenError
from buildorder.assembly.selection.outline import Outline


def runners_up(follower: Follower, planned: AssemblyTree, chosen: AssemblyTree, most: int) -> list[AssemblyTree]:
    """The best found, best first. None forces more than the planner's own, and none is `chosen`.

    Each is what following its outline gives, so that a user who keeps one gets just what they saw.
    """
    builder, seen, found = follower.builder, {tuple(Outline.of(chosen).rows())}, []
    for build in _candidates(builder, planned, most):
        outline = Outline.of(build)
        if (rows := tuple(outline.rows())) not in seen and not builder.workshop.out_of_time:
            seen.add(rows)
            with suppress(ForbiddenError):
                found.append(follower.follow(outline))
    sound = [build for build in found if builder.faults(build) <= builder.faults(planned)]
    return sorted(sound, key=builder.effort)[:most]


def _candidates(builder: TreeSearch, planned: AssemblyTree, most: int) -> Iterator[AssemblyTree]:
    yield planned
    rivals = builder.rivals(planned.group) + builder.on_other_bases(planned.group, most)
    yield from (builder.finish(rival) for rival in rivals if builder.faults(rival) <= builder.faults(planned))
    for schedule in builder.scheduler.schedules(planned.joins, 4 * most):
        yield replace(planned, schedule=like_together(builder.structure, planned.joins, schedule))
