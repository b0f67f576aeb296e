"""From a product's CAD file to one plan that makes its parts and assembles them."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

from buildorder.api.planning import PlanResult, plan
from buildorder.api.routing import DEFAULT_SHOP, RouteResult, settle
from buildorder.model.files import write_files
from buildorder.model.route import Making
from buildorder.model.route_json import document_text, making_document


@dataclass(frozen=True)
class MakeResult:
    """The assembly plan, each made item's route by its number, and the two together."""

    assembly: PlanResult
    routes: Mapping[int, RouteResult]
    making: Making

    def document(self) -> dict[str, Any]:
        """What make.json holds."""
        return making_document(self.making)

    def write(self, folder: str | PathLike[str]) -> Path:
        """Write what `plan` writes; make.html and make.json; and each made item's route. Returns the page to open."""
        from buildorder.report.route_page import making_html

        files: dict[str, str | bytes] = {}
        pages = {}
        for item, result in self.routes.items():
            stem = "-".join(
                filter(None, (f"item{item}", re.sub(r"[\W_]+", "-", result.route.name).strip("-")[:40].lower()))
            )
            files |= {f"{stem}.{name}": content for name, content in result.files().items()}
            pages[item] = f"{stem}.route.html"
        files |= {"make.html": making_html(self.making, pages), "make.json": document_text(self.document())}
        self.assembly.write(folder)
        write_files(Path(folder), files)
        return Path(folder) / "make.html"


def make(
    path: str | PathLike[str],
    *,
    shop: str | PathLike[str] | None = None,
    material: str | None = None,
    lot: int = 1,
    rules: str | PathLike[str] | None = None,
    unit: str | None = None,
    encoding: str | None = None,
    constraints: str | PathLike[str] | None = None,
    time_limit: float = 120.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> MakeResult:
    """Plan the assembly of a STEP or IGES product, route each distinct part that is not bought, and join the two.

    The job shop is the default. Every made part is of one `material`. `lot` counts products. The other arguments are
    those of `plan`. Raises InputError if a file or an option cannot be used, as a mesh cannot.
    """
    import numpy as np

    from buildorder.cad.read import read_solids
    from buildorder.machining.product import plan_making, why_bought

    context, assumed = settle(shop, material, lot, rules)
    assembly = plan(
        path,
        unit=unit,
        encoding=encoding,
        shop=DEFAULT_SHOP if shop is None else shop,
        constraints=constraints,
        time_limit=time_limit,
        seed=seed,
        progress=progress,
    )
    parts = {part.id: part for part in assembly.product.parts}
    items = [item for item in assembly.plan.items if why_bought(item, assembly.plan) is None]
    corners = [parts[item.pieces[0][0]].vertices for item in items]
    boxes = [np.array([each.min(axis=0), each.max(axis=0)]) for each in corners]
    solids = read_solids(path, unit=unit, boxes=boxes).solids if boxes else ()
    numbered = {item.number: solid for item, solid in zip(items, solids, strict=True)}
    making, studies = plan_making(assembly.plan, numbered, context, seed, progress or (lambda _: None))
    routes = {
        each.item: RouteResult(studies[each.item].body.solid, studies[each.item].recognition, each.route)
        for each in making.made
    }
    return MakeResult(assembly, routes, replace(making, warnings=(*assumed, *making.warnings)))
