"""One step of a script, with the ways to carry it out."""

from __future__ import annotations

from dataclasses import dataclass

from buildorder.fabrication.operations.cutting_data import ToolUse
from buildorder.fabrication.operations.tooling import Tooling


@dataclass(frozen=True)
class Step:
    name: str
    use: ToolUse
    tooling: Tooling
