"""The reader's front door."""

from __future__ import annotations

import codecs
from collections.abc import Callable
from os import PathLike
from pathlib import Path

from buildorder.cad.child import read_in_child
from buildorder.cad.scene import Request
from buildorder.cad.units import unit_named
from buildorder.model.errors import InputError
from buildorder.model.product import Product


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
    return read_in_child(Request(Path(path).absolute(), str(path), unit, encoding), time_limit, progress)
