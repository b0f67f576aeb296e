"""Task tables: a row for each task, with its predecessors and perhaps its time."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import product

from buildorder.formats.tables.reading import Table, is_total
from buildorder.formats.tables.times import UNITS, decimal_mark, header_unit, parse_seconds
from buildorder.formats.tables.workbook import Row
from buildorder.model.message import message
from buildorder.model.tasks import TaskGraph, after_any
from buildorder.precedence.read.draft import Draft
from buildorder.precedence.read.schedules import headings_above, linked_name, names_in_range

_HEADERS = {
    "before": r"pred|preced|prerequisite|^after$|depend|requires|^follows$|vorg.nger|ant.c.dent",
    "after": r"^(immediate |direct )?(success|succ$|follower)|^before$|nachfolger",
    "time": r"^((task|operation|processing|process|standard|std|activity|element) ?)?(times?|durations?)\b"
    r"|^(t|seconds|secs?|minutes|mins?|hours|dauer|zeit|dur.e|tiempo)\b",
    "task": r"^(work )?(tasks?|activity|operation|op|element|job|step|vorgang|t.che|tarea)"
    r"( ?(id|no|nr|number|name|code))?$|^(id|name|no|nr|number|code|wbs)$",
}
_NOTHING = {"", "-", "--", "---", "–", "—", "none", "n/a", "na", "nil", "null", "nan", "/", "0", "[]"}
LONGEST_HEADER = 200
MOST_NAME_COLUMNS = 8
_ENCLOSED = re.compile(r"""\([^][(){}]*\)|\[[^][(){}]*\]|\{[^][(){}]*\}|"[^"']*"|'[^"']*'""")


def role(header: str) -> str | None:
    """What a column holds: `task`, `before` (its predecessors), `after` (its successors) or `time`."""
    words = " ".join(re.findall(r"[^\W_]+", re.sub(r"[(\[].*?[)\]]", "", header[:LONGEST_HEADER]).casefold()))
    return "task" if header == "#" else next((key for key, form in _HEADERS.items() if re.search(form, words)), None)


def is_header(cells: Sequence[str]) -> bool:
    """Whether the row names a column of tasks, and one of predecessors, successors or times."""
    roles = {role(cell) for cell in set(cells)} - {None}
    return "task" in roles and len(roles) > 1


def graph_from_table(table: Table, draft: Draft) -> TaskGraph:
    """Read the rows under a header that `is_header` accepts."""
    table = _with_units_in_header(table)
    header = table.header.cells
    found = {key: [column for column, cell in enumerate(header) if role(cell) == key] for key in _HEADERS}
    links = found["before"] + found["after"]
    rows = [_fitted(row, table, links, draft) for row in table.rows if not _is_remark(row, links)]
    name_column, *others = found["task"][:MOST_NAME_COLUMNS]
    if others:
        name_column = max(name_column, *others, key=lambda column: _fitness(rows, column, links))
    if rows and found["time"] and not rows[-1].cells[name_column] and _is_sum(rows, found["time"][0], links):
        rows.pop()
    if nameless := next((row for row in rows if not row.cells[name_column]), None):
        raise draft.error(nameless.line, f"the cell under {header[name_column]!r} is empty", "Name the task")
    rows = _declared(rows, name_column, header, {column: column in found["before"] for column in links}, draft)
    if not links:
        draft.warnings.append(message("tasks-no-link-column"))
    if stray := next((row for row in rows if any(c and not h for c, h in zip(row.cells, header, strict=False))), None):
        draft.warnings.append(message("tasks-stray-cells", line=stray.line))
    used = {name_column, *links, *found["time"][:1]}
    columns = {
        title: tuple(row.cells[column] for row in rows)
        for column, title in enumerate(header)
        if title and column not in used
    }
    return draft.finish(_times(rows, found["time"][0], table, draft) if found["time"] else None, columns)


def _declared(
    rows: list[Row], name_column: int, header: Sequence[str], links: dict[int, bool], draft: Draft
) -> list[Row]:
    """Adds the tasks and their links, and returns their rows. A heading stands for all the tasks under it.

    `links` has each column of them, and whether it lists predecessors.
    """
    above = headings_above(header, [row.cells for row in rows])
    headings: dict[int, list[int]] = {place: [] for own in above for place in own}
    tasks = {}
    for place, row in enumerate(rows):
        tasks[place] = headings[place] if place in headings else [draft.declare(row.cells[name_column], row.line)]
        for heading in () if place in headings else above[place]:
            headings[heading] += tasks[place]
    groups = {rows[place].cells[name_column]: own for place, own in headings.items()}
    known = dict.fromkeys(groups, 0) | draft.index
    for place, row, column in ((place, row, column) for place, row in enumerate(rows) for column in links):
        for options in listed_names(row.cells[column], known):
            if len(options) > 1 and not links[column]:
                raise draft.error(row.line, "'or' stands among the successors", "Use it among predecessors only")
            if len(options) > 1:
                others = [draft.find(name, row.line) for name in options]
                for task in tasks[place]:
                    draft.spend(len(options))
                    draft.require(after_any(task, others), row.line)
                continue
            is_group = options[0] in groups and options[0] not in draft.index
            for pair in product(groups[options[0]] if is_group else [draft.find(options[0], row.line)], tasks[place]):
                draft.add_arc(*(pair if links[column] else (pair[1], pair[0])), row.line)
    if headings:
        draft.warnings.append(message("tasks-headings", count=len(headings), line=rows[min(headings)].line))
    return [row for place, row in enumerate(rows) if place not in headings]


def _is_sum(rows: Sequence[Row], column: int, links: Sequence[int]) -> bool:
    """Whether the last row adds up the times."""
    with suppress(ValueError):
        mark = decimal_mark([row.cells[column] for row in rows], "")
        *times, total = (parse_seconds(row.cells[column], mark) for row in rows)
        return math.isclose(sum(times), total, rel_tol=0.01) and not any(rows[-1].cells[each] for each in links)
    return False


def listed_names(cell: str, known: Mapping[str, int]) -> list[list[str]]:
    """The names in a cell, each with its alternatives: "A, B or C" gives [[A], [B, C]]."""
    if cell in known:
        return [[cell]]
    if cell.casefold() in _NOTHING:
        return []
    if name := linked_name(cell, known):
        return [[name]]
    if _ENCLOSED.fullmatch(cell):
        return listed_names(cell[1:-1].strip(), known)
    for separator in (r"[;\n]", ",", r"\s(?:and|&|\+)\s"):
        if len(pieces := re.split(separator, cell)) > 1:
            return [options for piece in pieces for options in listed_names(piece.strip(), known)]
    if len(pieces := re.split(r"\s(?:or|OR)\s", cell)) > 1:
        return [[piece.strip() for piece in pieces]]
    if all(piece in known for piece in re.split(r"[\s|&+]+", cell)):
        return [[piece] for piece in re.split(r"[\s|&+]+", cell)]
    if (number := re.fullmatch(r"(\d++)([.,]0+)?", cell)) and (plain := number[1].lstrip("0") or "0") in known:
        return [[plain]]  # from a spreadsheet
    return [[name] for name in names_in_range(cell, known) or [cell]]


def _with_units_in_header(table: Table) -> Table:
    """A first row that names no task and gives the unit of the times belongs to the header, whatever else it says."""
    pairs = list(zip(table.header.cells, table.rows[0].cells if table.rows else (), strict=False))
    has_unit = any(role(title) == "time" and cell.strip("()[]").lower() in UNITS for title, cell in pairs)
    if not has_unit or any(role(title) == "task" and cell for title, cell in pairs):
        return table
    cells = tuple(f"{title} ({cell.strip('()[]')})" if role(title) == "time" else title for title, cell in pairs)
    return Table(Row(table.header.line, cells), table.rows[1:], table.delimiter)


def _is_remark(row: Row, links: Sequence[int]) -> bool:
    """A comment, or a line of totals."""
    first = next(cell for cell in row.cells if cell)
    return (is_total(first) and not any(row.cells[column] for column in links)) or first.startswith("# ")


def _fitted(row: Row, table: Table, links: Sequence[int], draft: Draft) -> Row:
    """Cells past the header are the rest of an unquoted list, if the last column is a list."""
    width = max(column for column, title in enumerate(table.header.cells) if title) + 1
    if not any(row.cells[len(table.header.cells) :]):
        return row
    if width - 1 not in links:
        raise draft.error(row.line, "the row has more cells than the header", 'Put a list in quotes, as in "A, B"')
    return Row(row.line, (*row.cells[: width - 1], ";".join(row.cells[width - 1 :])))


def _fitness(rows: Sequence[Row], column: int, links: Sequence[int]) -> tuple[int, int]:
    """Of an id column and a name column, the tasks are called by the one that the links use."""
    known = {row.cells[column]: 0 for row in rows if row.cells[column]}
    used = (name for row in rows for link in links for names in listed_names(row.cells[link], known) for name in names)
    return sum(name in known for name in used), len(known)


def _times(rows: Sequence[Row], column: int, table: Table, draft: Draft) -> list[float] | None:
    cells = [row.cells[column] for row in rows]
    if blank := [row.line for row in rows if row.cells[column].casefold() in _NOTHING - {"0"}]:
        if len(blank) < len(rows):
            draft.warnings.append(message("tasks-blank-time", line=blank[0]))
        return None
    unit = header_unit(table.header.cells[column])
    if unit and UNITS[unit] != 1:
        draft.warnings.append(message("tasks-times-converted", header=table.header.cells[column]))
    elif not unit and re.search(r"[(\[]\s*\w", table.header.cells[column]):
        draft.warnings.append(message("tasks-unit-unknown", header=table.header.cells[column]))
    mark = decimal_mark(cells, table.delimiter)
    times = []
    for row, cell in zip(rows, cells, strict=True):
        try:
            times.append(parse_seconds(cell, mark, unit))
        except ValueError as error:
            raise draft.error(row.line, f"{cell!r} {error}", "Write it like 90, 1.5 min or 1:30") from error
    return times
