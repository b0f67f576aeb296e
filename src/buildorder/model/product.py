"""A product as a CAD file gives it: placed, meshed parts. Lengths are millimetres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from buildorder.model.message import Message

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Colour = tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class Shape:
    """A welded mesh in its own frame. Instances of one definition share one object."""

    vertices: Floats
    """(n, 3)."""
    triangles: Ints
    """(m, 3) rows of `vertices`, anticlockwise seen from outside."""
    solid: bool = True
    """False for a sheet that encloses nothing. A solid's mesh may still have gaps."""


@dataclass(frozen=True)
class Node:
    """One placed subassembly or leaf of the designer's tree."""

    key: int
    """Tells this instance from every other in the product."""
    name: str
    """Empty where the file gives none, or only a placeholder."""


@dataclass(frozen=True, eq=False)
class Part:
    """One placed body."""

    id: str
    name: str
    shape: Shape
    pose: Floats
    """(4, 4) from the shape's frame to the product's. A proper rigid motion: readers bake in scale and mirror."""
    path: tuple[Node, ...] = ()
    """From below the root down to the leaf that holds this body. Bodies of one multi-body leaf have equal paths."""
    colour: Colour | None = None
    """sRGB, 0 to 1."""
    hidden: bool = False
    """The file marks it as not shown, as a trial or a spent tool body is."""
    former_names: tuple[str, ...] = ()
    """What it and its subassemblies were called in earlier revisions."""

    @property
    def vertices(self) -> Floats:
        """(n, 3) in the product's frame. They are not kept, as a machine has many copies of each shape."""
        return self.shape.vertices @ self.pose[:3, :3].T + self.pose[:3, 3]


@dataclass(frozen=True, eq=False)
class Product:
    """Everything that one CAD file holds."""

    name: str
    parts: tuple[Part, ...]
    source: str = ""
    """The file's name, without its folder."""
    unit: str = "mm"
    """The unit that the file's numbers were read in."""
    unit_origin: str = "file"
    """Who says so: `file`, `user`, or `assumed`."""
    warnings: tuple[str, ...] = ()
    """The sentences of `warning_messages`, filled where a product is handed to a user. The stages leave it empty."""
    warning_messages: tuple[Message, ...] = ()
