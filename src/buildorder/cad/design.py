"""Reading a file that may hold one exact part, one mesh, or a product."""

from __future__ import annotations

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from buildorder.cad.read import read_product, read_single_part
from buildorder.model.errors import InputError, MeshOnlyError
from buildorder.model.message import Message, Wording, message, verbatim
from buildorder.model.product import Product
from buildorder.model.solid import Solid
from buildorder.runtime.progress import Progress


@dataclass(frozen=True)
class Design:
    """It has a `solid` or a `product`. A product of one part is a part that is only a mesh."""

    name: str
    warnings: tuple[Message, ...]
    solid: Solid | None = None
    product: Product | None = None
    why_inexact: Wording = ""


def read_design(path: str | PathLike[str], unit: str | None, encoding: str | None, progress: Progress | None) -> Design:
    exact: Design | None = None
    why: Wording = ""
    try:
        file, solid, warnings = read_single_part(path, unit, progress)
        exact = Design(file.name, tuple(map(verbatim, warnings)), solid)
        if not file.other_faces:
            return exact
    except MeshOnlyError:
        why = message("library-inexact-mesh")
    except InputError as error:
        why = error.cause.rstrip(".")
    product = read_product(path, unit=unit, encoding=encoding, progress=progress)
    if exact and sum(part.shape.solid for part in product.parts) <= 1:
        return exact
    place = Path(path).resolve()
    name = place.name if place.is_dir() else place.stem
    return Design(name, product.warning_messages, product=product, why_inexact=why)
