"""Loads as (n, 3) forces on a mesh's nodes, in newtons."""

from __future__ import annotations

import numpy as np

from buildorder.model.loads import Load
from buildorder.model.product import Floats, Ints
from buildorder.simulation.stress.elements import TetMesh, cell_rule, facet_rule, gathered, gradients, patches

GRAVITY = 9.80665  # m/s²


def on_facets(mesh: TetMesh, facets: Ints, load: Load) -> Floats:
    """A load, on these (k, 6) facets whatever faces it names."""
    points, outward = patches(mesh.nodes, facets)
    areas = np.linalg.norm(outward, axis=2, keepdims=True)
    pushes = areas / areas.sum() * np.array(load.force_n or (0, 0, 0)) - (load.pressure_mpa or 0.0) * outward
    if load.moment_nm:
        # As in a beam's section, the traction grows evenly with the distance from the middle.
        arms = points - (points * areas).sum(axis=(0, 1)) / areas.sum()
        spread = np.einsum("kqi,kqj->ij", arms * areas, arms)
        turn = np.linalg.solve(np.trace(spread) * np.eye(3) - spread, 1000 * np.array(load.moment_nm))
        pushes += np.cross(turn, arms) * areas
    return gathered(len(mesh.nodes), facets, facet_rule().values.T @ pushes)


def weight(mesh: TetMesh, density_kg_per_m3: float, gravity_g: tuple[float, float, float]) -> Floats:
    volumes = np.bincount(mesh.cells.ravel(), (gradients(mesh)[1] @ cell_rule().values).ravel())
    return np.outer(volumes * 1e-9 * density_kg_per_m3 * GRAVITY, gravity_g)
