"""Which search suits a graph, from the number of its orders."""

from __future__ import annotations

from math import prod
from typing import Literal

from buildorder.model.tasks import TaskGraph
from buildorder.precedence.arcs import topological_order
from buildorder.precedence.poset import Poset

Search = Literal["enumeration", "exact", "heuristic"]
MOST_TO_ENUMERATE = 10**5
MOST_TO_SEARCH = 10**20
MOST_DONE_SETS = 10**6
LONGEST_NARROW = 5000  # tasks. The exact search does not get through more.


def search_for(graph: TaskGraph, upper: int) -> Search:
    """For a graph with at most so many orders. An exact search visits done-sets, and a narrow graph has few of them."""
    if upper <= MOST_TO_ENUMERATE:
        return "enumeration"
    return "exact" if upper <= MOST_TO_SEARCH or _is_narrow(graph) else "heuristic"


def _is_narrow(graph: TaskGraph) -> bool:
    """Cover the tasks by chains. A done-set is fixed by its last task and by how far it has got along each chain."""
    if len(graph.names) > LONGEST_NARROW:
        return False
    poset, chains = Poset.from_arcs(len(graph.names), graph.arcs), list[int]()
    most = 0
    earlier = 0
    for task in topological_order(len(poset), graph.arcs):
        optional = earlier & ~poset.before[task]
        most += prod((chain & optional).bit_count() + 1 for chain in chains)
        if most > MOST_DONE_SETS:
            return False
        place = next((place for place, chain in enumerate(chains) if not chain & optional), len(chains))
        chains[place : place + 1] = [sum(chains[place : place + 1]) | 1 << task]
        earlier |= 1 << task
    return True
