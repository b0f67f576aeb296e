"""From a product's CAD file to one plan that makes its parts and assembles them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api.assembly.planning import PlanResult, plan
from buildorder.api.fabrication.routing import DEFAULT_SHOP, RouteResult, settle
from buildorder.formats import side_files
from buildorder.formats.documents import as_document
from buildorder.formats.documents.routes import making_record
from buildorder.formats.json_documents import document_text
from buildorder.formats.quoting import file_stem
from buildorder.model.message import Wording, message
from buildorder.model.route import Making

if TYPE_CHECKING:
    from buildorder.fabrication.context import Context


@dataclass(frozen=True)
class MakeResult:
    """The assembly plan, each made item's route by its number, and the two together."""

    assembly: PlanResult
    routes: Mapping[int, RouteResult]
    making: Making

    def document(self) -> dict[str, Any]:
        """What make.json holds."""
        return as_document(making_record(self.making))

    def write(self, folder: str | PathLike[str]) -> Path:
        """Write what `plan` writes, make.html, make.json and each route, all or none. Returns the page to open."""
        from buildorder.report.route.page import making_html

        files: dict[str, str | bytes] = {}
        pages = {}
        for item, result in self.routes.items():
            stem = f"item{item}-{file_stem(result.route.name)}"
            files |= {f"{stem}.{name}": content for name, content in result.files().items()}
            pages[item] = f"{stem}.route.html"
        files |= {"make.html": making_html(self.making, pages), "make.json": document_text(self.document())}
        self.assembly._write_with(Path(folder), files)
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
    bom: str | PathLike[str] | None = None,
    time_limit: float = 120.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> MakeResult:
    """Plan the assembly of a STEP or IGES product, route each distinct part that is not bought, and join the two.

    The job shop is the default. Made parts are of `material`, unless MODEL.review.toml gives them their own.
    `lot` counts products. The other arguments are those of `plan`.
    Raises InputError if a file or an option cannot be used, as a mesh cannot.
    """
    context, assumed = settle(shop, material, lot, rules)
    assembly = plan(
        path,
        unit=unit,
        encoding=encoding,
        shop=DEFAULT_SHOP if shop is None else shop,
        constraints=constraints,
        bom=bom,
        time_limit=time_limit,
        seed=seed,
        progress=progress,
    )
    return make_planned(assembly, path, context, assumed, unit, seed, progress)


def make_planned(
    assembly: PlanResult,
    path: str | PathLike[str],
    context: Context,
    assumed: Sequence[Wording],
    unit: str | None,
    seed: int,
    progress: Callable[[str], None] | None = None,
) -> MakeResult:
    """The rest of `make`, for a product that is planned. `context` and `assumed` are from `routing.settle`."""
    from buildorder.api.fabrication.parts import Parts
    from buildorder.cad.read import solids_filling
    from buildorder.fabrication.whole_product import items_made, plan_making

    parts = {part.id: part for part in assembly.product.parts}
    items = items_made(assembly.plan)
    stated = Parts(Path(path), assembly, unit, side_files.found(path, "review"))
    sides = {item.number: stated.side_file(item.pieces[0][0]) for item in items}
    if any(side.file for side in sides.values()):
        assumed = [*assumed, message("making-stated")]
    solids = solids_filling(path, unit, (parts[item.pieces[0][0]].vertices for item in items))
    numbered = {item.number: solid for item, solid in zip(items, solids, strict=True)}
    making, studies = plan_making(assembly.plan, numbered, sides, context, seed, progress, assumed)
    routes = {
        each.item: RouteResult(studies[each.item].body.solid, studies[each.item].recognition, each.route)
        for each in making.made
    }
    return MakeResult(assembly, routes, making)
