"""One planned product, as the assembly critics see it. Parts are indices into the survey's."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.parts.name_hints import Hint
from buildorder.assembly.parts.patterns import matching, names_of
from buildorder.critics.assembly.stacks import Stack
from buildorder.critics.faults import Fault, few, review_place
from buildorder.critics.names import fastener_name, part_name, unit_name
from buildorder.formats.review_file import ReviewFile
from buildorder.formats.toml.spelling import close_names
from buildorder.geometry.cylinders import Round, rounds_of
from buildorder.geometry.vectors import vector
from buildorder.model.bitsets import bit_set, members
from buildorder.model.findings import Measure, Place
from buildorder.model.message import Single, Wording, message
from buildorder.model.plan import Operation, Plan, Step
from buildorder.model.product import Floats
from buildorder.model.shop import Shop
from buildorder.sequencing.costs import ShopCosts, seconds_of

Found = TypeVar("Found")


def approach(step: Step) -> Floats:
    """The unit vector from a group's place to where it is before its last move."""
    shift = np.array(step.facts.comes_from or np.array(step.path[-2])[:3, 3])
    return shift / max(float(np.linalg.norm(shift)), 1e-9)


class Case:
    """Critics read it, and add to `warnings` and `not_checked`."""

    def __init__(self, checks: MotionChecks, plan: Plan, shop: Shop, review: ReviewFile) -> None:
        self.checks, self.plan, self.shop, self.review = checks, plan, shop, review
        self.survey, self.graph, self.limits = checks.survey, checks.graph, shop.design
        self.scene, self.contacts, self.fasteners = self.survey.scene, self.survey.contacts, self.survey.fasteners
        self.ids = [part.id for part in self.survey.parts]
        self.index = {name: part for part, name in enumerate(self.ids)}
        self.warnings: list[Wording] = []
        self.not_checked: list[Wording] = []
        self.cut_short = False
        self.faults: list[Fault] = []
        """What the critics that have run so far found."""
        self._found: dict[Callable[[Case], Any], Any] = {}
        self.explained: set[frozenset[int]] = set()
        """Pairs of parts whose overlap a rule has accounted for."""
        self._rounds: dict[int, list[Round]] = {}
        self._first_of = list(range(len(self.ids)))
        self._names = [part_name(part.name, plan.name, plan.source) for part in self.survey.parts]
        for part, found in self.fasteners.items():
            self._names[part] = fastener_name(found)
        for unit in self.graph.units:
            for part in members(unit.parts) if unit.reason != "locked" else ():
                self._first_of[part], self._names[part] = next(members(unit.parts)), unit_name(unit.name)
        self.judged = [part for part in range(len(self.ids)) if not self.graph.excluded >> part & 1]
        """All but the parts that the user leaves out."""

    def out_of_time(self, unchecked: Wording) -> None:
        """Note what the time limit came before."""
        self.not_checked.append(unchecked)
        self.cut_short = True

    def indices(self, ids: Iterable[str]) -> list[int]:
        return [self.index[each] for each in ids]

    def once(self, find: Callable[[Case], Found]) -> Found:
        """What several critics need to know, found for the first of them."""
        if find not in self._found:
            self._found[find] = find(self)
        return self._found[find]

    def key(self, part: int) -> str:
        """A fastener's size and kind, or else its name or its unit's, without a version or a copy's number."""
        return self._names[part].key

    def name(self, part: int) -> Wording:
        """The same, for a sentence."""
        return self._names[part].words

    def named(self, parts: Iterable[int]) -> tuple[Single, ...]:
        return few(map(self.name, parts))

    def kind(self, part: int) -> str | None:
        """Of a fastener; None for any other part."""
        return self.fasteners[part].kind if part in self.fasteners else None

    def piece(self, part: int) -> int:
        """The first part of what this one arrives with."""
        return self._first_of[part]

    def is_alone(self, part: int) -> bool:
        """Is it no member of a bought unit, or of one of the user's?"""
        return self._sizes[self._first_of[part]] == 1

    def is_bought(self, part: int) -> bool:
        return bool(self.graph.bought >> part & 1)

    def has_hint(self, part: int, hint: Hint) -> bool:
        """Does the part's own name suggest this?"""
        return self.survey.vocabulary.find(hint, self.survey.parts[part].name) is not None

    def is_solid(self, part: int) -> bool:
        return self.survey.parts[part].shape.solid and not self.graph.excluded >> part & 1

    @cached_property
    def _sizes(self) -> list[int]:
        sizes = [0] * len(self.ids)
        for first in self._first_of:
            sizes[first] += 1
        return sizes

    def rounds(self, part: int, *, hollow: bool) -> list[Round]:
        """A part's holes, or its pegs."""
        if part not in self._rounds:
            self._rounds[part] = rounds_of(self.scene, part) if self.is_solid(part) else []
        return [each for each in self._rounds[part] if each.hollow == hollow]

    @cached_property
    def stacks(self) -> dict[int, Stack]:
        """For each screw that the builder puts in. Those inside a bought unit are its maker's affair."""
        placed = {found.part for found in self.graph.fasteners.values()}
        placed |= {part for unit in self.plan.locked for part in self.indices(unit.parts) if not self.is_bought(part)}
        return {
            part: Stack(self.scene, found, self.fasteners)
            for part, found in self.fasteners.items()
            if found.kind == "screw" and part in placed and self.is_solid(part)
        }

    def place(self, parts: Iterable[int], point: Floats | None = None, measured: Measure | None = None) -> Place:
        """At the first part's centre, unless a point is given."""
        unique = list(dict.fromkeys(parts))
        where = self.scene.centres[unique[0]] if point is None else point
        return Place(tuple(self.ids[part] for part in unique), (), vector(where, 3), measured)

    def joining(self, one: int, other: int) -> Step | None:
        """The step that brings two parts together."""
        pair = 1 << one | 1 << other
        met = (
            step
            for step, (moving, onto) in zip(self.plan.steps, self.sides, strict=True)
            if moving & pair and onto & pair
        )
        return next(met, None)

    @cached_property
    def sides(self) -> list[tuple[int, int]]:
        """For each step, what moves and what it moves onto, as bit sets."""
        return [(bit_set(self.indices(step.moving)), bit_set(self.indices(step.onto))) for step in self.plan.steps]

    def cost(self, operations: Sequence[Operation]) -> tuple[float, float]:
        """Seconds and money."""
        return seconds_of(operations), self.costs.money(operations)

    @cached_property
    def costs(self) -> ShopCosts:
        return ShopCosts(self.shop)

    def fitting(self, parts: Iterable[int]) -> list[Operation]:
        """The operations that put these pieces in, each by itself."""
        ids = {self.ids[part] for part in parts}
        steps = {step.id for step in self.plan.steps if ids.issuperset(step.moving)}
        return [each for each in self.plan.operations if each.join in steps]

    def chosen(self, patterns: Sequence[str], array: str, number: int) -> list[set[int]]:
        """The parts that each name in an entry of the review file means. A name that means none gets a warning."""
        found = []
        for pattern in patterns:
            labelled = {part for part, name in enumerate(self._names) if name.key.casefold() == pattern.casefold()}
            found.append(set(members(matching(pattern, self.survey.parts))) or labelled)
            if not found[-1]:
                nearest = close_names(pattern, [name for part in self.survey.parts for name in names_of(part)], 1)
                place = review_place(self.review, array, number)
                self.warnings.append(message("review-no-such-part", place=place, name=pattern, nearest=nearest))
        return found
