"""The formats of published instances: .IN2, .alb, PSPLIB, TSPLIB's .sop, and 0/1 matrices. Tasks are "1" to "n"."""

from __future__ import annotations

import re
from collections.abc import Iterable
from os import PathLike

from buildorder.formats.tables.times import parse_seconds
from buildorder.model.message import message
from buildorder.model.tasks import TaskGraph
from buildorder.precedence.read.draft import Draft
from buildorder.runtime.limits import TASKS

Line = tuple[int, str]
WHOLE_FILE = "Check that the file is whole and of the kind that its name says"


def parse_in2(text: str, draft: Draft) -> TaskGraph:
    """Scholl's form: n, then n times, then `i,j` arcs up to `-1,-1`. What follows that is comment."""
    lines = _lines(text)
    if not lines:
        return draft.finish()
    size = _whole(lines[0], draft)
    if len(lines) <= size:
        raise draft.error(None, f"ends before the times of its {size} tasks", WHOLE_FILE)
    _number_tasks(size, draft)
    draft.warnings.clear()  # of the code page, which only the comments use
    for number, content in lines[1 : size + 1]:
        if "," in content:
            raise draft.error(number, f"an arc stands where one of the {size} times should", WHOLE_FILE)
    times = [_time(line, draft) for line in lines[1 : size + 1]]
    for line in lines[size + 1 :]:
        if re.match(r"-1[,;\s]+-1", line[1]):
            break
        _add_pair(line, draft)
    else:
        draft.warnings.append(message("tasks-no-end-mark", mark="-1,-1"))
    return draft.finish(times)


def parse_alb(text: str, draft: Draft) -> TaskGraph:
    """Otto and Scholl's form: sections such as `<task times>`."""
    sections: dict[str, list[Line]] = {}
    current: list[Line] = []
    for line in _lines(text):
        if heading := re.fullmatch(r"<(.*)>", line[1]):
            current = sections.setdefault(heading[1].strip().lower(), [])
        else:
            current.append(line)
    for name in ("number of tasks", "task times"):
        if not sections.get(name):
            raise draft.error(None, f"has no <{name}>", WHOLE_FILE)
    size = _whole(sections["number of tasks"][0], draft)
    if len(sections["task times"]) != size:
        raise draft.error(None, f"gives {len(sections['task times'])} times for {size} tasks", WHOLE_FILE)
    _number_tasks(size, draft)
    times = {}
    for number, content in sections["task times"]:
        name, *rest = re.split(r"[\s:]+", content, maxsplit=1)
        times[draft.find(name, number)] = _time((number, "".join(rest)), draft)
    if len(times) != size:
        raise draft.error(None, "gives one task two times, and another none", WHOLE_FILE)
    for line in sections.get("precedence relations", []):
        _add_pair(line, draft)
    if "end" not in sections:
        draft.warnings.append(message("tasks-no-end-mark", mark="<end>"))
    cycle = _time(sections["cycle time"][0], draft) if sections.get("cycle time") else None
    return draft.finish([times[task] for task in range(size)], cycle_time=cycle)


def parse_psplib(text: str, draft: Draft) -> TaskGraph:
    """A single-mode PSPLIB project, with its dummy first and last jobs."""
    relations = _psplib_section(text, "PRECEDENCE RELATIONS", draft)
    durations = _psplib_section(text, "REQUESTS/DURATIONS", draft)
    for line, row in relations:
        draft.declare(row[0], line)
    for task, (line, row) in enumerate(relations):
        if len(row) < 3 or len(row) - 3 != _whole((line, row[2]), draft):
            raise draft.error(line, "the job does not have as many successors as it says", WHOLE_FILE)
        for name in row[3:]:
            draft.add_arc(task, draft.find(name, line), line)
    if [row[0] if len(row) > 2 else None for _, row in durations] != list(draft.index):
        raise draft.error(None, "does not give one duration for each job", WHOLE_FILE)
    return draft.finish([_time((line, row[2]), draft) for line, row in durations])


def sop_matrix(text: str, source: str | PathLike[str]) -> list[list[int]]:
    """The square matrix of a TSPLIB SOP file: row i, column j is the cost of j right after i, or -1 if j precedes i."""
    draft = Draft(source)
    head, mark, body = text.partition("EDGE_WEIGHT_SECTION")
    dimension = re.search(r"DIMENSION\s*+:?\s*+(\d{1,9})", head)
    if not mark or not dimension:
        raise draft.error(None, "has no DIMENSION or no EDGE_WEIGHT_SECTION", WHOLE_FILE)
    TASKS.check(size := int(dimension[1]), source)
    numbers = []
    for line, content in enumerate(body.partition("EOF")[0].lstrip(": ").split("\n"), head.count("\n") + 1):
        try:
            numbers += [int(word) for word in content.split()]
        except ValueError as error:
            raise draft.error(line, "the matrix holds something other than whole numbers", WHOLE_FILE) from error
    if len(numbers) == size * size + 1 and numbers[0] == size:
        del numbers[0]
    if len(numbers) != size * size:
        raise draft.error(None, f"has {len(numbers)} numbers for a matrix of {size} by {size}", WHOLE_FILE)
    return [numbers[row * size : (row + 1) * size] for row in range(size)]


def parse_sop(text: str, draft: Draft) -> TaskGraph:
    """The precedences of a SOP file. Its path runs from the first node to the last."""
    matrix = sop_matrix(text, draft.source)
    _number_tasks(len(matrix), draft)
    last = len(matrix) - 1
    for later, row in enumerate(matrix):
        for earlier, cost in enumerate(row):
            if earlier != later and (cost == -1 or earlier == 0 or later == last):
                draft.add_arc(earlier, later)
    return draft.finish()


def is_matrix(text: str) -> bool:
    """Whether the text holds nothing but zeros and ones with gaps between."""
    return "0" in text and not re.search(r"[^01\s,;]|[01]{2}", text)


def parse_matrix(text: str, draft: Draft) -> TaskGraph:
    """A 1 in row i and column j puts task i before task j."""
    rows = [(line, row) for line, content in _lines(text) if (row := re.findall("[01]", content))]
    _number_tasks(len(rows), draft)
    for first, (line, row) in enumerate(rows):
        if len(row) != len(rows):
            raise draft.error(line, f"the row has {len(row)} entries, in a matrix of {len(rows)} rows", WHOLE_FILE)
        for second, entry in enumerate(row):
            if entry == "1":
                draft.add_arc(first, second, line)
    return draft.finish()


def _lines(text: str) -> list[Line]:
    return [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1) if line.strip()]


def _number_tasks(size: int, draft: Draft) -> None:
    for number in range(1, size + 1):
        draft.declare(str(number))


def _whole(line: Line, draft: Draft) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", line[1]):
        raise draft.error(line[0], f"{line[1][:40]!r} is not a whole number", WHOLE_FILE)
    return int(line[1])


def _time(line: Line, draft: Draft) -> float:
    try:
        return parse_seconds(line[1], None if "," in line[1] else ".")
    except ValueError as error:
        raise draft.error(line[0], f"{line[1][:40]!r} {error}", WHOLE_FILE) from error


def _add_pair(line: Line, draft: Draft) -> None:
    number, content = line
    pair = re.fullmatch(r"(\d+)[,;\s]+(\d+)", content)
    if not pair:
        raise draft.error(number, f"{content[:40]!r} is not an arc such as 1,2", WHOLE_FILE)
    draft.add_arc(draft.find(pair[1], number), draft.find(pair[2], number), number)


def _psplib_section(text: str, title: str, draft: Draft) -> list[tuple[int, list[str]]]:
    lines: Iterable[Line] = iter(_lines(text))
    if not any(content.startswith(title) for _, content in lines):
        raise draft.error(None, f"has no section {title}", WHOLE_FILE)
    rows = []
    for number, content in lines:
        if content.startswith("*"):
            break
        if content[0].isdigit():
            rows.append((number, content.split()))
    return rows
