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
from buildorder.report.findings.model_data import middle_of, pale_model
from buildorder.report.findings.words import efficiency_figures, measurement, saving, tally
from buildorder.report.manual.scene import rounded
from buildorder.report.simulation.solid_page import render

MOST_NAMED = 12


def findings_html(critique: Critique, product: Product | None, solids: Mapping[str, Solid]) -> str:
    """Without a product, the solids themselves are shown. The text needs no script."""
    shown = product or Product(critique.name, tuple(_part(name, solid) for name, solid in solids.items()))
    origin = middle_of(shown)
    index = {part.id: number for number, part in enumerate(shown.parts)}
    data = {
        "model": pale_model(shown, origin),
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
