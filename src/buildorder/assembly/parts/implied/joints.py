"""What a screw would pass and end in, going down a line from a seat. Heights rise from the head towards the tip."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.implied.lines import Line
from buildorder.assembly.parts.implied.nut_places import has_room, pocket_under, t_slot_under
from buildorder.assembly.parts.implied.screw import Evidence
from buildorder.assembly.parts.implied.seats import TOUCHING_MM, Seat
from buildorder.assembly.parts.implied.sizes import CLEARANCES, is_tap_drill, passing
from buildorder.assembly.parts.implied.walls import WIDEST_BORE, Wall, walls_from
from buildorder.assembly.parts.survey import Survey
from buildorder.standards.fasteners import Proportions, hardware_sizes

# Plain numbers are diameters of the screw.
DRAWN_TO_SIZE = 1.04
"""A tapped hole is often drawn at the screw's own size. Fine clearance holes begin at 1.05."""
INSERT_HOLE = 1.22
"""Wider than a coarse clearance hole: a heat-set M3 insert takes 4.0 to 4.7 mm, and an M5 one 6.4 to 7 mm."""
HEAD = 1.45
"""The narrowest heads, of large socket screws, are 1.5."""
DEEP = 12
"""A bore this long is that of a profile or a pillar, which is tapped at its end and not bolted through."""
FURTHEST_NUT = 8
"""The most air that a screw crosses to a nut that waits for it, as one that tensions a belt does."""
NUT = 3
"""A smaller part at the end, with a hole of the screw's own size, is a nut that was not known without its screw."""
ACCESS = 3
"""Holes that end within this of a screw's head are the way to it."""


@dataclass(frozen=True, eq=False)
class Joint:
    """A way to put one screw on a line. In mm."""

    line: Line
    seat: Seat
    size: Proportions
    walls: Sequence[Wall]
    """Those that the screw passes."""
    evidence: Evidence
    anchor: Wall | None
    """What it threads into, if that is modelled."""
    start: float
    end: float
    """The heights between which there is thread, or a nut."""
    floor: float
    """The height that the tip cannot pass."""

    @property
    def diameter(self) -> float:
        return self.size.thread.diameter_mm

    @property
    def parts(self) -> tuple[PartIndex, ...]:
        """From the head down, with the one that it threads into."""
        return tuple(dict.fromkeys(wall.part for wall in (*self.walls, self.anchor) if wall))


class Joints:
    """`unified` says whether the product's screws are taken to be in inches."""

    def __init__(self, survey: Survey, piece_of: Sequence[PartSet], *, unified: bool) -> None:
        self.survey, self.piece_of, self.unified = survey, piece_of, unified
        self.threaded = {part for part, each in survey.fasteners.items() if each.kind in ("nut", "insert")}
        self.washers = {part for part, each in survey.fasteners.items() if each.kind == "washer"}

    def under(self, line: Line, seat: Seat) -> Joint | None:
        """With the size of the nut that is there, or else the largest that fits."""
        part = line.stretches[seat.first].part
        if part in self.survey.fasteners and part not in self.washers:
            return None
        joint = self._first(line, seat, [*self._nut_sizes(line, seat), *passing(seat.bore, unified=self.unified)])
        if joint and joint.evidence == "tapped_hole" and not _is_drawn_for(joint):
            other = self._first(line, seat, passing(seat.bore, unified=not self.unified))
            joint = other if other and _is_drawn_for(other) and self.unified else joint
        return joint if joint and self._is_open(joint) and _is_drilled(joint) else None

    def _first(self, line: Line, seat: Seat, sizes: Sequence[Proportions]) -> Joint | None:
        fitting = (size for size in sizes if seat.room >= HEAD * size.thread.diameter_mm)
        return next(filter(None, (_Descent(self, line, seat, size).joint() for size in fitting)), None)

    def _nut_sizes(self, line: Line, seat: Seat) -> Iterator[Proportions]:
        for stretch in line.stretches[seat.first :]:
            if not stretch.clear:
                return
            if stretch.part in self.threaded and stretch.width < WIDEST_BORE * seat.bore:
                thread = self.survey.fasteners[stretch.part].nominal.thread
                if thread and CLEARANCES[0] <= seat.bore / thread.diameter_mm <= CLEARANCES[1]:
                    yield from (size for size in hardware_sizes() if size.thread.diameter_mm == thread.diameter_mm)
                return

    def _is_open(self, joint: Joint) -> bool:
        """Can the screw get to its seat? Other parts may be fitted after it, but not those that it joins."""
        joined, seat, diameter = sum({self.piece_of[part] for part in joint.parts}), joint.seat, joint.diameter
        top = seat.height - (joint.start - seat.height) - diameter
        above = [each for each in joint.line.stretches[: seat.first] if joined >> each.part & 1]
        above = [each for each in above if top < each.end <= seat.height]
        if joint.evidence == "tapped_hole" and joint.line.stretches[seat.first].widest == inf:
            # The head slides in along a T-slot, and only the key has to reach it.
            return all(each.clear >= diameter / 2 for each in above)
        return all(each.width >= HEAD * diameter and each.clear >= diameter for each in above)


class _Descent:
    """One size of screw on its way down from a seat."""

    def __init__(self, joints: Joints, line: Line, seat: Seat, size: Proportions) -> None:
        self.joints, self.line, self.seat, self.size = joints, line, seat, size
        self.piece_of, self.fasteners = joints.piece_of, joints.survey.fasteners
        self.diameter, self.stretches = size.thread.diameter_mm, line.stretches
        self.walls, self.stop = walls_from(self.stretches, seat.first, self.diameter)

    def joint(self) -> Joint | None:
        if not self.walls:
            return None
        joint = self._into_nut() or self._into_part()
        return None if joint is None or self._is_taken(joint) else joint

    def _ending(self, count: int, evidence: Evidence, anchor: Wall | None, start: float, end: float) -> Joint:
        floor = self.stop.start if self.stop else inf
        return Joint(self.line, self.seat, self.size, self.walls[:count], evidence, anchor, start, end, floor)

    def _threaded(self, number: int, evidence: Evidence) -> Joint:
        """Into one of the walls, and those of its part that follow."""
        wall = self.walls[number]
        end = wall.bottom
        for each in self.walls[number + 1 :]:
            end = each.bottom if each.part == wall.part and each.top - end < self.diameter else end
        return self._ending(number, evidence, wall, wall.top, end)

    def _into_nut(self) -> Joint | None:
        for number, wall in enumerate(self.walls[1:], 1):
            if wall.is_far and wall.top - self.walls[number - 1].bottom > FURTHEST_NUT * self.diameter:
                break
            if wall.part in self.joints.threaded and wall.bore < INSERT_HOLE * self.diameter:
                nut = self.fasteners[wall.part]
                if nut.on is None and not self.piece_of[self.walls[0].part] >> wall.part & 1:
                    return self._threaded(number, "empty_nut" if nut.kind == "nut" else "empty_insert")
                break
        return None

    def _into_part(self) -> Joint | None:
        pieces: set[PartSet] = set()
        near = 0
        for number, wall in enumerate(self.walls):
            is_near = near == number and not wall.is_far
            if wall.part in self.joints.threaded:
                return None
            if wall.is_far and wall.top - self.walls[number - 1].bottom > FURTHEST_NUT * self.diameter:
                break
            if wall.part not in self.joints.washers:
                pieces.add(self.piece_of[wall.part])
                is_deep = wall.depth > DEEP * self.diameter and number + 1 == len(self.walls)
                is_deep = (
                    is_deep
                    and wall.bore < DRAWN_TO_SIZE * self.diameter
                    and wall.depth > 4 * (wall.top - self.seat.height)
                )
                if wall.bore < CLEARANCES[0] * self.diameter or (is_deep and number):
                    if not is_near:
                        break
                    return self._threaded(number, "tapped_hole") if len(pieces) > 1 and wall.can_be_tapped else None
            if len(pieces) > 1 and (pocket := pocket_under(self.stretches, wall, self.size)):
                return self._ending(number + 1, "nut_pocket", None, pocket.start, pocket.start + self.size.nut_height)
            lips = t_slot_under(self.stretches, wall, self.diameter) if is_near and self.stop else None
            if lips and pieces and self.piece_of[lips.part] not in pieces:
                return self._ending(number + 1, "slot", lips, lips.bottom, self.stop.start if self.stop else inf)
            near += is_near
        return self._at_the_end(near - 1)

    def _at_the_end(self, number: int) -> Joint | None:
        """Where no hole is narrower than the screw: the last is tapped, or takes an insert, or has a nut behind it."""
        last, diameter = self.walls[number], self.diameter
        bodies = [wall for wall in self.walls[: number + 1] if wall.part not in self.joints.washers]
        if len({self.piece_of[wall.part] for wall in bodies}) < 2:
            return None
        is_roomy = has_room(self.stretches, last, self.size)
        if last.can_be_tapped and last is bodies[-1]:
            tightest = min(wall.bore for wall in bodies[:-1])
            is_nut = self.joints.survey.scene.surfaces[last.part].size[0] < NUT * diameter
            is_tighter = last.bore < CLEARANCES[0] * tightest
            if last.bore <= DRAWN_TO_SIZE * diameter and (is_tighter or is_nut or not is_roomy):
                return self._threaded(number, "tapped_hole")
            if self.stop and not is_roomy and self.piece_of[last.part] >> self.stop.part & 1:
                if last.bore < INSERT_HOLE * diameter:
                    return self._threaded(number, "tapped_hole")
                if tightest < INSERT_HOLE * diameter and last.depth >= diameter:
                    return self._threaded(number, "insert_hole")
        if is_roomy and last.bore <= CLEARANCES[1] * diameter:
            return self._ending(number + 1, "through_holes", None, last.bottom, last.bottom + self.size.nut_height)
        return None

    def _is_taken(self, joint: Joint) -> bool:
        """Do the holes lead to a screw's head, or hold a pin? The tip of a screw from the other end may be in them."""
        if not self.stop or not (other := self.fasteners.get(self.stop.part)) or joint.evidence.startswith("empty"):
            return False
        if other.kind == "screw":
            return bool(other.axis @ self.line.axis < 0) and joint.floor < joint.end + ACCESS * self.diameter
        return joint.floor < joint.end + TOUCHING_MM


def _is_drawn_for(joint: Joint) -> bool:
    return joint.anchor is not None and is_tap_drill(joint.anchor.bore, joint.size)


def _is_drilled(joint: Joint) -> bool:
    """Is there a hole in it, and not only walls that happen to face each other?"""
    return any(
        joint.seat.height < hole.height and hole.diameter <= WIDEST_BORE * joint.diameter and hole.part in joint.parts
        for hole in joint.line.holes
    )
