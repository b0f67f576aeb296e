"""Parts and products of which a builder needs only one: they share a place, or are versions of one design."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.scene import Scene
from buildorder.model.bitsets import members

SHARED = 0.5
"""Of two parts that share a place, each has at least this share of itself inside the other. No fit comes near that."""
UNDER_SKIN_MM = 0.2
"""How far inside a part its sample points are taken, so that faces which only touch do not count."""
DIFFERING_SHARE = 0.25
"""Versions of one product differ in no more of their parts."""
SAME_BOX, SAME_BULK = 0.02, 1e-4
"""The parts that differ have the same box to this share, but not the same surface, as a left and a right hand do."""


def in_one_place(survey: Survey, among: PartSet) -> dict[PartIndex, PartIndex]:
    """For each part that stands where another does, the one that is built: that which more parts fit, or the first."""

    def fitting(part: PartIndex) -> int:
        return sum(abs(contact.gap) <= TOLERANCES.firm_gap_mm for contact in survey.contacts[part].values())

    scene, found = survey.scene, dict[PartIndex, PartIndex]()
    for part in sorted(members(among), key=lambda part: -fitting(part)):
        for other, contact in survey.contacts[part].items():
            if (
                part in found
                or not among >> other & 1
                or min(contact.buried, survey.contacts[other][part].buried) < SHARED
            ):
                continue
            pairs = (part, other), (other, part)
            if all(scene.memo(("inside", scene.pair_key(*p)), partial(_inside, scene, *p)) >= SHARED for p in pairs):
                found.setdefault(other, part)
    return found


def _inside(scene: Scene, part: PartIndex, other: PartIndex) -> float:
    surface = scene.surfaces[part]
    on_faces = np.flatnonzero(surface.samples[1].any(axis=1))[: len(surface.few_samples)]
    points, normals = (each[on_faces] for each in surface.samples)
    depth = min(UNDER_SKIN_MM, surface.size[2] / 2)
    starts, headings = scene.placed(part, points - depth * normals), scene.turned(part, normals)
    return float((scene.cast(other, starts, headings)[:, 1] > 0).mean())


def versions(survey: Survey, products: Sequence[PartSet]) -> dict[PartSet, PartSet]:
    """For each product that is only another version of an earlier one, as with another cover, that one."""
    found: dict[PartSet, PartSet] = {}
    firsts: list[PartSet] = []
    for product in sorted(products, key=lambda each: each & -each):
        if first := next((each for each in firsts if _are_versions(survey, each, product)), 0):
            found[product] = first
        else:
            firsts.append(product)
    return found


def _are_versions(survey: Survey, one: PartSet, other: PartSet) -> bool:
    own, theirs = (Counter(survey.likeness[part] for part in members(each)) for each in (one, other))
    if own.total() != theirs.total() or not 0 < (own - theirs).total() <= DIFFERING_SHARE * own.total():
        return False
    surfaces = survey.scene.surfaces
    ours, others = (
        sorted((surfaces[part] for part in each.elements()), key=lambda surface: surface.area)
        for each in (own - theirs, theirs - own)
    )
    return all(
        np.allclose(a.size, b.size, rtol=SAME_BOX) and abs(a.area / b.area - 1) > SAME_BULK
        for a, b in zip(ours, others, strict=True)
    )
