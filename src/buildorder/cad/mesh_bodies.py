"""What the mesh formats share: checking raw triangles and turning them into bodies."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.cad.scene import Body, Job
from buildorder.cad.shells import find_bodies
from buildorder.model.links import Indices
from buildorder.model.product import Colour, Floats
from buildorder.runtime.limits import TRIANGLES

FARTHEST_MM = 1e12
DAMAGED = "The file is damaged: export it again"


def mesh_bodies(
    vertices: Floats, triangles: Indices, name: str, job: Job, colours: Sequence[tuple[int, Colour | None]] = ()
) -> list[Body]:
    """The bodies in (n, 3) vertices, in millimetres, and (m, 3) triangles. `name` is for messages.

    `colours` gives runs of triangles, each as its length and colour.
    """
    which = f'the mesh "{name}"' if name else "a mesh"
    if not len(triangles):
        return []
    job.check(TRIANGLES, len(triangles))
    if triangles.min() < 0 or triangles.max() >= len(vertices):
        raise job.error(f"{which} refers to vertices that are not in the file", DAMAGED)
    used, local = np.unique(triangles, return_inverse=True)
    vertices, triangles = vertices[used], local.reshape(-1, 3)
    if not np.abs(vertices).max() < FARTHEST_MM:
        raise job.error(f"{which} has coordinates that are not numbers (NaN), or infinite", DAMAGED)
    run = np.zeros(len(vertices), dtype=np.int64)
    if colours:
        run[triangles] = np.repeat(np.arange(len(colours)), [length for length, _ in colours])[:, None]
    return [
        Body(
            piece.shape,
            colour=colours[run[piece.source]][1] if colours else None,
            flaw="gaps" if piece.gaps else None if piece.shape.solid else "sheet",
        )
        for piece in find_bodies(vertices, triangles)
    ]
