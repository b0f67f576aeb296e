"""Curved ten-node tetrahedra and six-node triangles. Shape functions and quadrature are scikit-fem's.

Nodes are in VTK's order: the corners, then the middles of `EDGES`.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from buildorder.model.product import Floats, Ints
from buildorder.runtime.extras import need

EDGES = np.array([(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3)])
"""A tetrahedron's; the first three are a triangle's."""


@dataclass(frozen=True, eq=False)
class TetMesh:
    """A solid as quadratic elements, in millimetres and the model's frame."""

    nodes: Floats
    """(n, 3). All the corners come before all the middles."""
    cells: Ints
    """(m, 10), right-handed."""
    facets: Ints
    """(k, 6): the surface, anticlockwise from outside."""
    facet_faces: Ints
    """(k,): places in the solid's faces."""

    @property
    def corner_count(self) -> int:
        return int(self.cells[:, :4].max()) + 1

    def facets_of(self, faces: list[int] | tuple[int, ...]) -> Ints:
        return self.facets[np.isin(self.facet_faces, faces)]


@dataclass(frozen=True, eq=False)
class Quadrature:
    """An element's shape functions at the points of a quadrature rule."""

    points: Floats
    """(q, dimensions), in the reference element."""
    weights: Floats
    """(q,)."""
    values: Floats
    """(q, nodes)."""
    slopes: Floats
    """(q, nodes, dimensions)."""


@cache
def cell_rule() -> Quadrature:
    """Four points, which integrate a straight element's stiffness exactly."""
    return _rule(need("skfem", "stress").ElementTetP2(), 2)


@cache
def facet_rule() -> Quadrature:
    return _rule(need("skfem", "stress").ElementTriP2(), 4)


def _rule(element: Any, order: int) -> Quadrature:
    points, weights = need("skfem.quadrature", "stress").get_quadrature(element.refdom, order)
    values, slopes = zip(*(element.lbasis(points, node) for node in range(len(element.doflocs))), strict=True)
    return Quadrature(points.T, weights, np.array(values).T, np.array(slopes).transpose(2, 0, 1))


def jacobians(nodes: Floats, elements: Ints, rule: Quadrature) -> Floats:
    """(elements, q, 3, dimensions)."""
    return nodes[elements].transpose(0, 2, 1)[:, None] @ rule.slopes


def gradients(mesh: TetMesh) -> tuple[Floats, Floats]:
    """At each quadrature point: the (m, q, 10, 3) gradients of the shape functions, and the (m, q) volumes."""
    rule = cell_rule()
    matrices = jacobians(mesh.nodes, mesh.cells, rule)
    return rule.slopes @ np.linalg.inv(matrices), np.linalg.det(matrices) * rule.weights


def patches(nodes: Floats, facets: Ints) -> tuple[Floats, Floats]:
    """At each quadrature point of some facets: its (k, q, 3) place, and its area times the outward normal."""
    rule = facet_rule()
    tangents = jacobians(nodes, facets, rule)
    return rule.values @ nodes[facets], np.cross(tangents[..., 0], tangents[..., 1]) * rule.weights[:, None]


def gathered(count: int, elements: Ints, values: Floats) -> Floats:
    """(count, c): for each node, the sum of the (elements, nodes, c) values that the elements give it."""
    columns = values.reshape(elements.size, -1).T
    return np.column_stack([np.bincount(elements.ravel(), column, count) for column in columns])
