"""A solid's boundary as plain data: faces, edges, a mesh and the designer's tolerances. Lengths are millimetres."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from buildorder.model.message import Message
from buildorder.model.product import Floats, Ints

Surface = Literal["plane", "cylinder", "cone", "sphere", "torus", "other"]
Turn = Literal["convex", "concave", "smooth"]


@dataclass(frozen=True, eq=False)
class Face:
    """One face. Its name is not kept: names are not evidence."""

    surface: Surface
    area: float
    origin: Floats
    """(3,): on the plane or the axis; a cone's apex; the centre of a sphere or torus."""
    axis: Floats
    """(3,), unit: a plane's outward normal, or the axis. A cone's points the way that it widens."""
    radius: float = 0.0
    """Of a cylinder or sphere, or of a torus's tube."""
    half_angle: float = 0.0
    """Of a cone, in radians."""
    hollow: bool = False
    """The material lies outside the curve, as round a hole."""


@dataclass(frozen=True, eq=False)
class Edge:
    """Where two faces meet."""

    faces: tuple[int, int]
    turn: Turn
    curve: Literal["line", "circle", "other"]
    points: Floats
    """(n, 3) along it, from end to end."""


@dataclass(frozen=True)
class Tolerance:
    """A dimension or a geometric tolerance."""

    kind: str
    """`diameter`, `radius`, `size`, `distance` or `angle`; or a geometric one, such as `position` or `flatness`."""
    faces: tuple[int, ...]
    nominal: float | None = None
    """Millimetres, or degrees for an angle."""
    lower: float | None = None
    upper: float | None = None
    """Signed deviations from the nominal size."""
    fit: str = ""
    """An ISO 286 class, such as H7."""
    zone: float | None = None
    """The width of a geometric tolerance's zone."""
    datums: tuple[str, ...] = ()
    source: str = "model"


@dataclass(frozen=True)
class Datum:
    """Faces from which tolerances are measured."""

    name: str
    faces: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Solid:
    """One body, in the file's frame. Edges, tolerances and datums name faces by their places in `faces`."""

    faces: tuple[Face, ...]
    numbers: tuple[int, ...]
    """Each face's 0-based place in the whole file, in TopExp_Explorer order. Users see these."""
    edges: tuple[Edge, ...]
    vertices: Floats
    """(n, 3). Faces share none."""
    triangles: Ints
    """(m, 3), anticlockwise from outside, sorted by face."""
    triangle_faces: Ints
    """(m,)."""
    deflection: float
    """How far the mesh may stray from the faces."""
    volume: float
    tolerances: tuple[Tolerance, ...] = ()
    datums: tuple[Datum, ...] = ()
    brep: bytes = b""
    """The exact solid as OpenCascade's BREP text, in millimetres, with its faces in the order of `faces`."""
    in_inches: bool = False
    """Its file's unit is the inch or the foot."""
    is_mesh: bool = False
    """It has no exact faces: all its triangles stand as one."""


@dataclass(frozen=True, eq=False)
class SolidFile:
    """What was read of a file's solids."""

    name: str
    solids: tuple[Solid | None, ...]
    """The largest; or one for each box that was asked for, None where no solid fills it."""
    other_faces: tuple[int, ...]
    """The faces of the file that belong to none of these."""
    warnings: tuple[Message, ...]
    describing_seconds: float
    """How long it took to mesh and describe the faces, once the file was loaded."""
