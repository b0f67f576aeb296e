"""Storing a part or a product in a library, with its plans."""

from __future__ import annotations

import hashlib
import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.api._checks import check_effort, check_keep
from buildorder.api.fabrication.routing import settle, side_file_of
from buildorder.api.library.designs import read_design
from buildorder.api.library.looking_up import Answer, LibraryRecord, Place, library_path, record_of
from buildorder.library import queries, store
from buildorder.library.attributes import ATTRIBUTES
from buildorder.library.conditions import NAME, Facts, Value, folded
from buildorder.library.records import Entry, NewPlan, NewRevision
from buildorder.model.errors import InputError

if TYPE_CHECKING:
    from buildorder.api.assembly.planning import PlanResult
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.planner import RouteRequest
    from buildorder.library.edited_routes import Written
    from buildorder.model.solid import Solid

MOST_KEPT = 10
ROUTE_SECONDS = 5.0  # of search, for one route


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
    from buildorder.fabrication.planner import RouteRequest
    from buildorder.library.edited_routes import read_written
    from buildorder.library.inserts import put, put_use
    from buildorder.library.profiles import joined, mesh_revision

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
    router = _Router(file, shop, material or side.spec.material, lot, rules, progress or (lambda _: None))
    order = RouteRequest(name, side, min(time_limit, ROUTE_SECONDS), seed)
    source, parts = Path(path).resolve().name.encode(errors="replace").decode(), []
    if design.solid:
        new = router.part(source, design.solid, order, keep, written)
    elif written:
        raise InputError(path, "only one part with exact faces can have a route", "Give its STEP file, or drop --route")
    elif design.product and len(design.product.parts) == 1:
        new = mesh_revision(name, "part", source, joined(design.product.parts), design.why_inexact)
    else:
        from buildorder.api.assembly.planning import PlanJob
        from buildorder.formats.constraints_file import constraints_for
        from buildorder.runtime.cache import Memo
        from buildorder.runtime.progress import Stages

        assert design.product
        job = PlanJob(shop, constraints_for(Path(path), constraints), keep=keep, time_limit=time_limit, seed=seed)
        planned = job.run(design.product, Stages(progress), Memo())
        parts = _parts_of(planned, path, source, unit, router, order)
        new = _product(planned, name, source, parts)
    with store.writing(file) as database:
        entry, number, outcome = put(database, replace(new, note=note, own_attributes=own))
        stored = []
        for part, quantity in parts:
            part_entry, part_number, part_outcome = put(database, part)
            put_use(database, (entry, number), (part_entry, part_number), quantity)
            stored.append(Stored(queries.entries(database, [part_entry])[0], part_outcome, quantity))
        record = record_of(database, entry, number)
    return AddedDesign(
        str(file), outcome, record, tuple(stored), tuple(dict.fromkeys((*design.warnings, *router.warnings)))
    )


def _own_attributes(given: Mapping[str, Value]) -> Facts:
    for key in given:
        if not re.fullmatch(NAME, folded(key)):
            raise InputError(repr(key), "this cannot name an attribute", "Use letters, digits and underscores")
        if folded(key) in ATTRIBUTES:
            raise InputError(key, "the library works this attribute out itself", "Give yours another name")
    return {folded(key): value for key, value in given.items()}


class _Router:
    """Plans the parts that are being added. A part that is stored already keeps its machines and its edits."""

    def __init__(
        self,
        library: Path,
        shop: Place | None,
        material: str | None,
        lot: int | None,
        rules: Place | None,
        progress: Callable[[str], None],
    ) -> None:
        self.library, self.shop, self.material, self.lot, self.rules = library, shop, material, lot, rules
        self.progress = progress
        self.warnings: list[str] = []

    def part(
        self,
        source: str,
        solid: Solid,
        order: RouteRequest,
        keep: int,
        written: Written | None = None,
        each_product: int = 1,
    ) -> NewRevision:
        from buildorder.fabrication.planner import plan_route, study_for
        from buildorder.fabrication.variants.edits import practice_of
        from buildorder.formats.shop_file import load_shop
        from buildorder.library import reuse
        from buildorder.library.packing import pack_settings, unpack_settings
        from buildorder.library.profiles import solid_revision

        self.progress(f"routing {order.name}")
        new, earlier, same = solid_revision(order.name, source, solid, order.side), None, False
        if self.shop is not None and not written and not (shop := load_shop(self.shop)).materials:
            return replace(new, gaps=(*new.gaps, f"It has no route, as the shop {shop.name} lists no materials."))
        if self.library.exists():
            with store.reading(self.library) as database:
                if (entry := queries.entry_id(database, order.name)) is not None:
                    earlier = reuse.stored_route(database, entry)
                    same = queries.shelved(database, entry).digest == new.digest
        given = written or (earlier.route if earlier else None)
        assumed = (
            self.material is None and not written and (not earlier or bool(earlier.plan.facts["material_assumed"]))
        )
        material = self.material or (given.material if given and not assumed else None)
        lot = self.lot * each_product if self.lot is not None else given.lot if given else each_product
        before = unpack_settings(earlier.plan.settings or b"", earlier.route) if earlier else None
        context = self._context(material, lot, written, before)
        if earlier and same and not written and assumed == earlier.plan.facts["material_assumed"]:
            asked = (pack_settings(context), context.material_name, lot)
            if asked == (earlier.plan.settings, earlier.route.material, earlier.route.lot):
                return new
        study = study_for(solid, context)
        fresh = plan_route(study, context, order)
        ranked = [("generated", fresh, practice_of(fresh))]
        if written:
            edited = reuse.from_written(written, fresh, study, context, order)
            if edited.route != fresh:
                ranked.insert(0, (f"edited by hand, in {written.path.name}", edited.route, edited.practice))
            else:
                self.warnings.append(f"{written.path.name} is as the planner writes it: no edit was found.")
        elif earlier and (earlier.practice.edits or earlier.plan.origin != "generated"):
            adapted = reuse.following(earlier.practice, study, context, order)
            ranked.insert(0, (f"adapted from revision {earlier.shelved.number}", adapted.route, adapted.practice))
            self.warnings += reuse.lost_edits(earlier.name, adapted)
        others = reuse.runners_up(fresh, study, context, order, keep - len(ranked))
        ranked += [(origin, route, practice_of(route)) for origin, route in others]
        self.warnings += [f"{order.name}: not made: {each.feature}: {each.reason}" for each in fresh.unmade[:1]]
        self.warnings += [each for each in ranked[0][1].warnings if each not in fresh.warnings]
        return replace(new, plans=tuple(reuse.new_plan(*each, context, assumed) for each in ranked[:keep]))

    def _context(self, material: str | None, lot: int, written: Written | None, before: Context | None) -> Context:
        """A stored part stays in its shop, and under its rules, unless others are given."""
        from buildorder.fabrication.context import Context, find_material

        given = settle(self.shop, None, lot, self.rules)[0]
        shop = before.shop if before and self.shop is None else given.shop
        rules = before.rules if before and self.rules is None else given.rules
        context = Context(shop, rules, find_material(shop, rules, material), lot)
        if written and (written.shop, written.material, written.lot) != (shop.name, context.material_name, lot):
            cause = f"it is for {written.lot} in {written.material} in the shop {written.shop}"
            cause += f", not for {lot} in {context.material_name} in {shop.name}"
            raise InputError(
                written.path, cause, "Give the --shop that it was planned with, and no --material or --lot"
            )
        return context


def _parts_of(
    planned: PlanResult, path: Place, source: str, unit: str | None, router: _Router, order: RouteRequest
) -> list[tuple[NewRevision, int]]:
    """Each distinct piece, with its quantity. What the shop would buy gets a code, but no route."""

    from buildorder.cad.read import solids_filling
    from buildorder.fabrication.tolerances import SideFile
    from buildorder.fabrication.whole_product import why_bought
    from buildorder.library.profiles import joined, mesh_revision, solid_revision

    plan = planned.plan
    parts = {part.id: part for part in planned.product.parts}
    shapes = [joined([parts[each] for each in item.pieces[0]]) for item in plan.items]
    try:
        solids = solids_filling(path, unit, (shape.vertices for shape in shapes))
    except InputError:  # it has been read once, so it lacks nothing but exact faces
        solids = (None,) * len(shapes)
    found, namesakes = [], Counter[str]()
    for item, shape, solid in zip(plan.items, shapes, solids, strict=True):
        namesakes[folded(item.label)] += 1
        name = f"{order.name}/{item.label}" + f" ({namesakes[folded(item.label)]})" * (
            namesakes[folded(item.label)] > 1
        )
        if len(item.pieces[0]) > 1:
            new = mesh_revision(name, "part", source, shape, "It is of several bodies")
        elif solid is None:
            new = mesh_revision(name, "part", source, shape, "The file holds no exact solid for it")
        elif why := why_bought(item, plan):
            new = solid_revision(name, source, solid, SideFile())
            new = replace(new, gaps=(*new.gaps, f"It has no route, and is taken to be bought: {why}."))
        else:
            own = replace(order, name=name, side=SideFile())
            new = router.part(source, solid, own, 1, each_product=len(item.pieces))
        found.append((new, len(item.pieces)))
    return found


def _product(planned: PlanResult, name: str, source: str, parts: list[tuple[NewRevision, int]]) -> NewRevision:
    from buildorder.formats.plan_json import plan_text
    from buildorder.library.profiles import joined, mesh_revision

    new = mesh_revision(name, "product", source, joined(planned.product.parts))
    plans = tuple(
        NewPlan(
            "generated",
            {key: getattr(plan, key) for key in ("shop", "complete", "seconds", "cost", "currency")},
            plan_text(plan).encode(),
        )
        for plan in planned.ranked
    )
    digest = hashlib.sha256(repr([new.digest, *((part.name, part.digest) for part, _ in parts)]).encode()).hexdigest()
    return replace(new, digest=digest, facts=new.facts | {"parts": len(planned.product.parts)}, plans=plans)
