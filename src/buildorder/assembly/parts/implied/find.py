"""Find the screws that a product's empty holes call for."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.assembly.indices import PartSet
from buildorder.assembly.parts.fasteners.sizing import Size
from buildorder.assembly.parts.implied.joints import Joint, Joints
from buildorder.assembly.parts.implied.lines import holes_of, lines_through
from buildorder.assembly.parts.implied.screw import ImpliedScrew
from buildorder.assembly.parts.implied.seats import seats
from buildorder.assembly.parts.implied.sizes import is_in_inches, sold_length
from buildorder.assembly.parts.survey import Survey

RANK = {
    "empty_nut": 6,
    "empty_insert": 6,
    "nut_pocket": 4,
    "tapped_hole": 2,
    "insert_hole": 2,
    "slot": 2,
    "through_holes": 1,
}


def find_implied(survey: Survey, piece_of: Sequence[PartSet], absent: PartSet) -> list[ImpliedScrew]:
    """`piece_of` has each part's bought unit, within which no screw is implied. `absent` parts count as not there."""
    parts = [part for part in range(len(survey.parts)) if not absent >> part & 1]
    holes = holes_of(survey, parts)
    if not len(holes):
        return []
    joints = Joints(survey, piece_of, unified=is_in_inches(survey.fasteners.values(), holes[:, 6]))
    found = []
    for line in lines_through(survey.scene, holes, parts):
        if len({piece_of[each.part] for each in line.stretches if each.width < np.inf}) > 1:
            for way in (line, line.reversed()):
                for seat in seats(way.stretches):
                    if (joint := joints.under(way, seat)) and (screw := _screw(joint)):
                        found.append((-RANK[joint.evidence] - 1.5 * (seat.countersunk or seat.counterbored), screw))
    kept: list[ImpliedScrew] = []
    for _, screw in sorted(found, key=lambda each: (each[0], each[1].passes)):
        if not any(_clash(screw, other) for other in kept):
            kept.append(screw)
    return kept


def _clash(one: ImpliedScrew, other: ImpliedScrew) -> bool:
    if not set(one.passes) & set(other.passes):
        return False
    apart = one.seat - other.seat
    top = -float(apart @ other.axis)
    if abs(one.axis @ other.axis) < 0.99 or apart @ apart - top**2 > other.nominal.diameter**2:
        return False
    low, high = sorted((top, top + one.grip * float(one.axis @ other.axis)))
    return low < other.grip and high > 0


def _screw(joint: Joint) -> ImpliedScrew | None:
    thread, seat, line = joint.size.thread, joint.seat, joint.line
    diameter, grip, depth = thread.diameter_mm, joint.start - seat.height, joint.end - joint.start
    most = joint.floor - seat.height + 0.05
    if joint.evidence in ("tapped_hole", "insert_hole", "empty_insert", "slot"):
        least, best = grip + 0.6 * min(depth, diameter), grip + min(depth, 2 * diameter)
        length = sold_length(least, best, most, unified=thread.is_unified)
    else:
        length = sold_length(grip + 0.6 * depth, grip + depth - 0.2, most, unified=thread.is_unified, at_least=True)
    if length is None:
        return None
    into = joint.anchor.part if joint.anchor else None
    return ImpliedScrew(
        Size(round(diameter, 3), thread),
        length,
        line.origin + seat.height * line.axis,
        -line.axis,
        round(grip, 2),
        tuple(dict.fromkeys(wall.part for wall in joint.walls if wall.part != into)),
        into,
        "t_nut" if joint.evidence == "slot" else None if joint.anchor else "nut",
        seat.countersunk,
        joint.evidence == "through_holes" and not (seat.countersunk or seat.counterbored),
        joint.evidence,
    )
