"""Reading the jobs that a user has timed, from CSV or xlsx."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from buildorder.formats.tables.reading import read_table
from buildorder.formats.tables.times import decimal_mark, parse_seconds
from buildorder.model.errors import InputError

TIMES = {"minutes": "min", "hours": "h", "seconds": "s"}
"""The headings of the measured time, with their units."""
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
    headings = [each.casefold() for each in table.header.cells]
    rows = [(row.line, dict(zip(headings, row.cells, strict=False))) for row in table.rows]
    timed = next(each for each in TIMES if each in headings)
    mark, jobs = decimal_mark([cells[timed] for _, cells in rows], table.delimiter), []
    for line, cells in rows:
        try:
            seconds = parse_seconds(cells[timed], mark, TIMES[timed])
        except ValueError as error:
            raise InputError(path, f"line {line}: the time {cells[timed]!r} {error}", "Write it as 12.5") from error
        pieces = re.fullmatch(r"([1-9]\d{0,5})(?:[.,]0{1,2})?", cells.get("pieces") or "1")
        if not (pieces and seconds > 0 and cells["part"]):
            cause = f"line {line}: a job needs a part, a time above 0, and a whole number of pieces"
            raise InputError(path, cause, "Correct the line, or delete it")
        part = path.parent / cells["part"].replace("\\", "/")
        jobs.append(
            TimedJob(line, part, int(pieces[1]), seconds, cells.get("material") or None, cells.get("process") or None)
        )
    return jobs


def _is_header(cells: Sequence[str]) -> bool:
    headings = {each.casefold() for each in cells}
    return "part" in headings and not headings.isdisjoint(TIMES)
