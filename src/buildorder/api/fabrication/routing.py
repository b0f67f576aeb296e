"""From one part's CAD file to its features, and to its route."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api._reading import read_part
from buildorder.formats import side_files
from buildorder.formats.documents import as_document
from buildorder.formats.documents.features import FeaturesDocument, numbered_features
from buildorder.formats.documents.routes import RouteFile, route_record
from buildorder.formats.json_documents import document_text
from buildorder.messages import say_all
from buildorder.model.errors import InputError
from buildorder.model.features import Recognition
from buildorder.model.message import Message, message, verbatim
from buildorder.model.route import Route
from buildorder.runtime.atomic_files import write_files
from buildorder.runtime.clock import Stopwatch
from buildorder.runtime.progress import tell

if TYPE_CHECKING:
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.tolerances import SideFile
    from buildorder.model.solid import Solid

DEFAULT_SHOP = "job-shop"
LARGEST_LOT = 1_000_000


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
    warning_messages: tuple[Message, ...] = ()

    def document(self) -> dict[str, Any]:
        """What `--json` prints, with faces numbered as in the file."""
        record = FeaturesDocument(
            found=numbered_features(self.recognition, self.solid.numbers),
            outside_the_solid=list(self.outside_faces),
            name=self.name,
            warnings=list(self.warnings),
            warning_messages=list(self.warning_messages),
        )
        return as_document(record)


@dataclass(frozen=True)
class RouteResult:
    """A route with the geometry that it speaks of."""

    solid: Solid
    recognition: Recognition
    route: Route
    source: Mapping[str, str | None] | None = None
    """The model's `path`, and the `unit`, `shop`, `rules` and `spec` that it was planned with."""

    def document(self) -> dict[str, Any]:
        """What route.json holds."""
        return as_document(RouteFile(route=route_record(self.route), source=self.source or None))

    def files(self) -> dict[str, str | bytes]:
        """route.html, route.xlsx and route.json; and flat.dxf for a sheet part."""
        from buildorder.report.route.page import route_html
        from buildorder.report.route.workbook import route_xlsx

        files: dict[str, str | bytes] = {
            "route.html": route_html(self.route, self.solid, self.recognition),
            "route.xlsx": route_xlsx(self.route),
            "route.json": document_text(self.document()),
        }
        if self.route.flat_pattern:
            from buildorder.report.route.flat_pattern import flat_dxf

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
    file, solid, warnings = read_part(path, unit, progress, "buildorder.fabrication.features.recognise")
    from buildorder.fabrication.features.recognise import recognise

    watch = Stopwatch()
    found = recognise(solid).recognition
    seconds, messages = file.describing_seconds + watch.seconds, tuple(map(verbatim, warnings))
    return FeaturesResult(file.name, solid, found, file.other_faces, say_all(warnings), seconds, messages)


def route(
    path: str | PathLike[str],
    *,
    shop: str | PathLike[str] | None = None,
    material: str | None = None,
    lot: int = 1,
    spec: str | PathLike[str] | None = None,
    rules: str | PathLike[str] | None = None,
    unit: str | None = None,
    library: str | PathLike[str] | None = None,
    like: str | None = None,
    time_limit: float = 5.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> RouteResult:
    """Plan how a shop makes `lot` pieces of the one solid in a STEP or IGES file.

    `shop` is a shop file or a built-in shop's name; the job shop is the default. `spec` is the side file, with
    tolerances, material and finish; NAME.spec.toml beside the model is read if there is one. `rules` adds to the
    process knowledge. `time_limit` bounds the search for the cheapest order. What the shop cannot make is listed in
    the route's `unmade`. With `library`, the route starts from that of the nearest stored part, or of the one named
    `like`, and its `variant` says what differs. Raises InputError if a file or an option cannot be used.
    """
    check_effort(time_limit, seed, None)
    shelf = None
    if library is not None or like is not None:
        from buildorder.api.library.looking_up import existing_library

        shelf = existing_library(library, like)
    side = side_file_of(path, spec)
    context, assumed = settle(shop, material or side.spec.material, lot, rules)
    if side.file and spec is None:
        assumed.append(message("route-side-file-found", file=side.file.path.name))
    file, solid, warnings = read_part(path, unit, progress, "buildorder.fabrication.planner")
    from buildorder.fabrication.export import with_notes
    from buildorder.fabrication.planner import RouteRequest, plan_route, study_for
    from buildorder.formats.shop_file import shop_source

    tell(progress, message("route-progress"))
    study = study_for(solid, context)
    order = RouteRequest(file.name, side, time_limit, seed)
    planned = plan_route(study, context, order)
    if shelf:
        from buildorder.library.reuse import from_library

        planned = from_library(shelf, study, context, order, planned, like)
    if side.spec.general_tolerance is None:
        assumed.append(message("route-general-tolerance", standard=planned.general_tolerance))
    planned = with_notes(planned, assumed, warnings)
    files = {"path": path, "rules": rules, "spec": side.file.path if side.file else None}
    source = {key: None if each is None else str(Path(each).resolve()) for key, each in files.items()}
    return RouteResult(solid, study.recognition, planned, source | {"unit": unit, "shop": shop_source(shop)})


def side_file_of(path: str | PathLike[str], spec: str | PathLike[str] | None) -> SideFile:
    """The one that is named, or else the one beside the model, or else an empty one."""
    from buildorder.fabrication.tolerances import read_side_file

    return read_side_file(side_files.found(path, "spec", spec))


def settle(
    shop: str | PathLike[str] | None, material: str | None, lot: int, rules: str | PathLike[str] | None
) -> tuple[Context, list[Message]]:
    """The shop, rules and material, with a message for each default that was taken."""
    from buildorder.fabrication.context import Context, find_material
    from buildorder.fabrication.processes import known_kinds
    from buildorder.fabrication.rules import load_rules
    from buildorder.formats.shop_file import load_shop

    if not 1 <= lot <= LARGEST_LOT:
        raise InputError(
            "lot", f"{lot} is not from 1 to {LARGEST_LOT:,}", "Give the number of pieces that are made together"
        )
    kinds = known_kinds()
    loaded, known = load_shop(DEFAULT_SHOP if shop is None else shop, kinds), load_rules(rules, kinds)
    name = find_material(loaded, known, material)
    assumed = [message("route-default-shop", shop=DEFAULT_SHOP)] if shop is None else []
    if material is None:
        assumed.append(message("route-default-material", material=name))
    return Context(loaded, known, name, lot), assumed
