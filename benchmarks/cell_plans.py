"""The default plan of an example or a real assembly, by its short name."""

from __future__ import annotations

from pathlib import Path

from corpus import SHARED, assemblies

from buildorder.api.assembly.planning import example, plan
from buildorder.cad.plan_folder import read_parts
from buildorder.formats.plan_json import read_plan
from buildorder.model.plan import Plan
from buildorder.model.product import Product


def source(name: str) -> tuple[Path, str | None]:
    """The model, and the unit that it must be given."""
    for file, unit in assemblies(SHARED).items():
        if Path(file).parts[0].split(".")[0] == name:
            return SHARED / "data/assemblies" / file, unit
    return example(name), None


def planned(name: str, folder: Path | None) -> tuple[Product, Plan]:
    """From folder/NAME if `plan` has written that."""
    if folder and (folder / name / "plan.json").is_file():
        found = read_plan(folder / name)
        return read_parts(folder / name / "parts.glb", found), found
    model, unit = source(name)
    result = plan(model, unit=unit)
    return result.product, result.plan
