"""What grows on the bench as a plan's steps are followed: the product and its subassemblies."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count, product
from string import ascii_uppercase

from buildorder.model.plan import Item, Plan, Step

NOT_FASTENERS = frozenset({"part", "bought", "unit", "locked"})
SMALL = 0.3
"""A piece up to this share of its host's length, such as a key or a magnet, only prepares the host."""


@dataclass(eq=False)
class Group:
    """The product itself, or a subassembly."""

    first: tuple[str, ...]
    """The parts of the piece that it starts from."""
    parts: list[str] = field(repr=False)
    """All that it holds when it is finished, in the order of assembly."""
    letter: str = ""
    """Empty for the product itself."""
    name: str = ""
    copies: int = 1
    """How many to make."""
    original: Group | None = None
    """For a copy, the group whose pages show how to make it."""
    prepared: bool = False
    """It is one piece that only gets inserts, keys and the like."""
    separate: bool = False
    """It is one of several products in the file, and is fitted to nothing."""


@dataclass(frozen=True, eq=False)
class Join:
    """A step, with what it adds to its group: a new piece of an item, or else a subassembly."""

    number: int
    """The step's index in the plan."""
    step: Step
    group: Group
    item: Item | None
    subassembly: Group | None
    """The original, where a copy is fitted."""
    placed: int
    """How many of the group's parts are there before it."""

    @property
    def key(self) -> int | str:
        """The item's number or the subassembly's letter."""
        return self.subassembly.letter if self.subassembly else self.item.number if self.item else ""

    @property
    def fastens(self) -> bool:
        return self.item is not None and self.item.kind not in NOT_FASTENERS


def joins_of(plan: Plan) -> list[Join]:
    """One for each step."""
    items = {part: item for item in plan.items for piece in item.pieces for part in piece}
    copies = _Copies(plan, items)
    growing: dict[str, Group] = {}
    joins: list[Join] = []
    own: dict[Group, list[Join]] = {}
    for number, step in enumerate(plan.steps):
        group = growing.get(step.onto[0]) or Group(step.onto, list(step.onto))
        fitted = growing.get(step.moving[0])
        added = fitted.parts if fitted else step.moving
        shown = fitted and (fitted.original or fitted)
        joins.append(Join(number, step, group, None if fitted else items[step.moving[0]], shown, len(group.parts)))
        own.setdefault(group, []).append(joins[-1])
        group.parts += added
        growing.update(dict.fromkeys((*group.first, *added), group))
        copies.fold(group, own[group])
    apart = [group for group in own if group is not joins[-1].group and not group.original]
    for group, letter in zip(apart, _letters(), strict=False):
        group.letter = letter
        group.separate = any(len(group.parts) == len(each) and group.first[0] in each for each in plan.separate)
        host = items[group.first[0]]
        group.prepared = (
            not group.separate
            and host.kind in NOT_FASTENERS
            and all(
                join.fastens or (join.item is not None and join.item.size_mm[0] <= SMALL * host.size_mm[0])
                for join in own[group]
            )
        )
    return joins


class _Copies:
    """Folds the subassemblies that the plan calls copies into whichever of them is built first."""

    def __init__(self, plan: Plan, items: dict[str, Item]) -> None:
        self._items = items
        self._listed = {frozenset(each.parts): each for each in plan.subassemblies}
        self._originals: dict[Hashable, tuple[Group, set[tuple[str, str]]]] = {}
        """For each recipe, the first group made by it, and the user's text on that group's pages."""

    def fold(self, group: Group, joins: list[Join]) -> None:
        """Name a group if it is finished. A copy with pieces, operations or words of its own keeps its own pages."""
        listed = self._listed.get(frozenset(group.parts))
        if not listed:
            return
        group.name = listed.name
        pieces = [join.item.number if join.item else join.subassembly for join in joins]
        recipe = (
            frozenset(listed.same_as or listed.parts),
            frozenset(Counter([self._items[group.first[0]].number, *pieces]).items()),
            tuple(extra for join in joins for extra in join.step.extras),
            frozenset(replace(remark, parts=()) for join in joins for remark in join.step.remarks),
        )
        wordings = {wording for join in joins for wording in join.step.wordings}
        original, shown = self._originals.setdefault(recipe, (group, wordings))
        if original is not group and wordings <= shown:
            group.original = original
            original.copies += 1


def _letters() -> Iterator[str]:
    for length in count(1):
        yield from map("".join, product(ascii_uppercase, repeat=length))
