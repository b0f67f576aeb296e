"""The modules of a large group that the designer's tree does not show: what hangs on its larger parts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.model.bitsets import members, union

MOST_SIDE_BY_SIDE = 150
"""Bodies and modules that are fitted to one base. A builder would divide more, and the search slows beyond it."""
FEWEST_BODIES = 3
"""In a branch. Less is as soon fitted piece by piece."""
CARRIED = 60
"""Pieces. A body carries branches if it joins up so many, with their fasteners. Fewer are planned well as one."""


def branches(graph: LiaisonGraph, units: Sequence[PartSet]) -> Iterator[PartSet]:
    """Of a group that consists of these bodies and modules. An inner branch comes before the one that holds it.

    They are joined up by their contacts and fasteners, the smallest first. So a frame comes late, when all that it
    carries is whole.
    """
    if len(units) <= MOST_SIDE_BY_SIDE:
        return
    clusters: dict[PartIndex, list[PartSet]] = {}
    taken = 0
    for unit in sorted(units, key=lambda each: round(max(map(graph.bulk, graph.pieces(each))), 1)):
        hardware = graph.around(unit) & graph.fastener_parts
        met, near = [], graph.around(unit | hardware | graph.around(hardware) & graph.fastener_parts) & taken
        while near:
            met.append(clusters[near.bit_length() - 1])
            near &= ~met[-1][0]
        whole, taken = unit | union(each[0] for each in met), taken | unit
        if len(met) > 1 and graph.count(whole | graph.around(whole) & graph.fastener_parts, CARRIED) == CARRIED:
            yield from (each[0] for each in met if graph.count(each[0], FEWEST_BODIES) == FEWEST_BODIES)
        kept = max(met, key=lambda each: each[0].bit_count(), default=[0])
        clusters.update(dict.fromkeys(members(whole & ~kept[0]), kept))
        kept[0] = whole
