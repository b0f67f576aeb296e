"""The stiffness of a mesh, and the stress that a displacement gives. Units are mm, N and MPa."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from buildorder.model.product import Floats
from buildorder.simulation.stress.elements import EDGES, TetMesh, cell_rule, gathered, gradients
from buildorder.simulation.stress.materials import Elastic

ROWS, COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]
"""A symmetric tensor's six parts, in VTK's order: xx, yy, zz, xy, yz, xz."""


def stiffness(mesh: TetMesh, material: Elastic) -> sparse.csr_array:
    """(3n, 3n), with each node's x, y and z together."""
    first, shear = material.lame
    count = len(mesh.nodes)
    slopes, volumes = gradients(mesh)
    pairs, place = np.unique(mesh.cells[:, :, None].astype(np.int64) * count + mesh.cells[:, None], return_inverse=True)
    # For each pair of nodes, the integral of one's gradient times the other's: all that an isotropic material needs.
    products = np.empty((len(pairs), 3, 3))
    for i in range(3):
        weighted = (slopes[..., i] * volumes[..., None]).transpose(0, 2, 1)
        for j in range(3):
            products[:, i, j] = np.bincount(place.ravel(), (weighted @ np.ascontiguousarray(slopes[..., j])).ravel())
    blocks = first * products + shear * products.transpose(0, 2, 1)
    blocks += shear * np.trace(products, axis1=1, axis2=2)[:, None, None] * np.eye(3)
    starts = np.searchsorted(pairs, np.arange(count + 1) * count)
    indices = (pairs % count).astype(np.int32), starts.astype(np.int32)
    return sparse.bsr_array((blocks, *indices), shape=(3 * count, 3 * count)).tocsr()


def nodal_stress(mesh: TetMesh, material: Elastic, displacement: Floats) -> Floats:
    """(n, 6). Each element's stress is carried from its quadrature points to its nodes, and averaged there."""
    first, shear = material.lame
    slopes = gradients(mesh)[0]
    stretch = displacement[mesh.cells].transpose(0, 2, 1)[:, None] @ slopes
    stress = shear * (stretch + stretch.swapaxes(2, 3))[..., ROWS, COLUMNS]
    stress[..., :3] += first * np.trace(stretch, axis1=2, axis2=3)[..., None]
    points = cell_rule().points
    to_corners = np.linalg.inv(np.column_stack([1 - points.sum(axis=1), points]))
    to_nodes = np.vstack([to_corners, to_corners[EDGES].mean(axis=1)])
    return gathered(len(mesh.nodes), mesh.cells, to_nodes @ stress) / np.bincount(mesh.cells.ravel())[:, None]


def von_mises(stress: Floats) -> Floats:
    """(n,) from (n, 6)."""
    normal = stress[:, :3] - np.roll(stress[:, :3], 1, axis=1)
    return np.sqrt((normal**2).sum(axis=1) / 2 + 3 * (stress[:, 3:] ** 2).sum(axis=1))
