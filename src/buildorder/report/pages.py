"""Dividing a plan's steps into the pages of a manual."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count, product
from string import ascii_uppercase

import numpy as np

from buildorder.model.plan import Item, Plan, Step, Vector

Z_UP: Vector = (0.0, 0.0, 1.0)
SAME_UP_DEGREES = 1.0
LONGEST_PATTERN = 4
"""The most steps in a set that repeats on one page: washer, screw, washer, nut."""
NOT_FASTENERS = frozenset({"part", "bought", "locked"})


@dataclass(eq=False)
class Group:
    """Something that grows on the bench: the product itself, or a subassembly."""

    first: tuple[str, ...]
    """The parts of the piece that it starts from."""
    letter: str = ""
    """Empty for the product itself."""
    name: str = ""
    parts: tuple[str, ...] = field(default=(), repr=False)
    """All that it holds when it is finished."""


@dataclass(frozen=True)
class Join:
    """A step, with what it adds: a new piece of an item, or else a subassembly."""

    step: Step
    item: Item | None
    subassembly: Group | None


@dataclass(frozen=True)
class Page:
    """Work that is shown in one picture."""

    group: Group
    up: Vector
    joins: tuple[Join, ...] = ()
    starts: bool = False
    """The group's first piece goes on the bench."""
    resumes: bool = False
    """The page before was about another group."""
    turn_degrees: float = 0.0
    """How far the work is turned from the way that it last lay."""
    period: int = 1
    """The joins repeat in sets of this many."""
    parts: tuple[tuple[Item, int], ...] = ()
    """The pieces to fetch, counted."""

    @property
    def bench(self) -> tuple[str, ...]:
        """The parts that are in place before the first join."""
        return self.joins[0].step.onto if self.joins else self.group.first

    @property
    def tools(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(join.step.tool for join in self.joins if join.step.tool))


def paginate(plan: Plan) -> tuple[Page, ...]:
    """The pages in order. Their part lists and `left_over` together are the bill of materials."""
    items = {part: item for item in plan.items for piece in item.pieces for part in piece}
    if not plan.steps:
        absent = {entry.part for entry in plan.left_out}
        pieces = [piece for item in plan.items for piece in item.pieces if not absent.issuperset(piece)]
        return tuple(
            Page(Group(piece, parts=piece), Z_UP, starts=True, parts=((items[piece[0]], 1),)) for piece in pieces
        )

    pages: list[Page] = []
    lies: dict[Group, Vector] = {}
    for group, run in _runs(plan, items):
        up = run[0].step.up
        for joins, period in _like_joins(run):
            starts = group not in lies
            if starts and not group.letter:
                pages.append(Page(group, up, starts=True, parts=((items[group.first[0]], 1),)))
                starts = False
            fetched = [items[group.first[0]]] * starts + [join.item for join in joins if join.item]
            resumes = not starts and pages[-1].group is not group
            turn = _degrees(lies.get(group, up), up)
            pages.append(Page(group, up, joins, starts, resumes, turn, period, tuple(Counter(fetched).items())))
            lies[group] = up
    return tuple(pages)


def left_over(plan: Plan) -> tuple[tuple[Item, int], ...]:
    """The pieces that no page uses, counted."""
    absent = {entry.part for entry in plan.left_out}
    return tuple(Counter(item for item in plan.items for piece in item.pieces if absent.issuperset(piece)).items())


def _runs(plan: Plan, items: dict[str, Item]) -> list[tuple[Group, list[Join]]]:
    """Stretches of steps during which one group lies the same way up."""
    names = {frozenset(subassembly.parts): subassembly.name for subassembly in plan.subassemblies}
    growing: dict[frozenset[str], Group] = {}
    runs: list[tuple[Group, list[Join]]] = []
    for step in plan.steps:
        group = growing.pop(frozenset(step.onto), None) or Group(step.onto)
        fitted = growing.pop(frozenset(step.moving), None)
        group.parts = step.onto + step.moving
        growing[frozenset(group.parts)] = group
        if not runs or runs[-1][0] is not group or _degrees(runs[-1][1][0].step.up, step.up):
            runs.append((group, []))
        runs[-1][1].append(Join(step, None if fitted else items[step.moving[0]], fitted))
    subassemblies = dict.fromkeys(group for group, _ in runs if group is not runs[-1][0])
    for group, letter in zip(subassemblies, _letters(), strict=False):
        group.letter, group.name = letter, names.get(frozenset(group.parts), "")
    return runs


def _like_joins(run: Sequence[Join]) -> Iterator[tuple[tuple[Join, ...], int]]:
    """Split a run into repeats of one item, or of a short set of fasteners; give each with its period."""
    keys: list[Hashable] = [join.item.number if join.item else join.subassembly for join in run]
    start = 0
    while start < len(run):
        length, period = _repeats(keys, start, 1), 1
        for size in range(2, LONGEST_PATTERN + 1):
            fasteners = all(join.item and join.item.kind not in NOT_FASTENERS for join in run[start : start + size])
            covered = size * _repeats(keys, start, size)
            if fasteners and covered > max(length, size):
                length, period = covered, size
        yield tuple(run[start : start + length]), period
        start += length


def _repeats(keys: Sequence[Hashable], start: int, size: int) -> int:
    pattern = keys[start : start + size]
    return next(n for n in count(1) if keys[start + n * size : start + (n + 1) * size] != pattern)


def _degrees(one: Vector, other: Vector) -> float:
    angle = float(np.degrees(np.arctan2(np.linalg.norm(np.cross(one, other)), np.dot(one, other))))
    return angle if angle > SAME_UP_DEGREES else 0.0


def _letters() -> Iterator[str]:
    for length in count(1):
        yield from map("".join, product(ascii_uppercase, repeat=length))
