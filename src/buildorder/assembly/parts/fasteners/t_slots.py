"""Screws that end in a T-slot, where the model shows no T-nut."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.geometry.scene import Scene
from buildorder.geometry.vectors import cross
from buildorder.model.product import Floats

T_SLOTS_MM = (2.9, 10.5)
"""The openings of aluminium profiles, from the 10 mm series to the 45 mm."""
UNDERCUT = 1.3
"""Of the opening: the least width behind the lips of a T-slot."""
TIGHTEST = 0.95
"""Of a screw's diameter: the least opening that it passes."""
HEIGHTS_MM = np.arange(-3.0, 12.0, 0.4)
"""From the tip towards the head: where a slot's width is measured. The deepest slots have 12 mm."""
SQUARE = 0.02
"""The cosine within which a slot runs square to a screw."""


def in_empty_slots(scene: Scene, fasteners: Mapping[PartIndex, RecognisedFastener]) -> Iterator[RecognisedFastener]:
    """Each such screw, now threading into the profile."""
    for screw in (each for each in fasteners.values() if each.kind == "screw"):
        if any(part in fasteners for part in screw.threads_into):
            continue
        tip = screw.origin + ((scene.vertices[screw.part] - screw.origin) @ screw.axis).min() * screw.axis
        local = scene.frame @ tip
        around = scene.within(local, local)
        for part in (each for each in around if each not in fasteners and _has_slot(scene, each, screw, tip)):
            holds = tuple(other for other in (*screw.holds, *screw.threads_into) if other != part)
            if holds:
                yield replace(screw, holds=holds, threads_into=(part,), lacks_t_nut=True)
                break


def _has_slot(scene: Scene, part: PartIndex, screw: RecognisedFastener, tip: Floats) -> bool:
    """The shank passes between two lips, with a wider space behind them, and all of that runs out at both ends."""
    heights = HEIGHTS_MM[screw.length > HEIGHTS_MM]
    starts = tip + heights[:, None] * screw.axis

    def width(heading: Floats) -> tuple[Floats, Floats]:
        """To the nearest wall each way. It is 0 within the material."""
        hits = [scene.cast(part, starts, np.tile(way, (len(starts), 1))) for way in (heading, -heading)]
        one, other = (np.where(each[:, 1] > 0, 0.0, each[:, 0]) for each in hits)
        return one, other

    for run in scene.turned(part, scene.surfaces[part].frame):
        if abs(run @ screw.axis) < SQUARE:
            is_open = np.isinf(np.minimum(*width(run)))
            widths = np.where(is_open, np.add(*width(cross(run, screw.axis))), np.inf)
            if not len(walled := np.flatnonzero(np.isfinite(widths))):
                continue
            widest = walled[widths[walled].argmax()]
            lips = widths[widest:][heights[widest:] > 0].min(initial=np.inf)
            is_slot = max(T_SLOTS_MM[0], TIGHTEST * screw.diameter) <= lips <= T_SLOTS_MM[1]
            if is_slot and widths[widest] >= UNDERCUT * lips:
                return True
    return False
