"""route.xlsx: a route's numbers as numbers, for a spreadsheet. What is read back keeps its ids: features and kind."""

from __future__ import annotations

import io
import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from buildorder.formats.quoting import one_line
from buildorder.formats.route_xlsx import ENGLISH, KEY_SHEET
from buildorder.messages import say
from buildorder.model.message import Message, Wording, message
from buildorder.model.route import Cut, Route, RouteOperation, Variant
from buildorder.report.route.words import alternative_text

WIDEST = 70
"""Characters of a column. Longer text wraps."""
LONGEST_TITLE = 31
"""Characters of a sheet's name, which is all that Excel takes."""
Value = Message | str | float | None
Row = Sequence[Value]


def route_xlsx(route: Route) -> bytes:
    book = Workbook()
    book.remove(book.active)
    columns, facts = _columns(route.currency), _facts(route)
    lines = [[cells[key] for key in columns] for cells in map(_cells, route.operations)]
    operations = add_sheet(book, message("workbook-operations"), [list(columns.values()), *lines])
    summary = add_sheet(book, message("workbook-summary"), [*facts.values(), *_remarks(route)])
    add_sheet(book, message("workbook-setups"), _setups(route))
    if route.variant:
        add_sheet(book, message("routesheet-from-library"), _departures(route.variant))
    if route.tolerances:
        add_sheet(book, message("routesheet-tolerances"), _tolerances(route))
    if route.cut_list:
        add_sheet(book, message("routesheet-cut-list"), _cut_list(route))
    headings: dict[str, Mapping[str, Wording]] = {
        "sheets": {"operations": operations.title, "summary": summary.title},
        "columns": columns,
        "summary": {key: heading for key, (heading, _) in facts.items()},
    }
    keys = [(place, key, headings[place][key]) for place, read_back in ENGLISH.items() for key in read_back]
    add_sheet(book, KEY_SHEET, keys).sheet_state = "hidden"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _columns(currency: str) -> dict[str, Message]:
    return {
        "number": message("routesheet-op"),
        "setup": message("workbook-setup"),
        "machine": message("routesheet-machine"),
        "description": message("routesheet-operation"),
        "features": message("routesheet-features"),
        "tool": message("routesheet-tool"),
        "speed_m_per_min": message("workbook-speed"),
        "rpm": message("workbook-spindle"),
        "feed_mm_per_rev": message("workbook-feed-per-turn"),
        "feed_mm_per_min": message("workbook-feed-per-minute"),
        "depth_mm": message("workbook-depth"),
        "passes": message("workbook-passes"),
        "coolant": message("workbook-coolant"),
        "cutting_seconds": message("workbook-cutting-time"),
        "seconds": message("workbook-time"),
        "cost": message("workbook-cost", currency=currency),
        "removed_mm3": message("workbook-removed"),
    }


def _cells(line: RouteOperation) -> dict[str, Value]:
    cut = line.cut or Cut(0.0)
    own = {"features": ", ".join(line.features), "cutting_seconds": cut.seconds or None}
    return vars(cut) | vars(line) | own | {"removed_mm3": line.removed_mm3 or None}


def _facts(route: Route) -> dict[str, tuple[Message, Value]]:
    return {
        "name": (message("routesheet-part"), route.name),
        "kind": (message("routesheet-kind"), route.kind),
        "material": (message("routesheet-material"), route.material),
        "shop": (message("routesheet-shop"), route.shop),
        "lot": (message("workbook-lot"), route.lot),
        "stock": (message("routesheet-stock"), route.stock.description),
        "stock_cost": (message("workbook-stock-cost", currency=route.currency), route.stock.cost),
        "seconds": (message("workbook-time"), route.seconds),
        "cost": (message("workbook-cost", currency=route.currency), route.cost),
        "basis": (message("workbook-basis"), route.basis),
    }


def _remarks(route: Route) -> list[Row]:
    unmade = [message("routesheet-unmade", feature=each.feature, reason=each.reason) for each in route.unmade]
    return [
        *((message("workbook-not-made"), each) for each in unmade),
        *((message("workbook-question"), each.text) for each in route.questions),
        *((message("routesheet-others"), alternative_text(each, route.currency)) for each in route.alternatives),
        *((message("workbook-warning"), each) for each in route.warnings),
        *((message("workbook-assumed"), each) for each in route.assumptions),
    ]


def _setups(route: Route) -> list[Row]:
    holding = (message("routesheet-work"), message("workbook-held-in"), message("workbook-located"))
    rows = [(each.number, each.machine, each.name, each.workholding, each.locate_on) for each in route.setups]
    return [(message("workbook-setup"), message("routesheet-machine"), *holding), *rows]


def _departures(variant: Variant) -> list[Row]:
    there = message("workbook-in-stored", part=variant.part, revision=variant.revision)
    return [
        (message("routesheet-op"), message("routesheet-difference"), message("routesheet-here"), there),
        *((None, message("workbook-edit", kept=each.carried), each.note, each.edit) for each in variant.edits),
        *(
            (each.number, message("routesheet-difference-kind", kind=each.kind), each.now, each.was)
            for each in variant.differences
        ),
    ]


def _tolerances(route: Route) -> list[Row]:
    headings = (
        message("routesheet-tolerance"),
        message("routesheet-features"),
        message("workbook-gauge"),
        message("routesheet-from"),
    )
    return [headings, *((each.text, ", ".join(each.features), each.gauge, each.source) for each in route.tolerances)]


def _cut_list(route: Route) -> list[Row]:
    sizes = (message("workbook-each-length"), message("workbook-cut-into"), message("workbook-left"))
    rows = [
        (each.count, each.stock, each.length_mm, ", ".join(f"{size:g}" for _, size in each.pieces), each.offcut_mm)
        for each in route.cut_list
    ]
    return [(message("routesheet-lengths"), message("routesheet-stock"), *sizes), *rows]


def add_sheet(book: Workbook, title: Wording, rows: Sequence[Row]) -> Worksheet:
    sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]]", " ", say(title))[:LONGEST_TITLE])
    values = [[one_line(say(each)) if isinstance(each, Wording) else each for each in row] for row in rows]
    for line, row in enumerate(values, start=1):
        for column, value in enumerate(row, start=1):
            cell = sheet.cell(line, column, value)
            if isinstance(value, str):
                cell.data_type = "s"  # a name that starts with = is not a formula
            cell.font, cell.alignment = Font(bold=line == 1), Alignment(vertical="top", wrap_text=True)
    for column, cells in enumerate(zip_longest(*values), start=1):
        longest = max(len(str(each or "")) for each in cells)
        sheet.column_dimensions[get_column_letter(column)].width = min(longest + 2, WIDEST)
    sheet.freeze_panes, sheet.page_setup.orientation = "A2", "landscape"
    return sheet
