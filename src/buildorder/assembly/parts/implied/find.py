"""Find the screws that a product's empty holes call for."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

from buildorder.assembly.indices import PartSet
from buildorder.assembly.parts.fasteners.sizing import Size
from buildorder.assembly.parts.implied.holes import holes_of
from buildorder.assembly.parts.implied.joints import Joint, Joints
from buildorder.assembly.parts.implied.lengths import length_for
from buildorder.assembly.parts.implied.lines import lines_through
from buildorder.assembly.parts.implied.other_uses import is_channel, without_spares
from buildorder.assembly.parts.implied.rivals import chosen, is_reverse
from buildorder.assembly.parts.implied.screw import ImpliedScrew
from buildorder.assembly.parts.implied.seats import seats
from buildorder.assembly.parts.implied.sizes import is_in_inches
from buildorder.assembly.parts.survey import Survey


def find_implied(survey: Survey, piece_of: Sequence[PartSet], absent: PartSet) -> list[ImpliedScrew]:
    """`piece_of` has each part's bought unit, within which no screw is implied. `absent` parts count as not there.

    The screws are in the order of the parts that they join, and then of their places on the first of these.
    """
    parts = [part for part in range(len(survey.parts)) if not absent >> part & 1]
    holes = holes_of(survey, parts)
    joints = Joints(survey, piece_of, unified=is_in_inches(survey.fasteners.values(), holes.diameters))
    possible = [
        joint
        for line in lines_through(survey, holes, parts, piece_of)
        if len({piece_of[each.part] for each in line.stretches if each.width < inf}) > 1
        for way in (line, line.reversed())
        for seat in seats(way.stretches)
        if (joint := joints.under(way, seat)) and not is_channel(survey, joint)
    ]
    alike: dict[frozenset[int], list[Joint]] = {}
    for joint in possible:
        alike.setdefault(frozenset(joint.parts), []).append(joint)
    found = [
        _screw(joint, length, either_end=any(is_reverse(joint, other) for other in alike[frozenset(joint.parts)]))
        for joint in without_spares(survey, piece_of, holes, chosen(survey.scene, possible))
        if (length := length_for(joint))
    ]

    def place(screw: ImpliedScrew) -> tuple[tuple[int, ...], list[float]]:
        inverse = survey.scene.inverses[screw.passes[0]]
        return screw.passes, (inverse[:3, :3] @ screw.seat + inverse[:3, 3] + 0.00123).round(2).tolist()

    return sorted(found, key=place)


def _screw(joint: Joint, length: float, *, either_end: bool) -> ImpliedScrew:
    seat, line, into = joint.seat, joint.line, joint.anchor.part if joint.anchor else None
    return ImpliedScrew(
        nominal=Size(round(joint.diameter, 3), joint.size.thread),
        length=length,
        seat=line.origin + seat.height * line.axis,
        axis=-line.axis,
        grip=round(joint.start - seat.height, 2),
        passes=tuple(dict.fromkeys(wall.part for wall in joint.walls if wall.part != into or wall is joint.walls[0])),
        threads_into=into,
        nut="t_nut" if joint.evidence == "slot" else None if joint.anchor else "nut",
        countersunk=seat.countersunk,
        either_end=either_end,
        evidence=joint.evidence,
    )
