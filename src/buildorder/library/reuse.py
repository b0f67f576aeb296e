"""Routes on their way into a library, and out of it again for a new part."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path
from sqlite3 import Connection

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.export import with_notes
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.planner import RouteRequest, plan_route
from buildorder.fabrication.variants.adapt import Adapted, adapt
from buildorder.fabrication.variants.differences import differences
from buildorder.fabrication.variants.edits import Practice, learn
from buildorder.library import queries, store
from buildorder.library.edited_routes import Written
from buildorder.library.facts import route_facts, routing_of
from buildorder.library.nearness import gaps, likeness, unpacked
from buildorder.library.packing import pack, pack_settings, unpack_practice, unpack_route
from buildorder.library.profiles import solid_vector
from buildorder.library.records import NewPlan
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.model.route import Route, Variant

LEAST_LIKENESS = 0.5  # a part that is less alike is no pattern for a route
TIE = 0.03  # of likeness: among parts this near to the nearest, one of the same material, and then an edited one, leads


@dataclass(frozen=True)
class StoredRoute:
    """The first-ranked route of a part's newest revision."""

    name: str
    shelved: queries.Shelved
    plan: NewPlan
    route: Route
    practice: Practice
    context: Context
    """What it was planned with."""

    @property
    def material_assumed(self) -> bool:
        return bool(self.plan.facts["material_assumed"])


def stored_route(database: Connection, entry: int) -> StoredRoute | None:
    shelved = queries.shelved(database, entry)
    plan = queries.plan(database, entry, shelved.number)
    if plan is None or plan.practice is None:
        return None
    route, context = unpack_route(plan)
    practice = unpack_practice(plan.practice, context.shop)
    return StoredRoute(str(shelved.facts["name"]), shelved, plan, route, practice, context)


def named_route(database: Connection, name: str) -> StoredRoute:
    if (found := stored_route(database, queries.named(database, name))) is None:
        raise InputError(name, "it has no stored route", "Name a part that was stored from a STEP file and routed")
    return found


def new_plan(origin: Message, route: Route, practice: Practice, context: Context, material_assumed: bool) -> NewPlan:
    facts = route_facts(route, context, len(practice.edits), material_assumed)
    return NewPlan(origin, facts, pack(route), pack(practice), pack_settings(context))


def without(context: Context, machines: Collection[str]) -> Context:
    kept = {name: machine for name, machine in context.shop.machines.items() if name not in machines}
    return replace(context, shop=context.shop.model_copy(update={"machines": kept}))


def following(practice: Practice, study: RecognisedPart, context: Context, order: RouteRequest) -> Adapted:
    return adapt(plan_route(study, context, replace(order, follow=practice.lines)), practice, context)


def lost_edits(name: str, adapted: Adapted) -> list[Message]:
    return [
        message("library-edit-lost", part=name, edit=each.edit_message or each.edit, why=each.note_message or each.note)
        for each in adapted.edits
        if not each.carried
    ]


def runners_up(
    best: Route, study: RecognisedPart, context: Context, order: RouteRequest, count: int
) -> list[tuple[Message, Route]]:
    """The cheapest routes that each do without one of the best one's machines and leave no more unmade."""
    found: dict[str, tuple[Message, Route]] = {}
    for machine in dict.fromkeys(each.machine for each in best.operations if each.machine and count > 0):
        if order.limit.is_over():
            break
        route = plan_route(study, without(context, [machine]), order)
        if len(route.unmade) <= len(best.unmade) and route.assumptions == best.assumptions:
            origin = message("library-origin-runner-up", machine=machine)
            found.setdefault(routing_of(route), (origin, replace(route, order_proved=False)))
    return sorted(found.values(), key=lambda each: each[1].cost)[:count]


def from_written(
    written: Written, fresh: Route, study: RecognisedPart, context: Context, order: RouteRequest
) -> Adapted:
    """The route as a person wrote it, with the figures that follow from the edits."""
    lines = written.checked(context.shop, [each.id for each in study.features])
    if not written.is_of(fresh):
        remedy = "Give the --spec, --rules and --unit that it was planned with; or route this part, and edit that"
        raise InputError(written.path, "most of its cuts are not those of this part", remedy)
    base, practice = learn(
        lines, fresh, lambda kept: plan_route(study, context, replace(order, follow=tuple(kept))), context
    )
    adapted = adapt(base, practice, context)
    if written.stock and written.stock != base.stock.description:
        planned = base.stock.description_message or base.stock.description
        warning = message("library-stock-rewritten", written=written.stock, planned=planned)
        why = message("library-stock-by-hand")
        stock = replace(base.stock, description=written.stock, description_message=None, why=say(why), why_message=why)
        adapted = replace(adapted, route=with_notes(replace(adapted.route, stock=stock), warnings=[warning]))
    return adapted


def from_library(
    library: Path, study: RecognisedPart, context: Context, order: RouteRequest, fresh: Route, like: str | None
) -> Route:
    """The part's route, started from a stored one; or `fresh`, with a note, if no stored part is near enough."""
    vector = unpacked([solid_vector(study.body.solid)])[0]
    with store.reading(library) as database:
        if like is None:
            found = _nearest(database, vector, fresh)
        else:
            named = named_route(database, like)
            stored = unpacked([queries.vector_of(database, named.shelved.entry)[1]])
            found = named, likeness(gaps(vector, stored).distance[0])
    if found is None:
        note = message("library-planned-afresh", likeness=LEAST_LIKENESS)
        return with_notes(fresh, assumptions=[note])
    earlier, alike = found
    adapted = following(earlier.practice, study, context, order)
    route = adapted.route
    proved = fresh.order_proved and not adapted.practice.edits and route.cost <= fresh.cost
    variant = Variant(
        earlier.name,
        earlier.shelved.number,
        round(alike, 3),
        adapted.edits,
        differences(earlier.route, route),
        earlier.route.seconds,
        earlier.route.cost,
        fresh.seconds,
        fresh.cost,
    )
    warnings = lost_edits(earlier.name, adapted)
    if earlier.route.shop != route.shop:
        warnings.append(message("library-other-shop", part=earlier.name, stored=earlier.route.shop, shop=route.shop))
    return with_notes(replace(route, variant=variant, order_proved=proved), warnings=warnings)


def _nearest(database: Connection, vector: np.ndarray, fresh: Route) -> tuple[StoredRoute, float] | None:
    ids, vectors = queries.vectors(database, "part")
    distances = gaps(vector, unpacked(vectors)).distance if ids else np.empty(0)
    near: list[tuple[tuple[bool, bool, float], int]] = []
    for row in np.argsort(distances, kind="stable"):
        alike = likeness(distances[row])
        if alike < (near[0][0][2] - TIE if near else LEAST_LIKENESS):
            break
        facts = queries.shelved(database, ids[row]).facts
        if facts.get("process") == fresh.kind:
            near.append(((facts["material"] == fresh.material, bool(facts["hand_edits"]), alike), ids[row]))
    if not near:
        return None
    merit, entry = max(near)
    found = stored_route(database, entry)
    return (found, merit[2]) if found else None
