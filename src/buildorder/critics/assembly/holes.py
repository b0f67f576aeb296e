"""The holes that a screw could go through: which of them meet, and which are empty."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.margins import MESH_MM, SAME_LINE_MM
from buildorder.geometry.cylinders import PARALLEL, Round, in_line
from buildorder.geometry.vectors import across
from buildorder.model.product import Floats

DIAMETERS_MM = (1.3, 22.0)
"""Of holes that screws go through."""
SEAT_MM = 14.5
"""A wider hole in the middle of a round part is a seat or a bore."""
WIDEST = 1.7
"""One hole of a joint is at most so many times as wide as another."""
GAP = 1.0
"""Countersinks and play leave up to so many diameters between the holes of a joint."""
IN_LINE = 0.12
"""Diameters by which holes may be out of line, beyond their play."""
FURTHEST = 1.5
"""Holes that are more diameters out of line have nothing to do with each other."""
OVERLAPPING = 0.6
"""Holes and screws whose axes are within so many diameters open into each other."""
DRIVER_DEPTH = 12
"""Diameters. A hole that is up to this far above a screw's head is the way to it."""
Pair = tuple[Round, Round]


class Holes:
    """`holes` has those of each part."""

    def __init__(self, case: Case) -> None:
        self.case, self.scene = case, case.scene
        self.holes = {part: self._of(part) for part in case.judged}
        self._filled: dict[Round, bool] = {}

    def _of(self, part: int) -> list[Round]:
        """A nut's hole may be a modelled thread, so it is taken from what is known of the nut."""
        if found := self.case.fasteners.get(part):
            ring = found.kind in ("nut", "washer") or (found.kind == "insert" and self._is_surely_one(part))
            return [Round(part, found.origin, found.axis, found.diameter, found.length, True)] if ring else []
        holes = self.case.rounds(part, hollow=True)
        holes = [hole for hole in holes if DIAMETERS_MM[0] <= hole.diameter <= DIAMETERS_MM[1]]
        return [hole for hole in holes if hole.diameter <= SEAT_MM or not self._is_bore(hole)]

    def meeting(self) -> tuple[list[list[Round]], list[Pair]]:
        """The empty holes that run on from part to part, line by line; and the empty pairs that just miss."""
        true: list[Pair] = []
        askew: list[Pair] = []
        for part in self.case.judged:
            for other in self.case.contacts[part]:
                if part < other and self.case.piece(part) != self.case.piece(other):
                    near = in_line(self.holes[part], self.holes.get(other, ()), FURTHEST, GAP)
                    pairs = [pair for pair in near if self._could_mate(*pair)]
                    met = [(one, two) for one, two in pairs if one.offset(two.centre) <= play(one, two)]
                    true += met
                    askew += [p for p in pairs if p not in met and (_overlap(*p) or (not met and _repeats(p, pairs)))]
        partnered = {(hole, mate.part) for pair in true for hole, mate in (pair, pair[::-1])}
        askew = [(a, b) for a, b in askew if not {(a, b.part), (b, a.part)} & partnered and self._is_empty(a, b)]
        askew = [pair for pair in askew if self.is_open(pair) and not any(map(self._is_bore, pair))]
        line_of: dict[Round, list[Round]] = {}
        for one, two in (pair for pair in true if self._is_empty(*pair)):
            line = list(dict.fromkeys([*line_of.get(one, [one]), *line_of.get(two, [two])]))
            line_of |= dict.fromkeys(line, line)
        lines = {id(line): line for line in line_of.values()}.values()
        # The bores of tubes and nozzles, end to end, are a channel.
        return [line for line in lines if not all(map(self._is_bore, line))], askew

    def _is_bore(self, hole: Round) -> bool:
        """Is it the middle of a round part that is no fastener?"""
        central = hole.offset(self.scene.centres[hole.part]) < 0.1 * hole.diameter
        return central and not self.case.kind(hole.part) and self.scene.surfaces[hole.part].spindle is not None

    def is_open(self, line: Sequence[Round]) -> bool:
        """Could a screw get in at either end? Two blind holes face to face are for a dowel or a magnet."""
        middle = np.mean([hole.centre for hole in line], axis=0)
        for hole in line:
            outward = hole.axis if (hole.centre - middle) @ hole.axis > 0 else -hole.axis
            if self.scene.cast(hole.part, hole.centre[None], outward[None])[0, 0] > hole.length / 2 + hole.diameter:
                return True
        return False

    def _could_mate(self, one: Round, two: Round) -> bool:
        small, large = sorted((one.diameter, two.diameter))
        ring = self.case.kind(one.part) or self.case.kind(two.part)
        return large <= WIDEST * small and (bool(ring) or one.shared(two) < 0.3 * min(one.length, two.length))

    def _is_empty(self, one: Round, two: Round) -> bool:
        """Nothing is in either where they meet, and they are not the way to a screw's head or for its missing tip."""
        sign = 1.0 if (two.centre - one.centre) @ one.axis > 0 else -1.0
        joint, inward = one.end(sign), -sign * one.axis
        if one.shared(two) > 0:  # an insert in its hole
            joint = min((one, two), key=lambda hole: hole.length).centre
        gap = max(0.0, -one.shared(two))
        depths = (min(one.length, one.diameter) / 2, -gap - min(two.length, two.diameter) / 2)
        points = np.array([joint + depth * inward * (one.shared(two) <= 0) for depth in depths])
        radius = min(one.diameter, two.diameter) / 2
        return not self._is_taken(points, one.axis, radius, {one.part, two.part}) and not self._serves_a_screw(
            joint, one
        )

    def _is_taken(self, points: Floats, axis: Floats, radius: float, own: set[int]) -> bool:
        """Is another part at, or within the hole round, any of these points of its axis?"""
        local = points @ self.scene.frame.T
        sides = np.vstack([across(axis), -across(axis)])
        starts, headings = np.repeat(points, 4, axis=0), np.tile(sides, (len(points), 1))
        for part in self.scene.within(local.min(axis=0) - radius, local.max(axis=0) + radius):
            if part not in own and self.case.kind(part) not in ("nut", "washer", "insert"):
                first, sense, _ = self.scene.cast(part, starts, headings).T
                if ((sense > 0) | (first < 0.7 * radius)).any():
                    return True
        return False

    def _serves_a_screw(self, point: Floats, hole: Round) -> bool:
        for stack in self.case.stacks.values():
            if abs(stack.down @ hole.axis) > PARALLEL and hole.offset(stack.start) < OVERLAPPING * stack.diameter:
                depth = float((point - stack.start) @ stack.down)
                # Beyond a screw's tip lie the rest of its own joint, and spare depth.
                end = max([stack.length, *(layer.top for layer in stack.layers[:2])]) + 0.5 * stack.diameter
                if -DRIVER_DEPTH * stack.diameter < depth < max(end, stack.anchor.bottom if stack.anchor else 0) - 0.1:
                    return True
        return False

    def _is_surely_one(self, insert: int) -> bool:
        """A bush that was taken for an insert by its shape alone may be a hose fitting."""
        case = self.case
        likes = [found for part, found in case.fasteners.items() if case.key(part) == case.key(insert)]
        return case.has_hint(insert, "insert") or any(each.on is not None for each in likes)

    def is_unused(self, hole: Round) -> bool:
        points = np.array([hole.end(share) for share in (-0.8, 0, 0.8)])
        taken = self._is_taken(points, hole.axis, hole.diameter / 2, {hole.part})
        return not taken and not self._serves_a_screw(hole.centre, hole)

    def under_heads(self) -> dict[int, list[tuple[int, Round]]]:
        """For each part, the screws that pass first through it, each with its hole."""
        found: dict[int, list[tuple[int, Round]]] = defaultdict(list)
        for screw, stack in self.case.stacks.items():
            for layer in [each for each in stack.reached if not stack.kind(each)][:1]:
                middle = stack.at((layer.top + layer.bottom) / 2)
                shank = Round(screw, middle, stack.down, layer.bore, layer.bottom - layer.top, False)
                pairs = in_line([shank], self.holes.get(layer.part, ()), 0.3, 0)
                found[layer.part] += [(screw, hole) for _, hole in pairs if hole.diameter < 1.1 * layer.bore]
        return found

    def behind(self, hole: Round, screw: int) -> int | None:
        """The part that a like screw would reach from this hole."""
        stack = self.case.stacks[screw]
        start = hole.centre + stack.down * float((stack.start - hole.centre) @ stack.down)
        starts = start + 0.75 * stack.diameter * np.vstack([stack.sides, -stack.sides])
        for other in self.case.contacts[hole.part]:
            met = self.scene.cast(other, starts, np.tile(stack.down, (4, 1)))[:, 0] < stack.length
            if met.sum() >= 2 and not self.case.kind(other) and self.case.piece(other) != self.case.piece(hole.part):
                return other
        return None


def play(one: Round, two: Round) -> float:
    """How far two holes may be out of line."""
    return abs(one.diameter - two.diameter) / 2 + IN_LINE * min(one.diameter, two.diameter)


def _overlap(one: Round, two: Round) -> bool:
    return one.offset(two.centre) <= OVERLAPPING * min(one.diameter, two.diameter)


def _repeats(pair: Pair, pairs: Sequence[Pair]) -> bool:
    """Is another pair out by just as much, the same way? Then a whole pattern is shifted."""
    shifts = [np.cross(two.centre - one.centre, pair[0].axis) for one, two in (pair, *pairs)]
    others = [
        shift for shift, (one, _) in zip(shifts[1:], pairs, strict=True) if pair[0].offset(one.centre) > SAME_LINE_MM
    ]
    return any(np.linalg.norm(shift - shifts[0]) < MESH_MM for shift in others)


def is_like(hole: Round, other: Round) -> bool:
    """Of one size, and side by side in one wall."""
    level = abs((other.centre - hole.centre) @ hole.axis) + abs(hole.length - other.length) < 0.2
    return bool(abs(hole.diameter - other.diameter) < 0.03 and abs(hole.axis @ other.axis) > PARALLEL and level)
