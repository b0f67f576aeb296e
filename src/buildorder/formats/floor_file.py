"""Reading a floor file."""

from __future__ import annotations

from pathlib import Path

from buildorder.formats.toml.reading import read_toml
from buildorder.model.floor import Floor


def read_floor(path: Path) -> Floor:
    """Raises InputError at the first mistake."""
    return read_toml(path).validate(Floor)
