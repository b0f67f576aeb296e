"""quote.html and quote.xlsx."""

from __future__ import annotations

import io
from collections.abc import Mapping
from dataclasses import fields

from openpyxl import Workbook

from buildorder.messages import say
from buildorder.model.message import Message, message
from buildorder.model.quote import Costs, Quote, QuoteLine
from buildorder.model.route import Route
from buildorder.report.route.layouts import layouts
from buildorder.report.route.page import environment
from buildorder.report.route.words import kind_name
from buildorder.report.route.workbook import Row, add_sheet


def cost_rows(quote: Quote) -> list[tuple[Message, list[float]]]:
    """Each kind of cost that arises, with its amount for each quantity."""
    rows = {each.name: [getattr(own.costs, each.name) for own in quote.quantities] for each in fields(Costs)}
    return [(message("quote-cost-kind", kind=kind), amounts) for kind, amounts in rows.items() if any(amounts)]


def how_made(line: QuoteLine) -> str:
    """As in "milled", or "printed, then milled" where the process changes with the quantity."""
    return say(message("quote-kinds", kinds=map(kind_name, dict.fromkeys(line.kinds))))


def quote_html(quote: Quote, routes: Mapping[int, Route]) -> str:
    """On paper it is the customer's copy, without the costs."""
    jinja = environment()
    jinja.filters.update(how_made=how_made)
    unpriced = [line for line in quote.lines if line.item in quote.unpriced]
    return jinja.get_template("quote.html").render(
        quote=quote, unpriced=unpriced, costs=cost_rows(quote), layouts=layouts(quote.nests, routes)
    )


def _row(heading: Message, cells: Row) -> Row:
    return [heading, *cells]


def quote_xlsx(quote: Quote) -> bytes:
    book, breaks = Workbook(), quote.quantities
    book.remove(book.active)
    prices: list[Row] = [
        (message("quote-quantity"), *(each.quantity for each in breaks)),
        (message("quote-price-each", currency=quote.currency), *(each.price_each for each in breaks)),
        (message("quote-price", currency=quote.currency), *(each.price for each in breaks)),
        (message("quote-lead"), *(each.lead_days for each in breaks)),
        (message("quote-cost-each"), *(each.cost_each for each in breaks)),
        *(_row(heading, amounts) for heading, amounts in cost_rows(quote)),
        (message("quote-margin-percent"), *(quote.margin_percent for _ in breaks)),
    ]
    if quote.unpriced:
        prices.append((message("quote-without"), ", ".join(map(str, quote.unpriced))))
    add_sheet(book, message("quote-prices"), prices)
    headings = [
        message("making-item"),
        message("routesheet-part"),
        message("making-quantity"),
        message("routesheet-kind"),
    ]
    headings += [message("routesheet-material"), message("quote-detail")]
    lines: list[Row] = [(*headings, *(message("quote-cost-at", quantity=each.quantity) for each in breaks))]
    for line in quote.lines:
        costs: Row = line.costs_each or [message("quote-none")] * len(breaks)
        lines.append([line.item, line.name, line.count, how_made(line), line.material, line.detail, *costs])
    add_sheet(book, message("quote-items"), lines)
    unmade = [message("routesheet-unmade", feature=each.feature, reason=each.reason) for each in quote.unmade]
    notes: Row = [message("quote-basis"), *unmade, *quote.warnings]
    add_sheet(book, message("quote-notes"), [[each] for each in notes])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
