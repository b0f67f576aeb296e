"""From one part's CAD file to its features, and to its route."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.model.errors import InputError
from buildorder.model.features import Recognition
from buildorder.model.files import write_files
from buildorder.model.route import Route
from buildorder.model.route_json import document_text, features_document, route_document

if TYPE_CHECKING:
    from buildorder.machining.context import Context
    from buildorder.model.solid import Solid, SolidFile

DEFAULT_SHOP = "job-shop"
SIDE_SUFFIX = ".spec.toml"
LARGEST_LOT = 1_000_000
PLAUSIBLE_MM = (0.5, 10_000.0)  # outside this size, the unit is in doubt


@dataclass(frozen=True)
class FeaturesResult:
    """A part's features. In `recognition`, faces are places in `solid.faces`; `solid.numbers` gives the file's."""

    name: str
    solid: Solid
    recognition: Recognition
    outside_faces: tuple[int, ...]
    """The file's faces that are no part of the solid."""
    warnings: tuple[str, ...]
    seconds: float
    """To mesh, describe and recognise the faces, once the file was loaded."""

    def document(self) -> dict[str, Any]:
        """What `--json` prints, with faces numbered as in the file."""
        found = features_document(self.recognition, self.solid.numbers, self.outside_faces)
        return found | {"name": self.name, "warnings": list(self.warnings)}


@dataclass(frozen=True)
class RouteResult:
    """A route with the geometry that it speaks of."""

    solid: Solid
    recognition: Recognition
    route: Route

    def files(self) -> dict[str, str | bytes]:
        """route.html, route.xlsx and route.json; and flat.dxf for a sheet part."""
        from buildorder.report.route_page import route_html
        from buildorder.report.route_tables import route_xlsx

        files: dict[str, str | bytes] = {
            "route.html": route_html(self.route, self.solid, self.recognition),
            "route.xlsx": route_xlsx(self.route),
            "route.json": document_text(route_document(self.route)),
        }
        if self.route.flat_pattern:
            from buildorder.report.route_flat import flat_dxf

            files["flat.dxf"] = flat_dxf(self.route.flat_pattern)
        return files

    def write(self, folder: str | PathLike[str]) -> Path:
        """Write all the files or none. Returns the page to open."""
        write_files(Path(folder), self.files())
        return Path(folder) / "route.html"


def features(
    path: str | PathLike[str], *, unit: str | None = None, progress: Callable[[str], None] | None = None
) -> FeaturesResult:
    """Recognise the machining features of the one solid in a STEP or IGES file, from its geometry alone.

    Raises InputError if the file cannot be used.
    """
    file, solid, warnings = _read(path, unit, progress, "buildorder.machining.recognition.recognise")
    from buildorder.machining.recognition.recognise import recognise

    start = time.perf_counter()
    found = recognise(solid).recognition
    return FeaturesResult(
        file.name, solid, found, file.other_faces, warnings, file.describing_seconds + time.perf_counter() - start
    )


def route(
    path: str | PathLike[str],
    *,
    shop: str | PathLike[str] | None = None,
    material: str | None = None,
    lot: int = 1,
    spec: str | PathLike[str] | None = None,
    rules: str | PathLike[str] | None = None,
    unit: str | None = None,
    time_limit: float = 5.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> RouteResult:
    """Plan how a shop makes `lot` pieces of the one solid in a STEP or IGES file.

    `shop` is a shop file or a built-in shop's name; the job shop is the default. `spec` is the side file, with
    tolerances, material and finish; NAME.spec.toml beside the model is read if there is one. `rules` adds to the
    process knowledge. `time_limit` bounds the search for the cheapest order. What the shop cannot make is listed in
    the route's `unmade`. Raises InputError if a file or an option cannot be used.
    """
    from buildorder.machining.requirements import read_side_file

    check_effort(time_limit, seed, None)
    beside = Path(path).with_suffix(SIDE_SUFFIX) if Path(path).name else None
    side_path = Path(spec) if spec is not None else beside if beside and beside.is_file() else None
    side = read_side_file(side_path)
    context, assumed = settle(shop, material or side.spec.material, lot, rules)
    if side_path and spec is None:
        assumed.append(f"The side file {side_path.name} was found beside the model, and is used.")
    file, solid, warnings = _read(path, unit, progress, "buildorder.machining.planner")
    from buildorder.machining.planner import Order, plan_route, study_for

    if progress:
        progress("planning")
    study = study_for(solid, context)
    planned = plan_route(study, context, Order(file.name, side, time_limit, seed))
    if side.spec.general_tolerance is None:
        assumed.append(f"Sizes with no tolerance of their own are held to {planned.general_tolerance}.")
    planned = replace(planned, assumptions=(*assumed, *planned.assumptions), warnings=(*warnings, *planned.warnings))
    return RouteResult(solid, study.recognition, planned)


def settle(
    shop: str | PathLike[str] | None, material: str | None, lot: int, rules: str | PathLike[str] | None
) -> tuple[Context, list[str]]:
    """The shop, rules and material, with a sentence for each default that was taken."""
    from buildorder.machining.context import Context, find_material
    from buildorder.machining.knowledge.rules import load_rules
    from buildorder.model.shop_file import load_shop

    if not 1 <= lot <= LARGEST_LOT:
        raise InputError(
            "lot", f"{lot} is not from 1 to {LARGEST_LOT:,}", "Give the number of pieces that are made together"
        )
    loaded, known = load_shop(DEFAULT_SHOP if shop is None else shop), load_rules(rules)
    name = find_material(loaded, known, material)
    assumed = [f"No shop was given, so the built-in {DEFAULT_SHOP} is used (--shop)."] * (shop is None)
    assumed += [f"No material was given, so {name} is assumed (--material)."] * (material is None)
    return Context(loaded, known, name, lot), assumed


def _read(
    path: str | PathLike[str], unit: str | None, progress: Callable[[str], None] | None, module: str
) -> tuple[SolidFile, Solid, tuple[str, ...]]:
    """Another process reads the file, so this one imports `module` meanwhile."""
    from buildorder.cad.read import read_solids

    loading = threading.Thread(target=import_module, args=(module,), daemon=True)
    loading.start()
    try:
        file = read_solids(
            path,
            unit=unit,
            progress=progress and (lambda stage: progress(f"reading: {stage.removeprefix('reading ')}")),
        )
    finally:
        loading.join()
    solid = file.solids[0]
    assert solid
    warnings = list(file.warnings)
    if file.other_faces:
        warnings.append(
            f"The file has faces that are no part of the solid, and they are left out ({len(file.other_faces)})."
        )
    size = float((solid.vertices.max(axis=0) - solid.vertices.min(axis=0)).max())
    if unit is None and not PLAUSIBLE_MM[0] <= size <= PLAUSIBLE_MM[1]:
        warnings.append(f"The part is {size:.4g} mm long. If that is wrong, give the right unit with --unit.")
    return file, solid, tuple(warnings)
