"""route.xlsx: a route's numbers as numbers, for a spreadsheet."""

from __future__ import annotations

import io
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from buildorder.formats.quoting import one_line
from buildorder.model.route import Cut, Route

WIDEST = 70  # characters
Row = Sequence[str | float | None]


def route_xlsx(route: Route) -> bytes:
    book = Workbook()
    book.remove(book.active)
    money = f"Cost, {route.currency} (estimate)"
    rows: list[Row] = [
        ("Op", "Setup", "Machine", "Operation", "Features", "Tool", "Speed, m/min", "Spindle, rpm", "Feed, mm/rev",
         "Feed, mm/min", "Depth of cut, mm", "Passes", "Coolant", "Cutting, s", "Time, s (estimate)", money,
         "Removed, mm³"),
    ]  # fmt: skip
    for each in route.operations:
        cut = each.cut or Cut(0.0)
        speeds = (
            cut.speed_m_per_min,
            cut.rpm,
            cut.feed_mm_per_rev,
            cut.feed_mm_per_min,
            cut.depth_mm,
            cut.passes,
            cut.coolant,
        )
        names = (each.number, each.setup, each.machine, each.description, ", ".join(each.features), each.tool)
        rows.append((*names, *speeds, cut.seconds or None, each.seconds, each.cost, each.removed_mm3 or None))
    _sheet(book, "Operations", rows)
    facts: list[Row] = [
        ("Part", route.name),
        ("Kind", route.kind),
        ("Material", route.material),
        ("Shop", route.shop),
        ("Lot", route.lot),
        ("Stock", route.stock.description),
        (f"Stock, {route.currency}", route.stock.cost),
        ("Time, s (estimate)", route.seconds),
        (money, route.cost),
        ("Basis", route.basis),
        *(("Not made", f"{each.feature}: {each.reason}") for each in route.unmade),
        *(("Warning", each) for each in route.warnings),
        *(("Assumed", each) for each in route.assumptions),
    ]
    _sheet(book, "Summary", facts)
    setups = [(each.number, each.machine, each.name, each.workholding, each.locate_on) for each in route.setups]
    _sheet(book, "Setups", [("Setup", "Machine", "Work", "Held in", "Located"), *setups])
    if variant := route.variant:
        departures: list[Row] = [("Op", "Difference", "Here", f"In {variant.part}, revision {variant.revision}")]
        departures += [
            (None, "edit kept" if each.carried else "edit not kept", each.note, each.edit) for each in variant.edits
        ]
        departures += [(each.number, each.kind, each.now, each.was) for each in variant.differences]
        _sheet(book, "From the library", departures)
    if route.tolerances:
        tolerances = [(each.text, ", ".join(each.features), each.gauge, each.source) for each in route.tolerances]
        _sheet(book, "Tolerances", [("Tolerance", "Features", "Gauge", "From"), *tolerances])
    if route.cut_list:
        sticks = [
            (each.count, each.stock, each.length_mm, ", ".join(f"{size:g}" for _, size in each.pieces), each.offcut_mm)
            for each in route.cut_list
        ]
        _sheet(book, "Cut list", [("Lengths", "Stock", "Each, mm", "Cut into, mm", "Left, mm"), *sticks])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _sheet(book: Workbook, title: str, rows: Sequence[Row]) -> None:
    sheet = book.create_sheet(title)
    for line, row in enumerate(rows, start=1):
        for column, value in enumerate(row, start=1):
            cell = sheet.cell(line, column, one_line(value) if isinstance(value, str) else value)
            if isinstance(value, str):
                cell.data_type = "s"  # a name that starts with = is not a formula
            cell.font, cell.alignment = Font(bold=line == 1), Alignment(vertical="top", wrap_text=True)
    for column, cells in enumerate(zip(*rows, strict=True), start=1):
        sheet.column_dimensions[get_column_letter(column)].width = min(
            max(len(str(each or "")) for each in cells) + 2, WIDEST
        )
    sheet.freeze_panes, sheet.page_setup.orientation = "A2", "landscape"
