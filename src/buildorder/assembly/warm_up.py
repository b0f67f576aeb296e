"""Loading the planner while something else, such as reading the CAD file, takes its time."""

from __future__ import annotations

from importlib import import_module

import numpy as np

from buildorder.assembly.parts.name_hints import vocabulary
from buildorder.geometry.blocking import Blocking
from buildorder.geometry.contacts import find_contacts
from buildorder.geometry.drillings import drillings
from buildorder.geometry.scene import Scene
from buildorder.geometry.soundings import Sounding, sound
from buildorder.geometry.statics import GROUND, Bearing, Mass, falling
from buildorder.geometry.surface import Surface
from buildorder.model.name_hints import NameHints


def warm_up() -> None:
    """Load the compiled geometry, or compile it on a first run, by using the common kernels once."""
    import_module("buildorder.assembly.planner")
    corners = np.vstack([np.zeros(3), np.eye(3)])
    surface = Surface(corners, np.array([[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]], dtype=np.int32))
    scene = Scene([surface, surface], np.array([np.eye(4), np.eye(4)]))
    find_contacts(scene, 1.0, 0.1)
    scene.cast(0, corners, corners + 1)
    drillings(surface, 1.0, 2.0)
    sound(scene, [0], [Sounding(np.zeros(3), np.eye(3), 0.0, 1.0, 1.0)])
    blocking = Blocking(scene, lambda *_: 0.0, 0.1)
    falling([Mass(1.0, corners[0], 1.0)], [Bearing(0, GROUND, corners, corners)], corners[3], 0.3)
    blocking.is_free(1, blocking.direction(corners[1]), 2)
    blocking.heights(0)
    vocabulary(NameHints())
