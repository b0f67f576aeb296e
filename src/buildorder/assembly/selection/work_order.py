"""The order of all the steps of a tree: when the work is put aside, so that a subassembly can be built."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.phases import Phase
from buildorder.assembly.ordering.like_pieces import kind_of
from buildorder.assembly.selection.assembly_tree import AssemblyTree

Place = tuple[AssemblyTree, int]
"""A step, by its group and its place in that group's order."""
LONGER = 3
"""Work that has only just begun is not put aside for a subassembly of so many times as many steps. That comes first."""
Before = Sequence[tuple[PartSet, PartSet]]
"""Pairs of parts that the user wants first, and parts that are to follow them."""


def work_order(checks: MotionChecks, tree: AssemblyTree, before: Before, built_first: PartSet) -> Iterator[Place]:
    """A subassembly is built just before it is needed, unless its base is among those that are `built_first`."""
    added = tree.added
    starts = _when_needed(checks, tree)
    starts |= {place: 0 for place in starts if tree.subassemblies[added[place]].disassembly.base & built_first}
    for place in starts:
        own = added[place]
        for first, then in before:
            earlier = [number + 1 for number in range(place) if added[number] & first]
            if own & then and (earlier or tree.disassembly.base & first):
                starts[place] = max(starts[place], *earlier, min(place, 1))
        for first, then in before:
            later = [number for number in range(place) if added[number] & then]
            if own & first and (later or tree.disassembly.base & then):
                starts[place] = 0 if tree.disassembly.base & then else min(starts[place], later[0])
    waiting = sorted(starts, key=lambda place: (starts[place], not any(added[place] & first for first, _ in before)))
    for place in range(len(added)):
        while waiting and starts[waiting[0]] <= place:
            yield from work_order(checks, tree.subassemblies[added[waiting.pop(0)]], before, built_first)
        yield tree, place


def keeps(order: Sequence[Place], first: PartSet, then: PartSet) -> bool:
    """Does each of `first` come into the work before any of `then`? A base comes just before its first step."""
    turns, seen = count(), 0
    firsts, thens = [], []
    added = {tree: tree.added for tree in dict.fromkeys(tree for tree, _ in order)}
    for tree, place in order:
        for parts in tree.disassembly.base, added[tree][place]:
            turn, fresh, seen = next(turns), parts & ~seen, seen | parts
            firsts += [turn] * bool(fresh & first)
            thens += [turn] * bool(fresh & then)
    return not firsts or not thens or firsts[-1] <= thens[0]


def _when_needed(checks: MotionChecks, tree: AssemblyTree) -> dict[int, int]:
    """For the place of each subassembly, the place before which it is built. No joint is half done meanwhile."""
    added, starts, of_kind = tree.added, {}, dict[str, int]()
    choices = [tree.problem.choices[move][up] for move, up in tree.schedule.order]
    is_preparing = [Phase.WELD < checks.phases.of(each) <= Phase.FITTING for each in added]
    for place in (place for place, each in enumerate(added) if each in tree.subassemblies):
        start = place
        while start and (choices[start - 1].falls or choices[start - 1].facts.kind in ("bolt", "washer")):
            start -= 1
        is_rough = checks.phases.of(added[place]) < Phase.DELICATE  # and so is built before the work becomes delicate
        start = next(
            (early for early in range(start) if is_rough and checks.phases.of(added[early]) is Phase.DELICATE), start
        )
        is_longer = checks.graph.count(added[place]) > LONGER * start and checks.phases.of(added[0]) is not Phase.WELD
        if is_longer or all(is_preparing[:start]):
            start = 0
        starts[place] = of_kind.setdefault(kind_of(checks, added[place]), start)
    return starts
