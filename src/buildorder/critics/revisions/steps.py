"""What a revision changed in an assembly's steps, or in a part's features and operations; and in the totals."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple, TypeVar

import numpy as np

from buildorder.critics.assembly.case import approach
from buildorder.critics.revisions.records import change
from buildorder.fabrication.features.naming import kind_name, trait_name
from buildorder.model.changes import Change, Figure
from buildorder.model.features import Recognition
from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Plan, Step
from buildorder.model.product import Floats
from buildorder.model.route import Route

SAME_WAY = np.cos(np.radians(2))
"""Directions within this angle differ only by the meshing."""


class _Feature(NamedTuple):
    """What makes two features alike."""

    traits: tuple[str, ...]
    kind: str
    sizes: tuple[tuple[str, float], ...]


Likeness = TypeVar("Likeness", _Feature, tuple[str, ...])


def step_changes(old: Plan, new: Plan, ids: Mapping[str, str], motion: Floats) -> list[Change]:
    """Steps are matched by the piece that they bring in."""
    before, after = ({step.id: step for step in plan.steps} for plan in (old, new))
    old_names, new_names = _labels(old), _labels(new)
    kept = {name: ids[name] for name in before if ids.get(name) in after}
    still = set(kept.values())
    changes = [change("removed", old_names[before[name].moving[0]], name, None) for name in before if name not in kept]
    changes += [change("added", new_names[after[name].moving[0]], None, name) for name in after if name not in still]
    for name, now in kept.items():
        if found := list(_step_differences(before[name], after[now], motion[:3, :3])):
            detail = message("change-several", entries=found)
            changes.append(change("changed", new_names[after[now].moving[0]], name, now, detail))
    return changes


def _labels(plan: Plan) -> dict[str, Wording]:
    return {part: item.label_message or item.label for item in plan.items for piece in item.pieces for part in piece}


def _step_differences(old: Step, new: Step, turn: Floats) -> Iterator[Message]:
    before, after = ([tool for tool in (step.tool, *step.other_tools) if tool] for step in (old, new))
    if before != after:
        yield message("change-tools", now=after or message("change-by-hand"), was=before or message("change-by-hand"))
    if len(old.moving) != len(new.moving):
        yield message("change-part-count", now=len(new.moving), was=len(old.moving))
    if turn @ approach(old) @ approach(new) < SAME_WAY:
        yield message("change-side")
    if turn @ old.up @ new.up < SAME_WAY:
        yield message("change-way-up")
    for check, verdict in sorted(set(new.checks) - set(old.checks)):
        yield message("change-check", check=check, verdict=verdict)


def plan_figures(old: Plan, new: Plan) -> list[Figure]:
    def counts(plan: Plan) -> dict[str, int]:
        turns = sum(each.kind == "turn_over" for each in plan.operations)
        sizes = {"part_count": plan.parts, "fastener_count": plan.fasteners, "step_count": plan.steps}
        return {name: len(each) for name, each in sizes.items()} | {"turn_overs": turns}

    return [
        *(Figure(name, value, counts(new)[name]) for name, value in counts(old).items()),
        Figure("seconds", old.seconds or 0.0, new.seconds or 0.0, "s"),
        Figure("cost", old.cost or 0.0, new.cost or 0.0, new.currency or ""),
    ]


def feature_changes(old: Recognition, new: Recognition) -> list[Change]:
    """Features are alike if their kind, traits and sizes are."""

    def likenesses(found: Recognition) -> Iterator[tuple[_Feature, str]]:
        for feature in found.features:
            sizes = tuple((name, round(size, 3)) for name, size in feature.sizes.items())
            yield _Feature(tuple(feature.traits), feature.kind, sizes), feature.id

    def name(feature: _Feature) -> Message:
        sizes = [message("change-feature-size", name=name, value=size) for name, size in feature.sizes]
        return message(
            "change-feature", traits=map(trait_name, feature.traits), kind=kind_name(feature.kind), sizes=sizes
        )

    return _unmatched(likenesses(old), likenesses(new), name)


def operation_changes(old: Route, new: Route) -> list[Change]:
    """Operations are alike if the shop's names for their process, tool and machine are."""

    def likenesses(route: Route) -> Iterator[tuple[tuple[str, ...], str]]:
        for each in route.operations:
            yield tuple(filter(None, (each.process, each.tool, each.machine))), str(each.number)

    return _unmatched(likenesses(old), likenesses(new), lambda names: message("change-several", entries=names))


def _unmatched(
    old: Iterable[tuple[Likeness, str]], new: Iterable[tuple[Likeness, str]], name: Callable[[Likeness], Message]
) -> list[Change]:
    """Each entry is a likeness and an id. Of those that are alike, the last are the ones that came or went."""
    ids: dict[Likeness, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for side, entries in enumerate((old, new)):
        for likeness, own in entries:
            ids[likeness][side].append(own)
    added, removed = [], []
    for likeness, (before, after) in sorted(ids.items()):
        added += [change("added", name(likeness), None, each) for each in reversed(after[len(before) :])]
        removed += [change("removed", name(likeness), each, None) for each in reversed(before[len(after) :])]
    return added + removed


def route_figures(old: Route, new: Route) -> list[Figure]:
    return [
        Figure("step_count", len(old.operations), len(new.operations)),
        Figure("setups", len(old.setups), len(new.setups)),
        Figure("seconds", old.seconds, new.seconds, "s"),
        Figure("cost", old.cost, new.cost, new.currency),
    ]
