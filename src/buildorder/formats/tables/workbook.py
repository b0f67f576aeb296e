"""The cells of an xlsx workbook as text, read row by row."""

from __future__ import annotations

import datetime
import io
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any
from warnings import catch_warnings

from buildorder.formats.text import read_bytes, tidy
from buildorder.model.errors import InputError
from buildorder.runtime.limits import MB, TEXT_MB

WORKBOOKS = (".xlsx", ".xlsm")
SHEET_ROWS, MOST_COLUMNS = 2**20, 1000


@dataclass(frozen=True)
class Row:
    """Trimmed cells, and the line of the file or the row of the sheet where they begin."""

    line: int
    cells: tuple[str, ...]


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
        TEXT_MB.check(sum(member.file_size for member in zipfile.ZipFile(stream).infolist()) / MB, path, "unpacks to")
        book = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False)
        return {each.title: _rows(each, path) for each in book.worksheets if hidden or each.sheet_state == "visible"}


def _rows(sheet: Any, path: Path) -> Iterator[Row]:
    sheet.reset_dimensions()  # writers state them wrongly, or as the whole sheet
    filled = ((line, cells) for line, cells in enumerate(islice(sheet.iter_rows(), SHEET_ROWS), 1) if cells)
    while True:
        with _opening(path):
            rows = [Row(line, tuple(map(_cell_text, cells[:MOST_COLUMNS]))) for line, cells in islice(filled, 100)]
        if not rows:
            return
        yield from (row for row in rows if any(row.cells))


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
