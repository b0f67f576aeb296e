"""Pairs of parts whose threads are modelled in full, and screwed together."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.geometry.contacts import Contact, Contacts
from buildorder.geometry.helices import Helix, helices
from buildorder.geometry.scene import Scene, rounded
from buildorder.geometry.vectors import off_axis
from buildorder.model.product import Floats

FEWEST_TRIANGLES = 200
"""One turn of a thread has about so many."""
CAPTIVE = 0.2
"""A thread bears on its mate in each direction, at least by this cosine."""
COAXIAL = 0.1
"""Of the radius: how far apart the axes of two mating threads may be drawn."""
MOST_AXES = 3


@dataclass(frozen=True, eq=False)
class ModelledThread:
    """In the product's frame, and in mm."""

    parts: tuple[PartIndex, PartIndex]
    origin: Floats
    axis: Floats
    lead: float
    """Positive for a right-hand thread."""
    depth: float
    """By which the crests of one stand between those of the other."""
    heights: tuple[tuple[float, float], tuple[float, float]]
    """Where the thread of each part begins and ends, along `axis`."""


def find_threads(
    scene: Scene, contacts: Contacts, fasteners: Mapping[PartIndex, RecognisedFastener]
) -> Iterator[ModelledThread]:
    """But for those that a fastener is already known to thread into."""
    known = {frozenset((found.part, other)) for found in fasteners.values() for other in found.threads_into}
    is_fine = [len(surface.triangles) >= FEWEST_TRIANGLES for surface in scene.surfaces]
    for part, own in enumerate(contacts):
        for other, contact in own.items() if is_fine[part] else ():
            if part < other and is_fine[other] and frozenset((part, other)) not in known:
                key = ("captive", scene.pair_key(part, other))
                if scene.memo(key, partial(_is_captive, scene, part, contact)):
                    yield from filter(None, [_between(scene, part, other)])


def with_threads(
    fasteners: Mapping[PartIndex, RecognisedFastener], threads: list[ModelledThread]
) -> tuple[dict[PartIndex, RecognisedFastener], list[ModelledThread]]:
    """The fasteners, each with all that it threads into; and the threads that join two parts which are none."""
    found, left = dict(fasteners), []
    for thread in threads:
        if own := next((found[part] for part in thread.parts if part in found), None):
            found[own.part] = replace(own, threads_into=(*own.threads_into, sum(thread.parts) - own.part))
        else:
            left.append(thread)
    return found, left


def _is_captive(scene: Scene, part: PartIndex, contact: Contact) -> bool:
    along = contact.normals @ scene.turned(part, scene.surfaces[part].frame).T
    return bool(min(along.max(axis=0, initial=0).min(), -along.min(axis=0, initial=0).max()) > CAPTIVE)


def _between(scene: Scene, one: PartIndex, other: PartIndex) -> ModelledThread | None:
    smaller, larger = sorted((one, other), key=lambda part: scene.surfaces[part].area)
    for axis in scene.axes(smaller)[:MOST_AXES]:
        for helix in (own := _along(scene, smaller, axis)):
            if mates := [each for each in _along(scene, larger, axis) if _engage(helix, each)]:
                starts = [each for each in own if _engage(each, mates[0])]
                depth = min(helix.radii[1], mates[0].radii[1]) - max(helix.radii[0], mates[0].radii[0])
                best = max(*starts, *mates, key=lambda each: each.heights[1] - each.heights[0])  # and best measured
                heights = _heights(starts, best), _heights(mates, best)
                return ModelledThread((smaller, larger), best.origin, best.axis, best.lead, depth, heights)
    return None


def _along(scene: Scene, part: PartIndex, axis: Floats) -> list[Helix]:
    surface, own = scene.surfaces[part], axis @ scene.poses[part, :3, :3]
    found = scene.memo(("helices", surface.digest, rounded(own)), partial(helices, surface, own))
    return [each.placed(scene.poses[part]) for each in found]


def _heights(some: list[Helix], along: Helix) -> tuple[float, float]:
    ends = [float((each.origin - along.origin) @ along.axis) + end for each in some for end in each.heights]
    return min(ends), max(ends)


def _engage(one: Helix, other: Helix) -> bool:
    low, high = _heights([other], one)
    is_coaxial = np.linalg.norm(off_axis(other.origin, one.origin, one.axis)) < COAXIAL * one.radii[1]
    is_level = low - abs(one.lead) / 2 < one.heights[1] and one.heights[0] < high + abs(one.lead) / 2
    return bool(is_coaxial and is_level and other.radii[0] < one.radii[1] and one.radii[0] < other.radii[1])
