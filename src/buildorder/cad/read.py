"""The reader's front door."""

from __future__ import annotations

import codecs
from collections.abc import Callable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import cast

from buildorder.cad.child import read_in_child
from buildorder.cad.scene import Request
from buildorder.cad.units import unit_named
from buildorder.model.errors import InputError
from buildorder.model.product import Floats, Product
from buildorder.model.solid import SolidFile


def read_product(
    path: str | PathLike[str],
    *,
    unit: str | None = None,
    encoding: str | None = None,
    time_limit: float = 300,
    progress: Callable[[str], None] | None = None,
) -> Product:
    """Read a CAD file, archive or folder as placed, meshed parts, in the file's own frame and in millimetres.

    `unit` overrides the unit that the file states, and `encoding` the text encoding of its names. `time_limit` is in
    seconds. `progress` is called with a short phrase at each stage, on the calling thread, which may be any thread.
    Raises `InputError` where the input or an option cannot be used.
    """
    return cast(Product, read_in_child(_request(path, unit, encoding, time_limit), time_limit, progress))


def read_solids(
    path: str | PathLike[str],
    *,
    unit: str | None = None,
    boxes: Sequence[Floats] = (),
    time_limit: float = 300,
    progress: Callable[[str], None] | None = None,
) -> SolidFile:
    """Read the exact faces and the tolerances of the one part in a STEP or IGES file.

    With `boxes`, each (2, 3), read instead the solids of a product that fill them.
    """
    request = replace(_request(path, unit, None, time_limit), exact=True, boxes=tuple(boxes))
    return cast(SolidFile, read_in_child(request, time_limit, progress))


def _request(path: str | PathLike[str], unit: str | None, encoding: str | None, time_limit: float) -> Request:
    if unit is not None:
        unit = unit_named(unit, path)
    if encoding is not None:
        try:
            b"name".decode(encoding, "replace")
            encoding = codecs.lookup(encoding).name
        except (LookupError, ValueError):
            remedy = "Give --encoding a name such as utf-8, gb18030, shift_jis or cp1252"
            raise InputError(path, f"{encoding!r} is not a known text encoding", remedy) from None
    if not time_limit > 0:
        raise InputError(path, f"the time limit is {time_limit:g} s", "Give a limit above zero")
    if not str(path):
        raise InputError('""', "the path is empty", "Name a CAD file or a folder")
    return Request(Path(path).absolute(), str(path), unit, encoding)
