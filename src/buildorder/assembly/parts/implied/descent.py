"""What a screw of one size would end in, going down a line from a seat."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from buildorder.assembly.indices import PartSet
from buildorder.assembly.parts.implied.joint import Joint
from buildorder.assembly.parts.implied.lines import Line
from buildorder.assembly.parts.implied.nut_places import has_room, pocket_under, t_slot_under
from buildorder.assembly.parts.implied.screw import Evidence
from buildorder.assembly.parts.implied.seats import TOUCHING_MM, Seat
from buildorder.assembly.parts.implied.sizes import CLEARANCES
from buildorder.assembly.parts.implied.walls import Wall, walls_from
from buildorder.assembly.parts.survey import Survey
from buildorder.standards.fasteners import Proportions

# Plain numbers are diameters of the screw.
DRAWN_TO_SIZE = 1.04
"""A tapped hole is often drawn at the screw's own size. Fine clearance holes begin at 1.05."""
UNDERSIZE = 0.9
"""A printed hole on the way to a nut may be this tight. A tap drill is tighter."""
INSERT_HOLE = 1.22
"""Wider than a coarse clearance hole: a heat-set M3 insert takes 4.0 to 4.7 mm, and an M5 one 6.4 to 7 mm."""
DEEP = 12
"""A bore this long is that of a profile or a pillar, which is tapped at its end and not bolted through."""
THIN = 0.25
"""Of such a bore's length: the most that a screw into its end passes first."""
FURTHEST_NUT = 8
"""The most air that a screw crosses to a nut that waits for it, as one that tensions a belt does."""
NUT = 3
"""A smaller part at the end, with a hole of the screw's own size, is a nut that was not known without its screw."""
ACCESS = 3
"""Holes that end within this of a screw's head are the way to it."""
THREADED = ("nut", "insert")


class Descent:
    def __init__(self, survey: Survey, piece_of: Sequence[PartSet], line: Line, seat: Seat, size: Proportions) -> None:
        self.survey, self.piece_of, self.line, self.seat, self.size = survey, piece_of, line, seat, size
        self.diameter = size.thread.diameter_mm
        self.walls, self.stop = walls_from(line.stretches, seat.first, self.diameter)
        for number in range(1, len(self.walls)):
            wall = self.walls[number]
            if wall.is_far and wall.top - self.walls[number - 1].bottom > FURTHEST_NUT * self.diameter:
                del self.walls[number:]
                break
        self.clamped = next((number for number, wall in enumerate(self.walls) if wall.is_far), len(self.walls))
        """So many of the walls lie close under each other."""

    def joint(self) -> Joint | None:
        if not self.walls:
            return None
        joint = self._into_nut() or self._into_part()
        return joint if joint and joint.length and not self._is_taken(joint) else None

    def _kind(self, wall: Wall) -> str | None:
        found = self.survey.fasteners.get(wall.part)
        return found.kind if found else None

    def _ending(self, passed: int, evidence: Evidence, anchor: Wall | None, start: float, end: float) -> Joint:
        floor = self.stop.start if self.stop else inf
        return Joint(self.line, self.seat, self.size, self.walls[:passed], evidence, anchor, start, end, floor)

    def _threaded(self, number: int, evidence: Evidence) -> Joint:
        """Into one of the walls, and those of its part that follow."""
        wall = self.walls[number]
        end = wall.bottom
        for each in self.walls[number + 1 :]:
            end = each.bottom if each.part == wall.part and each.top - end < self.diameter else end
        return self._ending(number, evidence, wall, wall.top, end)

    def _into_nut(self) -> Joint | None:
        """A nut or an insert that is modelled, and empty."""
        for number, wall in enumerate(self.walls):
            if (kind := self._kind(wall)) in THREADED and wall.bore < INSERT_HOLE * self.diameter:
                if (
                    self.survey.fasteners[wall.part].on is None
                    and not self.piece_of[self.walls[0].part] >> wall.part & 1
                ):
                    return self._threaded(number, "empty_nut" if kind == "nut" else "empty_insert")
                break
            if wall.bore < UNDERSIZE * self.diameter:
                break
        return None

    def _into_part(self) -> Joint | None:
        """The first tapped hole, nut pocket or T-slot; or else what the last of the clamped walls offers."""
        pieces: set[PartSet] = set()
        for number, wall in enumerate(self.walls):
            if (kind := self._kind(wall)) in THREADED:
                return None
            if kind != "washer":
                pieces.add(self.piece_of[wall.part])
                if wall.bore < CLEARANCES[0] * self.diameter or self._is_end_bore(wall):
                    if number >= self.clamped:
                        break
                    return self._threaded(number, "tapped_hole") if len(pieces) > 1 and wall.can_be_tapped else None
            if len(pieces) > 1 and (pocket := pocket_under(self.line.stretches, wall, self.size)):
                return self._ending(number + 1, "nut_pocket", None, pocket.start, pocket.start + self.size.nut_height)
            if pieces and number < self.clamped and (slot := t_slot_under(self.line.stretches, wall, self.diameter)):
                lips, floor = slot
                if self.piece_of[lips.part] not in pieces:
                    return replace(self._ending(number + 1, "slot", lips, lips.bottom, floor), floor=floor)
        return self._at_the_end(self.clamped - 1)

    def _is_end_bore(self, wall: Wall) -> bool:
        is_deep = wall.depth > DEEP * self.diameter and wall.top - self.seat.height < THIN * wall.depth
        return is_deep and wall is self.walls[-1] and wall.bore < DRAWN_TO_SIZE * self.diameter

    def _at_the_end(self, number: int) -> Joint | None:
        """Where no hole is narrower than the screw: the last is tapped, or takes an insert, or has a nut behind it."""
        last, diameter = self.walls[number], self.diameter
        bodies = [wall for wall in self.walls[: number + 1] if self._kind(wall) != "washer"]
        if len({self.piece_of[wall.part] for wall in bodies}) < 2:
            return None
        is_roomy = has_room(self.line.stretches, last, self.size)
        if last.can_be_tapped and last is bodies[-1]:
            tightest = min(wall.bore for wall in bodies[:-1])
            is_nut = self.survey.scene.surfaces[last.part].size[0] < NUT * diameter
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
        other = self.survey.fasteners.get(self.stop.part) if self.stop else None
        if other is None or joint.evidence in ("empty_nut", "empty_insert"):
            return False
        if other.kind == "screw":
            return bool(other.axis @ self.line.axis < 0) and joint.floor < joint.end + ACCESS * self.diameter
        return joint.floor < joint.end + TOUCHING_MM
