"""Which parts bend easily: springs, belts, seals and cables."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.name_hints import Vocabulary
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.scene import Scene
from buildorder.geometry.surface import Surface
from buildorder.model.links import components
from buildorder.model.message import Message, message

NAMED_SLENDERNESS, SLENDERNESS = 6, 8
"""Lengths to a diameter, were the part drawn out as a round wire: with a name that agrees, and by its shape alone."""
ROUND_SECTION = (0.75, 1.8)
"""The range of its curvature, as a share of a round wire's."""
COIL_LENGTH = 2.5
"""The wire of a coil is at least so many times as long as the three sides of its box together."""
SMOOTH_SHARE, SMOOTH_WIRE_SHARE = 0.85, 0.7
"""Of a coil's bending, and of a short wire's with its cut ends. A machined thread or a gear has edges."""
FLAT_RADII = 2.3
"""A ring that lies flat is no higher than so many radii of its wire."""
RING_SLACK = 0.06
"""The share by which its length may differ from that of a circle."""
WIRE_RADIUS_MM, BENT_RADII = 0.75, 5
"""Wire up to this radius bends by hand. It is drawn bent if its box is so many radii wide."""
RING = message("flexible-ring")


def why_flexible(survey: Survey, part: PartIndex) -> Message | None:
    """None for a stiff part."""
    names = [survey.parts[part].name, *(node.name for node in survey.parts[part].path[-2:])]
    evidence = _evidence(survey.scene.surfaces[part], names, survey.vocabulary)
    is_link = evidence == RING and any(_passes_through(survey.scene, other, part) for other in survey.contacts[part])
    return None if is_link else evidence


def _passes_through(scene: Scene, part: PartIndex, ring: PartIndex) -> bool:
    """Does a closed loop of a part go through a flat ring? No stretching parts them, so the ring is a link of a chain.

    It does if the part still hangs together when it is cut where it crosses the ring's opening.
    """
    own, triangles = scene.surfaces[ring], scene.surfaces[part].triangles
    axis, offsets = scene.turned(ring, own.moments[1][0]), scene.vertices[part] - scene.centres[ring]
    tails, heads = triangles.ravel(), triangles[:, [1, 2, 0]].ravel()
    start, end = (offsets @ axis)[tails], (offsets @ axis)[heads]
    cut = (start > 0) != (end > 0)
    shares = start[cut] / (start[cut] - end[cut])
    crossings = offsets[tails[cut]] + shares[:, None] * (offsets[heads[cut]] - offsets[tails[cut]])
    radii, middle = np.linalg.norm(crossings, axis=1), (own.size[0] - own.size[2]) / 2
    if (np.abs(radii - middle) < own.size[2] / 4).any():
        return False  # the ring is drawn squeezed into it
    cut[cut] = radii < middle
    pieces = components(len(offsets), tails[~cut], heads[~cut])
    return bool((pieces[tails[cut]] == pieces[heads[cut]]).any())


def is_lead(surface: Surface) -> bool:
    """Of a part of a bought unit: a wire, or the stub that is drawn for one."""
    is_stub = surface.size[1] <= 2 * WIRE_RADIUS_MM and surface.size[0] >= 2 * surface.size[1]
    return bool(is_stub) or _is_wire(surface)


def _is_wire(surface: Surface) -> bool:
    """Thin, round and bent, with two ends."""
    if surface.wall > WIRE_RADIUS_MM or surface.size[1] < BENT_RADII * surface.wall or not _is_round_strand(surface):
        return False
    has_ends = len(surface.vertices) - len(surface.triangles) / 2 >= 2  # by Euler's formula, a loop has 0
    return has_ends and surface.smooth_share > SMOOTH_WIRE_SHARE


def _is_round_strand(surface: Surface) -> bool:
    if not _is_strand(surface, SLENDERNESS):
        return False
    return ROUND_SECTION[0] < surface.roundness * surface.wall / surface.area < ROUND_SECTION[1]


def _is_strand(surface: Surface, slenderness: float) -> bool:
    """Long and thin, if it were drawn out straight as a round wire."""
    radius = 2 * surface.volume / surface.area
    return radius > 0 and surface.area / (2 * np.pi * radius) > slenderness * 2 * radius


def _evidence(surface: Surface, names: Sequence[str], vocabulary: Vocabulary) -> Message | None:
    for name in names:
        if vocabulary.serves_flexible_part(name):
            return None
        if (word := vocabulary.find("flexible", name)) and _is_strand(surface, NAMED_SLENDERNESS):
            return message("flexible-by-name", word=word)
    if not _is_round_strand(surface):
        return None
    radius, size = surface.wall, surface.size
    length = surface.area / (2 * np.pi * radius)
    if length > COIL_LENGTH * size.sum() and surface.smooth_share > SMOOTH_SHARE:
        return message("flexible-coil")
    if size[2] < FLAT_RADII * radius and abs(length / (np.pi * (size[0] - 2 * radius)) - 1) < RING_SLACK:
        return RING
    return message("flexible-wire") if _is_wire(surface) else None
