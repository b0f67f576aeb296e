"""findings.html: each finding in words, and lit on the model. web/src/findings/main.ts reads the data."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from buildorder.messages import say_all
from buildorder.model.findings import Critique, Finding
from buildorder.model.message import message
from buildorder.model.product import Floats, Part, Product, Shape
from buildorder.model.solid import Solid
from buildorder.report.findings.words import efficiency_figures, measurement, saving, tally
from buildorder.report.manual.scene import PALETTE, packed_meshes, rounded
from buildorder.report.meshes import centred_meshes
from buildorder.report.simulation.solid_page import render

MOST_NAMED = 12


def findings_html(critique: Critique, product: Product | None, solids: Mapping[str, Solid]) -> str:
    """Without a product, the solids themselves are shown. The text needs no script."""
    shown = product or Product(critique.name, tuple(_part(name, solid) for name, solid in solids.items()))
    corners = np.vstack([[part.vertices.min(axis=0), part.vertices.max(axis=0)] for part in shown.parts])
    origin = (corners.min(axis=0) + corners.max(axis=0)) / 2
    index = {part.id: number for number, part in enumerate(shown.parts)}
    data = {
        "model": _model(shown, origin),
        "findings": [_lights(each, index, solids, origin) | _captions(len(each.places)) for each in critique.findings],
    }
    return render(
        "findings",
        data,
        critique=critique,
        tally=tally(critique),
        savings=[saving(each, critique.currency) for each in critique.findings],
        measurements=[each.measured and measurement(each.measured) for each in critique.findings],
        efficiency=critique.efficiency and efficiency_figures(critique.efficiency),
        most_named=MOST_NAMED,
    )


def _captions(count: int) -> dict[str, Any]:
    """Of the button that goes through a finding's places: at first, and then at each."""
    places = [message("finding-place-number", number=number + 1, count=count) for number in range(count)]
    return {"captions": say_all([message("finding-visit-places", count=count), *places])}


def _part(name: str, solid: Solid) -> Part:
    """Faces share no vertices, and the viewer draws a crease only between triangles that do."""
    vertices, rows = np.unique(solid.vertices.round(5), axis=0, return_inverse=True)
    return Part(name, name, Shape(vertices, rows.ravel()[solid.triangles].astype(np.int32)), np.eye(4))


def _model(product: Product, origin: Floats) -> dict[str, Any]:
    """All in one pale colour, so that the findings' colours stand out."""
    meshes, placements = centred_meshes(product)
    parts = []
    for placement in placements:
        pose = placement.pose.copy()
        pose[:3, 3] -= origin
        spread = 0.8 * pose[:3, 3]
        parts.append(
            {"mesh": placement.mesh, "pose": rounded(pose.T, 7), "colour": PALETTE[0], "exploded": rounded(spread)}
        )
    sizes = [[len(mesh.vertices), len(mesh.triangles)] for mesh in meshes]
    return {"meshes": sizes, "bytes": packed_meshes(meshes), "parts": parts}


def _lights(finding: Finding, index: Mapping[str, int], solids: Mapping[str, Solid], origin: Floats) -> dict[str, Any]:
    places = []
    for place in finding.places:
        corners: list[float] = []
        if place.faces and (solid := solids.get(place.parts[0])):
            rows = np.isin(np.array(solid.numbers)[solid.triangle_faces], place.faces)
            corners = rounded(solid.vertices[solid.triangles[rows]] - origin, 3)
        point = None if place.point is None else rounded(np.array(place.point) - origin)
        places.append({"parts": [index[part] for part in place.parts], "corners": corners, "point": point})
    return {"severity": finding.severity, "places": places}
