"""From a CAD file to a price."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api.assembly.planning import PLAN_SHARE, PlanInput, PlanResult
from buildorder.api.fabrication.making import made_in
from buildorder.api.fabrication.routing import DEFAULT_SHOP, LARGEST_LOT, LonePart, RouteResult, settle
from buildorder.cad.glance import is_one_solid
from buildorder.formats import side_files
from buildorder.formats.documents import result_document
from buildorder.formats.json_documents import document_text
from buildorder.model.errors import InputError
from buildorder.model.message import Wording, message
from buildorder.model.quote import Quote
from buildorder.model.route import Route
from buildorder.runtime.budget import TimeLimit
from buildorder.runtime.results import write_results

if TYPE_CHECKING:
    from buildorder.fabrication.quoting import Listed
    from buildorder.fabrication.whole_product import Workshop
    from buildorder.model.plan import Item
    from buildorder.model.shop import Shop

QUANTITIES = (1, 10, 100)
MOST_QUANTITIES = 8
Place = str | PathLike[str]


@dataclass(frozen=True)
class QuoteResult:
    """A quote, with the route of each made item for the first quantity."""

    quote: Quote
    routes: Mapping[int, RouteResult]

    def document(self) -> dict[str, Any]:
        """What quote.json holds."""
        return result_document("quote", self.quote)

    def write(self, folder: Place) -> Path:
        """Write quote.html, quote.xlsx, quote.json and the nests, all or none. Returns the page to open."""
        from buildorder.report.route.layouts import layout_files
        from buildorder.report.route.quote import quote_html, quote_xlsx

        files = layout_files(self.quote.nests, {item: (each.route, each.solid) for item, each in self.routes.items()})
        files["quote.html"] = quote_html(self.quote, {item: each.route for item, each in self.routes.items()})
        files |= {"quote.xlsx": quote_xlsx(self.quote), "quote.json": document_text(self.document())}
        write_results(Path(folder), "quote", files)
        return Path(folder) / "quote.html"


def quote(
    path: Place,
    *,
    quantities: Sequence[int] = QUANTITIES,
    shop: Place | None = None,
    material: str | None = None,
    bom: Place | None = None,
    rules: Place | None = None,
    unit: str | None = None,
    encoding: str | None = None,
    constraints: Place | None = None,
    time_limit: float = 120.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> QuoteResult:
    """Price a part or a product, for each of `quantities`: its routes, its bought parts, its assembly and a margin.

    Bought parts take their prices from `bom`, the user's parts list. What has no price is listed in `unpriced`, and
    is in no sum. The other arguments are those of `make`. Raises InputError if a file or an option cannot be used.
    """
    check_effort(time_limit, seed, None)
    counts = sorted(set(quantities))
    if not 1 <= len(counts) <= MOST_QUANTITIES or counts[0] < 1 or counts[-1] > LARGEST_LOT:
        cause = f"there must be 1 to {MOST_QUANTITIES} of them, each from 1 to {LARGEST_LOT:,}"
        raise InputError("quantities", cause, "Give them as in 1,10,100")
    context = settle(shop, material, counts[0], rules)[0]
    limit = TimeLimit(time_limit)
    if bom is not None or not is_one_solid(Path(path)):
        model = PlanInput(path, unit, encoding, shop or DEFAULT_SHOP, constraints, bom, time_limit, seed, progress)
        planned = model.plan(limit.part(PLAN_SHARE))
        if len(planned.product.parts) > 1 or bom is not None:
            from buildorder.api.fabrication.parts import Parts

            parts = Parts(Path(path), planned, unit, side_files.found(path, "review"))
            return _of_product(planned, parts.workshop(context, seed, limit=limit), counts, progress)
    with limit.paused():
        part = LonePart(path, shop, material, counts[0], None, rules, unit, False, progress)
    return _of_part(part, counts, seed, limit)


def _of_part(part: LonePart, counts: Sequence[int], seed: int, limit: TimeLimit) -> QuoteResult:
    from buildorder.fabrication.choice import choose_route
    from buildorder.fabrication.export import wordings
    from buildorder.fabrication.planner import RouteRequest
    from buildorder.fabrication.quoting import Made, quote_of
    from buildorder.fabrication.whole_product import ROUTE_SECONDS

    def reroute(quantity: int, among: Collection[str]) -> Route:
        return choose_route(part.shape, replace(part.context, lot=quantity), request, None, among).route

    request = RouteRequest(part.name, part.side, ROUTE_SECONDS, seed, limit=limit)
    result = part.result(choose_route(part.shape, part.context, request))
    route = result.route
    found = quote_of(part.name, [Made(1, 1, route, reroute)], (), (), part.context, counts, limit)
    notes = [*wordings(route.assumptions, route.assumption_messages), *wordings(route.warnings, route.warning_messages)]
    notes += [each.text_message or each.text for each in route.questions]
    found = replace(_noted(found, notes), unmade=route.unmade, nests=route.nests, cut_list=route.cut_list)
    return QuoteResult(found, {1: result})


def _of_product(
    planned: PlanResult, workshop: Workshop, counts: Sequence[int], progress: Callable[[str], None] | None
) -> QuoteResult:
    from buildorder.fabrication.quoting import Made, quote_of

    def reroute(item: Item, quantity: int, among: Collection[str]) -> Route:
        return workshop.route(item, quantity, None, among).route

    result, items = made_in(workshop, planned, progress), {item.number: item for item in planned.plan.items}
    making = result.making
    made = [Made(each.item, each.quantity, each.route, partial(reroute, items[each.item])) for each in making.made]
    listed = list(_listed(planned, workshop, result.routes))
    found = quote_of(making.name, made, listed, planned.plan.operations, workshop.context, counts, workshop.limit)
    notes: list[Wording] = [] if planned.plan.complete else [message("quote-assembly-incomplete")]
    notes += [*planned.plan.warning_messages, *making.warning_messages]
    found = replace(_noted(found, notes), unmade=making.unmade, nests=making.nests, cut_list=making.cut_list)
    return QuoteResult(found, result.routes)


def _noted(found: Quote, notes: Sequence[Wording]) -> Quote:
    from buildorder.fabrication.records import said

    return replace(found, **said(warnings=[*found.warning_messages, *notes]))


def _listed(planned: PlanResult, workshop: Workshop, routed: Collection[int]) -> Iterator[Listed]:
    """The items that have no route, the fasteners that the model lacks, and the user's supplies."""
    from buildorder.fabrication.quoting import Listed
    from buildorder.fabrication.whole_product import pieces_needed
    from buildorder.report.manual.implied import ImpliedItems

    plan, implied = planned.plan, ImpliedItems(planned.plan).items
    listed = planned._measured().settings.parts_list
    rows = [row for row in listed.rows if row.price is not None] if listed else []
    prices = {name.casefold(): row.price for row in rows for name in (row.name, row.description, row.label) if name}
    sizes = {each.part: each.diameter_mm for each in plan.fasteners}
    for item in (*plan.items, *implied):
        count = len(item.pieces) if item in implied else pieces_needed(item, plan)
        if not count or item.number in routed:
            continue
        if item.number in workshop.contexts:
            yield Listed(item.number, item.label, count, None, message("making-out-of-time"), is_bought=False)
            continue
        diameter = item.size_mm[1] if item in implied else sizes.get(item.pieces[0][0])
        known = (item.price, prices.get(item.label.casefold()), _stocked_price(item, diameter, workshop.context.shop))
        price = next((each for each in known if each is not None), None)
        is_bought = item.number not in workshop.without_solid or price is not None
        why = workshop.bought.get(item.number) or (
            message("quote-no-price") if is_bought else message("making-no-solid")
        )
        yield Listed(item.number, item.label, count, price, why if price is None else item.supplier, is_bought)
    for number, supply in enumerate(plan.edition.supplies, start=len(plan.items) + len(implied) + 1):
        price = prices.get(supply.name.casefold())
        yield Listed(number, supply.name, 1, price, message("quote-no-price") if price is None else "")


def _stocked_price(item: Item, diameter: float | None, shop: Shop) -> float | None:
    ranges = (each for each in shop.fasteners.values() if each.kind == item.kind and diameter in each.diameters_mm)
    return next((each.price for each in ranges if each.price is not None), None)
