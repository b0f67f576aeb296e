"""Dividing a plan's steps into the pages of a manual."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, groupby, pairwise
from math import ceil
from typing import TypeVar

import numpy as np

from buildorder.model.message import Message, message, verbatim
from buildorder.model.plan import Item, Plan, Step, Vector
from buildorder.report.manual.anchors import Anchors
from buildorder.report.manual.groups import Group, Join

Thing = TypeVar("Thing")

Z_UP: Vector = (0.0, 0.0, 1.0)
SAME_DEGREES = 1.0
MOST_JOINS = 48
"""On one page. More cannot be told apart in a picture, so they are shared out evenly."""
LONGEST_PATTERN = 4
"""The most kinds of fastener on one page: washer, screw, washer, nut. It is also the number of highlight colours."""
FRAME_ROLES = ("profile", "extrusion", "timber", "sheet")
STILL_HELD = ("note-hold-until-tight", "note-hold-until-next")
"""The codes of the notes after which the builder has no hand free to turn the page."""


@dataclass(frozen=True, eq=False)
class Page:
    """Work that is shown in one picture. For a subassembly with copies, it is done to each."""

    group: Group
    up: Vector
    joins: tuple[Join, ...] = ()
    starts: bool = False
    """The group's first piece goes on the bench."""
    resumes: bool = False
    """The page before was about another group."""
    turned_from: Vector | None = None
    """What pointed up before, if the work must be turned."""
    period: int = 1
    """The joins repeat in sets of this many."""
    parts: tuple[tuple[Item, int], ...] = ()
    """The pieces to fetch, counted for all the copies."""

    @property
    def is_framing(self) -> bool:
        """It only welds or fixes lengths of stock."""
        return _are_bonded(self.joins)

    @property
    def by_place(self) -> bool:
        """The joins come back to a kind of piece other than a washer, since one place is finished before the next."""
        kinds = [key for key, run in groupby(self.joins, key=lambda join: join.key) if not _is_washer(next(run))]
        return len(set(kinds)) < len(kinds) and not self.is_framing

    def continues(self, before: Page) -> bool:
        """Could the two be one page? Not if the work is turned or changed between them, or waits for an operation."""
        return bool(before.joins and before.group is self.group and not (self.turned_from or before.steps[-1].extras))

    @property
    def bench(self) -> Sequence[str]:
        """The parts that are in place before the first join."""
        return self.group.parts[: self.joins[0].placed] if self.joins else self.group.first

    @property
    def steps(self) -> list[Step]:
        return [join.step for join in self.joins]

    @property
    def tools(self) -> tuple[Message, ...]:
        """Each once, but for one that a step needs at both ends of a bolt."""
        needed = Counter[Message]()
        for step in self.steps:
            others = step.other_tool_messages or map(verbatim, step.other_tools)
            needed |= Counter([verbatim(step.tool), *others] if step.tool else others)
        tools: list[Message] = []
        for tool, number in needed.items():
            tools += [tool, message("manual-second-tool", tool=tool)] if number > 1 else [tool]
        return tuple(tools)

    @property
    def subassemblies(self) -> list[tuple[Group, int]]:
        """Those that are fitted, counted for all the copies."""
        return _counted([join.subassembly for join in self.joins if join.subassembly], self.group.copies)

    @property
    def accents(self) -> dict[int | str, int]:
        """Which highlight colour each item number or subassembly letter has."""
        keys = dict.fromkeys(join.key for join in self.joins)
        return {key: number % LONGEST_PATTERN for number, key in enumerate(keys)}


def paginate(plan: Plan, joins: Sequence[Join]) -> tuple[Page, ...]:
    """The pages in order. Their part lists and `left_over` together are the bill of materials."""
    items = {part: item for item in plan.items for piece in item.pieces for part in piece}
    if not joins:
        absent = {entry.part for entry in plan.left_out}
        pieces = [piece for item in plan.items for piece in item.pieces if not absent.issuperset(piece)]
        return tuple(
            Page(Group(piece, list(piece)), Z_UP, starts=True, parts=((items[piece[0]], 1),)) for piece in pieces
        )

    screws, held = _screws(plan), {each.part: {*each.holds, *each.threads_into} for each in plan.fasteners}
    anchors = Anchors(joins)
    begins = {anchors.join(each.step): each.begins for each in plan.edition.pages if each.begins is not None}
    pages: list[Page] = []
    lies: dict[Group, Vector] = {}
    for run in _runs([join for join in joins if not join.group.original]):
        group, up = run[0].group, run[0].step.up
        for shown, period in _as_edited(_by_attachment(_by_joint(_like_joins(run), screws), held), begins):
            starts = group not in lies
            if starts and not group.letter:
                pages.append(Page(group, up, starts=True, parts=((items[group.first[0]], 1),)))
                starts = False
            added = [join.item for join in shown if join.item]
            fetched = [items[group.first[0]], *added] if starts else added
            resumes = not starts and pages[-1].group is not group
            turned_from = lies[group] if degrees(lies.get(group, up), up) else None
            parts = tuple(_counted(fetched, group.copies))
            pages.append(Page(group, up, shown, starts, resumes, turned_from, period, parts))
            lies[group] = up
    return tuple(pages)


def waits(pages: Sequence[Page]) -> dict[Page, int]:
    """For the last page of a subassembly that the next page does not fit, the number of the page that does."""
    numbered = list(enumerate(pages, start=1))
    fitted_on = {group: number for number, page in reversed(numbered) for group, _ in page.subassemblies}
    last = {page.group: (number, page) for number, page in numbered}
    return {page: fitted_on[group] for group, (number, page) in last.items() if fitted_on.get(group, 0) > number + 1}


def left_over(plan: Plan) -> tuple[tuple[Item, int], ...]:
    """The pieces that no page uses, counted."""
    absent = {entry.part for entry in plan.left_out}
    return tuple(Counter(item for item in plan.items for piece in item.pieces if absent.issuperset(piece)).items())


def degrees(one: Vector, other: Vector) -> float:
    """The angle between two directions, or 0 if it is too small to matter."""
    if one == other:
        return 0.0
    angle = float(np.degrees(np.arctan2(np.linalg.norm(np.cross(one, other)), np.dot(one, other))))
    return angle if angle > SAME_DEGREES else 0.0


def _counted(things: Sequence[Thing], times: int) -> list[tuple[Thing, int]]:
    return [(thing, number * times) for thing, number in Counter(things).items()]


def _runs(joins: Sequence[Join]) -> list[list[Join]]:
    """Stretches during which one group lies the same way up. An extra operation, such as gluing, ends one."""
    runs: list[list[Join]] = []
    for join in joins:
        last = runs[-1][-1] if runs else None
        if not last or last.group is not join.group or last.step.extras or degrees(last.step.up, join.step.up):
            runs.append([])
        runs[-1].append(join)
    return runs


def _like_joins(run: Sequence[Join]) -> Iterator[tuple[tuple[Join, ...], int]]:
    """Split a run into repeats of one item, or of a short set of fasteners; give each with its period."""
    keys = [join.key for join in run]
    start = 0
    while start < len(run):
        length, period = _repeats(keys, start, 1), 1
        for size in range(2, LONGEST_PATTERN + 1):
            covered = size * _repeats(keys, start, size)
            if all(join.fastens for join in run[start : start + size]) and covered > max(length, size):
                length, period = covered, size
        each = period * ceil(length / period / ceil(length / MOST_JOINS))
        for first in range(start, start + length, each):
            yield tuple(run[first : min(first + each, start + length)]), period
        start += length


def _repeats(keys: Sequence[Hashable], start: int, size: int) -> int:
    pattern = keys[start : start + size]
    return next(n for n in count(1) if keys[start + n * size : start + (n + 1) * size] != pattern)


def _screws(plan: Plan) -> dict[str, str]:
    """For each screw, washer and nut, the screw of its joint."""
    loose = {fastener.part for fastener in plan.fasteners if fastener.kind in ("washer", "nut")}
    return {
        part: screw.part
        for screw in plan.fasteners
        if screw.kind == "screw"
        for part in (screw.part, *loose.intersection(screw.holds + screw.threads_into))
    }


def _by_joint(
    sets: Iterator[tuple[tuple[Join, ...], int]], screws: Mapping[str, str]
) -> list[tuple[tuple[Join, ...], int]]:
    """Put together the fasteners of a single joint, and those that come to the same joints from the same side."""

    def sides(joins: Sequence[Join]) -> set[tuple[str | None, bool]]:
        return {(screws.get(join.step.moving[0]) if join.fastens else None, _side(join.step)) for join in joins}

    merged: list[tuple[tuple[Join, ...], int]] = []
    for joins, period in sets:
        if merged and period == merged[-1][1] == 1:
            earlier = merged[-1][0]
            joints = {screw for screw, _ in sides(earlier + joins)}
            together = None not in joints and (len(joints) == 1 or sides(earlier) == sides(joins))
            if together and len({join.key for join in earlier + joins}) <= LONGEST_PATTERN:
                merged[-1] = earlier + joins, 1
                continue
        merged.append((joins, period))
    return merged


def _by_attachment(
    sets: Sequence[tuple[tuple[Join, ...], int]], held: Mapping[str, set[str]]
) -> list[tuple[tuple[Join, ...], int]]:
    """A part shares its page with what secures it, and with the like parts that follow."""
    merged: list[tuple[tuple[Join, ...], int]] = []
    for joins, period in sets:
        earlier = merged[-1][0] if merged else ()
        keys, own = {join.key for join in earlier}, {join.key for join in joins}
        has_room = earlier and len(keys | own) <= LONGEST_PATTERN and len(earlier + joins) <= MOST_JOINS
        if has_room and (
            _belongs_with(earlier, joins, held) or (own <= keys and earlier[-1].fastens and not earlier[0].fastens)
        ):
            merged[-1] = earlier + joins, 1
        else:
            merged.append((joins, period))
    return merged


def _as_edited(
    sets: Sequence[tuple[tuple[Join, ...], int]], begins: Mapping[Join | None, bool]
) -> list[tuple[tuple[Join, ...], int]]:
    """With a new page at each join that the user says `begins` one, and none at those that the user says do not."""
    edited: list[tuple[tuple[Join, ...], int]] = []
    for joins, period in sets:
        cuts = [0, *(place for place, join in enumerate(joins) if place and begins.get(join)), len(joins)]
        for first, last in pairwise(cuts):
            own = joins[first:last]
            if edited and not first and not begins.get(own[0]) and any(begins.get(join) is False for join in own):
                edited[-1] = edited[-1][0] + own, 1
            else:
                edited.append((own, period if first % period == last % period == 0 else 1))
    return edited


def _belongs_with(earlier: Sequence[Join], joins: Sequence[Join], held: Mapping[str, set[str]]) -> bool:
    """Do they fasten what has just been put in place, or keep it from falling, or go on with its welding?"""
    added = {part for join in earlier for part in join.step.moving}
    if all(join.fastens and added & held.get(join.step.moving[0], set()) for join in joins):
        return True
    is_held = any(note.code in STILL_HELD for note in earlier[-1].step.note_messages)
    return (is_held and bool(added.intersection(joins[0].step.touches))) or _are_bonded(earlier, joins)


def _are_bonded(*sets: Sequence[Join]) -> bool:
    """Are they all plain lengths of one frame?"""
    bonds = {
        join.step.facts.attachment if join.item and join.item.role in FRAME_ROLES else None
        for joins in sets
        for join in joins
    }
    return bonds in ({"weld"}, {"fix"})


def _is_washer(join: Join) -> bool:
    return join.item is not None and join.item.kind == "washer"


def _side(step: Step) -> bool:
    """Tells the two ends of a fastener's axis apart."""
    return max((row[3] for row in step.path[0][:3]), key=lambda shift: round(abs(shift), 3)) > 0
