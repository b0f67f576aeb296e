"""Reading a file that may hold one exact part, one mesh, or a product."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.api._reading import read_part
from buildorder.model.errors import InputError

if TYPE_CHECKING:
    from buildorder.model.product import Product
    from buildorder.model.solid import Solid


@dataclass(frozen=True)
class Design:
    """It has a `solid` or a `product`. A product of one part is a part that is only a mesh."""

    name: str
    warnings: tuple[str, ...]
    solid: Solid | None = None
    product: Product | None = None
    why_inexact: str = ""

    def vector(self) -> tuple[str, bytes]:
        """With its kind."""
        from buildorder.library.profiles import joined, mesh_vector, solid_vector

        if self.solid:
            return "part", solid_vector(self.solid)
        assert self.product
        parts = self.product.parts
        return "part" if len(parts) == 1 else "product", mesh_vector(joined(parts), self.name)


def read_design(
    path: str | PathLike[str], unit: str | None, encoding: str | None, progress: Callable[[str], None] | None
) -> Design:
    from buildorder.cad.read import read_product

    exact, why = None, ""
    try:
        file, solid, warnings = read_part(path, unit, progress, "buildorder.library.facts")
        exact = Design(file.name, warnings, solid)
        if not file.other_faces:
            return exact
    except InputError as error:
        why = "It is only a mesh" if "is a mesh" in error.cause else error.cause[:1].upper() + error.cause[1:]
    product = read_product(path, unit=unit, encoding=encoding, progress=progress)
    if exact and sum(part.shape.solid for part in product.parts) <= 1:
        return exact
    warnings = product.warnings
    if product.unit_origin == "assumed" and not any("--unit" in each for each in warnings):
        warnings += (f"The file gives no unit, so {product.unit} is assumed (--unit).",)
    place = Path(path).resolve()
    return Design(place.name if place.is_dir() else place.stem, warnings, product=product, why_inexact=why)
