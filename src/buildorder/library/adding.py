"""From a part or a product to the revisions that a library stores, with their ranked plans."""

from __future__ import annotations

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from buildorder.fabrication.choice import choose_route
from buildorder.fabrication.context import Context, find_material
from buildorder.fabrication.features.recognise import shape_of
from buildorder.fabrication.planner import RouteRequest, plan_route, study_for
from buildorder.fabrication.rules import Rules
from buildorder.fabrication.side_file import SideFile
from buildorder.fabrication.variants.edits import Practice, practice_of
from buildorder.formats.plan_json import plan_text, with_paths
from buildorder.library import queries, reuse, store
from buildorder.library.conditions import folded
from buildorder.library.edited_routes import Written
from buildorder.library.packing import pack_settings
from buildorder.library.profiles import joined, mesh_revision, solid_revision
from buildorder.library.records import NewPlan, NewRevision
from buildorder.library.reuse import StoredRoute
from buildorder.library.sentences import GENERATED
from buildorder.model.errors import InputError, OutOfTimeError
from buildorder.model.message import Message, message
from buildorder.model.plan import Plan
from buildorder.model.product import Product, Shape
from buildorder.model.route import Route
from buildorder.model.shop import Shop
from buildorder.model.solid import Solid
from buildorder.runtime.progress import Progress, tell

PLAN_FACTS = ("shop", "complete", "seconds", "cost", "currency")
"""The attributes that a product takes from its plan."""


@dataclass(frozen=True)
class Choices:
    """What the user asked for. For each None, a stored part keeps what it has, and a new one takes the default."""

    shop: Shop | None
    rules: Rules | None
    material: str | None
    lot: int | None
    """Of products."""


@dataclass
class Router:
    """Plans the parts that are being added. A part that is stored already keeps its machines and its edits."""

    library: Path
    choices: Choices
    default: Context
    progress: Progress | None
    warnings: list[Message] = field(default_factory=list)

    def part(
        self,
        new: NewRevision,
        solid: Solid,
        order: RouteRequest,
        keep: int,
        written: Written | None = None,
        each_product: int = 1,
        *,
        is_item: bool = False,
    ) -> NewRevision:
        """With up to `keep` routes; or with none, if the stored ones are for this very design and these choices."""
        tell(self.progress, message("library-progress-routing", part=order.name))
        shop = self.choices.shop
        if shop and not shop.materials and not written:
            return replace(new, gaps=(*new.gaps, message("library-gap-no-materials", shop=shop.name)))
        earlier = self._earlier(order.name)
        assumed = self.choices.material is None and not written and (not earlier or earlier.material_assumed)
        context = self._context(earlier, written, assumed, each_product)
        if earlier and not written and earlier.shelved.digest == new.digest and _is_for(earlier, context, assumed):
            return new
        if is_item and order.limit.is_over():
            self.warnings.append(message("library-out-of-time"))
            return new
        ranked = self._ranked(solid, context, order, keep, earlier, written)
        return replace(new, plans=tuple(reuse.new_plan(*each, context, assumed) for each in ranked))

    def _earlier(self, name: str) -> StoredRoute | None:
        if not self.library.exists():
            return None
        with store.reading(self.library) as database:
            entry = queries.entry_id(database, name)
            return None if entry is None else reuse.stored_route(database, entry)

    def _context(
        self, earlier: StoredRoute | None, written: Written | None, material_assumed: bool, each_product: int
    ) -> Context:
        choices, before = self.choices, earlier.context if earlier else self.default
        shop, rules = choices.shop or before.shop, choices.rules or before.rules
        given = written or (earlier.route if earlier else None)
        material = choices.material or (given.material if given and not material_assumed else None)
        lot = choices.lot * each_product if choices.lot else given.lot if given else each_product
        context = Context(shop, rules, find_material(shop, rules, material), lot)
        if written and (written.shop, written.material, written.lot) != (shop.name, context.material_name, lot):
            cause = f"it is for {written.lot} in {written.material} in the shop {written.shop}"
            cause += f", not for {lot} in {context.material_name} in {shop.name}"
            remedy = "Give the --shop that it was planned with, and no --material or --lot"
            raise InputError(written.path, cause, remedy)
        return context

    def _ranked(
        self,
        solid: Solid,
        context: Context,
        order: RouteRequest,
        keep: int,
        earlier: StoredRoute | None,
        written: Written | None,
    ) -> list[tuple[Message, Route, Practice]]:
        """Each with its origin: what a person had a hand in, then the planner's choice, then its runners-up."""
        study = (
            study_for(solid, context, written.kind)
            if written
            else choose_route(shape_of(solid), context, replace(order, quick=True)).part
        )
        fresh = plan_route(study, context, order)
        ranked = [(GENERATED, fresh, practice_of(fresh))]
        if written:
            edited = reuse.from_written(written, fresh, study, context, order)
            if edited.route == fresh:
                self.warnings.append(message("library-no-edit", file=written.path.name))
            else:
                ranked.insert(
                    0, (message("library-origin-edited", file=written.path.name), edited.route, edited.practice)
                )
        elif earlier and (earlier.practice.edits or earlier.plan.origin != GENERATED):
            adapted = reuse.following(earlier.practice, study, context, order)
            origin = message("library-origin-adapted", revision=earlier.shelved.number)
            ranked.insert(0, (origin, adapted.route, adapted.practice))
            self.warnings += reuse.lost_edits(earlier.name, adapted)
        others = reuse.runners_up(fresh, study, context, order, keep - len(ranked))
        ranked += [(origin, route, practice_of(route)) for origin, route in others]
        for unmade in fresh.unmade[:1]:
            feature, reason = unmade.feature_message or unmade.feature, unmade.reason_message or unmade.reason
            self.warnings.append(message("library-not-made", part=order.name, feature=feature, reason=reason))
        self.warnings += [each for each in ranked[0][1].warning_messages if each not in fresh.warning_messages]
        return ranked[:keep]


def _is_for(stored: StoredRoute, context: Context, material_assumed: bool) -> bool:
    """A route that the clock cut short is worth planning again."""
    then = (stored.plan.settings, stored.route.material, stored.route.lot, stored.material_assumed)
    return not stored.route.cut_short and then == (
        pack_settings(context),
        context.material_name,
        context.lot,
        material_assumed,
    )


def item_shapes(plan: Plan, product: Product) -> list[Shape]:
    """The first piece of each item, where it lies in the product."""
    parts = {part.id: part for part in product.parts}
    return [joined([parts[each] for each in item.pieces[0]]) for item in plan.items]


def item_revisions(
    plan: Plan,
    shapes: Sequence[Shape],
    solids: Sequence[Solid | None],
    source: str,
    router: Router,
    order: RouteRequest,
) -> list[tuple[NewRevision, int]]:
    """Each distinct piece, with its quantity. What the shop would buy gets a code, but no route.

    All are coded before any is routed, since a later run can add a route that the time did not reach.
    """
    found, made, namesakes = list[tuple[NewRevision, int]](), {}, Counter[str]()
    for item, shape, solid in zip(plan.items, shapes, solids, strict=True):
        if order.limit.is_over():
            raise OutOfTimeError(source, "the time ran out before all its parts were coded")
        namesakes[folded(item.label)] += 1
        name, count = f"{order.name}/{item.label}", namesakes[folded(item.label)]
        if count > 1:
            name += f" ({count})"
        if len(item.pieces[0]) > 1:
            new = mesh_revision(name, "part", source, shape, message("library-inexact-several-bodies"))
        elif solid is None:
            new = mesh_revision(name, "part", source, shape, message("library-inexact-no-solid"))
        else:
            new = solid_revision(name, source, solid, SideFile())
            if why := item.bought_message:
                new = replace(new, gaps=(*new.gaps, message("library-gap-bought", reason=why)))
            else:
                made[len(found)] = solid, replace(order, name=name, side=SideFile())
        found.append((new, len(item.pieces)))
    for place, (solid, own) in made.items():
        new, count = found[place]
        found[place] = router.part(new, solid, own, 1, each_product=count, is_item=True), count
    return found


def product_revision(
    name: str, source: str, product: Product, ranked: Sequence[Plan], parts: Sequence[NewRevision], glb: bytes
) -> NewRevision:
    """It is a new design if any of its parts is."""
    new = mesh_revision(name, "product", source, joined(product.parts))
    plans = tuple(
        NewPlan(GENERATED, {key: getattr(plan, key) for key in PLAN_FACTS}, _without_files(plan), glb)
        for plan in ranked
    )
    digest = hashlib.sha256(repr([new.digest, *((part.name, part.digest) for part in parts)]).encode()).hexdigest()
    return replace(new, digest=digest, facts=new.facts | {"parts": len(product.parts)}, plans=plans)


def _without_files(plan: Plan) -> bytes:
    """A library may be opened on any machine."""
    own = with_paths(replace(plan, shop_file=None, constraints_file=None), lambda file: Path(file).name)
    return plan_text(own).encode()
