"""From routes, bought parts and assembly to a price and a lead time, for each quantity."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from dataclasses import astuple, dataclass

from buildorder.fabrication.context import Context
from buildorder.fabrication.records import said
from buildorder.model.message import Wording, message
from buildorder.model.plan import Operation
from buildorder.model.quote import Costs, QuantityBreak, Quote, QuoteLine
from buildorder.model.route import Route
from buildorder.runtime.budget import Wait
from buildorder.sequencing.costs import ShopCosts, seconds_of

Reroute = Callable[[int, Collection[str]], Route]
"""The route for so many products, by the cheapest of these processes."""


@dataclass(frozen=True)
class Made:
    item: int
    count: int
    route: Route
    """For the first quantity."""
    reroute: Reroute


@dataclass(frozen=True)
class Listed:
    """An item that has no route: it is bought, or it could not be routed."""

    item: int
    name: str
    count: int
    price: float | None
    detail: Wording
    is_bought: bool = True


def quote_of(
    name: str,
    made: Sequence[Made],
    listed: Sequence[Listed],
    assembly: Sequence[Operation],
    context: Context,
    quantities: Sequence[int],
    wait: Wait,
) -> Quote:
    """`assembly` has the operations for one product. Quantities that the `wait` does not reach are left out."""
    shop, routes = context.shop, [[each.route for each in made]]
    for quantity in quantities[1:]:
        if len(own_routes := [_for_quantity(each, quantity) for each in made if not wait.is_over()]) < len(made):
            break
        routes.append(own_routes)
    quantities, late = quantities[: len(routes)], quantities[len(routes) :]
    notes = [message("quote-out-of-time", quantities=list(late))] if late else []
    costs = [list(_costs(own, context)) for own in routes]
    breaks = []
    for quantity, own_routes, own_costs in zip(quantities, routes, costs, strict=True):
        parts = [_times(each.count, own) for each, own in zip(made, own_costs, strict=True)]
        whole = _summed([*parts, _rest(listed, assembly, context)])
        cost = round(sum(astuple(whole)), 2)
        price = round(cost / (1 - shop.quoting.margin_percent / 100), 2)
        days = _lead_days(own_routes, quantity * seconds_of(assembly), context)
        breaks.append(QuantityBreak(quantity, cost, price, round(price * quantity, 2), days, whole))
    lines = [
        QuoteLine(
            each.item,
            each.route.name,
            each.count,
            tuple(own[place].kind for own in routes),
            tuple(round(sum(astuple(own[place])), 4) for own in costs),
            each.route.material,
            **said(detail=each.route.stock.description_message or each.route.stock.description),
        )
        for place, each in enumerate(made)
    ]
    for each in listed:
        kinds, prices = ("bought",) * each.is_bought, () if each.price is None else (each.price,)
        lines.append(
            QuoteLine(
                each.item,
                each.name,
                each.count,
                kinds * len(quantities),
                prices * len(quantities),
                **said(detail=each.detail),
            )
        )
    unpriced = [each.item for each in listed if each.price is None]
    unpriced += [
        each.item for each in made if each.route.unmade or not shop.materials[each.route.material].price_per_kg
    ]
    return Quote(
        name=name,
        shop=shop.name,
        currency=shop.rates.currency,
        margin_percent=shop.quoting.margin_percent,
        quantities=tuple(breaks),
        lines=tuple(sorted(lines, key=lambda line: line.item)),
        unpriced=tuple(sorted(unpriced)),
        **said(warnings=[*notes, *_free_machines(routes[0], context)]),
    )


def _for_quantity(made: Made, quantity: int) -> Route:
    """Only the processes that may be the cheapest at this lot are planned again."""
    route, lot = made.route, quantity * made.count
    rivals = [each.kind for each in route.alternatives if each.cheaper_from_lot and each.cheaper_from_lot <= 2 * lot]
    return made.reroute(quantity, [route.kind, *rivals])


def _shared_setup(route: Route) -> Hashable:
    """Equal for parts that are cut from one nest or one length, or printed on one plate."""
    stock = route.stock
    shares = stock.section or (stock.size_mm[2] if route.flat_pattern else route.print_job and "plate")
    return (route.setups[0].machine, route.material, shares) if shares and route.setups else None


def _costs(routes: Sequence[Route], context: Context) -> Iterator[Costs]:
    """Of one piece of each."""
    sharing = Counter(map(_shared_setup, routes))
    for route in routes:
        lines, key = route.operations, _shared_setup(route)
        programming = sum(each.cost for each in lines if each.process == "program")
        services = sum(each.cost for each in lines if each.service)
        setups = [(each.setup, each.lot_cost / route.lot) for each in lines if each.setup and each.lot_cost]
        work = route.cost - route.stock.cost - programming - services - sum(cost for _, cost in setups)
        own = sum(cost / (sharing[key] if key and setup == 1 else 1) for setup, cost in setups)
        yield Costs(programming, own, work, route.stock.cost * (1 + context.shop.quoting.waste_percent / 100), services)


def _rest(listed: Sequence[Listed], assembly: Sequence[Operation], context: Context) -> Costs:
    money = ShopCosts(context.shop).money
    welding = money(each for each in assembly if each.kind == "weld")
    bought = sum(each.count * (each.price or 0.0) for each in listed)
    return Costs(bought=bought, welding=welding, assembly=money(assembly) - welding)


def _times(count: int, costs: Costs) -> Costs:
    return Costs(*(count * each for each in astuple(costs)))


def _summed(every: Sequence[Costs]) -> Costs:
    return Costs(*(round(sum(column), 4) + 0.0 for column in zip(*map(astuple, every), strict=True)))


def _lead_days(routes: Sequence[Route], assembly_seconds: float, context: Context) -> int:
    """One job at a time; but machines that need nobody run meanwhile, and parts are sent out together."""
    shop, hours = context.shop, {True: 0.0, False: 0.0}
    for route in routes:
        for line in route.operations:
            runs_alone = bool(line.machine and line.features and not shop.machines[line.machine].attended)
            hours[runs_alone] += route.lot * line.seconds / 3600
    making = max(hours[False] / shop.quoting.hours_per_day, hours[True] / 24)
    away = max(
        (sum(shop.services[e.service].days for e in route.operations if e.service) for route in routes), default=0
    )
    return math.ceil(shop.quoting.waiting_days + making + away + assembly_seconds / 3600 / shop.quoting.hours_per_day)


def _free_machines(routes: Sequence[Route], context: Context) -> Iterator[Wording]:
    used = dict.fromkeys(setup.machine for route in routes for setup in route.setups if setup.machine)
    if free := [name for name in used if not context.shop.machines[name].per_hour]:
        yield message("quote-free-machines", machines=free)
