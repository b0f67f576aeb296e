"""What came of cutting a route's stock."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from buildorder.geometry.volumes import Volume
from buildorder.model.message import Message
from buildorder.model.product import Floats
from buildorder.model.route import RouteOperation
from buildorder.simulation.fixtures.holding import Workholding
from buildorder.simulation.removal.sweep import Sweep
from buildorder.simulation.removal.tools import ToolAssembly

Kind = Literal["gouge", "left", "holder", "tool", "fixture"]


@dataclass(frozen=True, eq=False)
class RemovalFault:
    """A way in which the route does not make the part."""

    kind: Kind
    message: Message
    operation: int | None = None
    features: tuple[str, ...] = ()
    depth_mm: float | None = None
    points: Floats = field(default_factory=lambda: np.zeros((0, 3)))
    """(n, 3): where."""


@dataclass(frozen=True, eq=False)
class RemovalStep:
    """One line, done."""

    line: RouteOperation
    cutter: ToolAssembly
    sweep: Sweep
    before: Volume
    after: Volume

    @property
    def removed_mm3(self) -> float:
        return max(float(self.before.volume() - self.after.volume()), 0.0)


@dataclass(frozen=True, eq=False)
class Removal:
    """What a route does to its stock. Volumes are mm³."""

    blank: Volume
    cuts: tuple[RemovalStep, ...]
    holdings: tuple[Workholding, ...]
    faults: tuple[RemovalFault, ...]
    left_mm3: float
    gouged_mm3: float
    """Both estimated from points through the stock."""
    not_checked: tuple[Message, ...]
    warnings: tuple[Message, ...]

    @property
    def result(self) -> Volume:
        return self.cuts[-1].after if self.cuts else self.blank
