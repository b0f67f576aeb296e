"""Which ways each node may move, and whether that leaves the part free as a whole."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from buildorder.fabrication.processes.setups import axis_name
from buildorder.geometry.vectors import off_axis, unit
from buildorder.model.product import Floats, Ints
from buildorder.model.solid import Face
from buildorder.simulation.stress.elements import TetMesh, gathered, patches

CREASE = 0.015  # sliding faces that meet at under ten degrees hold a node in one direction only
LOOSE = 0.02  # a rigid motion that presses this little on the supports, for its size, is not held


class Restraint:
    """Collects supports."""

    def __init__(self, mesh: TetMesh) -> None:
        self.mesh = mesh
        self._held = np.zeros((len(mesh.nodes), 3, 3))
        """For each node, the sum of the outer products of the directions in which it is held."""

    @property
    def nodes(self) -> Ints:
        """Those that are held in any way."""
        return np.flatnonzero(self._held.any(axis=(1, 2))).astype(np.int32)

    def fix(self, nodes: Ints) -> None:
        self._held[np.unique(nodes)] += np.eye(3)

    def guide(self, nodes: Ints, way: Floats) -> None:
        """Let nodes move only along a unit direction."""
        self._held[np.unique(nodes)] += np.eye(3) - np.outer(way, way)

    def slide(self, place: int, face: Face) -> None:
        """Let the face at a place in the solid move only along itself."""
        facets = self.mesh.facets_of([place])
        nodes = np.unique(facets)
        points = self.mesh.nodes[nodes]
        if face.surface == "plane":
            normals = np.broadcast_to(face.axis, points.shape)
        elif face.surface == "sphere":
            normals = unit(points - face.origin)
        elif face.surface in ("cylinder", "cone"):
            radial = unit(off_axis(points, face.origin, face.axis))
            normals = unit(radial * np.cos(face.half_angle) - face.axis * np.sin(face.half_angle))
        else:
            of_facets = unit(patches(self.mesh.nodes, facets)[1].sum(axis=1))
            normals = unit(gathered(len(self.mesh.nodes), facets, np.repeat(of_facets[:, None], 6, axis=1))[nodes])
        self._held[nodes] += normals[:, :, None] * normals[:, None]

    def freedoms(self) -> tuple[sparse.csr_array, int]:
        """(3n, unknowns): each column is a way that one node may move. Also how many belong to corners."""
        strengths, directions = np.linalg.eigh(self._held)
        nodes, ways = np.nonzero(strengths < CREASE)
        rows = (3 * nodes[:, None] + np.arange(3)).ravel()
        matrix = sparse.csr_array(
            (directions[nodes, :, ways].ravel(), (rows, np.repeat(np.arange(len(nodes)), 3))),
            shape=(self.mesh.nodes.size, len(nodes)),
        )
        matrix.eliminate_zeros()
        return matrix, int((nodes < self.mesh.corner_count).sum())

    def loose(self) -> str:
        """A motion of the whole part that nothing stops, in words; or nothing."""
        nodes = self.nodes
        if not len(nodes):
            return "move in any direction"
        arms = self.mesh.nodes[nodes] - self.mesh.nodes[nodes].mean(axis=0)
        motions = np.zeros((len(nodes), 3, 6))
        motions[:, :, :3] = np.eye(3)
        motions[:, :, 3:] = np.cross(np.eye(3), arms[:, None]).transpose(0, 2, 1)
        size = np.einsum("nia,nib->ab", motions, motions)
        size += 1e-9 * np.diag(np.repeat([len(nodes), (arms**2).sum() + 1e-9], 3))
        pressing = np.einsum("nia,nij,njb->ab", motions, self._held[nodes], motions)
        whitening = np.linalg.inv(np.linalg.cholesky(size))
        candidates = np.linalg.eigh(whitening @ pressing @ whitening.T)[1].T @ whitening
        for axis in np.eye(6)[:3]:
            if self._is_free(nodes, motions @ axis):
                return f"slide along {axis_name(axis[:3])}"
        for motion in candidates:
            if self._is_free(nodes, motions @ motion):
                turns = np.linalg.norm(motion[3:]) * np.abs(arms).max() > 0.1 * np.linalg.norm(motion[:3])
                way = axis_name(unit(motion[3:] if turns else motion[:3]))
                return f"turn about {way}" if turns else f"slide along {way}"
        return ""

    def _is_free(self, nodes: Ints, moves: Floats) -> bool:
        """Judged by the best-placed support, not by the sum: a small pin stops a large plate from sliding."""
        pressing = np.einsum("ni,nij,nj->n", moves, self._held[nodes], moves).max()
        return bool(pressing <= LOOSE**2 * (moves**2).sum(axis=1).max() + 1e-18)
