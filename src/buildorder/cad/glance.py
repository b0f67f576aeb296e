"""What can be told of a CAD file without the kernel."""

from __future__ import annotations

from pathlib import Path

LARGEST_SEARCHED = 2**28
"""Bytes. A larger file is not held in memory only to be looked at."""


def is_one_solid(path: Path) -> bool:
    """A look at a STEP file's text, which spares a part being read twice. If in doubt, it says no."""
    try:
        text = path.read_bytes() if path.is_file() and path.stat().st_size < LARGEST_SEARCHED else b""
    except OSError:
        return False
    if b"ISO-10303-21" not in text[:200] or b"NEXT_ASSEMBLY_USAGE" in text:
        return False
    return text.count(b"MANIFOLD_SOLID_BREP") + text.count(b"BREP_WITH_VOIDS") == 1


def has_exact_faces(path: Path) -> bool:
    """By the name's ending, once the file has been read."""
    from buildorder.cad.formats import SUFFIXES

    return SUFFIXES.get(path.suffix.lower()) in ("step", "iges")
