"""Routes on their way into a library, and out of it again for a new part."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path
from sqlite3 import Connection

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.planner import RouteRequest, plan_route
from buildorder.fabrication.variants.adapt import Adapted, adapt, differences
from buildorder.fabrication.variants.edits import Practice, learn
from buildorder.fabrication.variants.match_operations import counterparts
from buildorder.library import queries, store
from buildorder.library.edited_routes import Written
from buildorder.library.facts import route_facts, routing_of
from buildorder.library.nearness import gaps, likeness, unpacked
from buildorder.library.packing import pack, pack_settings, unpack
from buildorder.library.profiles import solid_vector
from buildorder.library.records import NewPlan
from buildorder.model.errors import InputError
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


def stored_route(database: Connection, entry: int) -> StoredRoute | None:
    shelved = queries.shelved(database, entry)
    plan = queries.plan(database, entry, shelved.number)
    if plan is None or plan.practice is None:
        return None
    route, practice = unpack(Route, plan.document), unpack(Practice, plan.practice)
    return StoredRoute(str(shelved.facts["name"]), shelved, plan, route, practice)


def named_route(database: Connection, name: str) -> StoredRoute:
    if (found := stored_route(database, queries.named(database, name))) is None:
        raise InputError(name, "it has no stored route", "Name a part that was stored from a STEP file and routed")
    return found


def new_plan(origin: str, route: Route, practice: Practice, context: Context, material_assumed: bool) -> NewPlan:
    facts = route_facts(route, context, len(practice.edits), material_assumed)
    return NewPlan(origin, facts, pack(route), pack(practice), pack_settings(context))


def without(context: Context, machines: Collection[str]) -> Context:
    kept = {name: machine for name, machine in context.shop.machines.items() if name not in machines}
    return replace(context, shop=context.shop.model_copy(update={"machines": kept}))


def following(practice: Practice, study: RecognisedPart, context: Context, order: RouteRequest) -> Adapted:
    return adapt(plan_route(study, context, replace(order, follow=practice.lines)), practice, context)


def lost_edits(name: str, adapted: Adapted) -> list[str]:
    return [f"An edit of {name} is not kept: {each.edit}: {each.note}." for each in adapted.edits if not each.carried]


def runners_up(
    best: Route, study: RecognisedPart, context: Context, order: RouteRequest, count: int
) -> list[tuple[str, Route]]:
    """The cheapest routes that each do without one of the best one's machines and leave no more unmade."""
    found: dict[str, tuple[str, Route]] = {}
    for machine in dict.fromkeys(each.machine for each in best.operations if each.machine and count > 0):
        route = plan_route(study, without(context, [machine]), order)
        if len(route.unmade) <= len(best.unmade) and route.assumptions == best.assumptions:
            found.setdefault(
                routing_of(route), (f"generated, without the {machine}", replace(route, order_proved=False))
            )
    return sorted(found.values(), key=lambda each: each[1].cost)[:count]


def from_written(
    written: Written, fresh: Route, study: RecognisedPart, context: Context, order: RouteRequest
) -> Adapted:
    """The route as a person wrote it, with the figures that follow from the edits."""
    lines = written.checked(context.shop.machines, [each.id for each in study.features])
    paired = [(lines[at], fresh.operations[place]) for at, place in counterparts(lines, fresh.operations).items()]
    cuts = [line.description.startswith(own.description) for line, own in paired if own.features]
    if written.kind != fresh.kind or 2 * sum(cuts) < sum(bool(line.features) for line in fresh.operations):
        remedy = "Give the --spec, --rules and --unit that it was planned with; or route this part, and edit that"
        raise InputError(written.path, "most of its cuts are not those of this part", remedy)
    base, practice = learn(
        lines, fresh, lambda kept: plan_route(study, context, replace(order, follow=tuple(kept))), context
    )
    adapted = adapt(base, practice, context)
    if written.stock and written.stock != base.stock.description:
        warning = f"The stock was rewritten as {written.stock!r}; times and costs are for {base.stock.description}."
        stock = replace(base.stock, description=written.stock, why="Written by hand.")
        adapted = replace(adapted, route=replace(adapted.route, stock=stock, warnings=(*base.warnings, warning)))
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
        note = f"No {fresh.kind} part in the library has a route and a likeness of {LEAST_LIKENESS} or more"
        return replace(fresh, assumptions=(*fresh.assumptions, f"{note}, so this one is planned afresh (--like)."))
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
        warnings.append(f"The route of {earlier.name} is for the shop {earlier.route.shop}, not {route.shop}.")
    return replace(route, variant=variant, order_proved=proved, warnings=(*route.warnings, *warnings))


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
