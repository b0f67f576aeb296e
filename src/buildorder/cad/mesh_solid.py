"""A mesh as a solid of one face, which can be printed and no more."""

from __future__ import annotations

import numpy as np

from buildorder.model.product import Floats, Ints
from buildorder.model.solid import Face, Solid

DEFLECTION_SHARE = 2e-4  # of the diagonal, as for an exact solid's mesh


def mesh_solid(vertices: Floats, triangles: Ints) -> Solid:
    first, second, third = np.moveaxis(vertices[triangles] - vertices.mean(axis=0), 1, 0)
    area = float(np.linalg.norm(np.cross(second - first, third - first), axis=1).sum() / 2)
    return Solid(
        faces=(Face("other", area, vertices.mean(axis=0), np.array([0.0, 0.0, 1.0])),),
        numbers=(0,),
        edges=(),
        vertices=vertices,
        triangles=triangles,
        triangle_faces=np.zeros(len(triangles), np.int32),
        deflection=DEFLECTION_SHARE * float(np.linalg.norm(np.ptp(vertices, axis=0))),
        volume=abs(float((first * np.cross(second, third)).sum())) / 6,
        is_mesh=True,
    )
