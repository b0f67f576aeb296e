"""Loads a STEP or IGES file and describes its solids."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.collections import IndexedMap_TopoDS_Shape_TopTools_ShapeMapHasher as ShapeMap
from OCP.ShapeFix import ShapeFix_Solid
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopoDS import TopoDS, TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from buildorder.cad.kernel.annotations import read_annotations
from buildorder.cad.kernel.boundary import describe, extent, volume
from buildorder.cad.kernel.tessellate import SEWING_MM, subshapes
from buildorder.cad.kernel.transfer import build_step, load_iges, load_step
from buildorder.cad.scene import Job
from buildorder.cad.step_deviations import Deviations
from buildorder.model.message import message
from buildorder.model.product import Floats
from buildorder.model.solid import Solid, SolidFile
from buildorder.runtime.clock import Stopwatch

SPECK_SHARE = 0.01  # a body this much smaller than the largest is a marker or a leftover, not a second part
SAME_BOX_SHARE = 0.02  # of the diagonal


def read_solids(kind: str, files: list[Path], job: Job) -> SolidFile:
    """The solids that fill the request's boxes; or, if it has none, the file's one part with its tolerances."""
    boxes, deviations = job.request.boxes, Deviations()
    if kind == "step":
        if not boxes:
            files[0].write_bytes(deviations.set_aside(files[0].read_bytes().decode("latin-1")).encode("latin-1"))
        document, scale, sessions = build_step(load_step(files[0], job, annotations=not boxes), files, job)
    else:
        document, scale = load_iges(files[0], job)
    job.progress(message("cad-stage-describing"))
    watch = Stopwatch()
    whole = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetOneShape()
    if not whole.IsNull() and not subshapes(whole, TopAbs_SOLID):
        whole = _sewn(whole, scale, job)
    bodies = [] if whole.IsNull() else subshapes(whole, TopAbs_SOLID)
    if not bodies:
        raise job.error("it holds no solid, only open surfaces or curves", "Export the part as a solid body, in STEP")
    faces = ShapeMap()
    number_of: dict[int, int] = {}
    every_face = subshapes(whole, TopAbs_FACE)
    for number, face in enumerate(every_face):
        number_of.setdefault(faces.Add(face), number)

    def described(body: TopoDS_Shape | None) -> Solid | None:
        if body is None:
            return None
        solid = describe(body, tuple(number_of[faces.FindIndex(face)] for face in subshapes(body, TopAbs_FACE)), scale)
        return solid and replace(solid, in_inches=job.unit in ("inch", "ft"))

    if boxes:
        extents = np.array([extent(body, tight=True) * scale for body in bodies])
        solids = [described(_filling(np.array(box), extents, bodies)) for box in boxes]
    else:
        body = _only_part(bodies, job)
        if (solid := described(body)) is None:
            raise job.error("its solid cannot be meshed", "The file is damaged: export it again")
        if kind == "step":
            tolerances, datums = read_annotations(document, sessions[0], deviations, files[0], body, scale, job)
            solid = replace(solid, tolerances=tolerances, datums=datums)
        solids = [solid]
    taken = {number for solid in solids if solid for number in solid.numbers}
    others = tuple(number for number in range(len(every_face)) if number not in taken)
    return SolidFile(job.request.path.stem, tuple(solids), others, tuple(job.warnings), watch.seconds)


def _sewn(surfaces: TopoDS_Shape, scale: float, job: Job) -> TopoDS_Shape:
    """The one solid that loose faces enclose, or else the faces as they were."""
    sewing = BRepBuilderAPI_Sewing(SEWING_MM / scale)
    sewing.Add(surfaces)
    sewing.Perform()
    shells = [] if sewing.SewedShape().IsNull() else subshapes(sewing.SewedShape(), TopAbs_SHELL)
    if len(shells) != 1 or sewing.NbFreeEdges():
        return surfaces
    job.warnings.append(message("cad-surfaces-sewn"))
    return ShapeFix_Solid().SolidFromShell(TopoDS.Shell(shells[0]))


def _only_part(bodies: list[TopoDS_Shape], job: Job) -> TopoDS_Shape:
    if len(bodies) == 1:
        return bodies[0]
    volumes = [volume(body) for body in bodies]
    if (parts := sum(each > SPECK_SHARE * max(volumes) for each in volumes)) > 1:
        remedy = "Export one part, or route every part of a product with `buildorder plan --make`"
        raise job.error(f"it holds {parts} solids, not one part", remedy)
    job.warnings.append(message("cad-specks-left-out", count=len(bodies) - 1))
    return bodies[int(np.argmax(volumes))]


def _filling(box: Floats, extents: Floats, bodies: list[TopoDS_Shape]) -> TopoDS_Shape | None:
    misses = np.abs(extents - box).max(axis=(1, 2))
    return bodies[int(misses.argmin())] if misses.min() <= SAME_BOX_SHARE * np.linalg.norm(box[1] - box[0]) else None
