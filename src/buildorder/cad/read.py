"""The reader's front door."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import cast

import numpy as np

from buildorder.cad.child import read_in_child
from buildorder.cad.early import KERNEL, WORKER
from buildorder.cad.mesh_solid import mesh_solid
from buildorder.cad.scene import Request
from buildorder.formats.text import codec_named
from buildorder.messages.quantities import significant
from buildorder.model.errors import InputError, MeshOnlyError
from buildorder.model.message import Message, message
from buildorder.model.product import Floats, Part, Product
from buildorder.model.solid import Solid, SolidFile
from buildorder.runtime.cache import Memo
from buildorder.runtime.child_process import Runner, Standby, run_in_child
from buildorder.standards.units import unit_named

PLAUSIBLE_PART_MM = (0.5, 10_000.0)  # for a longest side outside this, the unit is in doubt


def read_product(
    path: str | PathLike[str],
    *,
    unit: str | None = None,
    encoding: str | None = None,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Product:
    """Read a CAD file, archive or folder as placed, meshed parts, in the file's own frame and in millimetres.

    `unit` overrides the unit that the file states, and `encoding` the text encoding of its names. `time_limit` is in
    seconds; by default, that of `limits.READ_SECONDS`. `progress` is called with a short phrase at each stage, on the
    calling thread, which may be any thread.
    Raises `InputError` where the input or an option cannot be used.
    """
    return cast(Product, read_in_child(_request(path, unit, encoding), time_limit, progress))


def read_with(
    run: Runner,
    path: str | PathLike[str],
    unit: str | None,
    encoding: str | None,
    time_limit: float,
    progress: Callable[[str], None] | None,
) -> Product:
    """In a child that has been started, and with the meshes of the last run."""
    request = replace(_request(path, unit, encoding), cached=True)
    return cast(Product, read_in_child(request, time_limit, progress, run))


class Rereader:
    """Reads one design again and again, as `read_product` does, but keeps the kernel loaded and the last meshes."""

    def __init__(self) -> None:
        self._standby = Standby(WORKER, KERNEL)
        self._meshes = Memo()

    def read(
        self,
        path: str | PathLike[str],
        *,
        unit: str | None = None,
        encoding: str | None = None,
        time_limit: float | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> Product:
        request = _request(path, unit, encoding)
        return cast(Product, read_in_child(request, time_limit, progress, self._standby.run, self._meshes))

    def close(self) -> None:
        self._standby.close()


def read_solids(
    path: str | PathLike[str],
    *,
    unit: str | None = None,
    boxes: Sequence[Floats] = (),
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
    run: Runner = run_in_child,
) -> SolidFile:
    """Read the exact faces and the tolerances of the one part in a STEP or IGES file.

    With `boxes`, each (2, 3), read instead the solids of a product that fill them.
    """
    request = replace(_request(path, unit, None), exact=True, boxes=tuple(boxes))
    return cast(SolidFile, read_in_child(request, time_limit, progress, run))


def read_single_part(
    path: str | PathLike[str], unit: str | None, progress: Callable[[str], None] | None, run: Runner = run_in_child
) -> tuple[SolidFile, Solid, tuple[Message, ...]]:
    """A file of one exact part, its solid, and the warnings about it. Raises MeshOnlyError for a mesh."""
    file = read_solids(path, unit=unit, progress=progress, run=run)
    solid = file.solids[0]
    assert solid
    warnings = list(file.warnings)
    if file.other_faces:
        warnings.append(message("cad-faces-outside", count=len(file.other_faces)))
    longest = float(np.ptp(solid.vertices, axis=0).max())
    if unit is None and not PLAUSIBLE_PART_MM[0] <= longest <= PLAUSIBLE_PART_MM[1]:
        warnings.append(message("cad-part-size-doubted", length=significant(longest, 4)))
    return file, solid, tuple(warnings)


def read_single_mesh(
    path: str | PathLike[str], unit: str | None, progress: Callable[[str], None] | None
) -> tuple[SolidFile, Solid, tuple[Message, ...]]:
    """As `read_single_part`, for a file that has no exact faces."""
    product = read_product(path, unit=unit, progress=progress)
    parts = [part for part in product.parts if part.shape.solid]
    if len(parts) != 1:
        remedy = "Export one closed part, or route every part of a product with `buildorder plan --make`"
        raise InputError(path, f"it holds {len(parts)} closed meshes, not one part", remedy)
    solid = mesh_solid(parts[0].vertices, parts[0].shape.triangles)
    return SolidFile(Path(path).stem, (solid,), (), product.warning_messages, 0.0), solid, product.warning_messages


def solids_of(path: str | PathLike[str], unit: str | None, parts: Sequence[Part]) -> list[Solid | None]:
    """Each part's exact solid; or its mesh, if the file has none for it. None for an open sheet."""
    try:
        exact = solids_filling(path, unit, (part.vertices for part in parts))
    except MeshOnlyError:
        exact = [None] * len(parts)
    return [
        solid or (mesh_solid(part.vertices, part.shape.triangles) if part.shape.solid else None)
        for part, solid in zip(parts, exact, strict=True)
    ]


def solids_filling(path: str | PathLike[str], unit: str | None, meshes: Iterable[Floats]) -> Sequence[Solid | None]:
    """For each (n, 3) set of a part's placed vertices, the product's exact solid that fills their box, if any does."""
    boxes = [np.array([vertices.min(axis=0), vertices.max(axis=0)]) for vertices in meshes]
    return read_solids(path, unit=unit, boxes=boxes).solids if boxes else ()


def _request(path: str | PathLike[str], unit: str | None, encoding: str | None) -> Request:
    if unit is not None:
        unit = unit_named(unit, path)
    if encoding is not None:
        encoding = codec_named(encoding, path)
    if not str(path):
        raise InputError('""', "the path is empty", "Name a CAD file or a folder")
    if "\0" in str(path):
        raise InputError(path, "there is no such file or folder", "Check the path")
    return Request(Path(path).absolute(), str(path), unit, encoding)
