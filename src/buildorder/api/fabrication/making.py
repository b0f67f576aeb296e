"""From a product's CAD file to one plan that makes its parts and assembles them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api.assembly.planning import PLAN_SHARE, PlanInput, PlanResult
from buildorder.api.fabrication.routing import DEFAULT_SHOP, RouteResult, settle
from buildorder.formats import side_files
from buildorder.formats.documents import as_document
from buildorder.formats.documents.routes import making_record
from buildorder.formats.json_documents import document_text
from buildorder.formats.quoting import file_stem
from buildorder.model.message import message
from buildorder.model.route import Making, Nest
from buildorder.runtime.budget import TimeLimit

if TYPE_CHECKING:
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.whole_product import Workshop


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

        files, pages = route_files(self.routes, self.making.nests)
        files |= {"make.html": making_html(self.making, pages), "make.json": document_text(self.document())}
        self.assembly._write_with(Path(folder), files)
        return Path(folder) / "make.html"


def route_files(
    routes: Mapping[int, RouteResult], nests: Sequence[Nest]
) -> tuple[dict[str, str | bytes], dict[int, str]]:
    """The files of each item's route and of each nest; and the name of each item's page."""
    from buildorder.report.route.layouts import layout_files

    files, pages = layout_files(nests, {item: (each.route, each.solid) for item, each in routes.items()}), {}
    for item, result in routes.items():
        stem = f"item{item}-{file_stem(result.route.name)}"
        files |= {f"{stem}.{name}": content for name, content in result.files().items()}
        pages[item] = f"{stem}.route.html"
    return files, pages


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
    """Plan the assembly of a product, route each distinct part that is not bought, and join the two.

    The job shop is the default. Made parts are of `material`, unless MODEL.review.toml or the parts list gives them
    their own; with none, the product's kind decides. Meshes can only be printed.
    `lot` counts products. The other arguments are those of `plan`.
    Raises InputError if a file or an option cannot be used.
    """
    context = settle(shop, material, lot, rules)[0]
    limit, where = TimeLimit(time_limit), DEFAULT_SHOP if shop is None else shop
    model = PlanInput(path, unit, encoding, where, constraints, bom, time_limit, seed, progress)
    return make_planned(model.plan(limit.part(PLAN_SHARE)), path, context, unit, seed, limit, progress)


def make_planned(
    assembly: PlanResult,
    path: str | PathLike[str],
    context: Context,
    unit: str | None,
    seed: int,
    limit: TimeLimit,
    progress: Callable[[str], None] | None = None,
) -> MakeResult:
    """The rest of `make`, for a product that is planned. `context` is from `routing.settle`."""
    from buildorder.api.fabrication.parts import Parts

    parts = Parts(Path(path), assembly, unit, side_files.found(path, "review"))
    return made_in(parts.workshop(context, seed, limit=limit), assembly, progress)


def made_in(workshop: Workshop, assembly: PlanResult, progress: Callable[[str], None] | None) -> MakeResult:
    from buildorder.fabrication.whole_product import plan_making

    stated = [message("making-stated")] if any(side.file for side in workshop.sides.values()) else []
    making, studies = plan_making(workshop, progress, [*workshop.context.shop_notes, *stated])
    shop = workshop.context.shop
    routes = {
        each.item: RouteResult(studies[each.item].body.solid, studies[each.item].recognition, each.route, None, shop)
        for each in making.made
    }
    return MakeResult(assembly, routes, making)
