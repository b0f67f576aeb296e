"""Parts that touch nothing of the main product: do they belong to it, or lie apart as a jig does?"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.contacts import Contacts
from buildorder.geometry.scene import Scene
from buildorder.model.bitsets import members

CLOUD_POINTS = 600
"""Of each part, to measure a gap roughly."""
VARIANT_SHARE = 0.75
"""Variants of one product have this share of their parts in common. They differ in a housing or a cover."""


@dataclass(frozen=True)
class Island:
    """Parts that touch nothing else, and where they come nearest to the rest."""

    parts: PartSet
    gap: float
    """In mm, between `own` and `nearest`."""
    own: PartIndex
    nearest: PartIndex


def sort_islands(survey: Survey, main: PartSet, others: Sequence[PartSet]) -> tuple[list[Island], list[Island]]:
    """Those that belong to the product, and those that lie apart. The nearest joins it first, and may bring others."""
    scene, contacts = survey.scene, survey.contacts
    belonging, left = list[Island](), _measured(scene, contacts, main, others)
    while left:
        boxes = scene.boxes[list(members(main))]
        low, high = boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)
        limit = max(TOLERANCES.apart_mm, TOLERANCES.apart_share * float(np.linalg.norm(high - low)))
        centres = [scene.boxes[list(members(island.parts))].mean(axis=(0, 1)) for island in left]
        near = [
            island
            for island, centre in zip(left, centres, strict=True)
            if ((low < centre) & (centre < high)).all()
            or (island.gap <= limit and not _are_variants(survey.likeness, main, island.parts))
        ]
        if not near:
            break
        belonging.append(joining := min(near, key=lambda island: island.gap))
        left.remove(joining)
        main |= joining.parts
        fresh = _measured(scene, contacts, joining.parts, [island.parts for island in left])
        left = [
            min(pair, key=lambda each: (each.gap, each.own, each.nearest)) for pair in zip(left, fresh, strict=True)
        ]
    return belonging, left


def _are_variants(likeness: Sequence[PartIndex], one: PartSet, other: PartSet) -> bool:
    """Two assemblies of much the same parts, side by side, are two products however near they stand."""
    counts = one.bit_count(), other.bit_count()
    if min(counts) < max(2, VARIANT_SHARE * max(counts)):
        return False
    shapes = [Counter(likeness[part] for part in members(each)) for each in (one, other)]
    return (shapes[0] & shapes[1]).total() >= VARIANT_SHARE * max(counts)


def _measured(scene: Scene, contacts: Contacts, group: PartSet, islands: Sequence[PartSet]) -> list[Island]:
    if not islands:
        return []
    points, owners = _cloud(scene, group)
    tree, found = KDTree(points, balanced_tree=False), []
    for island in islands:
        own_points, own = _cloud(scene, island)
        distances, rows = tree.query(own_points, eps=0.1)
        nearest = (float(distances.min()), int(own[distances.argmin()]), int(owners[rows[distances.argmin()]]))
        gaps = [
            (contact.gap, part, other)
            for part in members(island)
            for other, contact in contacts[part].items()
            if group >> other & 1
        ]
        found.append(Island(island, *min([nearest, *gaps])))
    return found


def _cloud(scene: Scene, group: PartSet) -> tuple[np.ndarray, np.ndarray]:
    """Points on a group's surface, and the part that each is on."""
    parts = list(members(group))
    clouds = [scene.placed(part, scene.surfaces[part].samples[0][:CLOUD_POINTS]) for part in parts]
    return np.vstack(clouds), np.repeat(parts, [len(cloud) for cloud in clouds])
