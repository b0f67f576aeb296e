"""A part's machining features. Lengths are millimetres and angles degrees, in the file's frame."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from buildorder.model.message import Message
from buildorder.model.plan import Vector

Form = Literal["milled", "turned", "sheet", "profile", "printed"]
Kind = Literal[
    "face", "hole", "pocket", "slot", "step", "passage", "boss", "groove", "chamfer", "fillet", "contour", "surface",
    "thread", "engraving", "diameter", "shoulder", "taper", "flat", "flange", "bend", "edge", "teeth",
    "knurl", "emboss", "stock", "end",
]  # fmt: skip


@dataclass(frozen=True)
class Section:
    """A stretch of a hole: a cylinder, or a cone if its diameters differ. Depths are from the hole's `origin`."""

    start: float
    end: float
    start_diameter: float
    end_diameter: float
    faces: tuple[int, ...]

    @property
    def straight(self) -> bool:
        return self.start_diameter == self.end_diameter

    @property
    def diameter(self) -> float:
        return max(self.start_diameter, self.end_diameter)


@dataclass(frozen=True)
class Feature:
    """Faces that are made together. A face is in one feature at most."""

    kind: Kind
    faces: tuple[int, ...]
    """Places in the solid's faces."""
    traits: tuple[str, ...] = ()
    """Such as `through`, `blind`, `counterbored`, `rectangular`."""
    sizes: Mapping[str, float] = field(default_factory=dict)
    directions: tuple[Vector, ...] = ()
    """Where a tool can stand to reach all of it, seen from the feature; the most natural first."""
    together: bool = False
    """No one of the directions reaches all of it, but together they do."""
    dataset_class: str | None = None
    """Its name in the MFCAD++ data set, if it has one."""
    origin: Vector | None = None
    axis: Vector | None = None
    """For a hole: the middle of its mouth, and the way out. For a cut with straight walls: the way that they run."""
    sections: tuple[Section, ...] = ()
    id: str = ""
    """Such as "hole 3"."""


@dataclass(frozen=True)
class Pattern:
    """Holes that are alike, and evenly placed."""

    kind: Literal["line", "circle", "grid"]
    features: tuple[str, ...]
    sizes: Mapping[str, float]


@dataclass(frozen=True)
class Recognition:
    """What a part's shape says about making it."""

    form: Form
    why: str
    """The evidence for the form."""
    size_mm: Vector
    """Along the part's own axes."""
    features: tuple[Feature, ...]
    patterns: tuple[Pattern, ...]
    unrecognised: tuple[int, ...]
    """Faces that fit no feature."""
    why_message: Message | None = None
    forms: tuple[Form, ...] = ()
    """Every form that the shape fits, the likeliest first. The features are those of `form`."""
