"""nests.html, and a nest as STL."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from buildorder.model.plan import Plan
from buildorder.model.product import Product
from buildorder.report.simulation import nest_words
from buildorder.report.simulation.reel import Reel
from buildorder.report.simulation.solid_page import render

if TYPE_CHECKING:
    from buildorder.geometry.volumes import Volume
    from buildorder.simulation.fixtures.nests import Nest


def stl(body: Volume) -> bytes:
    """Binary, in millimetres."""
    import trimesh

    from buildorder.geometry.volumes import mesh_of

    return bytes(trimesh.exchange.stl.export_stl(trimesh.Trimesh(*mesh_of(body), process=False)))


def nests_html(document: dict[str, Any], plan: Plan, product: Product, nests: Sequence[Nest]) -> str:
    """Each nest is shown empty, with its base, and with the finished work."""
    from buildorder.geometry.volumes import mesh_of

    reel = Reel(np.mean([part.vertices.mean(axis=0) for part in product.parts], axis=0))
    parts, known = {part.id: part for part in product.parts}, {}

    def meshes(names: Iterable[str]) -> list[int]:
        for name in names:
            if name not in known:
                known[name] = reel.mesh(parts[name].vertices, parts[name].shape.triangles)
        return [known[name] for name in names]

    entries = []
    for entry, nest in zip(document["nests"], nests, strict=True):
        own = [reel.mesh(*mesh_of(nest.body.transform(nest.frame)))]
        base = meshes(nest.stay.base)
        added = meshes([name for step in nest.stay.steps for name in plan.steps[step].moving])
        shots = {
            "empty": reel.shot(up=nest.stay.up, work=[], fixture=own),
            "base": reel.shot(up=nest.stay.up, work=base, fixture=own),
            "finished": reel.shot(up=nest.stay.up, work=base, added=added, fixture=own),
        }
        entries.append(entry | {"shots": shots})
    return render(
        "nests", reel.data(start=1, still=True), bundle="removal", result=document, nests=entries, nest_words=nest_words
    )
