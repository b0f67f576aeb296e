"""The loads file: what holds a part, and what acts on it."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field, model_validator

from buildorder.model.table import Key, Table

Number = Annotated[float, Field(ge=-1e12, le=1e12)]
Triple = tuple[Number, Number, Number]
Faces = Annotated[tuple[Annotated[int, Field(ge=0)], ...], Field(min_length=1)]


class Support(Table):
    """Faces that are held."""

    faces: Faces
    """From 0, as `features` lists them."""
    kind: Literal["fixed", "sliding"] = "fixed"
    """A sliding face moves only along itself: a plane of symmetry, a smooth seat, a pin in a hole."""


class Load(Table):
    """What acts on some faces. Directions are the model's."""

    faces: Faces
    force_n: Triple | None = None
    """In all, spread evenly over the faces."""
    pressure_mpa: Number | None = None
    """Into the material; a negative one pulls."""
    moment_nm: Triple | None = None
    """In all, about the middle of the faces."""

    @model_validator(mode="after")
    def _says_something(self) -> Load:
        if self.force_n is None and self.pressure_mpa is None and self.moment_nm is None:
            raise ValueError("a load needs force_n, pressure_mpa or moment_nm")
        return self


class Properties(Table):
    """Figures that replace the material's typical ones."""

    youngs_modulus_mpa: Annotated[float, Field(gt=0, le=2e6)] | None = None
    poisson_ratio: Annotated[float, Field(ge=0, le=0.49)] | None = None
    yield_mpa: Annotated[float, Field(gt=0, le=1e5)] | None = None
    density_kg_per_m3: Annotated[float, Field(gt=0, le=1e5)] | None = None


class LoadCase(Table):
    """A buildorder loads file."""

    format: Literal[1] = 1
    material: str | None = None
    """One of the shop's; or any name, if `properties` gives the modulus, the ratio and the yield strength."""
    size_mm: Annotated[float, Field(gt=0, le=1e6)] | None = None
    """Of the largest element."""
    gravity_g: Triple | None = None
    """The part's own weight, in multiples of the earth's gravity."""
    properties: Properties = Properties()
    supports: tuple[Support, ...] = ()
    loads: tuple[Load, ...] = ()

    def named_faces(self) -> list[tuple[Key, int]]:
        """Each face that is named, with the key that names it."""
        entries: list[tuple[str, tuple[Support | Load, ...]]] = [("supports", self.supports), ("loads", self.loads)]
        return [
            ((name, place, "faces"), face)
            for name, each in entries
            for place, entry in enumerate(each)
            for face in entry.faces
        ]
