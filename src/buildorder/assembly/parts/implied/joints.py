"""What a screw would pass and end in, going down a line from a seat. Heights rise from the head towards the tip."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.implied.lines import Line
from buildorder.assembly.parts.implied.screw import Evidence
from buildorder.assembly.parts.implied.seats import TOUCHING_MM, Seat
from buildorder.assembly.parts.implied.sizes import CLEARANCES, LEAST_PILOT, passing
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.soundings import Stretch
from buildorder.standards.fasteners import Proportions, hardware_sizes

# Plain numbers are diameters of the screw.
WIDEST_BORE = 1.7
"""A wider hole does not guide the screw. Those for heat-set inserts are the widest that have to do with it."""
DRAWN_TO_SIZE = 1.03
"""A tapped hole is often drawn at the screw's own size."""
INSERT_HOLES = (1.22, 1.7)
"""Wider than a coarse clearance hole: a heat-set M3 insert takes 4.0 to 4.7 mm, and an M5 one 6.4 to 7 mm."""
HEAD = 1.45
"""The narrowest heads, of large socket screws, are 1.5."""
OFF_CENTRE = 0.55
"""Twice the distance from the axis within which material stops the screw."""
GAP, HOLLOW = 1.5, 15
"""The most air between two parts that are clamped, and between two walls of one part, such as a tube or a fork."""
ENCLOSED = 1.25
"""Of a hole's width: what three quarters of its wall lie within, if it can hold a thread."""
POCKETS = (0.97, 1.2)
"""Of a nut's flats: the width of a pocket that takes it and keeps it from turning."""
CORNERS = 1.09
"""Of a pocket's width: a hexagon's corners are measured at 1.12 or more, and a round hole has none."""
T_SLOTS_MM = (3.0, 10.5)
"""The openings of aluminium profiles, from the 10 series to the 45."""
UNDERCUT = 1.3
"""Of the opening: the least width behind the lips of a T-slot."""
SLOT_DEPTHS = (0.6, 2.0)
"""Of the opening: from the profile's face to the slot's floor."""


@dataclass
class Wall:
    """One part's bore of one size, in mm."""

    part: PartIndex
    top: float
    bottom: float
    bore: float
    is_enclosed: bool
    """All round, as a slot is not."""
    last: int
    """Its last stretch."""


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


class Joints:
    def __init__(self, survey: Survey, piece_of: Sequence[PartSet], *, unified: bool) -> None:
        self.survey, self.piece_of, self.unified = survey, piece_of, unified
        self.kinds = {part: each.kind for part, each in survey.fasteners.items()}

    def under(self, line: Line, seat: Seat) -> Joint | None:
        """With the size of the nut that is there, or else the largest that fits."""
        if self.kinds.get(line.stretches[seat.first].part) not in (None, "washer"):
            return None
        for size in self._sizes(line, seat):
            if seat.room >= HEAD * size.thread.diameter_mm and (joint := self._sized(line, seat, size)):
                return joint if self._is_open(joint) else None
        return None

    def _sizes(self, line: Line, seat: Seat) -> Iterator[Proportions]:
        for stretch in line.stretches[seat.first :]:
            if not stretch.clear:
                break
            if self.kinds.get(stretch.part) in ("nut", "insert") and stretch.width < WIDEST_BORE * seat.bore:
                thread = self.survey.fasteners[stretch.part].nominal.thread
                if thread and CLEARANCES[0] <= seat.bore / thread.diameter_mm <= WIDEST_BORE:
                    yield from (size for size in hardware_sizes() if size.thread.size == thread.size)
                break
        yield from passing(seat.bore, unified=self.unified)

    def _sized(self, line: Line, seat: Seat, size: Proportions) -> Joint | None:
        diameter, stretches = size.thread.diameter_mm, line.stretches
        walls, stop = self._walls(stretches, seat, diameter)
        if not walls:
            return None
        floor, own = stop.start if stop else inf, self.piece_of[walls[0].part]

        def joint(count: int, evidence: Evidence, anchor: Wall | None, start: float, end: float) -> Joint:
            return Joint(line, seat, size, walls[:count], evidence, anchor, start, end, floor)

        for number, wall in enumerate(walls):
            if (kind := self.kinds.get(wall.part)) in ("nut", "insert") and wall.bore < INSERT_HOLES[0] * diameter:
                if own >> wall.part & 1 or self.survey.fasteners[wall.part].on is not None:
                    return None
                end = max(each.bottom for each in walls if each.part == wall.part)
                return joint(number, "empty_nut" if kind == "nut" else "empty_insert", wall, wall.top, end)
        joined = False
        for number, wall in enumerate(walls):
            joined |= not own >> wall.part & 1 and not self.kinds.get(wall.part)
            own |= self.piece_of[wall.part] if self.kinds.get(walls[0].part) and not self._bodies(walls[:number]) else 0
            joined &= len(self._bodies(walls[: number + 1])) > 1
            if wall.bore < CLEARANCES[0] * diameter and not self.kinds.get(wall.part):
                if not joined or not wall.is_enclosed or not self._may_end(wall, stop, line):
                    return None
                end = max(each.bottom for each in walls[number:] if each.part == wall.part)
                return joint(number, "tapped_hole", wall, wall.top, end)
            if joined and (pocket := _pocket(stretches, wall, size)):
                return joint(number + 1, "nut_pocket", None, pocket.start, pocket.start + size.nut_height)
        if slot := self._t_slot(stretches, walls, diameter):
            count, lips = slot
            return joint(count, "slot", lips, lips.bottom, floor)
        last = walls[-1]
        if not joined or (
            stop and stop.part != last.part and floor < last.bottom + size.nut_height and self.kinds.get(stop.part)
        ):
            return None
        has_room = _has_room(stretches, last, size)
        if last.is_enclosed and not self.kinds.get(last.part) and self._may_end(last, stop, line):
            tightest = min(wall.bore for wall in walls[:-1])
            is_blind = bool(stop) and not has_room and self.piece_of[stop.part] == self.piece_of[last.part]
            is_narrower = last.bore < CLEARANCES[0] * tightest
            if last.bore <= DRAWN_TO_SIZE * diameter and (is_narrower or not has_room):
                return joint(-1, "tapped_hole", last, last.top, last.bottom)
            if is_blind and last.bore < INSERT_HOLES[0] * diameter:
                return joint(-1, "tapped_hole", last, last.top, last.bottom)
            if is_blind and tightest < INSERT_HOLES[0] * diameter and last.bottom - last.top >= diameter:
                return joint(-1, "insert_hole", last, last.top, last.bottom)
        if has_room and last.bore <= CLEARANCES[1] * diameter:
            return joint(len(walls), "through_holes", None, last.bottom, last.bottom + size.nut_height)
        return None

    def _bodies(self, walls: Sequence[Wall]) -> set[PartSet]:
        return {self.piece_of[wall.part] for wall in walls if wall.part not in self.kinds}

    def _walls(self, stretches: Sequence[Stretch], seat: Seat, diameter: float) -> tuple[list[Wall], Stretch | None]:
        """The bores that follow each other from the seat, and what stops the screw."""
        walls: list[Wall] = []
        reached, ended = stretches[seat.first].end, False
        for number in range(seat.first, len(stretches)):
            each = stretches[number]
            if each.clear < OFF_CENTRE * diameter or each.width < LEAST_PILOT * diameter:
                return walls, each
            last = walls[-1] if walls else None
            if each.width > WIDEST_BORE * diameter or (each.is_cone and last):
                if not ended and each.usual < inf and each.start - reached < GAP * diameter:
                    reached = each.end  # a spacer, or a counterbore
                continue
            is_met = any(wall.part == each.part for wall in walls)
            is_far = each.start - reached > (HOLLOW if is_met else GAP) * diameter
            if ended := ended or is_far:
                continue
            reached, is_enclosed = each.end, each.usual < ENCLOSED * each.width
            if (
                last
                and last.part == each.part
                and each.start - last.bottom < diameter / 2
                and abs(each.width - last.bore) < 0.1 * diameter
            ):
                last.bottom, last.last, last.bore = each.end, number, min(last.bore, each.width)
                last.is_enclosed |= is_enclosed
            else:
                walls.append(Wall(each.part, each.start, each.end, each.width, is_enclosed, number))
        return walls, None

    def _may_end(self, wall: Wall, stop: Stretch | None, line: Line) -> bool:
        """A hole is taken if something is in it, unless that is the tip of a screw from its other end."""
        if not stop or stop.start > wall.bottom + TOUCHING_MM or self.piece_of[stop.part] == self.piece_of[wall.part]:
            return True
        other = self.survey.fasteners.get(stop.part)
        return other is None or (other.kind == "screw" and other.axis @ line.axis > 0)

    def _t_slot(self, stretches: Sequence[Stretch], walls: Sequence[Wall], diameter: float) -> tuple[int, Wall] | None:
        """How many walls come before a T-slot, and its lips."""
        passed = [wall for wall in walls if wall.is_enclosed] or walls[:1]
        count = next(number for number, wall in enumerate(walls) if wall is passed[-1]) + 1
        last = walls[count - 1]
        below = [each for each in stretches[last.last + 1 :] if each.part != last.part]
        if not below or below[0].start - last.bottom > GAP * diameter:
            return None
        part, top = below[0].part, below[0].start
        if self.piece_of[part] in self._bodies(walls[:count]) or not self._bodies(walls[:count]):
            return None
        lips = None
        for each in below:
            if each.part != part or (each.usual < ENCLOSED * each.width and each.clear):
                return None
            if each.clear < OFF_CENTRE * diameter:
                break
            if lips and each.width > UNDERCUT * lips.width:
                break
            if not lips or each.width <= lips.width:
                lips = each
        if not lips or not max(T_SLOTS_MM[0], diameter) <= lips.width <= T_SLOTS_MM[1] or lips.widest < inf:
            return None
        floor = next((each for each in below if each.clear < OFF_CENTRE * diameter), None)
        if not floor or floor.part != part or not SLOT_DEPTHS[0] <= (floor.start - top) / lips.width <= SLOT_DEPTHS[1]:
            return None
        behind = [each for each in below if lips.end <= each.start < floor.start]
        if (
            behind
            and behind[0].start - lips.end < TOUCHING_MM
            and max(each.width for each in behind) < UNDERCUT * lips.width
        ):
            return None
        if not behind and floor.start - lips.end < diameter / 2:
            return None
        return count, Wall(part, top, lips.end, lips.width, False, last.last)

    def _is_open(self, joint: Joint) -> bool:
        """Can the screw get to its seat? Other parts may be fitted after it, but not those that it joins."""
        joined = 0
        for wall in (*joint.walls, *([joint.anchor] if joint.anchor else [])):
            joined |= self.piece_of[wall.part]
        diameter, seat = joint.size.thread.diameter_mm, joint.seat
        reach = seat.height - (joint.start - seat.height) - diameter
        return not any(
            joined >> each.part & 1
            and reach < each.end <= seat.height
            and (each.width < HEAD * diameter or each.clear < diameter)
            for each in joint.line.stretches[: seat.first]
        )


def _pocket(stretches: Sequence[Stretch], wall: Wall, size: Proportions) -> Stretch | None:
    """The pocket under a wall in which a nut would lie and not turn."""
    for each in stretches[wall.last + 1 :]:
        if each.part != wall.part or each.start > wall.bottom + size.nut_height / 2:
            break
        fits = POCKETS[0] <= each.width / size.nut_flats <= POCKETS[1] and each.widest > CORNERS * each.width
        if fits and not each.is_cone:
            return each
    return None


def _has_room(stretches: Sequence[Stretch], wall: Wall, size: Proportions) -> bool:
    """For a nut under a wall."""
    for each in stretches[wall.last + 1 :]:
        if each.start > wall.bottom + size.nut_height:
            break
        is_chamfer = each.part == wall.part and each.is_cone and each.flare > 0
        if not is_chamfer and (
            each.width < POCKETS[0] * size.nut_flats or each.clear < ENCLOSED * size.thread.diameter_mm
        ):
            return False
    return True
