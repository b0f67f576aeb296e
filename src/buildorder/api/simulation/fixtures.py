"""From an assembly plan to the nests that hold its work."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.assembly.queries.plan_checks import check_steps
from buildorder.formats.documents import as_document
from buildorder.formats.documents.nests import NestEntry, NestsDocument
from buildorder.model.errors import InputError
from buildorder.model.plan import Plan
from buildorder.runtime.results import write_results

if TYPE_CHECKING:
    from buildorder.model.product import Product
    from buildorder.simulation.fixtures.nests import Nest

CLEARANCES_MM = (0.02, 5.0)


@dataclass(frozen=True)
class NestsResult:
    """One nest for each time that a piece of work is put down another way up."""

    plan: Plan
    product: Product
    nests: tuple[Nest, ...]
    clearance_mm: float

    @property
    def complete(self) -> bool:
        """Every nest locates its base and bears it."""
        return all(nest.good for nest in self.nests)

    def document(self) -> dict[str, Any]:
        """What `--json` prints. Steps count from 0, as in plan.json."""
        names = {part.id: part.name for part in self.plan.parts}
        nests = [_nest_entry(nest, number, names[nest.stay.base[0]]) for number, nest in enumerate(self.nests, start=1)]
        record = NestsDocument(name=self.plan.name, complete=self.complete, clearance_mm=self.clearance_mm, nests=nests)
        return as_document(record)

    def files(self) -> dict[str, str | bytes]:
        """nest-N.stl for each nest, nests.html and nests.json."""
        from buildorder.report.simulation.nests_page import nests_html, stl

        document = self.document()
        models = {
            entry["file"]: stl(nest.body)
            for entry, nest in zip(document["nests"], self.nests, strict=True)
            if entry["file"]
        }
        return models | {
            "nests.html": nests_html(document, self.plan, self.product, self.nests),
            "nests.json": json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False) + "\n",
        }

    def write(self, folder: str | PathLike[str]) -> Path:
        """Write all the files or none. Returns the page to open."""
        write_results(Path(folder), "fixtures", self.files())
        return Path(folder) / "nests.html"


def nests(
    plan: str | PathLike[str], *, clearance_mm: float = 0.2, progress: Callable[[str], None] | None = None
) -> NestsResult:
    """Shape printable nests for a folder that `plan` wrote, or its plan.json.

    `clearance_mm` is the gap on each side of the work. Raises InputError if the folder or the option cannot be used.
    """
    from buildorder.cad.plan_folder import read_parts
    from buildorder.formats.plan_json import read_plan

    if not CLEARANCES_MM[0] <= clearance_mm <= CLEARANCES_MM[1]:
        cause = f"{clearance_mm:g} is not from {CLEARANCES_MM[0]:g} to {CLEARANCES_MM[1]:g}"
        raise InputError("clearance", cause, "Give the gap on each side in millimetres")
    path = Path(plan)
    written = read_plan(path)
    check_steps(written, path)
    from buildorder.simulation.fixtures.nests import shape_nests

    product = read_parts((path if path.is_dir() else path.parent) / "parts.glb", written)
    return NestsResult(written, product, shape_nests(written, product.parts, clearance_mm, progress), clearance_mm)


def _nest_entry(nest: Nest, number: int, base_name: str) -> NestEntry:
    box = nest.body.bounding_box()
    return NestEntry(
        file=None if nest.body.is_empty() else f"nest-{number}.stl",
        steps=list(nest.stay.steps),
        up=list(nest.stay.up),
        base=list(nest.stay.base),
        base_name=base_name,
        size_mm=[round(max(box[axis + 3] - box[axis], 0.0), 2) for axis in range(3)],
        depth_mm=round(nest.depth_mm, 2),
        play_mm=nest.play_mm and round(nest.play_mm, 3),
        turns=nest.turns,
        seated=nest.seated,
        pieces=len(nest.body.decompose()),
        openings=list(nest.openings),
        lifted=list(nest.lifted),
        pose=[*(nest.frame.round(9) + 0.0).tolist(), [0.0, 0.0, 0.0, 1.0]],
    )
