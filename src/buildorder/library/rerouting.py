"""Planning a stored part again, from what the library holds of it."""

from __future__ import annotations

import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from sqlite3 import Connection

from buildorder.fabrication.context import Context
from buildorder.fabrication.planner import RouteRequest, study_for
from buildorder.fabrication.variants.adapt import differences
from buildorder.fabrication.variants.edits import Practice
from buildorder.formats.toml.reading import suggestion
from buildorder.library import queries
from buildorder.library.conditions import folded
from buildorder.library.facts import routing_of
from buildorder.library.packing import pack_settings, unpack_settings, unpack_side_file, unpack_solid
from buildorder.library.records import NewPlan
from buildorder.library.reuse import StoredRoute, following, new_plan, stored_route, without
from buildorder.model.errors import InputError
from buildorder.model.route import CarriedEdit, Difference, Route, RouteOperation
from buildorder.model.shop import Shop


@dataclass(frozen=True)
class Held:
    """A stored route with its part's packed solid."""

    stored: StoredRoute
    geometry: bytes


@dataclass(frozen=True)
class Rerouted:
    """A part's route before and after a change. Times and costs are estimates for one piece."""

    part: str
    routing_before: str
    routing: str
    seconds_before: float
    seconds: float
    cost_before: float
    cost: float
    currency: str
    differences: tuple[Difference, ...] = ()
    edits: tuple[CarriedEdit, ...] = ()
    notes: tuple[str, ...] = ()
    """What the new route assumes, and the old one did not."""
    refusal: str = ""
    """Why the part cannot take the change."""


def fetch(database: Connection, entry: int) -> Held:
    """Of a part that has a route."""
    stored = stored_route(database, entry)
    assert stored and stored.shelved.geometry
    return Held(stored, queries.blob(database, stored.shelved.geometry))


def uses_any(route: Route, machines: Collection[str]) -> bool:
    return any(line.machine in machines for line in route.operations)


def check_machines(
    database: Connection, retire: Sequence[str], use: str | None, shop: Shop | None
) -> tuple[list[str], str | None]:
    """The machines as the shops spell them. Raises InputError at one that no shop of the library has."""
    known = list(shop.machines) if shop else []
    for (digest,) in database.execute("SELECT DISTINCT settings FROM plans WHERE settings IS NOT NULL").fetchall():
        known += json.loads(queries.blob(database, digest))["shop"].get("machines", ())
    spelt = {folded(name): name for name in known}
    for name in (*retire, *filter(None, [use])):
        if folded(name) not in spelt:
            raise InputError(name, "no shop in the library has this machine", suggestion(name, known))
    if use and folded(use) in map(folded, retire):
        raise InputError(use, "it is both retired and to be used", "Name another machine with --use")
    return [spelt[folded(name)] for name in retire], spelt[folded(use)] if use else None


def reroute(
    part: Held,
    what: str,
    *,
    retire: Collection[str] = (),
    use: str | None = None,
    shop: Shop | None = None,
    pattern: StoredRoute | None = None,
    time_limit: float,
    seed: int,
) -> tuple[Rerouted, NewPlan | None]:
    """With the plan to store; None if the route stays as it is. The part follows `pattern`, or else its own route."""
    stored, old = part.stored, part.stored.route
    context = _context(stored, retire, shop)
    if old.material not in context.shop.materials:
        return replace(_compared(stored, old), refusal=f"the shop has no {old.material}"), None
    practice = (pattern or stored).practice
    practice = _handed_over(practice, retire, use) if use else practice
    order = RouteRequest(stored.name, unpack_side_file(stored.name, stored.shelved.side_file), time_limit, seed)
    adapted = following(practice, study_for(unpack_solid(part.geometry), context), context, order)
    route, edits = adapted.route, adapted.edits
    if pattern and pattern.name != stored.name:
        kept = {each.text for each in adapted.practice.edits}
        given_up = [each.text for each in stored.practice.edits if each.text not in kept]
        edits += tuple(CarriedEdit(text, False, f"it gives way to the route of {pattern.name}") for text in given_up)
    notes = [each for each in route.assumptions if each not in old.assumptions]
    if route.stock.why != old.stock.why and not route.stock.stocked:
        notes.append(f"{route.stock.why} Only its mass is priced.")
    outcome = replace(_compared(stored, route), edits=edits, notes=tuple(notes))
    before = {each.feature for each in old.unmade}
    if lost := [each for each in route.unmade if each.feature not in before]:
        more = f" (and {len(lost) - 1} more)" * (len(lost) > 1)
        return replace(outcome, refusal=f"{lost[0].feature} could not be made: {lost[0].reason}{more}"), None
    if not outcome.differences and (route.seconds, route.cost) == (old.seconds, old.cost):
        return outcome, None
    assumed = bool(stored.plan.facts["material_assumed"])
    return outcome, new_plan(f"changed: {what}", route, adapted.practice, context, assumed)


def _context(stored: StoredRoute, retire: Collection[str], shop: Shop | None) -> Context:
    context = unpack_settings(stored.plan.settings or b"", stored.route)
    return without(replace(context, shop=shop or context.shop), retire)


def in_changed_shop(stored: StoredRoute, retire: Collection[str], shop: Shop | None) -> NewPlan:
    """The same route with the shop as it now is, so that no later change brings a retired machine back."""
    return replace(stored.plan, settings=pack_settings(_context(stored, retire, shop)))


def _handed_over(practice: Practice, retire: Collection[str], use: str) -> Practice:
    def handed(line: RouteOperation) -> RouteOperation:
        return replace(line, machine=use) if line.machine in retire else line

    edits = [
        replace(each, line=handed(each.line)) if each.line and each.kind != "machine" else each
        for each in practice.edits
    ]
    return replace(practice, lines=tuple(map(handed, practice.lines)), edits=tuple(edits))


def _compared(stored: StoredRoute, route: Route) -> Rerouted:
    old = stored.route
    routings = (routing_of(old), routing_of(route))
    figures = (old.seconds, route.seconds, old.cost, route.cost)
    return Rerouted(stored.name, *routings, *figures, route.currency, differences(old, route))
