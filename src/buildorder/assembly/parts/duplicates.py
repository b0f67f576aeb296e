"""Parts that are modelled twice in one place. One of them is built, and the others are left out."""

from __future__ import annotations

from collections import Counter

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.survey import Survey

SAME_SURFACE_SHARE = 0.97
"""Of two parts in one place, so much of each one's surface lies on the other's; the rest is the meshes' error."""
SAME_SURFACE_MM = 0.1
"""Nor does either reach further than this into the other."""
THICKNESS_TOLERANCES = 3
"""Thinner sheets, such as shims, seem to be in one place when they only lie on each other."""


def find_duplicates(survey: Survey, among: PartSet) -> dict[PartIndex, PartIndex]:
    """For each extra copy, the one that is built: that which most screws thread into, or else the first."""
    threads = Counter(part for found in survey.fasteners.values() for part in found.threads_into)
    duplicates: dict[PartIndex, PartIndex] = {}
    for part in sorted(range(len(survey.parts)), key=lambda part: -threads[part]):
        if part not in duplicates and among >> part & 1:
            for other in survey.contacts[part]:
                if among >> other & 1 and are_in_one_place(survey, part, other):
                    duplicates.setdefault(other, part)
    return duplicates


def are_in_one_place(survey: Survey, part: PartIndex, other: PartIndex) -> bool:
    """Of two parts that touch."""
    contact = survey.contacts[part][other]
    shared = min(contact.buried, survey.contacts[other][part].buried)
    if shared <= SAME_SURFACE_SHARE or contact.overlap >= SAME_SURFACE_MM:
        return False
    return bool(survey.scene.surfaces[part].size[2] > THICKNESS_TOLERANCES * survey.tolerance)
