"""Reading a route.xlsx, which people edit, whatever the language of its headings.

A hidden sheet says which heading stands for which key. A workbook without it has the English headings below.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from pathlib import Path

from buildorder.formats.tables.workbook import sheets
from buildorder.model.errors import InputError

KEY_SHEET = "keys"
"""Each of its rows has a place (`sheets`, `columns` or `summary`), a key, and the heading that was written for it."""
ENGLISH = {
    "sheets": {"operations": "Operations", "summary": "Summary"},
    "summary": {"shop": "Shop", "material": "Material", "lot": "Lot", "kind": "Kind", "stock": "Stock"},
    "columns": {
        "number": "Op",
        "setup": "Setup",
        "machine": "Machine",
        "description": "Operation",
        "features": "Features",
        "tool": "Tool",
        "speed_m_per_min": "Speed",
        "rpm": "Spindle",
        "feed_mm_per_rev": "Feed, mm/rev",
        "feed_mm_per_min": "Feed, mm/min",
        "depth_mm": "Depth",
        "passes": "Passes",
        "coolant": "Coolant",
        "seconds": "Time",
        "cost": "Cost",
    },
}
"""All that is read back, by place and key. The keys are those of route.json."""
Cells = Sequence[str]


def read_route_xlsx(path: Path, remedy: str) -> tuple[dict[str, str], list[dict[str, str]]]:
    """The summary, and each operation, by the keys of route.json."""
    book = {_plain(name): rows for name, rows in sheets(path, hidden=True).items()}
    headings = {place: dict(english) for place, english in ENGLISH.items()}
    for place, key, heading in (row.cells[:3] for row in book.get(KEY_SHEET, ()) if len(row.cells) >= 3):
        if key in headings.get(place, ()):
            headings[place][key] = heading
    titles = headings["sheets"]["operations"], headings["sheets"]["summary"]
    if not all(_plain(title) in book for title in titles):
        raise InputError(path, f"it is not a workbook with the sheets {titles[0]} and {titles[1]}", remedy)
    operations, summary = ([row.cells for row in book[_plain(title)]] for title in titles)
    facts = {_plain(row[0]): row[1] for row in summary if len(row) > 1}
    head = {key: facts.get(_plain(heading), "") for key, heading in headings["summary"].items()}
    return head, _operations(path, titles[0], operations, headings["columns"], remedy)


def _operations(
    path: Path, sheet: str, rows: Sequence[Cells], headings: Mapping[str, str], remedy: str
) -> list[dict[str, str]]:
    """The columns may stand in any order, and below any rows of the user's own."""
    top = next((at for at, row in enumerate(rows) if _plain(headings["description"]) in map(_plain, row)), None)
    if top is None:
        raise InputError(path, f"the sheet {sheet} has no column called {headings['description']}", remedy)
    known = {_plain(heading): key for each in (ENGLISH["columns"], headings) for key, heading in each.items()}
    keys = [known.get(title) or known.get(re.split("[ ,]", title)[0], "") for title in map(_plain, rows[top])]
    if lacking := [heading for key, heading in headings.items() if key not in keys]:
        raise InputError(path, f"the sheet {sheet} has lost its column {lacking[0]!r}", "Put it back; you may hide it")
    lines = [dict(zip_longest(keys, row[: len(keys)], fillvalue="")) for row in rows[top + 1 :]]
    return [line for line in lines if line["description"] or line["machine"] or line["tool"]]


def _plain(text: str) -> str:
    return " ".join(text.casefold().split())
