"""Holes that wait for a fastener: in line and empty, or meant to be in line and not."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from buildorder.assembly.parts.fasteners.hints import hinted_kinds
from buildorder.assembly.parts.fasteners.sizing import METRIC
from buildorder.critics.assembly import stock
from buildorder.critics.assembly.case import Case
from buildorder.critics.faults import Fault, at_most, listed, mm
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
Pair = tuple[Round, Round]


def empty_holes(case: Case) -> Iterator[Fault]:
    holes = _Holes(case)
    lines, askew = holes.meeting()
    faults = [holes.missing(line) for line in lines] + [holes.misaligned(*pair) for pair in askew]
    faults += holes.lone([hole for group in (*lines, *askew) for hole in group])
    if not any(found.kind == "screw" and not case.is_bought(part) for part, found in case.fasteners.items()):
        faults = _as_one(faults)
    yield from _spares_as_notes(case, faults)


def _spares_as_notes(case: Case, faults: list[Fault]) -> Iterator[Fault]:
    """Where screws already join two parts and most holes are empty, these are spare, as on a servo's horn."""
    empty = Counter(fault.place.parts[:2] for fault in faults if fault.rule == "fastener-missing")
    joints = [{case.ids[layer.part] for layer in stack.reached} for stack in case.stacks.values()]
    for fault in faults:
        filled = sum(joint.issuperset(fault.place.parts[:2]) for joint in joints)
        spare = fault.rule == "fastener-missing" and filled >= 2 and empty[fault.place.parts[:2]] > 2 * filled
        yield replace(fault, severity="note") if spare else fault


def _as_one(faults: list[Fault]) -> list[Fault]:
    """A model with no screws at all has left them out, which is one fact and not many."""
    missing = [fault for fault in faults if fault.rule == "fastener-missing"]
    if len({fault.key for fault in missing}) < 2:
        return faults
    message = f"The model has no screws to fit, yet {len(missing)} sets of holes line up and are empty."
    remedy = "Add the fasteners: without them the plan, its time and the bill of materials fall short."
    merged = [replace(fault, subject=(), message=message, suggestion=remedy) for fault in missing]
    return merged + [fault for fault in faults if fault not in missing]


class _Holes:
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
                    met = [(one, two) for one, two in pairs if one.offset(two.centre) <= _play(one, two)]
                    true += met
                    askew += [p for p in pairs if p not in met and (_overlap(*p) or (not met and _repeats(p, pairs)))]
        partnered = {(hole, mate.part) for pair in true for hole, mate in (pair, pair[::-1])}
        askew = [(a, b) for a, b in askew if not {(a, b.part), (b, a.part)} & partnered and self._is_empty(a, b)]
        askew = [pair for pair in askew if self._is_open(pair) and not any(map(self._is_bore, pair))]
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

    def _is_open(self, line: Sequence[Round]) -> bool:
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
            if abs(stack.down @ hole.axis) > PARALLEL and hole.offset(stack.start) < 0.6 * stack.diameter:
                depth = float((point - stack.start) @ stack.down)
                # Beyond a screw's tip lie the rest of its own joint, and spare depth.
                end = max([stack.length, *(layer.top for layer in stack.layers[:2])]) + 0.5 * stack.diameter
                if -12 * stack.diameter < depth < max(end, stack.anchor.bottom if stack.anchor else 0) - 0.1:
                    return True
        return False

    def missing(self, line: Sequence[Round]) -> Fault:
        case = self.case
        bodies = [hole for hole in line if not case.kind(hole.part)] or line
        rings = [hole for hole in line if case.kind(hole.part)]
        least = {hole.part: hole.diameter for hole in sorted(bodies, key=lambda hole: -hole.diameter)}
        sizes = listed(f"Ø{diameter:.1f}" for diameter in least.values())
        names = case.named(hole.part for hole in bodies)
        if rings:
            message = f"No screw passes through the {case.named(hole.part for hole in rings)} on {names}."
        else:
            message = f"Holes in {names} line up ({sizes}), and nothing is in them."
        subject = tuple(sorted({case.name(hole.part) for hole in bodies}))
        place = case.place([hole.part for hole in (*bodies, *rings)], np.mean([hole.centre for hole in line], axis=0))
        if not self._is_open(line):
            return Fault(
                "fastener-missing", "note", subject, message, "Both are blind: add the dowel or magnet.", place
            )
        return Fault("fastener-missing", "warning", subject, message, self._screw_for(line), place)

    def _screw_for(self, line: Sequence[Round]) -> str:
        threads = [hole.diameter for hole in line if self.case.kind(hole.part) in ("nut", "insert")]
        narrow, wide = min(hole.diameter for hole in line), max(hole.diameter for hole in line)
        sizes = [size for size in METRIC if size <= wide + 0.05 and stock.root_diameter(size) <= narrow + 0.08]
        size = threads[0] if threads else max(sizes, default=narrow)
        return (
            f"Add the screw (M{size:g} fits) or a pin; or, if the holes are spare or for something else, overrule this."
        )

    def misaligned(self, one: Round, two: Round) -> Fault:
        case, offset = self.case, one.offset(two.centre)
        return Fault(
            "holes-misaligned",
            "warning",
            tuple(sorted(map(case.name, (one.part, two.part)))),
            f"A Ø{one.diameter:.1f} hole in {case.name(one.part)} misses the Ø{two.diameter:.1f} hole in "
            f"{case.name(two.part)} by {mm(offset)}, and nothing is in them.",
            f"If a fastener is to pass, move one hole by {mm(offset)} or make it a slot.",
            case.place((one.part, two.part), (one.centre + two.centre) / 2, at_most("offset", offset, _play(one, two))),
        )

    def lone(self, reported: Sequence[Round]) -> Iterator[Fault]:
        """A nut with no screw, and the empty one among like holes, where no second hole gives them away."""
        case, taken = self.case, {(hole.part, hole.centre.tobytes()) for hole in reported}
        for part, holes in self.holes.items():
            if (
                holes
                and case.kind(part) in ("nut", "insert")
                and case.fasteners[part].on is None
                and case.is_alone(part)
            ):
                near = [other for other in case.contacts[part] if not case.kind(other)]
                if (part, holes[0].centre.tobytes()) not in taken and self._is_unused(holes[0]) and near:
                    host = max(near, key=lambda other: case.contacts[part][other].area)
                    message = f"No screw passes through the {case.name(part)} on {case.name(host)}."
                    words = (message, self._screw_for(holes))
                    yield Fault("fastener-missing", "warning", (case.name(host),), *words, case.place((part, host)))
        for part, screws in self._under_heads().items():
            for hole in self.holes[part]:
                like = [screw for screw, own in screws if _is_like(hole, own)]
                on_line = any(other.part == part and hole.offset(other.centre) < 0.1 for other in reported)
                if (
                    like
                    and not on_line
                    and self._is_unused(hole)
                    and (behind := self._behind(hole, like[0])) is not None
                ):
                    name = case.name(part)
                    message = (
                        f"A Ø{hole.diameter:.1f} hole in {name} is empty, though like ones beside it hold a screw."
                    )
                    remedy = f"Add the {case.name(like[0])} and its hole in {case.name(behind)}; or remove this hole."
                    subject = tuple(sorted((name, case.name(behind))))
                    yield Fault(
                        "fastener-missing", "warning", subject, message, remedy, case.place((part, behind), hole.centre)
                    )

    def _is_surely_one(self, insert: int) -> bool:
        """A bush that was taken for an insert by its shape alone may be a hose fitting."""
        case = self.case
        likes = [found for part, found in case.fasteners.items() if case.name(part) == case.name(insert)]
        return "insert" in hinted_kinds(case.survey.parts[insert].name) or any(each.on is not None for each in likes)

    def _is_unused(self, hole: Round) -> bool:
        points = np.array([hole.end(share) for share in (-0.8, 0, 0.8)])
        taken = self._is_taken(points, hole.axis, hole.diameter / 2, {hole.part})
        return not taken and not self._serves_a_screw(hole.centre, hole)

    def _under_heads(self) -> dict[int, list[tuple[int, Round]]]:
        """For each part, the screws that pass first through it, each with its hole."""
        found: dict[int, list[tuple[int, Round]]] = defaultdict(list)
        for screw, stack in self.case.stacks.items():
            for layer in [each for each in stack.reached if not stack.kind(each)][:1]:
                middle = stack.at((layer.top + layer.bottom) / 2)
                shank = Round(screw, middle, stack.down, layer.bore, layer.bottom - layer.top, False)
                pairs = in_line([shank], self.holes.get(layer.part, ()), 0.3, 0)
                found[layer.part] += [(screw, hole) for _, hole in pairs if hole.diameter < 1.1 * layer.bore]
        return found

    def _behind(self, hole: Round, screw: int) -> int | None:
        """The part that a like screw would reach from this hole."""
        stack = self.case.stacks[screw]
        start = hole.centre + stack.down * float((stack.start - hole.centre) @ stack.down)
        starts = start + 0.75 * stack.diameter * np.vstack([stack.sides, -stack.sides])
        for other in self.case.contacts[hole.part]:
            met = self.scene.cast(other, starts, np.tile(stack.down, (4, 1)))[:, 0] < stack.length
            if met.sum() >= 2 and not self.case.kind(other) and self.case.piece(other) != self.case.piece(hole.part):
                return other
        return None


def _play(one: Round, two: Round) -> float:
    return abs(one.diameter - two.diameter) / 2 + IN_LINE * min(one.diameter, two.diameter)


def _overlap(one: Round, two: Round) -> bool:
    return one.offset(two.centre) <= 0.6 * min(one.diameter, two.diameter)


def _repeats(pair: Pair, pairs: Sequence[Pair]) -> bool:
    """Is another pair out by just as much, the same way? Then a whole pattern is shifted."""
    shifts = [np.cross(two.centre - one.centre, pair[0].axis) for one, two in (pair, *pairs)]
    others = [shift for shift, (one, _) in zip(shifts[1:], pairs, strict=True) if pair[0].offset(one.centre) > 0.1]
    return any(np.linalg.norm(shift - shifts[0]) < 0.05 for shift in others)


def _is_like(hole: Round, other: Round) -> bool:
    """Of one size, and side by side in one wall."""
    level = abs((other.centre - hole.centre) @ hole.axis) + abs(hole.length - other.length) < 0.2
    return bool(abs(hole.diameter - other.diameter) < 0.03 and abs(hole.axis @ other.axis) > PARALLEL and level)
