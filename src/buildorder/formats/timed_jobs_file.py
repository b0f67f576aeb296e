"""Reading the jobs that a user has timed, from CSV or xlsx."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from buildorder.formats.tables.amounts import count_in
from buildorder.formats.tables.reading import is_total, read_table
from buildorder.formats.tables.times import decimal_mark, header_unit, parse_seconds
from buildorder.model.errors import InputError

TIMES = ("minutes", "hours", "seconds", "time")
"""The headings of the measured time."""
MOST_PIECES = 999_999
REMEDY = "Give the columns part and minutes, and if you like pieces, material and process"


@dataclass(frozen=True)
class TimedJob:
    line: int
    part: Path
    pieces: int
    seconds: float
    """For all the pieces, from programming to packing."""
    material: str | None
    process: str | None


def read_timed_jobs(path: Path) -> list[TimedJob]:
    """A part's file is named from the table's folder. Raises InputError, with the line, at the first mistake."""
    if (table := read_table(path, _is_header)) is None:
        raise InputError(path, "no row of headings was found", REMEDY)
    headings = list(map(_plain, table.header.cells))
    rows = [(row.line, dict(zip(headings, row.cells, strict=False))) for row in table.rows]
    rows = [(line, cells) for line, cells in rows if not is_total(cells["part"])]
    timed = next(each for each in TIMES if each in headings)
    unit = header_unit(table.header.cells[headings.index(timed)])
    if unit is None:
        raise InputError(path, "the times have no unit", 'Head their column "minutes", or "time (h)"')
    mark, jobs = decimal_mark([cells[timed] for _, cells in rows], table.delimiter), []
    for line, cells in rows:
        try:
            seconds = parse_seconds(cells[timed], mark, unit)
        except ValueError as error:
            raise InputError(path, f"line {line}: the time {cells[timed]!r} {error}", "Write it as 12.5") from error
        pieces = count_in(cells.get("pieces") or "1") or 0
        if not (0 < pieces <= MOST_PIECES and seconds > 0 and cells["part"]):
            cause = f"line {line}: a job needs a part, a time above 0, and a whole number of pieces"
            raise InputError(path, cause, "Correct the line, or delete it")
        part = path.parent / cells["part"].replace("\\", "/")
        jobs.append(TimedJob(line, part, pieces, seconds, cells.get("material") or None, cells.get("process") or None))
    return jobs


def _plain(heading: str) -> str:
    return re.split(r"[(\[]", heading)[0].strip().casefold()


def _is_header(cells: Sequence[str]) -> bool:
    headings = set(map(_plain, cells))
    return "part" in headings and not headings.isdisjoint(TIMES)
