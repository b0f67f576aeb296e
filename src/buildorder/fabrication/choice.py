"""Choosing the process by cost: each that can make the part offers a route, and the cheapest sound one is taken."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass, replace

from buildorder.fabrication import processes
from buildorder.fabrication.context import Context
from buildorder.fabrication.export import with_notes
from buildorder.fabrication.features.recognise import RecognisedPart, Shape
from buildorder.fabrication.materials import filament_of, printed_instead, with_likely_material
from buildorder.fabrication.planner import RouteRequest, plan_route, process_for
from buildorder.formats.toml.reading import suggestion
from buildorder.model.errors import InputError, MeshOnlyError
from buildorder.model.message import message
from buildorder.model.route import Alternative, Route


@dataclass(frozen=True)
class RoutedPart:
    part: RecognisedPart
    route: Route
    context: Context
    """With the material that was taken."""


def choose_route(
    shape: Shape, context: Context, request: RouteRequest, holding: str | None = None, among: Collection[str] = ()
) -> RoutedPart:
    """`among` narrows the choice. Raises InputError if the process that the user asks for cannot make the part."""
    asked = request.process or request.side.spec.process
    context = _for_asked(shape, context, request, asked) if asked else with_likely_material(shape, context)
    offers = {process.name: form for process, form in processes.offers(shape, context)}
    if not offers:
        remedy = "Export it from the CAD program as STEP, or print it: give a material such as PLA"
        raise MeshOnlyError(
            request.name, f"it is a mesh, and {context.material_name} is cut from a solid's exact faces", remedy
        )
    if asked:
        offers = {asked: process_for(shape, context, asked)[1]} | offers
    offers = {kind: form for kind, form in offers.items() if kind in among or not among}
    first = next(iter(offers))
    routes = {
        kind: plan_route(
            shape.read_as(form), context, replace(request, process=kind, quick=request.quick or kind != first), holding
        )
        for kind, form in offers.items()
        if kind == first or not request.limit.is_over()
    }
    # A bent part that cannot be bent has a fault to mend. Carving it from a block would hide that.
    is_bent = first == "sheet" and shape.sheet and shape.sheet.bends and routes[first].unmade
    best = asked or (first if is_bent else min(routes, key=lambda kind: _rank(routes[kind])))
    part, route = shape.read_as(offers[best]), routes[best]
    if not asked and not among and (printing := printed_instead(shape, context, route)):
        return choose_route(shape, printing, request, holding)
    if best != first and not (route.order_proved or request.quick):
        route = plan_route(part, context, replace(request, process=best), holding)
    if untried := [kind for kind in offers if kind not in routes]:
        route = replace(with_notes(route, (), [message("route-processes-untried", kinds=untried)]), cut_short=True)
    others = sorted((each for kind, each in routes.items() if kind != best), key=_rank)
    return RoutedPart(part, replace(route, alternatives=tuple(_beside(each, route) for each in others)), context)


def lot_cost(route: Route) -> float:
    """What is spent once, however many are made."""
    return sum(line.lot_cost for line in route.operations)


def _rank(route: Route) -> tuple[int, float]:
    """A route that makes the part as it is drawn comes first. The costs of incomplete ones say nothing."""
    if route.unmade:
        return (2 if all(each.cause == "tolerance" for each in route.unmade) else 3), 0.0
    return int(any(each.about != "thread" for each in route.questions)), route.cost


def _beside(other: Route, chosen: Route) -> Alternative:
    found = Alternative(other.kind, other.cost, other.seconds, complete=not other.unmade)
    once = lot_cost(other) - lot_cost(chosen)
    each = other.cost - chosen.cost - once / chosen.lot
    if _rank(other)[0] > _rank(chosen)[0] or other.unmade or once * each >= 0:
        return found
    even = -once / each
    if once > 0:
        return replace(found, cheaper_from_lot=math.floor(even) + 1)
    return replace(found, cheaper_up_to_lot=math.ceil(even) - 1 or None)


def _for_asked(shape: Shape, context: Context, request: RouteRequest, asked: str) -> Context:
    """With a material that suits the process, if the user has named none."""
    known = [each.name for each in processes.PROCESSES]
    woods = [name for name, each in context.shop.materials.items() if each.group == "wood"]
    usual = {"printed": filament_of(context), "wooden": next(iter(woods), None)}.get(asked)
    if usual and not context.material_stated:
        context = context.assuming(usual, message("route-default-material", material=usual))
    if asked not in known:
        cause, remedy = f"there is no process {asked!r}", suggestion(asked, known)
    elif not (offers := processes.offers(shape, context)) or process_for(shape, context, asked)[0].name == asked:
        return context
    else:
        cause = f"this part, in {context.material_name}, cannot be made as a {asked} one"
        remedy = f"Choose {' or '.join(each.name for each, _ in offers)}, or another material"
    if not request.process and (file := request.side.file_with("process")):
        raise file.error(("process",), cause, remedy)
    raise InputError("--process", cause, remedy)
