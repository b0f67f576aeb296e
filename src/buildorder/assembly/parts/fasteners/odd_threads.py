"""What a screw ends in, where that has no nut's or insert's shape: T-nuts, and the barrels of binding posts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.fasteners.proportions import ODD_NUT, SLOT_NUT
from buildorder.assembly.parts.fasteners.surroundings import Surroundings
from buildorder.model.message import message

IN_LINE = 0.99
"""The cosine between the axes of a screw and of the shank that it enters."""
ENTERED = 0.25
"""Diameters of a screw that must lie inside another's shank for it to be screwed in."""


def barrels(surroundings: Surroundings) -> Iterator[PartIndex]:
    """Headed parts that a screw enters from the far end. They hold the thread, and are no screws themselves."""
    for part, way in surroundings.shafts.items():
        screw = surroundings.found[part]
        for passage in way if screw.kind == "screw" else ():
            host = surroundings.found.get(passage.part)
            is_entered = host and passage.length >= ENTERED * screw.diameter and host.diameter > screw.diameter
            if host and is_entered and host.head and host.axis @ screw.axis < -IN_LINE:
                yield passage.part


def odd_nuts(surroundings: Surroundings, hints: Sequence[frozenset[str]]) -> dict[PartIndex, RecognisedFastener]:
    """Small blocks that a screw ends in: those that are named nuts, and those that only the screw carries."""
    scene, found = surroundings.scene, {}
    for part, way in surroundings.shafts.items():
        screw = surroundings.found[part]
        for passage in way[1:] if screw.kind == "screw" else ():
            nut, size = passage.part, scene.surfaces[passage.part].size / screw.diameter
            if nut not in screw.threads_into or nut in surroundings.found:
                continue
            height = float(np.ptp(scene.vertices[nut] @ screw.axis))
            is_named = "nut" in hints[nut] and size[0] in SLOT_NUT.width and height / screw.diameter in ODD_NUT.height
            is_small = size[0] in ODD_NUT.width and height / screw.diameter in SLOT_NUT.height
            if is_named or (is_small and _is_alone(surroundings, nut, part)):
                middle = screw.origin + ((scene.centres[nut] - screw.origin) @ screw.axis) * screw.axis
                evidence = message("fastener-named-nut" if is_named else "fastener-block-on-screw")
                size_text = screw.nominal.written()
                own = RecognisedFastener(
                    nut, "nut", screw.nominal, round(height, 2), size_text, -screw.axis, middle, evidence
                )
                found[nut] = replace(own, holds=screw.holds, threads_into=(part,), on=part, in_slot=True)
    return found


def _is_alone(surroundings: Surroundings, nut: PartIndex, screw: PartIndex) -> bool:
    """It waits for a slot that the model does not show."""
    clear = surroundings.found[screw].diameter / 10
    return all(other == screw or contact.gap > clear for other, contact in surroundings.contacts[nut].items())
