"""The real assemblies, the independent checker and the labelled fasteners, read in place from a shared folder."""

from __future__ import annotations

import csv
import importlib.util
import json
import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import ModuleType

import numpy as np

from buildorder.model.product import Part

SHARED = Path(os.environ.get("BUILDORDER_SHARED", Path(__file__).resolve().parents[2] / "shared"))


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream, delimiter="\t"))


def assemblies(shared: Path) -> dict[str, str | None]:
    """Each file's name, with the unit that it must be given."""
    rows = table(shared / "data/assemblies/manifest.tsv")
    return {row["file"]: "cm" if "taken as cm" in row["unit"] else None for row in rows}


def guides(shared: Path) -> dict[Path, dict]:
    """Each model that has a build guide, with the facts from that guide."""
    found = {}
    for path in sorted((shared / "data/guides").glob("*.json")):
        facts = json.loads(path.read_text(encoding="utf-8"))
        found[(path.parent / facts["model"]).resolve()] = facts
    return found


def machines(shared: Path) -> list[Path]:
    return sorted(path.resolve() for path in (shared / "data/machines").iterdir() if path.suffix != ".md")


@cache
def checker(shared: Path, name: str = "replay") -> ModuleType:
    """tools/replay.py or tools/guide.py, which share no code with the planner."""
    specification = importlib.util.spec_from_file_location(name, shared / f"tools/{name}.py")
    assert specification and specification.loader
    module = sys.modules[name] = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return module


@dataclass
class Score:
    """Fasteners that were found rightly, found wrongly, and missed."""

    right: int = 0
    wrong: int = 0
    missed: int = 0

    def add(self, shared: Path, file: str, found: Sequence[tuple[Part, str]]) -> None:
        """Match each part and its kind to one label of that kind whose box has nearly the same middle."""
        labels = [row for row in table(shared / "data/assemblies/fasteners.tsv") if row["file"] == file]
        for part, kind in found:
            low, high = part.vertices.min(axis=0), part.vertices.max(axis=0)
            alike = [row for row in labels if row["kind_model_labelled"] == kind]
            gaps = [np.linalg.norm([float(row[f"c{axis}"]) for axis in "xyz"] - (low + high) / 2) for row in alike]
            if alike and min(gaps) <= max(0.5, 0.1 * np.linalg.norm(high - low)):
                labels.remove(alike[int(np.argmin(gaps))])
                self.right += 1
            else:
                self.wrong += 1
        self.missed += len(labels)

    @property
    def precision(self) -> float:
        return self.right / max(self.right + self.wrong, 1)

    @property
    def recall(self) -> float:
        return self.right / max(self.right + self.missed, 1)
