"""From a solid or a mesh to what the library keeps of its form."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from buildorder.library.nearness import feature_vector, packed
from buildorder.library.records import Kind, NewRevision
from buildorder.library.signature import crossed_sides, shape_vector
from buildorder.model.errors import InputError
from buildorder.model.message import Wording, message
from buildorder.model.product import Floats, Part, Shape
from buildorder.model.solid import Solid

if TYPE_CHECKING:
    from buildorder.cad.design import Design
    from buildorder.fabrication.side_file import SideFile


def design_vector(design: Design) -> tuple[Kind, bytes]:
    if design.solid:
        return "part", solid_vector(design.solid)
    assert design.product
    parts = design.product.parts
    return "part" if len(parts) == 1 else "product", mesh_vector(joined(parts), design.name)


def solid_vector(solid: Solid) -> bytes:
    from buildorder.library.facts import study_of_shape

    return packed(*shape_vector(solid.vertices, solid.triangles), feature_vector(solid, study_of_shape(solid).features))


def mesh_vector(shape: Shape, name: str) -> bytes:
    if not np.linalg.norm(crossed_sides(shape.vertices[shape.triangles]), axis=1).sum() > 0:
        raise InputError(name, "its mesh has no area", "Export it again")
    return packed(*shape_vector(shape.vertices, shape.triangles), None)


def joined(parts: Sequence[Part]) -> Shape:
    """A product's parts as one mesh."""
    starts = np.cumsum([0, *(len(part.shape.vertices) for part in parts)])
    triangles = [part.shape.triangles + start for part, start in zip(parts, starts, strict=False)]
    return Shape(np.concatenate([part.vertices for part in parts]), np.concatenate(triangles).astype(np.int32))


def solid_revision(name: str, source: str, solid: Solid, side: SideFile) -> NewRevision:
    from buildorder.library.facts import solid_facts, study_of_shape
    from buildorder.library.packing import pack_solid

    study = study_of_shape(solid)
    vector = packed(*shape_vector(solid.vertices, solid.triangles), feature_vector(solid, study.features))
    points = np.concatenate([edge.points[[0, -1]] for edge in solid.edges] or [solid.vertices])
    areas = [f"{face.area:.5g}" for face in solid.faces]
    digest = _digest(points, areas, solid.tolerances, solid.datums, side.spec.model_dump_json(exclude_defaults=True))
    unknown = len(study.recognition.unrecognised)
    gaps = (message("library-gap-unrecognised", faces=unknown),) if unknown else ()
    text = side.file.text if side.file else None
    return NewRevision(name, "part", source, digest, solid_facts(study, side), vector, gaps, pack_solid(solid), text)


def mesh_revision(name: str, kind: Kind, source: str, shape: Shape, why: Wording = "") -> NewRevision:
    """`why` says why a part has no exact faces."""
    from buildorder.library.outlines import mesh_facts

    vector = mesh_vector(shape, name)
    facts = mesh_facts(shape.vertices, shape.triangles, box_only=kind == "product")
    gaps = (message("library-gap-inexact", why=why),) if kind == "part" else ()
    if kind == "product":
        facts = {key: facts[key] for key in ("length_mm", "width_mm", "height_mm", "volume_mm3")}
    return NewRevision(name, kind, source, _digest(shape.vertices, len(shape.triangles)), facts, vector, gaps)


def _digest(points: Floats, *more: object) -> str:
    """The same for the same points in any pose, to a micron; but not for their mirror image."""
    offsets = points - points.mean(axis=0)
    steps = np.diff(offsets, axis=0)
    # The odd shift keeps the round sizes that designers choose away from a rounding edge.
    lengths = np.round(np.linalg.norm(np.concatenate([offsets, steps]), axis=1) + 0.000137, 3)
    twist = float((np.cross(offsets[:-2], offsets[1:-1]) * offsets[2:]).sum())
    hand = 0 if abs(twist) < 1e-6 * lengths.max() ** 3 else twist > 0
    return hashlib.sha256(lengths.tobytes() + repr((hand, more)).encode()).hexdigest()
