"""Storing a part or a product in a library, with its plans."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.api._checks import check_effort, check_keep
from buildorder.api.fabrication.routing import ROUTE_SECONDS, settle, side_file_of
from buildorder.api.library.looking_up import Answer, LibraryRecord, Place, library_path, record_of
from buildorder.library import queries, store
from buildorder.library.attributes import ATTRIBUTES
from buildorder.library.conditions import NAME, Facts, Value, folded
from buildorder.library.records import Entry, NewRevision
from buildorder.messages import say_all
from buildorder.model.errors import InputError
from buildorder.model.message import Message
from buildorder.runtime.budget import TimeLimit

if TYPE_CHECKING:
    from buildorder.library.adding import Router
    from buildorder.model.product import Shape
    from buildorder.model.solid import Solid

MOST_KEPT = 10
CODING_SECONDS_A_TRIANGLE = 3e-6  # for the shape of the whole product, which is coded last


@dataclass(frozen=True)
class Stored:
    """What became of one part of a product."""

    entry: Entry
    outcome: str
    quantity: int


@dataclass(frozen=True)
class AddedDesign(Answer):
    """What `library_add` did."""

    library: str
    outcome: str
    """`new`; `revised`; `updated`, where the design is the same and a plan or an attribute is new; or `unchanged`."""
    record: LibraryRecord
    parts: tuple[Stored, ...]
    """A product's distinct parts."""
    warnings: tuple[str, ...]
    warning_messages: tuple[Message, ...] = ()


def library_add(
    path: Place,
    *,
    library: Place | None = None,
    name: str | None = None,
    note: str = "",
    attributes: Mapping[str, Value] | None = None,
    route: Place | None = None,
    shop: Place | None = None,
    material: str | None = None,
    lot: int | None = None,
    spec: Place | None = None,
    rules: Place | None = None,
    constraints: Place | None = None,
    keep: int = 3,
    unit: str | None = None,
    encoding: str | None = None,
    time_limit: float = 120.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> AddedDesign:
    """Store a part with its code, its shape and up to `keep` ranked routes; or a product with its plans and its parts.

    The library is made if there is none. A changed design under a stored `name`, which is the file's unless it is
    given, becomes the next revision, and takes over the edits of the last. `route` is a route.json or route.xlsx that
    was edited by hand; it ranks first. `attributes` are your own, for searches and schemes. The other arguments are
    those of `route` and `plan`. All is stored, or nothing. Raises InputError if a file or an option cannot be used.
    """
    from buildorder.cad.design import read_design
    from buildorder.fabrication.planner import RouteRequest
    from buildorder.library.adding import item_revisions, item_shapes, product_revision
    from buildorder.library.edited_routes import read_written
    from buildorder.library.profiles import joined, mesh_revision, solid_revision

    check_effort(time_limit, seed)
    check_keep(keep, MOST_KEPT, "plans")
    if name is not None and not name.strip():
        raise InputError("name", "it is empty", "Give --name some text")
    own = _own_attributes(attributes or {})
    store.check(file := library_path(library))
    written = None if route is None else read_written(Path(route))
    side = side_file_of(path, spec)
    design = read_design(path, unit, encoding, progress)
    name = " ".join((name or design.name).split())
    router = _router(file, shop, material or side.spec.material, lot, rules, progress)
    limit = TimeLimit(time_limit)
    order = RouteRequest(name, side, ROUTE_SECONDS, seed, limit=limit)
    source, parts = Path(path).resolve().name.encode(errors="replace").decode(), []
    if design.solid:
        new = router.part(solid_revision(name, source, design.solid, side), design.solid, order, keep, written)
    elif written:
        raise InputError(path, "only one part with exact faces can have a route", "Give its STEP file, or drop --route")
    elif design.product and len(design.product.parts) == 1:
        new = mesh_revision(name, "part", source, joined(design.product.parts), design.why_inexact)
    else:
        from buildorder.api.assembly.planning import PLAN_SHARE, PlanJob, UserFiles
        from buildorder.assembly.warm_up import warm_up
        from buildorder.report.glb import parts_glb
        from buildorder.runtime.cache import Memo
        from buildorder.runtime.progress import Stages

        assert design.product
        job = PlanJob(shop, UserFiles.of(Path(path), constraints), keep=keep, time_limit=time_limit, seed=seed)
        with limit.paused():
            warm_up()
        limit.keep_back(sum(len(part.shape.triangles) for part in design.product.parts) * CODING_SECONDS_A_TRIANGLE)
        planned = job.run(design.product, Stages(progress), Memo(), limit=limit.part(PLAN_SHARE))
        shapes = item_shapes(planned.plan, planned.product)
        with limit.paused():
            solids = _exact_solids(path, unit, shapes)
        parts = item_revisions(planned.plan, shapes, solids, source, router, order)
        own_parts, glb = [part for part, _ in parts], parts_glb(planned.product)
        new = product_revision(name, source, planned.product, planned.ranked, own_parts, glb)
    warnings = tuple(dict.fromkeys((*design.warnings, *router.warnings)))
    return _stored(file, replace(new, note=note, own_attributes=own), parts, warnings)


def _own_attributes(given: Mapping[str, Value]) -> Facts:
    for key in given:
        if not re.fullmatch(NAME, folded(key)):
            raise InputError(repr(key), "this cannot name an attribute", "Use letters, digits and underscores")
        if folded(key) in ATTRIBUTES:
            raise InputError(key, "the library works this attribute out itself", "Give yours another name")
    return {folded(key): value for key, value in given.items()}


def _router(
    library: Path,
    shop: Place | None,
    material: str | None,
    lot: int | None,
    rules: Place | None,
    progress: Callable[[str], None] | None,
) -> Router:
    from buildorder.api.shop import shop as load_shop
    from buildorder.library.adding import Choices, Router

    default = settle(None, None, 1 if lot is None else lot, rules)[0]
    choices = Choices(
        None if shop is None else load_shop(shop), None if rules is None else default.rules, material, lot
    )
    return Router(library, choices, default, progress)


def _exact_solids(path: Place, unit: str | None, shapes: Sequence[Shape]) -> Sequence[Solid | None]:
    from buildorder.cad.read import solids_filling

    try:
        return solids_filling(path, unit, (shape.vertices for shape in shapes))
    except InputError:  # it has been read once, so it lacks nothing but exact faces
        return (None,) * len(shapes)


def _stored(
    library: Path, new: NewRevision, parts: Sequence[tuple[NewRevision, int]], warnings: tuple[Message, ...]
) -> AddedDesign:
    """In one transaction. `parts` are a product's, each with its quantity."""
    from buildorder.library.inserts import put, put_use

    with store.writing(library) as database:
        entry, number, outcome = put(database, new)
        stored = []
        for part, quantity in parts:
            part_entry, part_number, part_outcome = put(database, part)
            put_use(database, (entry, number), (part_entry, part_number), quantity)
            stored.append(Stored(queries.entries(database, [part_entry])[0], part_outcome, quantity))
        record = record_of(database, entry, number)
    return AddedDesign(str(library), outcome, record, tuple(stored), say_all(warnings), warnings)
