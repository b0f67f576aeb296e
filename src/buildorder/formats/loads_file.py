"""Reading and writing a loads file."""

from __future__ import annotations

from pathlib import Path

from buildorder.formats.toml.reading import TomlFile, read_toml
from buildorder.model.loads import LoadCase


def read_case(path: Path) -> tuple[LoadCase, TomlFile]:
    """The case, and the file, which can say on what line a key stands."""
    file = read_toml(path, LoadCase)
    return file.validate(LoadCase), file


def case_text(case: LoadCase) -> str:
    """The case as a loads file."""
    import tomlkit

    return tomlkit.dumps({"format": case.format} | case.model_dump(mode="json", exclude_defaults=True))
