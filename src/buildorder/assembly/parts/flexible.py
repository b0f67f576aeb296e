"""Which parts bend easily: springs, belts, seals and cables."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.name_hints import Vocabulary
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.surface import Surface
from buildorder.model.message import Message, message

NAMED_SLENDERNESS, SLENDERNESS = 6, 8
"""Lengths to a diameter, were the part drawn out as a round wire: with a name that agrees, and by its shape alone."""
ROUND_SECTION = (0.75, 1.8)
"""The range of its curvature, as a share of a round wire's."""
COIL_LENGTH = 2.5
"""The wire of a coil is at least so many times as long as the three sides of its box together."""
SMOOTH_SHARE = 0.85
"""Of a coil's surface. A machined thread or a gear has edges."""
FLAT_RADII = 2.3
"""A ring that lies flat is no higher than so many radii of its wire."""
RING_SLACK = 0.06
"""The share by which its length may differ from that of a circle."""


def why_flexible(survey: Survey, part: PartIndex) -> Message | None:
    """None for a stiff part."""
    names = [survey.parts[part].name, *(node.name for node in survey.parts[part].path[-2:])]
    return _evidence(survey.scene.surfaces[part], names, survey.vocabulary)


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
    if surface.volume <= 0 or not _is_strand(surface, SLENDERNESS):
        return None
    radius = 2 * surface.volume / surface.area
    length, size = surface.area / (2 * np.pi * radius), surface.size
    if not ROUND_SECTION[0] < surface.roundness * radius / surface.area < ROUND_SECTION[1]:
        return None
    if length > COIL_LENGTH * size.sum() and surface.smooth_share > SMOOTH_SHARE:
        return message("flexible-coil")
    if size[2] < FLAT_RADII * radius and abs(length / (np.pi * (size[0] - 2 * radius)) - 1) < RING_SLACK:
        return message("flexible-ring")
    return None
