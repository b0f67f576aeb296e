"""The side file: what a part's drawing would say, and its model does not."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from buildorder.model.table import Table

Size = Annotated[float, Field(gt=0, le=1e6)]
Geometric = Literal[
    "position", "flatness", "straightness", "roundness", "cylindricity", "parallelism", "perpendicularity",
    "angularity", "concentricity", "symmetry", "profile", "circular runout", "total runout",
]  # fmt: skip


class Callout(Table):
    """What is asked of some features. Choose them by one of `features`, `faces` and `diameter_mm`."""

    features: tuple[str, ...] = ()
    faces: tuple[Annotated[int, Field(ge=0)], ...] = ()
    diameter_mm: Size | None = None
    """Every hole or turned diameter of this size."""
    fit: Annotated[str, Field(pattern=r"^([A-Z]{1,2}|[a-z]{1,2})(01|\d|1[0-8])$")] | None = None
    plus_minus_mm: Size | None = None
    limits_mm: tuple[float, float] | None = None
    """The lower and upper deviation."""
    geometric: Geometric | None = None
    zone_mm: Size | None = None
    datums: tuple[str, ...] = ()
    datum: str | None = None
    """These faces are the datum of this name."""
    roughness_um: Size | None = None
    thread: Annotated[str, Field(min_length=1, max_length=40)] | None = None
    """Such as "M8", "M8x1", "1/4-20" or "#10-24 UNC"; or "none", for a hole that only has a tap drill's size."""
    insert: Annotated[str, Field(min_length=1, max_length=40)] | None = None
    """The thread of a nut that is pressed into sheet, or of an insert that is melted into a printed part."""


class PartSpec(Table):
    """A buildorder side file."""

    format: Literal[1] = 1
    material: str | None = None
    process: str | None = None
    """`milled`, `turned`, `sheet`, `profile`, `printed` or `wooden`. Without it, the cheapest is taken."""
    spark_erosion: bool = False
    """Erode the corners and gaps that no cutter makes. Without it, they are put to the designer."""
    general_tolerance: Literal["f", "m", "c", "v"] | None = None
    """The ISO 2768 class."""
    heat_treatment: str | None = None
    finish: str | None = None
    callouts: tuple[Callout, ...] = ()
