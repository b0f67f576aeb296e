"""Try the sizes of screw that a seat could take, and keep the one that suits what lies below."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import inf

from buildorder.assembly.indices import PartSet
from buildorder.assembly.parts.implied.descent import THREADED, Descent
from buildorder.assembly.parts.implied.joint import Joint
from buildorder.assembly.parts.implied.lines import Line
from buildorder.assembly.parts.implied.seats import Seat
from buildorder.assembly.parts.implied.sizes import CLEARANCES, is_tap_drill, passing
from buildorder.assembly.parts.implied.walls import WIDEST_BORE
from buildorder.assembly.parts.survey import Survey
from buildorder.standards.fasteners import Proportions, hardware_sizes

# Plain numbers are diameters of the screw.
HEAD = 1.45
"""The narrowest heads, of large socket screws, are 1.5."""
KEY = 0.5
"""The thinnest hexagon keys, of button heads, are 0.6 across."""


def fitted(survey: Survey, piece_of: Sequence[PartSet], line: Line, seat: Seat, *, unified: bool) -> Joint | None:
    """With the size of the nut that is there; or else of the tap drill; or else the largest that fits.

    `unified` says that the product is in inches. Even so, it may have parts with metric threads.
    """
    under = survey.fasteners.get(line.stretches[seat.first].part)
    if under and under.kind != "washer":
        return None

    def joints(sizes: Iterable[Proportions]) -> Iterable[Joint]:
        roomy = (size for size in sizes if seat.room >= HEAD * size.thread.diameter_mm)
        return filter(None, (Descent(survey, piece_of, line, seat, size).joint() for size in roomy))

    sizes = passing(seat.bore, unified=unified)
    joint = next(iter(joints([*_nut_sizes(survey, line, seat), *sizes])), None)
    if joint and joint.evidence == "tapped_hole" and joint.anchor:
        bore, sizes = joint.anchor.bore, sizes + (passing(seat.bore, unified=False) if unified else [])
        if not is_tap_drill(bore, joint.size):
            joint = next(iter(joints(size for size in sizes if is_tap_drill(bore, size))), joint)
    return joint if joint and _is_open(joint, piece_of) and _is_drilled(joint) else None


def _nut_sizes(survey: Survey, line: Line, seat: Seat) -> list[Proportions]:
    """That of the first nut or insert below, if it suits the hole."""
    for stretch in line.stretches[seat.first :]:
        if not stretch.clear:
            break
        nut = survey.fasteners.get(stretch.part)
        if nut and nut.kind in THREADED and stretch.width < WIDEST_BORE * seat.bore:
            thread = nut.nominal.thread
            if thread and CLEARANCES[0] <= seat.bore / thread.diameter_mm <= CLEARANCES[1]:
                return [size for size in hardware_sizes() if size.thread.diameter_mm == thread.diameter_mm]
            break
    return []


def _is_open(joint: Joint, piece_of: Sequence[PartSet]) -> bool:
    """Can the screw get to its seat? Other parts may be fitted after it, but not those that it joins."""
    joined, seat, diameter = sum({piece_of[part] for part in joint.parts}), joint.seat, joint.diameter
    stretches, top = joint.line.stretches, seat.height - joint.length
    above = [each for each in stretches[: seat.first] if joined >> each.part & 1 and top < each.end <= seat.height]
    if joint.evidence == "tapped_hole" and stretches[seat.first].widest == inf:
        # The head slides in along a T-slot, and only the key has to reach it.
        return all(each.clear >= KEY * diameter for each in above)
    return all(each.width >= HEAD * diameter and each.clear >= diameter for each in above)


def _is_drilled(joint: Joint) -> bool:
    """Is there a hole in it, and not only walls that happen to face each other?"""
    return any(
        joint.seat.height < hole.height and hole.diameter <= WIDEST_BORE * joint.diameter and hole.part in joint.parts
        for hole in joint.line.holes
    )
