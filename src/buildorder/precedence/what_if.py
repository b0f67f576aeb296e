"""Graphs that differ from one by a constraint or two, to be counted beside it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from buildorder.model.errors import InputError
from buildorder.model.tasks import Before, Not, TaskGraph
from buildorder.precedence.read.constraints import parse_rule
from buildorder.precedence.read.draft import Draft


def with_changes(graph: TaskGraph, add: Iterable[str], drop: Iterable[str]) -> TaskGraph:
    """Constraints are written as in "A < B". Raises InputError if the graph does not state one that is to go."""
    arcs, rules = dict.fromkeys(graph.arcs), list(graph.rules)
    for text in drop:
        draft = Draft(text, graph.names)
        draft.require(parse_rule(text, draft))
        if not (draft.arcs.keys() <= arcs.keys() and all(rule in rules for rule in draft.rules)):
            raise InputError(text, f"{graph.source} does not state this constraint", "Drop one as it is written there")
        arcs = {arc: None for arc in arcs if arc not in draft.arcs}
        rules = [rule for rule in rules if rule not in draft.rules]
    rules += [parse_rule(text, Draft(text, graph.names)) for text in add]
    return replace(graph, arcs=tuple(arcs), rules=tuple(rules))


def both_ways(graph: TaskGraph, first: str, second: str) -> list[TaskGraph]:
    """The graph with `first` before `second`, and the graph that has all of its other orders."""
    known = Draft(graph.source, graph.names)
    rule = Before(known.find(first), known.find(second))
    return [replace(graph, rules=(*graph.rules, each)) for each in (rule, Not(rule))]
