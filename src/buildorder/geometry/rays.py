"""Rays against one solid's mesh, cast by Embree."""

from __future__ import annotations

import numpy as np
from embreex.mesh_construction import TriangleMesh
from embreex.rtcore_scene import EmbreeScene

from buildorder.model.product import Floats, Ints


class Rays:
    """Embree works in single precision, so everything is taken relative to the mesh's centre."""

    def __init__(self, vertices: Floats, triangles: Ints) -> None:
        self._centre = (vertices.min(axis=0) + vertices.max(axis=0)) / 2
        self._scene = EmbreeScene(robust=True)
        TriangleMesh(self._scene, (vertices - self._centre).astype(np.float32), np.ascontiguousarray(triangles, "i4"))

    def _rays(self, starts: Floats, headings: Floats) -> list[np.ndarray]:
        rays = np.broadcast_arrays(np.reshape(starts, (-1, 3)) - self._centre, headings)
        return [np.ascontiguousarray(each, np.float32) for each in rays]

    def triangle(self, starts: Floats, headings: Floats) -> Ints:
        """(n,): the first triangle that each ray meets, or -1. One start or heading serves all the rays."""
        return np.asarray(self._scene.run(*self._rays(starts, headings)))

    def cast(self, starts: Floats, headings: Floats) -> tuple[Ints, Floats]:
        """As `triangle`, with the distance along each unit heading; infinite for a miss."""
        found = self._scene.run(*self._rays(starts, headings), output=True)
        triangles = np.where(found["geomID"] < 0, -1, found["primID"])
        return triangles, np.where(triangles < 0, np.inf, found["tfar"].astype(float))
