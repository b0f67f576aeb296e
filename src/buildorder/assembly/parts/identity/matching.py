"""Which part of a new revision is which of the last: by shape, place, name and neighbours, the surest sign first.

A doubtful part stays unmatched, since a note on the wrong screw is worse than a question.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice

import numpy as np
import scipy  # which loads `spatial` at its first use

from buildorder.assembly.parts.names import tidy
from buildorder.geometry.poses import moved_points
from buildorder.model.known_parts import KnownPart
from buildorder.model.product import Floats

SAME_PLACE_MM = 0.05
"""Two meshes of one solid have their middles this near."""
SAME_SHAPE = 0.01
"""The share by which their measures may differ."""
TOUCH_MM = 1.0
"""Parts whose boxes come this near are neighbours."""
MOST_TRIED = 12
"""Motions of large parts that are tried as that of the whole product."""
AS_GOOD = 0.7
"""A symmetric product fits itself in several ways. Of motions that fit nearly as many, the largest part's is taken."""
NAMESAKE_OVERLAP, STRANGER_OVERLAP = 0.25, 0.6
"""Of the room that two boxes take: what they share if one part is the other reshaped. A screw may double in length."""
CLEARLY = 0.5
"""A match stands only if it is so much nearer than any other."""
FEWEST_TOGETHER = 3
"""So many parts that move as one are the same parts."""
MOST_ALIKE, MOST_MOTIONS = 8, 600
"""Bounds on the search for such motions."""


class _Side:
    """The parts of one revision, as arrays."""

    def __init__(self, parts: Sequence[KnownPart], motion: Floats) -> None:
        self.parts, self.poses = parts, motion @ np.array([matrix_of(part) for part in parts])
        turns, origins = self.poses[:, :3, :3], self.poses[:, :3, 3]
        own = np.array([(part.centre, part.low, part.high) for part in parts])
        self.centres = np.einsum("nij,nj->ni", turns, own[:, 0]) + origins
        middles = np.einsum("nij,nj->ni", turns, own[:, 1:].mean(axis=1)) + origins
        halves = np.einsum("nij,nj->ni", np.abs(turns), own[:, 2] - own[:, 1]) / 2 + SAME_PLACE_MM
        self.lows, self.highs = middles - halves, middles + halves
        self.measures = np.array([(part.volume, part.area, *part.spread) for part in parts])
        self.names = [tidy(part.name).casefold() for part in parts]

    def neighbours(self, part: int) -> list[int]:
        meet = (self.lows < self.highs[part] + TOUCH_MM) & (self.highs > self.lows[part] - TOUCH_MM)
        return [other for other in np.flatnonzero(meet.all(axis=1)).tolist() if other != part]

    def shaped_as(self, measures: Floats, among: Iterable[int]) -> list[int]:
        rows = np.fromiter(among, np.int64)
        alike = np.isclose(self.measures[rows], measures, rtol=SAME_SHAPE, atol=1e-3).all(axis=1)
        return list(rows[alike].tolist())


def matrix_of(part: KnownPart) -> Floats:
    return np.vstack([np.array(part.pose).T, [0, 0, 0, 1]])


def match(old: Sequence[KnownPart], new: Sequence[KnownPart]) -> tuple[dict[int, int], Floats]:
    """For each new part that is known, its place among the old; and (4, 4) how the whole product has moved."""
    after = _Side(new, np.eye(4))
    motion = _common_motion(_Side(old, np.eye(4)), after)
    return _Matcher(_Side(old, motion), after).run(), motion


def _common_motion(old: _Side, new: _Side) -> Floats:
    """As when a design is exported from another origin. It must account for more parts than staying put does."""
    motions, places = [np.eye(4)], scipy.spatial.KDTree(new.centres)
    for part in np.argsort(-old.measures[:, 1], kind="stable")[:MOST_TRIED].tolist():
        for other in new.shaped_as(old.measures[part], range(len(new.parts)))[:MOST_ALIKE]:
            motions += _motions(old, part, new, other)
    found = [(places.query(moved_points(old.centres, each))[0] < SAME_PLACE_MM).sum() for each in motions]
    best = next(number for number, count in enumerate(found) if count >= AS_GOOD * max(found))
    return motions[best if found[best] > max(sum(not part.gone for part in old.parts) / 2, 1) else 0]


def _motions(old: _Side, part: int, new: _Side, other: int) -> list[Floats]:
    """By their frames; and by their middles alone, as some files give every part the product's frame."""
    shift = np.eye(4)
    shift[:3, 3] = new.centres[other] - old.centres[part]
    return [new.poses[other] @ np.linalg.inv(old.poses[part]), shift]


class _Matcher:
    def __init__(self, old: _Side, new: _Side) -> None:
        self.old, self.new, self._places = old, new, scipy.spatial.KDTree(new.centres)
        self._live = [part for part, known in enumerate(old.parts) if not known.gone]
        self._names = {old.names[part] for part in self._live}
        self._seen: list[Floats] = []
        """The motions of whole groups."""
        self._now: dict[int, int] = {}
        self._was: dict[int, int] = {}

    def run(self) -> dict[int, int]:
        self._in_place(self._live)
        self._by_name()
        self._with_neighbours()
        self._together()
        self._with_neighbours()
        self._in_place(part for part, known in enumerate(self.old.parts) if known.gone)
        self._reshaped()
        self._with_neighbours()
        self._nudged()
        return self._was

    def _pair(self, part: int, other: int) -> None:
        if part not in self._now and other not in self._was:
            self._now[part], self._was[other] = other, part

    def _old_left(self) -> list[int]:
        return [part for part in self._live if part not in self._now]

    def _new_left(self) -> list[int]:
        return [part for part in range(len(self.new.parts)) if part not in self._was]

    def _like_at(self, part: int, place: Floats) -> list[int]:
        near = (other for other in self._places.query_ball_point(place, SAME_PLACE_MM) if other not in self._was)
        return self.new.shaped_as(self.old.measures[part], near)

    def _in_place(self, parts: Iterable[int]) -> None:
        """Like parts with one middle are told apart by how they are turned, and then by name."""
        old, new = self.old, self.new
        found = [
            (
                np.abs(old.poses[part] - new.poses[other]).sum().round(2),
                old.names[part] != new.names[other],
                part,
                other,
            )
            for part in parts
            for other in self._like_at(part, old.centres[part])
        ]
        for *_, part, other in sorted(found):
            self._pair(part, other)

    def _by_name(self) -> None:
        """The only part of its name, unless both its shape and its place are new."""
        old, new = self.old, self.new
        uses = Counter([*(old.names[part] for part in self._live), *new.names])
        named = {new.names[other]: other for other in self._new_left()}
        for part in self._old_left():
            if uses[old.names[part]] == 2 and (other := named.get(old.names[part])) is not None:
                is_near = self._overlaps(part, [other])[0] > 0
                if is_near or new.shaped_as(old.measures[part], [other]):
                    self._pair(part, other)

    def _with_neighbours(self) -> None:
        """A part that has moved just as a known neighbour has."""
        old, known = self.old, -1
        while known < (known := len(self._now)):
            for part in self._old_left():
                places = (moved_points(old.centres[part], each) for each in (*self._seen, *self._carried(part)))
                found = {other for place in places for other in self._like_at(part, place)}
                if len(found) == 1:
                    self._pair(part, found.pop())

    def _could_be(self, part: int, others: Iterable[int]) -> list[int]:
        """Those of its shape that have its name, or a name that is new to the design."""
        old, new = self.old, self.new
        alike = new.shaped_as(old.measures[part], (other for other in others if other not in self._was))
        return [other for other in alike if new.names[other] == old.names[part] or new.names[other] not in self._names]

    def _together(self) -> None:
        """Parts that have moved as one. Of motions that explain as many, as with a ring of screws, the least turn."""
        old, left = self.old, self._new_left()
        choices = sorted(
            ((part, self._could_be(part, left)) for part in self._old_left()), key=lambda each: len(each[1])
        )
        motions = (one for part, others in choices for other in others for one in _motions(old, part, self.new, other))
        distinct = {(one / SAME_PLACE_MM).round(1).tobytes(): one for one in islice(motions, MOST_MOTIONS)}
        parts, found = [part for part, others in choices if others], []
        allowed = {(part, other) for part, others in choices for other in others}
        for motion in distinct.values():
            near = self._places.query_ball_point(moved_points(old.centres[parts], motion), SAME_PLACE_MM)
            pairs = [
                (part, other)
                for part, some in zip(parts, near, strict=True)
                for other in some
                if (part, other) in allowed
            ]
            found.append((len(pairs), round(float(np.trace(motion)), 3), pairs, motion))
        for count, _, pairs, motion in sorted(found, key=lambda each: each[:2], reverse=True):
            if count >= FEWEST_TOGETHER and not any(part in self._now or other in self._was for part, other in pairs):
                self._seen.append(motion)
                for pair in pairs:
                    self._pair(*pair)

    def _carried(self, part: int) -> list[Floats]:
        """The motions of its known neighbours."""
        known = (each for each in self.old.neighbours(part) if each in self._now)
        return [motion for each in known for motion in _motions(self.old, each, self.new, self._now[each])]

    def _overlaps(self, part: int, others: Sequence[int]) -> Floats:
        """The room that two boxes share, over the room that they take. The part may have gone with a neighbour."""
        old, lows, highs = self.old, self.new.lows[others], self.new.highs[others]
        centre = old.centres[part]
        shifts = np.array(
            [moved_points(centre, each) - centre for each in (np.eye(4), *self._seen, *self._carried(part))]
        )
        low, high = (ends[part] + shifts[:, None] for ends in (old.lows, old.highs))
        shared = (np.minimum(high, highs) - np.maximum(low, lows)).clip(0).prod(axis=2)
        return np.max(shared / ((high - low).prod(axis=2) + (highs - lows).prod(axis=1) - shared), axis=0)

    def _reshaped(self) -> None:
        """A part in much the same room as before, with no rival for it."""
        parts, others = self._old_left(), self._new_left()
        if not parts or not others:
            return
        shares = np.array([self._overlaps(part, others) for part in parts])
        for row, column in enumerate(shares.argmax(axis=1).tolist()):
            part, other, share = parts[row], others[column], shares[row, column]
            stems = {re.sub(r"[\d\W_]", "", name) for name in (self.old.names[part], self.new.names[other])}
            rivals = (shares[row] > CLEARLY * share).sum() + (shares[:, column] > CLEARLY * share).sum() - 2
            alike = {*self._could_be(part, others)}
            is_elsewhere = share < STRANGER_OVERLAP and alike - {other}
            is_moved = other in alike and len(self.old.shaped_as(self.old.measures[part], self._live)) > 1
            if not (rivals or is_elsewhere or is_moved) and share >= (
                NAMESAKE_OVERLAP if len(stems) == 1 else STRANGER_OVERLAP
            ):
                self._pair(part, other)

    def _nudged(self) -> None:
        """A part that is still on one that it was on, and far nearer to its old place than to that of any like it.

        Where like parts have gone far, this may be one of those, which has come near by chance.
        """
        old, new, found = self.old, self.new, []
        for part in self._old_left():
            on = {self._now.get(each) for each in old.neighbours(part)}
            strays = self._could_be(part, self._new_left())
            alike = [other for other in strays if on & {*new.neighbours(other)}]
            if alike:
                far = {each: np.linalg.norm(new.centres[each] - old.centres[part]) for each in strays}
                here = min(alike, key=far.__getitem__)
                twins = [each for each in old.shaped_as(old.measures[part], self._live) if each != part]
                rivals = [
                    *np.linalg.norm(old.centres[twins] - new.centres[here], axis=1),
                    *(far[each] for each in strays if each != here),
                ]
                have_others_left = len(strays) > len(alike) and not all(twin in self._now for twin in twins)
                has_new_copy = len(strays) > 1 + sum(twin not in self._now for twin in twins)
                rest = [each for each in self._new_left() if each != here]
                may_be_reshaped = bool(rest) and self._overlaps(part, rest).max() >= NAMESAKE_OVERLAP
                may_be_reshaped |= any(new.names[each] == new.names[here] for each in {*rest} - {*strays})
                is_doubtful = have_others_left or has_new_copy or may_be_reshaped
                if far[here] < CLEARLY * min(rivals, default=np.inf) and not is_doubtful:
                    found.append((part, here))
        for pair in found:
            self._pair(*pair)
