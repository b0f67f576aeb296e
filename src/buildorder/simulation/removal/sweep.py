"""What the makers of sweeps are given, and give back."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.geometry.volumes import Volume, bounds, frame_of, inverse, within
from buildorder.model.features import Feature
from buildorder.model.message import Message
from buildorder.model.product import Floats
from buildorder.simulation.fixtures.reach import ToolPass
from buildorder.simulation.removal.tools import ToolAssembly


@dataclass(frozen=True, eq=False)
class Engagement:
    """One line's tool, about to meet the work from one direction."""

    study: RecognisedPart
    context: Context
    cutter: ToolAssembly
    up: Floats
    """The tool's axis: a unit direction from the work toward the tool."""
    spinning: bool
    faces: frozenset[int]
    """Those that the line names, as places in the solid. They tell which stretch of a stepped hole is meant."""
    stock: Volume

    @property
    def frame(self) -> Floats:
        return frame_of(self.up, self.study.body.frame)

    def room(self, frame: Floats) -> Floats:
        """(2, 3): a box in a frame that holds the stock and the part, with a millimetre to spare."""
        points = within(frame, self.study.body.solid.vertices)
        if not self.stock.is_empty():
            points = np.vstack([points, bounds(self.stock.transform(inverse(frame)))])
        return np.array([points.min(axis=0) - 1, points.max(axis=0) + 1])

    def corners(self, frame: Floats, faces: tuple[int, ...] | list[int] | None = None) -> Floats:
        """(n, 3, 3): the triangles of some of the part's faces, or of all, in a frame."""
        solid = self.study.body.solid
        rows = solid.triangles if faces is None else solid.triangles[np.isin(solid.triangle_faces, faces)]
        return within(frame, solid.vertices[rows])


@dataclass
class Sweep:
    """The space that a tool clears in one operation."""

    volumes: list[Volume] = field(default_factory=list)
    """In the model's frame."""
    passes: list[ToolPass] = field(default_factory=list)
    skipped: list[tuple[Feature, Message]] = field(default_factory=list)
    """Features whose cut is not modelled, each with the reason."""
    excused: list[tuple[Feature, Volume]] = field(default_factory=list)
    """Tapped holes that are modelled with a flat bottom, each with the space where the drill leaves its point."""
    complaints: list[Message] = field(default_factory=list)
    """Why the tool cannot do what the line asks."""
