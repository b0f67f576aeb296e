"""Groups of parts that are handled as one piece: the user's, the bought ones, and parts that are modelled twice."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from buildorder.assembly.indices import PartSet
from buildorder.assembly.parts.purchased import bought_groups
from buildorder.assembly.parts.survey import Survey
from buildorder.model.bitsets import bit_set
from buildorder.model.message import Wording, message

SAME_SURFACE_SHARE = 0.97
"""Of two parts in one place, so much of each one's surface lies on the other's; the rest is the meshes' error."""
SAME_SURFACE_MM = 0.1
THICKNESS_TOLERANCES = 3
"""Thinner sheets, such as shims, seem to be in one place when they only lie on each other."""


@dataclass(frozen=True)
class RigidUnit:
    """Parts that are handled as one piece."""

    parts: PartSet
    name: Wording
    evidence: Wording
    reason: Literal["bought", "user", "locked"] = "bought"
    blockers: PartSet = 0
    """For a locked one, the parts that stand in the way."""


def find_units(survey: Survey, given: Sequence[RigidUnit], left_out: PartSet, split: PartSet = 0) -> list[RigidUnit]:
    """Of two that overlap, the outer stands. No part of `split` is in a bought one."""
    found = list(given)
    bought = [RigidUnit(*group) for group in bought_groups(survey) if not group.parts & split]
    doubles = [unit for unit in _doubles(survey) if not unit.parts & left_out]
    for unit in sorted(bought + doubles, key=lambda unit: -unit.parts.bit_count()):
        met = [number for number, other in enumerate(found) if other.parts & unit.parts]
        if not met:
            found.append(unit)
        elif len(met) == 1 and met[0] < len(given):  # the user has named some of it, and so all of it
            found[met[0]] = replace(found[met[0]], parts=found[met[0]].parts | unit.parts)
    return found


def _doubles(survey: Survey) -> Iterator[RigidUnit]:
    for part, contacts in enumerate(survey.contacts):
        copies = [
            other
            for other, contact in contacts.items()
            if min(contact.buried, survey.contacts[other][part].buried) > SAME_SURFACE_SHARE
            and contact.overlap < SAME_SURFACE_MM
        ]
        is_thick = survey.scene.surfaces[part].size[2] > THICKNESS_TOLERANCES * survey.tolerance
        if copies and part < min(copies) and is_thick:
            parts = bit_set([part, *copies])
            name = message("unit-doubled", name=survey.parts[part].name)
            yield RigidUnit(parts, name, message("unit-same-place", parts=survey.listed(parts)), "locked", parts)
