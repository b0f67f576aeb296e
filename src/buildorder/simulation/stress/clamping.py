"""How far a part gives in a vice, and under the cutter."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from buildorder.geometry.vectors import unit
from buildorder.model.loads import Load
from buildorder.model.plan import Vector
from buildorder.model.product import Floats, Ints
from buildorder.model.solid import Solid
from buildorder.runtime.budget import Wait
from buildorder.simulation.stress import forces
from buildorder.simulation.stress.analysis import solve
from buildorder.simulation.stress.elements import TetMesh, patches
from buildorder.simulation.stress.materials import Elastic
from buildorder.simulation.stress.mesher import mesh_solid, usual_fineness
from buildorder.simulation.stress.supports import Restraint

CONTACT_SHARE = 0.01  # of the width: a jaw bears on what lies this near it
CUTTER_MM = 5.0  # the cutting force acts within this of a point


@dataclass(frozen=True)
class Deflections:
    """Estimates from one coarse mesh: the largest deflection and von Mises stress under each force."""

    squeeze_mm: float
    squeeze_mpa: float
    cut_mm: float
    cut_mpa: float
    cut_faces: tuple[int, ...]
    """Where the cutter pushed, as places in the solid's faces."""
    cut_at: Vector


def clamp_and_cut(
    solid: Solid,
    material: Elastic,
    *,
    across: Sequence[float],
    clamping_n: float,
    cutting_n: Sequence[float],
    cut_faces: Sequence[int] = (),
    time_limit: float = 60.0,
    subject: str = "the part",
) -> Deflections:
    """Close a vice along `across` on the part's outermost surfaces, then push with a cutter while both jaws hold.

    The cutter pushes where the faces `cut_faces` (by default, all) give most. Raises InputError if the part cannot be
    meshed, or the `stress` extra is absent.
    """
    mesh = mesh_solid(solid, usual_fineness(solid), subject, Wait(time_limit))[0]
    way, cutting = unit(across), np.array(cutting_n, dtype=float)
    fixed_jaw, moving_jaw = _under_jaw(mesh, -way), _under_jaw(mesh, way)
    restraint = Restraint(mesh)
    restraint.fix(fixed_jaw)
    restraint.guide(moving_jaw, way)
    squeezed = solve(restraint, _push(mesh, moving_jaw, -clamping_n * way), material, subject)

    restraint.fix(moving_jaw)
    rows = np.flatnonzero(np.isin(mesh.facet_faces, cut_faces)) if len(cut_faces) else np.arange(len(mesh.facets))
    # The same force, spread over all the faces, shows where they are weakest.
    trial = solve(restraint, _push(mesh, mesh.facets[rows], cutting), material, subject)
    middles = mesh.nodes[mesh.facets[rows]].mean(axis=1)
    weakest = middles[(trial.displacement @ cutting)[mesh.facets[rows]].mean(axis=1).argmax()]
    rows = rows[np.linalg.norm(middles - weakest, axis=1) <= CUTTER_MM]
    cut = solve(restraint, _push(mesh, mesh.facets[rows], cutting), material, subject)
    return Deflections(
        float(squeezed.deflection.max()),
        float(squeezed.von_mises.max()),
        float(cut.deflection.max()),
        float(cut.von_mises.max()),
        tuple(np.unique(mesh.facet_faces[rows]).tolist()),
        tuple(weakest.tolist()),
    )


def _under_jaw(mesh: TetMesh, way: Floats) -> Ints:
    """The facets that a flat jaw meets first, as it comes from a direction."""
    heights = mesh.nodes @ way
    of_facets = heights[mesh.facets].mean(axis=1)
    facing = unit(patches(mesh.nodes, mesh.facets)[1].sum(axis=1)) @ way
    of_facets[facing < min(0.5, facing.max())] = -np.inf
    return mesh.facets[of_facets >= of_facets.max() - CONTACT_SHARE * np.ptp(heights)]


def _push(mesh: TetMesh, facets: Ints, force: Floats) -> Floats:
    return forces.on_facets(mesh, facets, Load(faces=(0,), force_n=tuple(force.tolist())))
