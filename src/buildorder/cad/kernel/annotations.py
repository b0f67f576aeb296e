"""Reads AP242 dimensions, geometric tolerances and datums, and ties them to a solid's faces."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.collections import IndexedMap_TopoDS_Shape_TopTools_ShapeMapHasher as ShapeMap
from OCP.collections import Sequence_TDF_Label
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_SHELL, TopAbs_VERTEX
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import (
    XCAFDoc_Datum,
    XCAFDoc_Dimension,
    XCAFDoc_DimTolTool,
    XCAFDoc_DocumentTool,
    XCAFDoc_GeomTolerance,
    XCAFDoc_ShapeTool,
)
from OCP.XSControl import XSControl_WorkSession

from buildorder.cad.kernel.step_model import ANY_RESULT
from buildorder.cad.kernel.tessellate import subshapes
from buildorder.cad.scene import Job
from buildorder.cad.step_aspects import Aspects
from buildorder.cad.step_deviations import Deviations
from buildorder.model.message import message
from buildorder.model.solid import Datum, Tolerance

DRAWN_ON_MM = 0.1
NO_MEANING = ("CommonLabel", "DimensionPresentation")  # drawn text only
DIMENSIONS = (("Angular", "angle"), ("Diameter", "diameter"), ("Radius", "radius"), ("Size", "size"), ("", "distance"))
RENAMED = {"circularity or roundness": "roundness", "profile of surface": "profile", "profile of line": "line profile"}


def _labels(fill: Callable[[Sequence_TDF_Label], object]) -> list[TDF_Label]:
    labels = Sequence_TDF_Label()
    fill(labels)
    return [labels.Value(place) for place in range(1, labels.Length() + 1)]


class _Faces:
    """Finds the solid's faces from the shapes that an annotation names. An edge stands for the faces beside it."""

    def __init__(self, body: TopoDS_Shape) -> None:
        self._shapes = ShapeMap()
        self._body = body.Located(TopLoc_Location())
        self.bare = subshapes(self._body, TopAbs_FACE)
        self._faces: dict[int, set[int]] = defaultdict(set)
        for number, face in enumerate(self.bare):
            for shape in (face, *subshapes(face, TopAbs_EDGE), *subshapes(face, TopAbs_VERTEX)):
                self._faces[self._shapes.Add(shape.Located(TopLoc_Location()))].add(number)

    def of(self, shapes: Iterable[TopoDS_Shape]) -> tuple[int, ...]:
        known = [shape for shape in shapes if not shape.IsNull()]
        parts = [part for shape in known for part in subshapes(shape, TopAbs_FACE) or [shape]]
        return tuple(sorted({face for part in parts for face in self._beside(part) or self._under(part)}))

    def _beside(self, shape: TopoDS_Shape) -> set[int]:
        return self._faces.get(self._shapes.FindIndex(shape.Located(TopLoc_Location())), set())

    def _under(self, shape: TopoDS_Shape) -> set[int]:
        """The face under a point, curve or patch that is drawn on the solid, such as a datum target."""
        corners = subshapes(shape, TopAbs_VERTEX)
        if not corners:
            return set()
        key = self._shapes.Add(shape.Located(TopLoc_Location()))
        nearest = BRepExtrema_DistShapeShape(corners[0], next(iter(subshapes(self._body, TopAbs_SHELL)), self._body))
        if not nearest.IsDone() or not nearest.NbSolution() or nearest.Value() > DRAWN_ON_MM:
            return set()
        self._faces[key] = self._beside(nearest.SupportOnShape2(1))
        return self._faces[key]

    def of_label(self, label: TDF_Label) -> tuple[int, ...]:
        second = Sequence_TDF_Label()
        first = _labels(lambda labels: XCAFDoc_DimTolTool.GetRefShapeLabel_s(label, labels, second))
        return self.of(map(XCAFDoc_ShapeTool.GetShape_s, first + _labels(lambda labels: labels.Append(second))))


def read_annotations(
    document: TDocStd_Document,
    session: XSControl_WorkSession,
    deviations: Deviations,
    file: Path,
    body: TopoDS_Shape,
    scale: float,
    job: Job,
) -> tuple[tuple[Tolerance, ...], tuple[Datum, ...]]:
    """The tolerances and datums. Warns of those in the file's text that cannot be read."""
    tool = XCAFDoc_DocumentTool.DimTolTool_s(document.Main())
    aspects = Aspects(file.read_bytes().decode(errors="replace"))
    sized, zoned = _labels(tool.GetDimensionLabels), _labels(tool.GetGeomToleranceLabels)
    if not (sized or zoned or aspects.dimensions or aspects.geometric):
        return (), ()
    faces = _Faces(body)
    dimensions = [found for label in sized if (found := _dimension(label, faces, deviations, scale))]
    geometric = [_geometric(label, faces, scale) for label in zoned]
    for kind, stated, read in (
        ("dimensions", aspects.dimensions, dimensions),
        ("geometric", aspects.geometric, geometric),
    ):
        if stated > len(read):
            job.warnings.append(message("cad-tolerances-unread", kind=kind, unread=stated - len(read), stated=stated))
    # The kernel cannot look up an entity that Python hands back, so they are compared by identity.
    model, reader = session.Model(), session.TransferReader()
    sources = [reader.EntityFromShapeResult(face, ANY_RESULT) for face in faces.bare]

    def faces_of(records: set[int]) -> tuple[int, ...]:
        places = (model.NextNumberForLabel(f"#{record}", 0, True) for record in records)
        wanted = [model.Value(place) for place in places if place > 0]
        return tuple(face for face, source in enumerate(sources) if any(source is each for each in wanted))

    for fit, items in aspects.fits():
        where = faces_of(items)
        bare = [at for at, each in enumerate(dimensions) if each.faces == where and each.upper is None and not each.fit]
        if bare:
            dimensions[bare[0]] = replace(dimensions[bare[0]], fit=fit)
        else:
            dimensions.append(Tolerance("size", where, fit=fit))
    datums = {name: faces_of(items) for name, items in aspects.datums().items()}
    for label in _labels(tool.GetDatumLabels):  # a label for each use, and for each target
        name = _datum_name(label)
        datums[name] = tuple(sorted({*datums.get(name, ()), *faces.of_label(label)}))
    return (*dimensions, *geometric), tuple(Datum(name, datums[name]) for name in sorted(datums) if name)


def _datum_name(label: TDF_Label) -> str:
    name = XCAFDoc_Datum.Set_s(label).GetObject().GetName()
    return "" if name is None else str(name.ToCString())


def _dimension(label: TDF_Label, faces: _Faces, deviations: Deviations, scale: float) -> Tolerance | None:
    dimension = XCAFDoc_Dimension.Set_s(label).GetObject()
    name = dimension.GetType().name
    if name.endswith(NO_MEANING):
        return None
    kind = next(kind for word, kind in DIMENSIONS if word in name.partition("DimensionType")[2])
    scale = 1.0 if kind == "angle" else scale
    nominal = dimension.GetValue()
    if dimension.IsDimWithRange():
        lower, upper = dimension.GetLowerBound() - nominal, dimension.GetUpperBound() - nominal
    elif dimension.IsDimWithPlusMinusTolerance():
        lower, upper = deviations.signed(dimension.GetLowerTolValue(), dimension.GetUpperTolValue())
    else:
        return Tolerance(kind, faces.of_label(label), round(nominal * scale, 6) or None)
    lower, upper = sorted(round(each * scale, 6) + 0.0 for each in (lower, upper))
    return Tolerance(kind, faces.of_label(label), round(nominal * scale, 6) or None, lower, upper)


def _geometric(label: TDF_Label, faces: _Faces, scale: float) -> Tolerance:
    tolerance = XCAFDoc_GeomTolerance.Set_s(label).GetObject()
    kind = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", tolerance.GetType().name.rpartition("_")[2]).lower()
    datums = _labels(lambda labels: XCAFDoc_DimTolTool.GetDatumOfTolerLabels_s(label, labels))
    names = tuple(dict.fromkeys(filter(None, map(_datum_name, datums))))
    return Tolerance(
        RENAMED.get(kind, kind), faces.of_label(label), zone=round(tolerance.GetValue() * scale, 6), datums=names
    )
