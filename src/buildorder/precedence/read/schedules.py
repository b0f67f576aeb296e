"""What project schedules add to a task table: headings with tasks under them, and links with a kind or a lag."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence

OUTLINE_NUMBER = re.compile(r"outline (number|no|code)|wbs( code)?|psp code|gliederungsnummer", re.I)
OUTLINE_LEVEL = re.compile(r"outline[ _]level|gliederungsebene", re.I)
_KINDS = "FS|SS|FF|SF|EA|AA|EE|AE|FD|DD|DF|FC|CC|CF"  # in English, German, French and Spanish
_LINK = re.compile(rf"(.{{1,200}}?)[- ]?(?:{_KINDS})(?:[=>]P[-\dA-Z]*+| ?[-+] ?[\d.]++ ?[^\W\d]*+%?\??)?")
_RANGE = re.compile(r"(\D{0,20}?)(\d{1,9}) ?(?:[-–]|\.\.| to ) ?\1(\d{1,9})")
_LETTER_RANGE = re.compile(r"([A-Za-z]) ?(?:[-–]|\.\.| to ) ?([A-Za-z])")
LONGEST_RANGE = 1000


def linked_name(cell: str, known: Container[str]) -> str | None:
    """The task in "3FS+2d" or "3-FS=P1D". Where tasks are done one at a time, every kind of link means "after"."""
    name = link[1] if (link := _LINK.fullmatch(cell)) else cell
    return next((each for each in (name, f"{name}.0") if each in known), None)  # some exports write ids so


def names_in_range(cell: str, known: Container[str]) -> list[str]:
    """Those from one known task to another, as in "1-3", "T1 to T3" or "A-C"."""
    names = []
    if (ends := _RANGE.fullmatch(cell)) and int(ends[3]) - int(ends[2]) < LONGEST_RANGE:
        names = [f"{ends[1]}{number:0{len(ends[2])}}" for number in range(int(ends[2]), int(ends[3]) + 1)]
    elif ends := _LETTER_RANGE.fullmatch(cell):
        names = list(map(chr, range(ord(ends[1]), ord(ends[2]) + 1)))
    return [name for name in names if name in known] if names and names[0] in known and names[-1] in known else []


def headings_above(header: Sequence[str], rows: Sequence[Sequence[str]]) -> list[tuple[int, ...]]:
    """For each row, the rows that it stands under."""
    for column, title in enumerate(header):
        cells = [row[column].replace(",", ".") for row in rows]  # a spreadsheet may take 1.1 for a number
        if OUTLINE_NUMBER.fullmatch(title):
            places = {cell.removesuffix(".0").rstrip("."): place for place, cell in enumerate(cells) if cell}
            prefixes = ([cell[: dot.start()] for dot in re.finditer(r"\.", cell[:200])] for cell in cells)
            return [tuple(places[p] for p in own if places.get(p, at) != at) for at, own in enumerate(prefixes)]
        if OUTLINE_LEVEL.fullmatch(title) and all(cell.isdecimal() and len(cell) < 3 for cell in cells):
            above, chain = [], list[int]()
            for place, cell in enumerate(cells):
                chain = [each for each in chain if int(cells[each]) < int(cell)]
                above.append(tuple(chain))
                chain.append(place)
            return above
    return [()] * len(rows)
