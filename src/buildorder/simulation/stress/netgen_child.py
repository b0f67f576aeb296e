"""The mesher's job, for a child process: Netgen can crash or hang, and brings another OpenCascade than ours.

It reads solid.brep and order.npz in its working folder, and leaves mesh.npz there.
"""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import numpy as np

CANNOT_LOAD = 3  # the exit status, after the reason has been reported


def main(report: Callable[[str], None]) -> int | None:
    order = np.load("order.npz")
    try:
        from netgen.meshing import MeshingParameters
        from netgen.occ import OCCGeometry
    except (ImportError, OSError, RuntimeError) as error:
        report(str(error))
        return CANNOT_LOAD
    settings = MeshingParameters(
        maxh=float(order["size"]),
        curvaturesafety=float(order["per_radius"]),
        grading=float(order["grading"]),
        segmentsperedge=0.3,
    )
    for x, y, z, size in order["spots"]:
        settings.RestrictH(x, y, z, size)
    geometry = OCCGeometry("solid.brep")
    mesh = geometry.GenerateMesh(settings, closeedgefac=None)
    mesh.SecondOrder()
    cells, facets = mesh.Elements3D().NumPy(), mesh.Elements2D().NumPy()
    np.savez(
        "partial.npz",
        nodes=mesh.Coordinates(),
        cells=cells["nodes"] - 1,
        facets=facets["nodes"] - 1,
        facet_faces=facets["index"] - 1,
    )
    Path("partial.npz").rename("mesh.npz")
    return None
