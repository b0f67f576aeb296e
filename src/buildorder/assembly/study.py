"""A product made ready for any search: surveyed, divided into pieces, and set in a shop."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.gravity import Stability
from buildorder.assembly.feasibility.tool_access import ToolSizes
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.user_rules import UserRules
from buildorder.assembly.ordering.schedule import Scheduler
from buildorder.assembly.parts.purchased import RigidUnit, find_wholes
from buildorder.assembly.parts.survey import Survey
from buildorder.formats.constraints_file import ConstraintsFile
from buildorder.geometry.blocking import Blocking
from buildorder.geometry.scene import Scene
from buildorder.geometry.statics import GROUND, Bearing, Mass, falling
from buildorder.geometry.surface import Surface
from buildorder.model.shop import Shop
from buildorder.sequencing.costs import ShopCosts
from buildorder.sequencing.problem import Method

BONDS = ("glue", "bond", "weld", "solder")
"""Operations after which parts stick."""


@dataclass(frozen=True)
class Settings:
    """What a plan depends on, beside the product."""

    shop: Shop
    constraints: ConstraintsFile | None = None
    time_limit: float = 120.0
    seed: int = 0
    remove: str | None = None
    """A part to be reached for service. All that need not come apart for it stays whole."""
    method: Method = "auto"
    interrupt: Callable[[], None] | None = None
    """Called often during the search. It may raise, to end it."""


class Study:
    """The time limit runs from when it is made. `wholes` overrules the search for units."""

    def __init__(
        self, survey: Survey, settings: Settings, requests: UserRules, wholes: Sequence[RigidUnit] | None = None
    ) -> None:
        shop = settings.shop
        self.survey = survey
        self.wholes = (
            find_wholes(survey, requests.units, requests.left_out, requests.split) if wholes is None else wholes
        )
        self.structure = structure = LiaisonGraph(survey, self.wholes, requests.left_out)
        self.workshop = MotionChecks(
            structure, ToolSizes.of(shop), time.monotonic() + settings.time_limit, settings.interrupt
        )
        stability = None if shop.assembly.fixture_holds_all else Stability(structure)
        for parts, extra in requests.extras:
            if stability and extra.name in BONDS:
                stability.stick(parts, parts if structure.count(parts) > 1 else structure.placed)
        self.scheduler = Scheduler(self.workshop, stability, ShopCosts(shop), settings.seed, settings.method)


def warm_up() -> None:
    """Load the compiled geometry, or compile it on a first run, by using the common kernels once."""
    corners = np.vstack([np.zeros(3), np.eye(3)])
    surface = Surface(corners, np.array([[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]], dtype=np.int32))
    scene = Scene([surface, surface], np.array([np.eye(4), np.eye(4)]))
    scene.gaps(0, 1, 0.01)
    scene.cast(0, corners, corners + 1)
    blocking = Blocking(scene, np.zeros((2, 2)), 0.1)
    falling([Mass(1.0, corners[0], 1.0)], [Bearing(0, GROUND, corners, corners)], corners[3], 0.3)
    blocking.is_free(1, blocking.direction(corners[1]), 2)
