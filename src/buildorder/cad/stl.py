"""Reads STL, binary or text."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from buildorder.cad.archive import contents
from buildorder.cad.formats import STL_FACET_BYTES, STL_HEADER_BYTES, facet_count
from buildorder.cad.mesh_bodies import DAMAGED, mesh_bodies
from buildorder.cad.scene import Definition, Instance, Job
from buildorder.cad.text import as_bytes, decode_names
from buildorder.model.product import Floats

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_SOLID = re.compile(rb"^[ \t]*solid[ \t]*([^\n]*)", re.I | re.M)
_VERTEX = re.compile(rb"\bvertex\s+(\S+)\s+(\S+)\s+(\S+)", re.I)
AGAIN = "Download, copy or export it again"


def read_stl(path: Path, job: Job) -> Definition:
    """One leaf for each `solid` of a text file; a binary file is one leaf."""
    data = contents(path, job)
    scale = job.settle_unit(None)
    promised = facet_count(data) if len(data) >= STL_HEADER_BYTES else -1
    spare = len(data) - STL_HEADER_BYTES - STL_FACET_BYTES * promised
    text = as_bytes(data) if spare else b"\0"
    if re.match(rb"\s*solid", text, re.I) and b"\0" not in text.rstrip(b"\0"):
        solids = _text_solids(text.replace(b"\r", b"\n"), job)
    elif promised < 0 or spare < 0:
        raise job.error("it is not an STL file, or is cut short", AGAIN)
    else:
        count = promised or spare // STL_FACET_BYTES  # writers that stream leave the count at zero
        facets = np.frombuffer(data, _FACET, count, STL_HEADER_BYTES)
        solids = [("", facets["corners"].reshape(-1, 3).astype(np.float64))]
    root = Definition()
    for name, corners in solids:
        bodies = mesh_bodies(corners * scale, np.arange(len(corners)).reshape(-1, 3), name, job)
        root.children.append(Instance(Definition(name, bodies)))
    return root


def _text_solids(text: bytes, job: Job) -> list[tuple[str, Floats]]:
    """Each solid's name and (3m, 3) corners, in the file's unit."""
    _, *pieces = _SOLID.split(text)
    names = decode_names(pieces[::2], job)
    solids = []
    for name, block in zip(pieces[::2], pieces[1::2], strict=True):
        lower = block.lower()
        if not re.search(rb"end\s*solid", lower):
            raise job.error("the STL file is cut short: it lacks its closing endsolid", AGAIN)
        try:
            # Spaces part the numbers, so a comma can only be a decimal one.
            corners = np.array(_VERTEX.findall(block.replace(b",", b".")), dtype=np.float64).reshape(-1, 3)
        except ValueError:
            raise job.error("one of its vertices is not three numbers", DAMAGED) from None
        if len(corners) != 3 * len(re.findall(rb"outer\s+loop", lower)):
            raise job.error("one of its facets does not have three vertices", DAMAGED)
        solids.append((names[name], corners))
    return solids
