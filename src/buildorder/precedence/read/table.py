"""Users' tables, from CSV or xlsx, as rows of text under a header."""

from __future__ import annotations

import csv
import datetime
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from warnings import catch_warnings

from buildorder.model.errors import InputError
from buildorder.precedence.read.text import read_bytes, read_text, tidy

WORKBOOKS = (".xlsx", ".xlsm")
DELIMITERS = ",;\t|"
TITLE_ROWS = 30
"""How far down a header is looked for."""


@dataclass(frozen=True)
class Row:
    """Trimmed cells, and the line of the file or the row of the sheet where they begin."""

    line: int
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    """No row is empty or shorter than the header."""

    header: Row
    rows: tuple[Row, ...]
    delimiter: str
    """Empty for a workbook."""


def read_table(
    path: Path,
    is_header: Callable[[Sequence[str]], bool],
    encoding: str | None = None,
    warnings: list[str] | None = None,
) -> Table | None:
    """The table under the first row that `is_header` accepts, trying each sheet or delimiter. None if there is none."""
    if path.suffix.lower() in WORKBOOKS:
        tables = [table for rows in _sheets(path) if (table := _under_header(rows, is_header, ""))]
        if len(tables) > 1 and warnings is not None:
            warnings.append(f"{path.name} has {len(tables)} sheets with such a table. Only the first was read.")
        return tables[0] if tables else None
    return parse_table(read_text(path, encoding, warnings), is_header, path)


def parse_table(text: str, is_header: Callable[[Sequence[str]], bool], path: Path) -> Table | None:
    """As `read_table`, for delimited text."""
    stated = re.match(r'"?sep=(.)"?[,;\s]*\n', text)
    tables = []
    for delimiter in stated[1] if stated else DELIMITERS:
        if table := _under_header(_rows(text, delimiter, path), is_header, delimiter):
            tables.append(table)
    return max(tables, key=lambda table: sum(map(bool, table.header.cells)), default=None)


def _under_header(rows: Iterator[Row], is_header: Callable[[Sequence[str]], bool], delimiter: str) -> Table | None:
    filled = (row for row in rows if any(row.cells))
    for _, header in zip(range(TITLE_ROWS), filled, strict=False):
        if is_header(header.cells):
            padding = ("",) * len(header.cells)
            body = (Row(row.line, row.cells + padding[len(row.cells) :]) for row in filled if row.cells != header.cells)
            return Table(header, tuple(body), delimiter)
    return None


def _rows(text: str, delimiter: str, path: Path) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            yield Row(line, tuple(_unwrapped(cell.strip()) for cell in cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(path, f"line {line} is not CSV ({error})", "Look for a quote that is not closed") from error


def _unwrapped(cell: str) -> str:
    """Exports write ="007" to keep a spreadsheet from making a number of it."""
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def _sheets(path: Path) -> list[Iterator[Row]]:
    import openpyxl

    data = read_bytes(path)
    try:
        with catch_warnings(action="ignore"):  # of styles and extensions, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
    except Exception as error:  # a damaged workbook fails in the zip, XML or any other layer
        raise InputError(path, "is not a readable xlsx workbook", "Save it again as xlsx or CSV") from error
    return [
        (Row(line, tuple(map(_cell_text, cells))) for line, cells in enumerate(sheet.iter_rows(values_only=True), 1))
        for sheet in book.worksheets
        if sheet.sheet_state == "visible"
    ]


def _cell_text(value: object) -> str:
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds()} s"
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else tidy(str(value)).strip()
