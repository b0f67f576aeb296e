"""Find the screws that a product's empty holes call for."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

from buildorder.assembly.indices import PartSet
from buildorder.assembly.parts.fasteners.sizing import Size
from buildorder.assembly.parts.implied.fitting import fitted
from buildorder.assembly.parts.implied.holes import holes_of
from buildorder.assembly.parts.implied.joint import Joint
from buildorder.assembly.parts.implied.lines import lines_through
from buildorder.assembly.parts.implied.other_uses import is_channel, without_spares
from buildorder.assembly.parts.implied.rivals import chosen
from buildorder.assembly.parts.implied.screw import ImpliedScrew
from buildorder.assembly.parts.implied.seats import seats
from buildorder.assembly.parts.implied.sizes import is_in_inches
from buildorder.assembly.parts.survey import Survey

OFF_STEP_MM = 0.0123
"""Added before rounding, so that places that are round numbers miss the borders between steps."""


def find_implied(survey: Survey, piece_of: Sequence[PartSet], absent: PartSet) -> list[ImpliedScrew]:
    """`piece_of` has each part's bought unit, within which no screw is implied. `absent` parts count as not there.

    The screws are in the order of the parts that they join, and then of their places on the first of these.
    """
    parts = [part for part in range(len(survey.parts)) if not absent >> part & 1]
    holes = holes_of(survey, parts)
    unified = is_in_inches(survey.fasteners.values(), holes.diameters)
    possible = [
        joint
        for line in lines_through(survey, holes, parts, piece_of)
        if len({piece_of[each.part] for each in line.stretches if each.width < inf}) > 1
        for way in (line, line.reversed())
        for seat in seats(way.stretches)
        if (joint := fitted(survey, piece_of, way, seat, unified=unified)) and not is_channel(survey, joint)
    ]
    found = map(_screw, without_spares(survey, piece_of, holes, chosen(survey.scene, possible)))

    def place(screw: ImpliedScrew) -> tuple[tuple[int, ...], list[float]]:
        inverse = survey.scene.inverses[screw.passes[0]]
        return screw.passes, (inverse[:3, :3] @ screw.seat + inverse[:3, 3] + OFF_STEP_MM).round(1).tolist()

    return sorted(found, key=place)


def _screw(joint: Joint) -> ImpliedScrew:
    seat, line, into = joint.seat, joint.line, joint.anchor.part if joint.anchor else None
    return ImpliedScrew(
        nominal=Size(round(joint.diameter, 3), joint.size.thread),
        length=joint.length,
        seat=line.origin + seat.height * line.axis,
        axis=-line.axis,
        grip=round(joint.grip, 2),
        passes=tuple(dict.fromkeys(wall.part for wall in joint.walls if wall.part != into or wall is joint.walls[0])),
        threads_into=into,
        nut="t_nut" if joint.evidence == "slot" else None if joint.anchor else "nut",
        countersunk=seat.countersunk,
        either_end=joint.either_end,
        evidence=joint.evidence,
    )
