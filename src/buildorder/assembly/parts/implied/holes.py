"""The holes of a product that a screw could go through."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.fasteners.fastener import SHAFTED
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.boxes import BoxIndex
from buildorder.geometry.drillings import drillings
from buildorder.geometry.scene import workers
from buildorder.model.product import Floats, Ints

DIAMETERS_MM = (1.2, 27.0)
"""From the tap drill of M1.6 to the clearance hole of M24."""


@dataclass(frozen=True, eq=False)
class Holes:
    """One row each, in mm and in the product's frame. A slot counts as a hole at its middle."""

    parts: Ints
    centres: Floats
    axes: Floats
    diameters: Floats
    lengths: Floats

    @cached_property
    def index(self) -> BoxIndex:
        """Of their middles."""
        return BoxIndex(np.stack([self.centres, self.centres], axis=1))


def holes_of(survey: Survey, parts: Sequence[PartIndex]) -> Holes:
    """A nut's hole may be a modelled thread, so it is taken from what is known of the nut."""
    scene, fasteners = survey.scene, survey.fasteners
    keys = {part: ("drillings", scene.surfaces[part].digest) for part in parts if part not in fasteners}
    unknown = {key: scene.surfaces[part] for part, key in keys.items() if key not in scene.memo}
    measure = partial(drillings, narrowest=DIAMETERS_MM[0], widest=DIAMETERS_MM[1])
    for key, rows in zip(unknown, workers().map(measure, unknown.values()), strict=True):
        scene.memo[key] = rows
    found = [np.empty((0, 9))]
    for part in parts:
        if (ring := fasteners.get(part)) and ring.kind not in SHAFTED and ring.on is None:
            found.append(np.array([[part, *ring.origin, *ring.axis, ring.diameter, ring.length]]))
        elif part in keys and len(rows := scene.memo[keys[part]]):
            centres, axes = scene.placed(part, rows[:, :3]), scene.turned(part, rows[:, 3:6])
            found.append(np.column_stack([np.full(len(rows), part), centres, axes, rows[:, 6:]]))
    rows = np.vstack(found)
    return Holes(rows[:, 0].astype(np.int32), *map(np.ascontiguousarray, (rows[:, 1:4], rows[:, 4:7], *rows.T[7:])))
