"""Where the user's files beside a model lie."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import Literal

Role = Literal["bom", "constraints", "loads", "review", "shop", "spec"]


def beside(model: str | PathLike[str], role: Role) -> Path:
    """lamp.review.toml for lamp.step, and for a folder named lamp. It need not exist."""
    path = Path(model)
    path = path.resolve() if path.name in ("", "..") else path
    return path.parent / f"{path.name if path.is_dir() else path.stem}.{role}.toml"


def found(model: str | PathLike[str], role: Role, named: str | PathLike[str] | None = None) -> Path | None:
    """The file that is named, or else the one beside the model, if there is one."""
    if named is not None:
        return Path(named)
    try:
        return path if (path := beside(model, role)).is_file() else None
    except (OSError, ValueError):  # no such model can exist, which its reader will say
        return None


def parts_lists(model: str | PathLike[str]) -> list[Path]:
    """Where a parts list may lie: lamp.bom.csv and lamp.bom.xlsx for lamp.step."""
    try:
        return [beside(model, "bom").with_suffix(suffix) for suffix in (".csv", ".xlsx")]
    except (OSError, ValueError):  # as above
        return []


def drawing(model: str | PathLike[str]) -> Path | None:
    """bracket.pdf for bracket.step, if there is one."""
    try:
        return next((path for end in (".pdf", ".PDF") if (path := Path(model).with_suffix(end)).is_file()), None)
    except (OSError, ValueError):  # as above
        return None
