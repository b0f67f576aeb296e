"""Loading the planner while something else, such as reading the CAD file, takes its time."""

from __future__ import annotations

import threading
from contextlib import suppress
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
from buildorder.runtime.child_process import run_in_child, scratch_folder
from buildorder.runtime.kernel_loading import on_first_compiling
from buildorder.runtime.threads import usable_cores

CORNERS = np.vstack([np.zeros(3), np.eye(3)])
LONGEST_HELP_SECONDS = 120.0


def warm_up() -> None:
    """Load the compiled geometry, or compile it on a first run, by using the common kernels once.

    Numba compiles on one core, so another process then does the motion's kernels, and leaves them in the cache.
    """
    import_module("buildorder.assembly.planner")
    helper = threading.Thread(target=_compile_elsewhere, daemon=True)
    with on_first_compiling(helper.start if usable_cores() > 1 else lambda: None):
        scene = _scene()
    find_contacts(scene, 1.0, 0.1)
    scene.cast(0, CORNERS, CORNERS + 1)
    drillings(scene.surfaces[0], 1.0, 2.0)
    sound(scene, [0], [Sounding(np.zeros(3), np.eye(3), 0.0, 1.0, 1.0)])
    if helper.is_alive():
        helper.join()
    _use_motion()
    vocabulary(NameHints())


def main(_report: object) -> None:
    """The other process's job."""
    _use_motion()


def _compile_elsewhere() -> None:
    with suppress(OSError), scratch_folder("compile") as scratch:
        run_in_child(__name__, scratch, LONGEST_HELP_SECONDS)


def _scene() -> Scene:
    surface = Surface(CORNERS, np.array([[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]], dtype=np.int32))
    return Scene([surface, surface], np.array([np.eye(4), np.eye(4)]))


def _use_motion() -> None:
    falling([Mass(1.0, CORNERS[0], 1.0)], [Bearing(0, GROUND, CORNERS, CORNERS)], CORNERS[3], 0.3)
    blocking = Blocking(_scene(), lambda *_: 0.0, 0.1)
    blocking.is_free(1, blocking.direction(CORNERS[1]), 2)
    blocking.heights(0)
