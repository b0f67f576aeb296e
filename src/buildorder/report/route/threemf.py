"""Printed parts as a 3MF file, each the right way up on the bed."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Mapping, Sequence

import numpy as np

from buildorder.formats.quoting import xml_text
from buildorder.model.route import Placement, Route
from buildorder.model.solid import Solid
from buildorder.report.route.flat_pattern import placing

PACKAGE = "http://schemas.openxmlformats.org/package/2006"
TYPES = (
    f'<Types xmlns="{PACKAGE}/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
)
RELATIONS = (
    f'<Relationships xmlns="{PACKAGE}/relationships"><Relationship Target="/3D/3dmodel.model" Id="model" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>'
)
CORE = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02"


def plate_3mf(placements: Sequence[Placement], parts: Mapping[int, tuple[Route, Solid]]) -> bytes:
    objects = "".join(_object(item, *parts[item]) for item in dict.fromkeys(each.item for each in placements))
    items = []
    for each in placements:
        (a, b, x), (c, d, y), _ = placing(each).round(6).tolist()
        items.append(f'<item objectid="{each.item}" transform="{a} {c} 0 {b} {d} 0 0 0 1 {x} {y} 0"/>')
    content = f"<resources>{objects}</resources><build>{''.join(items)}</build>"
    model = f'<model unit="millimeter" xmlns="{CORE}">{content}</model>'
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as package:
        for name, text in (("[Content_Types].xml", TYPES), ("_rels/.rels", RELATIONS), ("3D/3dmodel.model", model)):
            package.writestr(
                zipfile.ZipInfo(name), f'<?xml version="1.0" encoding="UTF-8"?>\n{text}', zipfile.ZIP_DEFLATED
            )
    return stream.getvalue()


def _object(item: int, route: Route, solid: Solid) -> str:
    """A solid's faces share no vertices, and a slicer needs them joined."""
    assert route.print_job
    frame = route.print_job.frame
    local = (solid.vertices - frame.origin) @ np.array([frame.x, frame.y, frame.z]).T
    points, rows = np.unique(local.round(4) + 0.0, axis=0, return_inverse=True)
    corners = rows.ravel()[solid.triangles]
    corners = corners[(corners != np.roll(corners, 1, axis=1)).all(axis=1)]
    vertices = "".join(f'<vertex x="{x}" y="{y}" z="{z}"/>' for x, y, z in points.tolist())
    triangles = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in corners.tolist())
    mesh = f"<mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh>"
    return f'<object id="{item}" type="model" name="{xml_text(route.name)}">{mesh}</object>'
