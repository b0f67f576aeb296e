"""From one part's CAD file to its features, and to its route."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api._reading import read_part
from buildorder.cad.early import started_reader
from buildorder.formats import side_files
from buildorder.formats.documents import as_document
from buildorder.formats.documents.features import FeaturesDocument, numbered_features
from buildorder.formats.documents.routes import RouteFile, route_record
from buildorder.formats.json_documents import document_text
from buildorder.messages import say_all
from buildorder.model.errors import InputError, MeshOnlyError
from buildorder.model.features import Recognition
from buildorder.model.message import Message, message, verbatim
from buildorder.model.route import Route
from buildorder.runtime.budget import TimeLimit
from buildorder.runtime.clock import Stopwatch
from buildorder.runtime.places import seen_from
from buildorder.runtime.progress import tell
from buildorder.runtime.results import write_results

if TYPE_CHECKING:
    from buildorder.fabrication.choice import RoutedPart
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.side_file import SideFile
    from buildorder.model.shop import Shop
    from buildorder.model.solid import Solid

ROUTE_SECONDS = 5.0  # the usual wait for one part's route
DEFAULT_SHOP = "job-shop"
ROUTING_MODULES = ("buildorder.fabrication.choice", "buildorder.report.route.page", "buildorder.report.route.workbook")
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
    _shop: Shop | None = field(default=None, repr=False, compare=False)

    def document(self, folder: str | PathLike[str] | None = None) -> dict[str, Any]:
        """What route.json holds. Its files are named from `folder`, or else by their whole paths."""
        from buildorder.formats.route_json import source_with_paths
        from buildorder.formats.shop_file import shop_copy

        source = self.source or None
        if source and folder is not None:
            source = source_with_paths(source, partial(seen_from, folder))
        copy = shop_copy(self._shop.model_copy(update={"cell": None})) if self._shop else None
        return as_document(RouteFile(route=route_record(self.route), source=source, shop_copy=copy))

    def files(self, folder: str | PathLike[str] | None = None) -> dict[str, str | bytes]:
        """route.html, route.xlsx and route.json; flat.dxf for a sheet part, and part.3mf for a printed one.

        A lot of several also gets a file for each sheet or plate.
        """
        from buildorder.report.route.layouts import layout_files, part_files
        from buildorder.report.route.page import route_html
        from buildorder.report.route.workbook import route_xlsx

        return {
            "route.html": route_html(self.route, self.solid, self.recognition),
            "route.xlsx": route_xlsx(self.route),
            "route.json": document_text(self.document(folder)),
            **part_files(self.route, self.solid),
            **layout_files(self.route.nests, {1: (self.route, self.solid)}),
        }

    def write(self, folder: str | PathLike[str]) -> Path:
        """Write all the files or none. Returns the page to open."""
        write_results(Path(folder), "route", self.files(folder))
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
    process: str | None = None,
    erode: bool = False,
    time_limit: float = ROUTE_SECONDS,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> RouteResult:
    """Plan how a shop makes `lot` pieces of the one solid in a STEP or IGES file, or prints a mesh.

    The cheapest process is taken, unless `process` names one. With `erode`, what no cutter makes is spark eroded.
    `shop` is a shop file or a built-in shop's name; the job shop is the default. `spec` is the side file, with
    tolerances, material and finish; NAME.spec.toml beside the model is read if there is one. `rules` adds to the
    process knowledge. After `time_limit`, no other order or process is tried. What the shop cannot make is listed in
    the route's `unmade`. With `library`, the route starts from that of the nearest stored part, or of the one named
    `like`, and its `variant` says what differs. Raises InputError if a file or an option cannot be used.
    """
    check_effort(time_limit, seed, None)
    shelf = None
    if library is not None or like is not None:
        from buildorder.api.library.looking_up import existing_library

        shelf = existing_library(library, like)
    part = LonePart(path, shop, material, lot, spec, rules, unit, erode, progress)
    from buildorder.fabrication.choice import choose_route
    from buildorder.fabrication.planner import RouteRequest

    order = RouteRequest(part.name, part.side, time_limit, seed, process=process, limit=TimeLimit(time_limit))
    tell(progress, message("route-progress"))
    routed = choose_route(part.shape, part.context, order)
    if shelf:
        from buildorder.library.reuse import from_library

        own = replace(order, process=routed.route.kind)
        planned = from_library(shelf, routed.part, routed.context, own, routed.route, like)
        routed = replace(routed, route=replace(planned, alternatives=routed.route.alternatives))
    return part.result(routed)


class LonePart:
    """A file of one part, read with all that lies beside it. Raises InputError."""

    def __init__(
        self,
        path: str | PathLike[str],
        shop: str | PathLike[str] | None,
        material: str | None,
        lot: int,
        spec: str | PathLike[str] | None,
        rules: str | PathLike[str] | None,
        unit: str | None,
        erode: bool,
        progress: Callable[[str], None] | None,
    ) -> None:
        with started_reader(path) as run:
            from buildorder.cad.read import read_single_mesh
            from buildorder.formats.shop_file import shop_source

            self.side = side_file_of(path, spec)
            context = replace(settle(shop, material or self.side.spec.material, lot, rules)[0], erodes=erode)
            try:
                file, solid, self._warnings = read_part(path, unit, progress, *ROUTING_MODULES, run=run)
            except MeshOnlyError:
                file, solid, self._warnings = read_single_mesh(path, unit, progress)
        from buildorder.fabrication.features.recognise import Shape
        from buildorder.fabrication.materials import with_drawn_material

        self.name, self.shape, self.context = file.name, Shape(solid), with_drawn_material(self.side.drawing, context)
        self._found = (
            [message("route-side-file-found", file=self.side.file.path.name)] if self.side.file and spec is None else []
        )
        files = {"path": path, "rules": rules, "spec": self.side.file.path if self.side.file else None}
        self._source = {key: None if each is None else str(Path(each).resolve()) for key, each in files.items()}
        self._source |= {"unit": unit, "shop": shop_source(shop)}

    def result(self, routed: RoutedPart) -> RouteResult:
        """With all that was assumed, and the nests of its lot."""
        from buildorder.fabrication.export import with_notes
        from buildorder.fabrication.nesting import nests_of

        planned, drawing, assumed = routed.route, self.side.drawing, [*routed.context.assumed, *self._found]
        if self.side.spec.general_tolerance is None and planned.kind != "printed":
            assumed.append(message("route-general-tolerance", standard=planned.general_tolerance))
            assumed += [message("drawing-general", file=drawing.file)] if drawing and drawing.general_tolerance else []
        planned = with_notes(planned, assumed, [*self._warnings, *self.side.warnings])
        planned = replace(planned, nests=nests_of({1: planned}, routed.context) if planned.lot > 1 else ())
        return RouteResult(routed.part.body.solid, routed.part.recognition, planned, self._source, routed.context.shop)


def side_file_of(path: str | PathLike[str], spec: str | PathLike[str] | None) -> SideFile:
    """The one that is named, or else the one beside the model, or else an empty one; with the model's drawing."""
    from buildorder.fabrication.side_file import read_side_file, with_drawing

    return with_drawing(read_side_file(side_files.found(path, "spec", spec)), side_files.drawing(path))


def making_shop(shop: Shop) -> Shop:
    """The shop itself; or, if it only assembles, that with the job shop's machines, tools and stock."""
    from buildorder.formats.shop_file import load_shop, with_machines_of
    from buildorder.model.shop import COMMON_KINDS

    only_assembles = not shop.machines and all(each.kind in COMMON_KINDS.tools for each in shop.tools.values())
    return with_machines_of(shop, load_shop(DEFAULT_SHOP)) if only_assembles else shop


def settle(
    shop: str | PathLike[str] | Shop | None, material: str | None, lot: int, rules: str | PathLike[str] | None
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
    named = DEFAULT_SHOP if shop is None else shop
    loaded, known = load_shop(named, kinds) if isinstance(named, str | PathLike) else named, load_rules(rules, kinds)
    notes = [message("route-default-shop", shop=DEFAULT_SHOP)] if shop is None else []
    if loaded is not (loaded := making_shop(loaded)):
        notes.append(message("route-shop-cannot-machine", shop=DEFAULT_SHOP))
    context = Context(loaded, known, find_material(loaded, known, material), lot, shop_notes=tuple(notes))
    if material is None:
        context = context.assuming(
            context.material_name, message("route-default-material", material=context.material_name)
        )
    return context, context.assumed
