"""stress.html, and the data of the 3D view that it shares with the studio (web/src/stress/data.ts)."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from buildorder.model.loads import LoadCase
from buildorder.model.product import Floats
from buildorder.model.solid import Solid
from buildorder.report.simulation import stress_words
from buildorder.report.simulation.solid_page import packed, render

if TYPE_CHECKING:
    from buildorder.simulation.stress.analysis import Solution

QUARTERS = [(0, 3, 5), (3, 1, 4), (5, 4, 2), (3, 4, 5)]  # a six-node triangle as four flat ones


def stress_html(document: dict[str, Any], view: dict[str, Any]) -> str:
    return render(
        "stress", view, result=document, verdict=stress_words.verdict(document), rows=stress_words.rows(document)
    )


def bare_view(solid: Solid) -> dict[str, Any]:
    faces = np.zeros(len(solid.vertices), dtype=int)
    faces[solid.triangles] = solid.triangle_faces[:, None]
    return _surface(solid, solid.vertices, solid.triangles, faces)


def solution_view(solid: Solid, case: LoadCase, solution: Solution, yield_mpa: float) -> dict[str, Any]:
    mesh = solution.mesh
    # Each face gets its own copy of the nodes on its edges, so that the edges are drawn sharp.
    keys, corners = np.unique(mesh.facet_faces[:, None] * np.int64(len(mesh.nodes)) + mesh.facets, return_inverse=True)
    faces, nodes = np.divmod(keys, len(mesh.nodes))
    view = _surface(solid, mesh.nodes[nodes], corners.reshape(-1, 6)[:, QUARTERS].reshape(-1, 3), faces)
    view["result"] = {
        "stress": packed(solution.von_mises[nodes], "<f4"),
        "displacement": packed(solution.displacement[nodes], "<f4"),
        "peak": float(solution.von_mises.max()),
        "deflection": float(solution.deflection.max()),
        "strength": yield_mpa,
        "held": sorted({face for each in case.supports for face in each.faces}),
        "loaded": sorted({face for each in case.loads for face in each.faces}),
        "forces": [{"faces": each.faces, "force": each.force_n} for each in case.loads if any(each.force_n or ())],
    }
    return view


def _surface(solid: Solid, vertices: Floats, triangles: np.ndarray, faces: np.ndarray) -> dict[str, Any]:
    """`faces` gives each vertex's face, by its place in the solid."""
    centre = (solid.vertices.min(axis=0) + solid.vertices.max(axis=0)) / 2
    return {
        "format": 1,
        "vertices": packed(vertices - centre, "<f4"),
        "triangles": packed(triangles, "<u4"),
        "faces": packed(np.array(solid.numbers)[faces], "<u4"),
    }
