"""The job that reads a robot's meshes, in a child process: Coal's reader can crash or hang on a damaged file.

Its order is paths.json. It leaves 0.npz, 1.npz and so on beside that, until a file fails.
"""

from __future__ import annotations

import json
from pathlib import Path

import numpy as np


def main(_report: object) -> None:
    import coal

    partial = Path("partial.npz")
    for number, path in enumerate(json.loads(Path("paths.json").read_bytes())):
        mesh = coal.MeshLoader().load(path)
        corners = (mesh.tri_indices(row) for row in range(mesh.num_tris))
        triangles = np.array([(each[0], each[1], each[2]) for each in corners], dtype=np.int32)
        np.savez(partial, vertices=np.array(mesh.vertices()), triangles=triangles)
        partial.rename(partial.with_stem(str(number)))
