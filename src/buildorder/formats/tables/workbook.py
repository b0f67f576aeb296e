"""The cells of an xlsx workbook as text, read row by row."""

from __future__ import annotations

import datetime
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice, repeat
from pathlib import Path
from typing import Any
from warnings import catch_warnings

from buildorder.formats.text import read_bytes, tidy
from buildorder.model.errors import InputError
from buildorder.runtime.limits import MB, TEXT_MB

WORKBOOKS = (".xlsx", ".xlsm")
NO_VALUE = re.compile(rb"(?:</f>|<f [^>]*/>)\s*(?:<v\s*/>|<v></v>)?\s*</c>")
COLUMN_SUM = re.compile(r"=SUM\(\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)", re.I)
SHEET_ROWS, MOST_COLUMNS = 2**20, 1000


@dataclass(frozen=True)
class Row:
    """Trimmed cells, and the line of the file or the row of the sheet where they begin."""

    line: int
    cells: tuple[str, ...]
    unworked: tuple[int, ...] = ()
    """The columns of formulas whose values the file does not hold. They read as empty."""


def is_workbook(path: Path) -> bool:
    """By its name or, as downloads are often misnamed, by its first bytes."""
    with suppress(OSError, ValueError):
        if path.suffix.lower() not in WORKBOOKS and path.is_file():
            with path.open("rb") as stream:
                return stream.read(4) == b"PK\x03\x04"
    return path.suffix.lower() in WORKBOOKS


@contextmanager
def _opening(path: Path) -> Iterator[None]:
    try:
        # It warns of styles and extensions, which do not matter here, and prints where a style is damaged.
        with catch_warnings(action="ignore"), redirect_stdout(io.StringIO()):
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in the zip, XML or any other layer
        raise InputError(path, "is not a readable xlsx workbook", "Save it again as xlsx or CSV") from error


def sheets(path: Path, *, hidden: bool = False) -> dict[str, Iterator[Row]]:
    """The rows that are not empty, by the name of their sheet. Hidden sheets are left out, unless asked for."""
    import zipfile

    import openpyxl

    stream = io.BytesIO(read_bytes(path))
    with _opening(path):
        package = zipfile.ZipFile(stream)
        TEXT_MB.check(sum(member.file_size for member in package.infolist()) / MB, path, "unpacks to")
        load = partial(openpyxl.load_workbook, stream, read_only=True, keep_links=False)
        is_unworked = any(NO_VALUE.search(package.read(name)) for name in package.namelist() if "worksheets/" in name)
        formulas = load() if is_unworked else None
        shown = [each for each in load(data_only=True).worksheets if hidden or each.sheet_state == "visible"]
        return {each.title: _rows(each, formulas and formulas[each.title], path) for each in shown}


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # writers state them wrongly, or as the whole sheet
    return islice(sheet.iter_rows(), SHEET_ROWS)


def _rows(sheet: Any, formulas: Any, path: Path) -> Iterator[Row]:
    pairs = zip(_cells(sheet), _cells(formulas) if formulas else repeat(()), strict=False)
    filled = ((line, cells[:MOST_COLUMNS], typed) for line, (cells, typed) in enumerate(pairs, 1) if cells)
    while True:
        with _opening(path):
            rows = [
                Row(line, tuple(map(_cell_text, cells)), _unworked(cells, typed))
                for line, cells, typed in islice(filled, 100)
            ]
        if not rows:
            return
        yield from (row for row in rows if any(row.cells) or row.unworked)


def _unworked(cells: Sequence[Any], typed: Sequence[Any]) -> tuple[int, ...]:
    """A formula that gives empty text has a value. Nothing depends on a sum at the foot of a column."""
    return tuple(
        column
        for column, (cell, formula) in enumerate(zip(cells, typed, strict=False))
        if formula.data_type == "f" and cell.value is None and cell.data_type != "str"
        if not COLUMN_SUM.fullmatch(str(formula.value))
    )


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        if "s" in cell.number_format.partition(";")[0].rpartition(":")[2].lower():
            return f"{value.total_seconds()} s"
        # A spreadsheet stores a typed 1:30 as hours and minutes. It means what it would in a CSV file.
        return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else tidy(str(value)).strip()
