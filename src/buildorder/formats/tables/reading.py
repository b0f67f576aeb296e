"""Users' tables, from CSV or xlsx, as rows of text under a header."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path

from buildorder.formats.tables.times import UNITS
from buildorder.formats.tables.workbook import MOST_COLUMNS, Row, is_workbook, sheets
from buildorder.formats.text import read_text
from buildorder.model.errors import InputError
from buildorder.model.message import Wording, message
from buildorder.runtime.limits import TASKS

DELIMITERS = ",;\t|"
TITLE_ROWS = 30
"""How far down a header is looked for."""
_END = "end of the table"
_TOTALS = {"total", "totals", "sum", "subtotal", "grand total", "summe", "gesamt"}
_OTHER_UNITS = {"", "-", "$", "€", "£", "¥", "%", "usd", "eur", "gbp", "pc", "pcs", "ea", "mm", "g", "kg"}
IsHeader = Callable[[Sequence[str]], bool]


@dataclass(frozen=True)
class Table:
    """No row is empty or shorter than the header."""

    header: Row
    rows: tuple[Row, ...]
    delimiter: str
    """Empty for a workbook."""


def read_table(
    path: Path,
    is_header: IsHeader,
    encoding: str | None = None,
    warnings: list[Wording] | None = None,
    is_used: Callable[[str], object] = bool,
) -> Table | None:
    """The table under the first row that `is_header` accepts, trying each sheet or delimiter. None if there is none.

    A formula with no value is refused, under a heading that `is_used`.
    """
    if not is_workbook(path):
        return parse_table(read_text(path, encoding, warnings), is_header, path)
    found = [(header, rows) for rows in sheets(path).values() if (header := _header(rows, is_header))]
    if len(found) > 1 and warnings is not None:
        warnings.append(message("text-several-sheets", file=path.name, count=len(found)))
    if not found:
        return None
    table = _table(*found[0], "", path)
    used = {column for column, heading in enumerate(table.header.cells) if is_used(heading)}
    for line, column in ((row.line, each) for row in table.rows for each in row.unworked if each in used):
        from openpyxl.utils import get_column_letter

        cause = f"cell {get_column_letter(column + 1)}{line} has a formula, and the file does not hold its value"
        raise InputError(path, cause, "Open it in a spreadsheet program, and save it again")
    return replace(table, rows=tuple(row for row in table.rows if any(row.cells)))


def parse_table(text: str, is_header: IsHeader, path: Path) -> Table | None:
    """As `read_table`, for delimited text."""
    stated = re.match(r'"?sep=([,;:|\t])"?[,;\t ]*\n', text, re.IGNORECASE)
    found = []
    for delimiter in stated[1] if stated else DELIMITERS:
        with suppress(InputError):  # quotes need only pair up under the right delimiter
            if header := _header(rows := _rows(text, delimiter, path), is_header):
                found.append((header, rows, delimiter))
    return _table(*max(found, key=lambda each: sum(map(bool, each[0].cells))), path) if found else None


def _header(rows: Iterator[Row], is_header: IsHeader) -> Row | None:
    """Takes rows up to the header, which comes without the empty cells that a spreadsheet adds to the far right."""
    for row in islice(rows, TITLE_ROWS):
        cells = row.cells if any(row.cells[MOST_COLUMNS:]) else row.cells[:MOST_COLUMNS]
        if len(cells) <= MOST_COLUMNS and is_header(cells):
            return Row(row.line, cells)
    return None


def _table(header: Row, rows: Iterator[Row], delimiter: str, path: Path) -> Table:
    most, padding = 2 * TASKS.most, ("",) * len(header.cells)  # some rows are remarks; tasks are counted later
    body = [Row(row.line, row.cells + padding[len(row.cells) :], row.unworked) for row in islice(rows, most + 1)]
    if len(body) > most:
        raise TASKS.error(path)
    body = [row for row in body if row.cells != header.cells]
    if body and (units := _time_units(body[0])) is not None:
        cells = (f"{each} ({unit})" if unit else each for each, unit in zip(header.cells, units, strict=False))
        header, body = Row(header.line, tuple(cells)), body[1:]
    return Table(header, tuple(body), delimiter)


def _time_units(row: Row) -> list[str] | None:
    """For a row of units, each column's unit of time, if any. A row that begins with a name is none."""
    units = [cell.strip("[]() ").casefold() for cell in row.cells]
    if not any(row.cells) or row.cells[0][:1].isalpha() or any(u not in UNITS and u not in _OTHER_UNITS for u in units):
        return None
    return [unit if unit in UNITS else "" for unit in units]


def is_total(name: str) -> bool:
    """Whether a row of this name sums the others."""
    return name.casefold().rstrip(":") in _TOTALS


def _rows(text: str, delimiter: str, path: Path) -> Iterator[Row]:
    """Those that are not empty."""
    lines = chain((line[0] for line in re.finditer(r".*\n|.+", text)), [_END])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line, last = 1, text.count("\n") + (not text.endswith("\n"))
    with suppress(csv.Error):  # a cell grows too long where a quote is not closed
        for cells in reader:
            if line > last:
                return
            if reader.line_num > last:
                break
            if any(trimmed := tuple(_unwrapped(cell.strip()) for cell in cells)):
                yield Row(line, trimmed)
            line = reader.line_num + 1
    raise InputError(path, f"line {line}: a quote is not closed", 'Close it, or write it twice within "quotes"')


def _unwrapped(cell: str) -> str:
    """Exports write ="007" to keep a spreadsheet from making a number of it."""
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell
