"""What `buildorder route` prints."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from pathlib import Path

from buildorder.cli._printing import table
from buildorder.messages import say, say_all
from buildorder.messages.quantities import decimal_duration, money, significant
from buildorder.model.message import Wording, message
from buildorder.model.route import Route, RouteOperation, Variant
from buildorder.report.route.words import alternative_text, difference_line, edit_line, feed_text, kind_name, speed_text

DESCRIPTION_WIDTH, DESCRIPTION_LINES = 60, 4


def route_text(route: Route, page: Path, *, explain: bool) -> str:
    reasons = _reasons(route) if explain else ()
    return "\n".join(say_all([*_summary(route), *reasons, message("routesheet-open", path=str(page))]))


def _summary(route: Route) -> Iterator[Wording]:
    stock, currency = route.stock, route.currency
    yield message(
        "routesheet-summary",
        name=route.name,
        kind=kind_name(route.kind),
        material=route.material,
        setups=len(route.setups),
        complete=not route.unmade,
    )
    mass, price = significant(stock.mass_kg), money(stock.cost, currency)
    yield message("routesheet-summary-stock", stock=stock.description, mass_kg=mass, cost=price)
    yield _operations(route)
    yield message(
        "routesheet-summary-estimate",
        lot=route.lot,
        time=decimal_duration(route.seconds),
        cost=money(route.cost, currency),
        shop=route.shop,
        proved=route.order_proved,
        follows=route.variant is not None,
    )
    for other in route.alternatives:
        yield message("routesheet-summary-other", other=alternative_text(other, currency))
    if route.cut_short:
        yield message("routesheet-cut-short")
    for each in route.cut_list:
        yield message(
            "routesheet-summary-stick",
            count=each.count,
            stock=each.stock,
            pieces=len(each.pieces),
            offcut_mm=each.offcut_mm,
        )
    if route.variant:
        yield from _variant(route.variant, currency)
    yield from (message("routesheet-summary-unmade", feature=each.feature, reason=each.reason) for each in route.unmade)
    yield from (message("routesheet-summary-question", question=each.text) for each in route.questions)
    yield from (message("routesheet-summary-assumed", assumption=each) for each in route.assumptions)


def _operations(route: Route) -> str:
    what = (
        message("routesheet-op"),
        message("routesheet-machine"),
        message("routesheet-operation"),
        message("routesheet-tool"),
    )
    rows = [
        say_all(
            (*what, message("routesheet-speed"), message("routesheet-feed"), message("routesheet-time"), route.currency)
        )
    ]
    for each in route.operations:
        first, *more = textwrap.wrap(each.description, DESCRIPTION_WIDTH, max_lines=DESCRIPTION_LINES)
        cutting = (each.tool or "", speed_text(each.cut), feed_text(each.cut))
        estimates = (decimal_duration(each.seconds), message("routesheet-amount", amount=each.cost))
        rows.append(say_all((str(each.number), _place(each), first, *cutting, *estimates)))
        rows += [("", "", f"  {line}", "", "", "", "", "") for line in more]
    return table(rows, "><<<>>>>")


def _place(line: RouteOperation) -> Wording:
    """Named once for each setup, and not for work that is sent out."""
    if line.service or (line.setup and line.process != "setup"):
        return ""
    return line.machine or message("routesheet-station" if line.setup else "routesheet-bench")


def _variant(variant: Variant, currency: str) -> Iterator[Wording]:
    yield message(
        "routesheet-summary-variant",
        part=variant.part,
        revision=variant.revision,
        likeness=variant.likeness,
        time=decimal_duration(variant.afresh_seconds),
        cost=money(variant.afresh_cost, currency),
    )
    yield from (f"  {say(edit_line(each))}" for each in variant.edits)
    yield message("routesheet-summary-differences" if variant.differences else "routesheet-no-difference")
    yield from (f"  {say(difference_line(each))}" for each in variant.differences)


def _reasons(route: Route) -> Iterator[Wording]:
    yield ""
    yield message("routesheet-summary-why-kind", why=route.why_kind)
    yield message("routesheet-summary-why-stock", why=route.stock.why)
    for operation in (each for each in route.operations if each.why):
        yield f"{operation.number}: {operation.description}"
        for choice in operation.why:
            yield f"    {choice.rule}"
            if choice.figures:
                yield f"      {choice.figures}"
            yield from (f"      {say(message('routesheet-rejected', choice=each))}" for each in choice.rejected)
