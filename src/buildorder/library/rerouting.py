"""Planning a stored part again, from what the library holds of it."""

from __future__ import annotations

import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from sqlite3 import Connection

from buildorder.fabrication.context import Context
from buildorder.fabrication.planner import RouteRequest, study_for
from buildorder.fabrication.variants.differences import differences
from buildorder.fabrication.variants.edits import Practice
from buildorder.formats.toml.reading import suggestion
from buildorder.library import queries
from buildorder.library.conditions import folded
from buildorder.library.facts import routing_of
from buildorder.library.packing import pack_settings, unpack_side_file, unpack_solid
from buildorder.library.records import NewPlan
from buildorder.library.reuse import StoredRoute, following, new_plan, stored_route, without
from buildorder.messages import say, say_all
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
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
    note_messages: tuple[Message, ...] = ()
    refusal_message: Message | None = None


@dataclass(frozen=True)
class Change:
    """What is to differ for a stored part."""

    retire: tuple[str, ...] = ()
    """Machines that are gone."""
    use: str | None = None
    """The machine that takes their work, where it can."""
    shop: Shop | None = None
    """The shop as it now is."""
    pattern: StoredRoute | None = None
    """The route to follow, in place of the part's own."""

    def concerns(self, route: Route) -> bool:
        return bool(self.shop or self.pattern) or any(line.machine in self.retire for line in route.operations)

    def described(self) -> Message:
        clauses = []
        if self.retire:
            machines = [message("library-machine", machine=each) for each in self.retire]
            clauses.append(message("library-change-without", machines=machines))
        if self.use:
            clauses.append(message("library-change-using", machine=self.use))
        if self.shop:
            clauses.append(message("library-change-shop", shop=self.shop.name))
        if self.pattern:
            clauses.append(message("library-change-following", part=self.pattern.name))
        return message("library-change", clauses=clauses)


def fetch(database: Connection, entry: int) -> Held:
    """Of a part that has a route."""
    stored = stored_route(database, entry)
    assert stored and stored.shelved.geometry
    return Held(stored, queries.blob(database, stored.shelved.geometry))


def check_machines(
    database: Connection, retire: Sequence[str], use: str | None, shop: Shop | None
) -> tuple[tuple[str, ...], str | None]:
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
    return tuple(spelt[folded(name)] for name in retire), spelt[folded(use)] if use else None


def reroute(part: Held, change: Change, time_limit: float, seed: int) -> tuple[Rerouted, NewPlan | None]:
    """With the plan to store; None if the route stays as it is."""
    stored, old = part.stored, part.stored.route
    context = _context(stored, change)
    if old.material not in context.shop.materials:
        return _refused(_compared(stored, old), message("library-refusal-material", material=old.material)), None
    practice = (change.pattern or stored).practice
    if change.use:
        practice = _handed_over(practice, change.retire, change.use)
    order = RouteRequest(stored.name, unpack_side_file(stored.name, stored.shelved.side_file), time_limit, seed)
    adapted = following(practice, study_for(unpack_solid(part.geometry), context, old.kind), context, order)
    route, edits, notes = adapted.route, adapted.edits, _new_assumptions(old, adapted.route)
    if change.pattern and change.pattern.name != stored.name:
        edits += _given_up(stored.practice, adapted.practice, change.pattern.name)
    outcome = replace(_compared(stored, route), edits=edits, notes=say_all(notes), note_messages=notes)
    if refusal := _newly_unmade(old, route):
        return _refused(outcome, refusal), None
    if not outcome.differences and (route.seconds, route.cost) == (old.seconds, old.cost):
        return outcome, None
    origin = message("library-origin-changed", change=change.described())
    return outcome, new_plan(origin, route, adapted.practice, context, stored.material_assumed)


def _refused(outcome: Rerouted, refusal: Message) -> Rerouted:
    return replace(outcome, refusal=say(refusal), refusal_message=refusal)


def _given_up(own: Practice, followed: Practice, pattern: str) -> tuple[CarriedEdit, ...]:
    kept, why = {each.text for each in followed.edits}, message("library-edit-gives-way", part=pattern)
    lost = [each for each in own.edits if each.text not in kept]
    return tuple(CarriedEdit(each.text, False, say(why), each.text_message, why) for each in lost)


def _new_assumptions(old: Route, new: Route) -> tuple[Message, ...]:
    """Compared as they read, since a stored route may hold no messages."""
    notes = [each for each in new.assumption_messages if say(each) not in old.assumptions]
    if new.stock.why != old.stock.why and not new.stock.stocked:
        notes.append(message("library-stock-not-kept", why=new.stock.why_message or new.stock.why))
    return tuple(notes)


def _newly_unmade(old: Route, new: Route) -> Message | None:
    before = {each.features or each.feature for each in old.unmade}
    lost = [each for each in new.unmade if (each.features or each.feature) not in before]
    if not lost:
        return None
    feature, reason = lost[0].feature_message or lost[0].feature, lost[0].reason_message or lost[0].reason
    return message("library-refusal-unmade", feature=feature, reason=reason, more=len(lost) - 1)


def _context(stored: StoredRoute, change: Change) -> Context:
    return without(replace(stored.context, shop=change.shop or stored.context.shop), change.retire)


def in_changed_shop(stored: StoredRoute, change: Change) -> NewPlan:
    """The same route with the shop as it now is, so that no later change brings a retired machine back."""
    return replace(stored.plan, settings=pack_settings(_context(stored, change)))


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
