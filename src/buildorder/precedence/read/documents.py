"""Task graphs from JSON, from a plan, and from networkx."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from buildorder.formats.tables.times import parse_seconds
from buildorder.formats.text import json_value, tidy
from buildorder.model.errors import other_format
from buildorder.model.message import message
from buildorder.model.tasks import TaskGraph, after_any
from buildorder.precedence.read.constraints import FORMAT, parse_rule
from buildorder.precedence.read.draft import Draft

SHAPE = 'Write it like {"tasks": [{"name": "A"}, {"name": "B", "after": ["A"]}]}'
_NAMES = ("id", "name", "task")
_TIMES = ("time", "seconds", "duration")
_PREDECESSORS = ("after", "predecessors", "depends_on", "dependencies", "requires")
_SUCCESSORS = ("before", "successors")
_ARCS = ("arcs", "edges", "links", "precedences")


def parse_json(text: str, draft: Draft) -> TaskGraph:
    """Our own form, plan.json, or networkx's node-link form."""
    document = _keys_in_lower_case(json_value(text, draft.source))
    if isinstance(document, list):
        document = {"tasks" if all(isinstance(entry, dict) for entry in document) else "arcs": document}
    if not isinstance(document, dict) or not document.keys() & {"tasks", "nodes", "steps", *_ARCS}:
        raise draft.error(None, "has no list of tasks", SHAPE)
    if refusal := other_format(document.get("format", FORMAT), FORMAT):
        raise draft.error(None, *refusal)
    if document.get("directed") is False:
        raise draft.error(None, "is an undirected graph", "Give arcs that point from the earlier task to the later")
    tasks = document.get("tasks", document.get("nodes", document.get("steps", [])))
    if isinstance(tasks, dict):
        tasks = [{"id": name, **(more if isinstance(more, dict) else {"after": more})} for name, more in tasks.items()]
    entries = [_keys_in_lower_case(entry) if isinstance(entry, dict) else {"id": entry} for entry in _listed(tasks)]
    if "steps" in document and not all(entry.get("id") for entry in entries):
        raise draft.error(
            None, "its steps have no ids, so it does not say what must come first", "Plan the product again"
        )
    arcs = [_keys_in_lower_case(arc) for key in _ARCS for arc in _listed(document.get(key))]
    return _graph(entries, arcs, _listed(document.get("constraints")), draft)


def graph_from_networkx(graph: Any) -> TaskGraph:
    """A directed graph whose edges point from the earlier task to the later. Nodes may have a `time`."""
    draft = Draft(graph.name or "graph")
    if not graph.is_directed():
        raise draft.error(None, "is undirected", "Give a DiGraph whose edges point from the earlier task to the later")
    entries = [{"id": str(node), "time": _first(data, _TIMES)} for node, data in graph.nodes(data=True)]
    return _graph(entries, [[str(first), str(second)] for first, second in graph.edges()], [], draft)


def _graph(entries: list[dict[str, Any]], arcs: list[Any], constraints: list[Any], draft: Draft) -> TaskGraph:
    def find(value: object) -> int:
        return draft.find(_name(value, draft)) if entries else draft.mention(_name(value, draft))

    for entry in entries:
        draft.declare(_name(_first(entry, _NAMES), draft))
    for task, entry in enumerate(entries):
        for name in _listed(_first(entry, _PREDECESSORS)):
            draft.add_arc(find(name), task)
        for name in _listed(_first(entry, _SUCCESSORS)):
            draft.add_arc(task, find(name))
        for options in _listed(entry.get("after_any")):
            if not isinstance(options, list) or not options:
                raise draft.error(None, f"after_any holds {options!r}", 'Give lists of tasks, as in [["A", "B"]]')
            draft.spend(len(options))
            draft.require(after_any(task, map(find, options)))
    for arc in arcs:
        ends = [_first(arc, ("source", "from")), _first(arc, ("target", "to"))] if isinstance(arc, dict) else arc
        if not isinstance(ends, list) or len(ends) != 2:
            raise draft.error(None, f"{arc!r} is not an arc", 'Write it like ["A", "B"]')
        draft.add_arc(find(ends[0]), find(ends[1]))
    for constraint in constraints:
        draft.require(parse_rule(str(constraint), draft))
    given = [time for entry in entries if (time := _first(entry, _TIMES)) is not None]
    try:
        times = [parse_seconds(time, None) if isinstance(time, str) else parse_seconds(str(time)) for time in given]
    except ValueError as error:
        raise draft.error(None, f"the time of a task {error}", "Give seconds, from 0 up") from error
    if 0 < len(times) < len(entries):
        draft.warnings.append(message("tasks-some-times"))
    return draft.finish(times if times and len(times) == len(entries) else None)


def _keys_in_lower_case(value: Any) -> Any:
    return {key.strip().lower(): each for key, each in value.items()} if isinstance(value, dict) else value


def _first(entry: dict[str, Any], keys: Iterable[str]) -> Any:
    return next((entry[key] for key in keys if key in entry), None)


def _listed(value: object) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _name(value: object, draft: Draft) -> str:
    if not isinstance(value, str | int) or not tidy(str(value)).strip():
        raise draft.error(None, f"{value!r} stands where the name of a task should", SHAPE)
    return tidy(str(value)).strip()
