"""Heals and meshes each distinct solid of a file once, on all cores, unless an earlier reading has."""

from __future__ import annotations

import hashlib
import io
import multiprocessing
import os
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

from OCP.BinTools import BinTools, BinTools_FormatVersion_CURRENT
from OCP.collections import IndexedMap_TopoDS_Shape_TopTools_ShapeMapHasher as ShapeMap
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape

from buildorder.cad.kernel.tessellate import solid_bodies
from buildorder.cad.scene import Body, Job
from buildorder.model.message import message
from buildorder.runtime.child_host import FORKS, end_with
from buildorder.runtime.progress import Headway
from buildorder.runtime.threads import usable_cores

MOST_WORKERS = 8
"""The largest solid takes about an eighth of a machine's meshing, so more would wait for it."""
WORTH_FORKING_BYTES = 100_000
"""Of exact geometry. Less is meshed in the time that the workers take to start."""

_inherited: Sequence[TopoDS_Shape] = ()
"""In a worker: the solids. They come with the fork, as they cannot be pickled."""


class SolidMeshes:
    """Solids are known by their exact geometry, so equal ones are meshed once though the file repeats them."""

    def __init__(self, solids: Iterable[TopoDS_Shape], scale: float, job: Job) -> None:
        self._solids = ShapeMap()
        for solid in solids:
            self._solids.Add(solid.Located(TopLoc_Location()))
        bare = [self._solids.FindKey(number + 1) for number in range(self._solids.Extent())]
        keys = [_key(solid, scale) for solid in bare]
        unknown = {key: solid for key, solid in zip(keys, bare, strict=True) if key not in job.meshes}
        waiting = sorted(unknown, key=lambda key: -key[1])
        sizes = [size for _, size in waiting]
        headway = Headway(sum(sizes), lambda percent: job.progress(message("cad-stage-meshed", percent=percent)))
        for key, bodies in zip(waiting, _meshed([unknown[key] for key in waiting], sum(sizes), scale), strict=True):
            job.meshes[key] = bodies
            headway.add(key[1])
        # Solids that the file keeps apart stay distinct shapes.
        self._bodies = [[replace(body, shape=replace(body.shape)) for body in job.meshes[key]] for key in keys]

    def of(self, solid: TopoDS_Shape) -> list[Body]:
        """In the solid's own frame. Mostly one; none if it has no face that can be meshed."""
        return self._bodies[self._solids.FindIndex(solid.Located(TopLoc_Location())) - 1]


def _key(solid: TopoDS_Shape, scale: float) -> tuple[bytes, int]:
    """A digest of the exact geometry, and its size in bytes."""
    exact = io.BytesIO()
    BinTools.Write_s(solid, exact, False, False, BinTools_FormatVersion_CURRENT)
    return hashlib.sha256(exact.getvalue() + repr(scale).encode()).digest(), exact.tell()


def _meshed(solids: Sequence[TopoDS_Shape], size: int, scale: float) -> Iterator[list[Body]]:
    """The kernel holds the interpreter's lock, so the cores are shared out between processes."""
    workers = min(usable_cores(), MOST_WORKERS, len(solids))
    if not FORKS or workers < 2 or size < WORTH_FORKING_BYTES:
        yield from (solid_bodies(solid, scale) for solid in solids)
        return
    with ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _start, (os.getpid(), solids)) as pool:
        yield from pool.map(_mesh_inherited, range(len(solids)), [scale] * len(solids))


def _start(parent: int, solids: Sequence[TopoDS_Shape]) -> None:
    global _inherited
    _inherited = solids
    end_with(parent)


def _mesh_inherited(number: int, scale: float) -> list[Body]:
    return solid_bodies(_inherited[number], scale)
