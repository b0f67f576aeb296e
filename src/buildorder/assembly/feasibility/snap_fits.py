"""Ways out that rigid parts do not have: snap and press fits, and springs, belts, seals and cables that bend."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import cached_property
from itertools import product

import numpy as np

from buildorder.assembly.feasibility.directions import Direction
from buildorder.assembly.feasibility.moves import RemovalPath
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.geometry.blocking import Blocking
from buildorder.geometry.surface import Surface
from buildorder.model.bitsets import bit_set, members

SNAP_DEPTHS = (0.5, 1.0, 1.9)
"""mm that a snap may give, tried in turn."""
CLASH = 1.0
"""An overlap deeper than so many mm is no fit, but a fault or a short cut in the model."""
CLASH_SHARES = (0.25, 0.5, 0.75, 1.0, 1.25)
"""How much of such an overlap a way out may use, tried in turn. Its depth is sampled, and so a little too low."""
SNAP_SHARE = 0.3
"""Nor does it give by more than this share of the thinner part's least side."""
SOFT_WORDS = re.compile(
    r"\b(springs?|belts?|o ?rings?|gasket|seal|cables?|wires?|hose|cord|rubber band|tyres?|tires?|tendon|rope"
    r"|\w*feder|\w*riemen|\w*dichtung|\w*kabel|schlauch|muelle|resorte|correa|ressort|courroie)\b"
    r"|ばね|バネ|ベルト|ケーブル|弹簧|皮带|电缆|密封圈"
)
HARD_WORDS = re.compile(
    r"\b(holder|mount|clamp|clip|guide|pusher|seat|cover|tension\w*|pulley|idler|plate|washer|pin|cap|retainer|bracket"
    r"|chain|duct|gland|anchor|stop|housing|block)\b|座金"
)
"""Words that show a part to be for such a thing, and not the thing itself."""


class Yielding:
    """Used only for what has no rigid way out."""

    def __init__(self, structure: LiaisonGraph) -> None:
        self.structure = structure
        self._soft: dict[float, Blocking] = {}
        self._clashes: dict[tuple[int, int], float] = {}

    @cached_property
    def flexible(self) -> dict[int, str]:
        """For each part that bends easily, the evidence."""
        survey, found = self.structure.survey, {}
        for part, surface in enumerate(survey.scene.surfaces):
            if part in survey.fasteners or self.structure.piece_of[part] != 1 << part:
                continue
            names = [survey.parts[part].name, *(node.name for node in survey.parts[part].path[-2:])]
            if evidence := _softness(surface, names):
                found[part] = evidence
        return found

    @cached_property
    def flexible_parts(self) -> int:
        """The same, as a bit set."""
        return sum(1 << part for part in self.flexible)

    def bend(self, moving: int, rest: int, ways: Sequence[Direction]) -> RemovalPath | None:
        """A way out on which only flexible parts are in the way, or on which a flexible part meets only its seat."""
        blocking, soft = self.structure.blocking, self.flexible_parts
        if not soft & (moving | rest):
            return None
        seat = self.structure.around(moving)
        scene, first, exits = self.structure.survey.scene, next(members(moving)), []
        if moving == 1 << first & soft and (spindle := scene.surfaces[first].spindle) is not None:
            # A ring is stretched over, and a spring squeezed along, its own axis.
            along = blocking.direction(scene.turned(first, spindle))
            ways = [Direction(along, 0.0), Direction(along ^ 1, 0.0), *ways]
        for way in ways:
            if moving & ~soft:
                if not blocking.is_free(moving & ~soft, way.direction, rest & ~soft):
                    continue
            elif not blocking.is_free(moving, way.direction, rest & ~soft & ~seat):
                continue
            pairs = _pairs(blocking, moving, way.direction, rest)
            bent = sum({1 << (own if soft >> own & 1 else other) for own, other in pairs})
            exits.append((len({other for _, other in pairs}), RemovalPath(way.direction, flexible=bent)))
        return min(exits, key=lambda each: each[0])[1] if exits else None

    def snap(self, moving: int, rest: int, ways: Sequence[Direction], depth: float) -> RemovalPath | None:
        """A way out if parts that touch may give by `depth`."""
        for way in ways:
            if self.blocking(depth).is_free(moving, way.direction, rest):
                return RemovalPath(way.direction, deforms=_pairs(self.structure.blocking, moving, way.direction, rest))
        return None

    def withdraw(self, moving: int, rest: int, ways: Sequence[Direction]) -> RemovalPath | None:
        """A way out for parts that are modelled inside each other, on which they go little deeper than at rest.

        Of the natural ways, the one that goes least deep is taken.
        """
        survey, rigid = self.structure.survey, self.structure.blocking
        clashes = [
            (part, other)
            for part in members(moving)
            for other, contact in survey.contacts[part].items()
            if rest >> other & 1 and contact.gap < -CLASH
        ]
        clear = [
            way
            for way in ways
            if clashes and rigid.is_free(moving, way.direction, rest & ~bit_set(o for _, o in clashes))
        ]
        natural = [way for way in clear if way.regret <= clear[0].regret + 0.25]
        for tried, share in product(filter(None, (natural, clear)), CLASH_SHARES):
            allowed = rigid.allowed.copy()
            for pair in clashes:
                allowed[pair] += share * max(0.0, self.clash_depth(*pair) + rigid.tolerance - allowed[pair])
            eased = rigid.with_allowances(allowed)
            for way in tried:
                if eased.is_free(moving, way.direction, rest):
                    return RemovalPath(way.direction, clashes=_pairs(rigid, moving, way.direction, rest))
        return None

    def clash_depth(self, one: int, other: int) -> float:
        """How deeply two parts overlap at rest, measured with care."""
        pair = (min(one, other), max(one, other))
        if pair not in self._clashes:
            scene = self.structure.survey.scene
            self._clashes[pair] = max(scene.deepest(one, other), scene.deepest(other, one))
        return self._clashes[pair]

    def snap_pin(self, pin: int, rest: int, ways: Sequence[Direction]) -> RemovalPath | None:
        """A barbed pin or a closed rivet passes what it holds, and nothing else."""
        held, blocking = self.structure.joints[pin] & rest, self.structure.blocking
        if not self.structure.fasteners[pin].head:
            return None
        clear = [way for way in ways if blocking.is_free(pin, way.direction, rest & ~pin & ~held)]
        return self.snap(pin, held, clear, SNAP_DEPTHS[-1])

    def blocking(self, depth: float) -> Blocking:
        """Who blocks whom when parts that touch may give by `depth`."""
        if depth not in self._soft:
            rigid, survey = self.structure.blocking, self.structure.survey
            allowed = rigid.allowed.copy()
            for part, contacts in enumerate(survey.contacts):
                for other in contacts:
                    thinner = min(survey.scene.surfaces[each].size[2] for each in (part, other))
                    allowed[part, other] = max(allowed[part, other], min(depth, SNAP_SHARE * thinner + rigid.tolerance))
            self._soft[depth] = rigid.with_allowances(allowed)
        return self._soft[depth]


def _pairs(blocking: Blocking, moving: int, direction: int, rest: int) -> tuple[tuple[int, int], ...]:
    return tuple(
        (part, other) for part in members(moving) for other in members(blocking.blockers(part, direction, rest))
    )


def _is_strand(surface: Surface, slenderness: float) -> bool:
    """Long and thin, if it were drawn out straight as a round wire."""
    radius = 2 * surface.volume / surface.area
    return radius > 0 and surface.area / (2 * np.pi * radius) > slenderness * 2 * radius


def _softness(surface: Surface, names: Sequence[str]) -> str | None:
    for name in names:
        words = re.sub(r"[\W_\d]+|(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name)).casefold()
        if HARD_WORDS.search(words):
            return None
        if (word := SOFT_WORDS.search(words)) and _is_strand(surface, 6):
            return f'it is slender, and its name says "{word[0]}"'
    if surface.volume <= 0 or not _is_strand(surface, 8):
        return None
    radius = 2 * surface.volume / surface.area
    length, size = surface.area / (2 * np.pi * radius), surface.size
    if not 0.75 < surface.roundness * radius / surface.area < 1.8:
        return None
    if length > 2.5 * size.sum() and surface.smooth_share > 0.85:
        return "it is a coil of round wire"
    if size[2] < 2.3 * radius and abs(length / (np.pi * (size[0] - 2 * radius)) - 1) < 0.06:
        return "it is a ring of round section"
    return None
