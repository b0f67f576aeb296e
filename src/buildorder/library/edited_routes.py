"""Reading a route.json or route.xlsx that a person has edited."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path
from typing import Any

from buildorder.formats.route_json import FORMAT
from buildorder.formats.tables.workbook import sheets
from buildorder.formats.text import read_bytes, read_json
from buildorder.formats.toml.reading import suggestion
from buildorder.library.conditions import folded, number_in
from buildorder.model.errors import InputError, other_format
from buildorder.model.route import Cut, RouteOperation

REMEDY = "Give the route.json or route.xlsx that `buildorder route` wrote, with your changes"
COLUMNS = {
    "op": "number", "setup": "setup", "machine": "machine", "operation": "description", "features": "features",
    "tool": "tool", "speed": "speed_m_per_min", "spindle": "rpm", "feed, mm/rev": "feed_mm_per_rev",
    "feed, mm/min": "feed_mm_per_min", "depth": "depth_mm", "passes": "passes", "coolant": "coolant",
    "time": "seconds", "cost": "cost",
}  # fmt: skip
CUT_FIGURES = ("speed_m_per_min", "rpm", "feed_mm_per_rev", "feed_mm_per_min", "depth_mm")


@dataclass(frozen=True)
class Written:
    """A line's process is empty, and its time or cost is not a number, where the file does not give it."""

    path: Path
    shop: str
    material: str
    lot: int
    kind: str
    stock: str
    lines: tuple[RouteOperation, ...]

    def checked(self, machines: Collection[str], features: Collection[str]) -> list[RouteOperation]:
        """The lines, with the shop's spelling of each machine. Raises InputError at a name that is not known."""
        spelt = {folded(name): name for name in machines} | dict.fromkeys(("", "bench", "station"))
        for line in self.lines:
            where = f"operation {line.number or line.description!r}"
            if folded(line.machine or "") not in spelt:
                cause = f"{where}: the shop has no {line.machine!r}"
                raise InputError(self.path, cause, suggestion(line.machine or "", machines))
            if unknown := [name for name in line.features if name not in features]:
                remedy = "Check that this is the route of this part; `buildorder features` lists its features"
                raise InputError(self.path, f"{where}: the part has no {unknown[0]!r}", remedy)
        return [replace(line, machine=spelt[folded(line.machine or "")]) for line in self.lines]


def read_written(path: Path) -> Written:
    head, rows = _from_sheet(path) if read_bytes(path).startswith(b"PK") else _from_json(path)
    if missing := [key for key in ("shop", "material", "lot", "kind") if not head.get(key)]:
        raise InputError(path, f"it does not give the {missing[0]}", REMEDY)
    lines = tuple(_line(path, place, row) for place, row in enumerate(rows, start=1))
    if not lines:
        raise InputError(path, "it has no operations", REMEDY)
    texts = {key: _text(head.get(key)) for key in ("shop", "material", "kind", "stock")}
    return Written(path, lot=int(_number(path, "lot", head["lot"]) or 0), lines=lines, **texts)


def _from_json(path: Path) -> tuple[dict[str, Any], list[Any]]:
    document = read_json(path)
    if not isinstance(document, dict) or not isinstance(rows := document.get("operations"), list):
        raise InputError(path, "it is not a route", REMEDY)
    if refusal := other_format(document.get("format", FORMAT), FORMAT):
        raise InputError(path, *refusal)
    if not all(isinstance(row, dict) and isinstance(row.get("cut") or {}, dict) for row in rows):
        raise InputError(path, "an operation is not an object", 'Write each as {"description": "...", "seconds": 30}')
    stock = document.get("stock")
    head = document | {"stock": stock.get("description") if isinstance(stock, dict) else stock}
    return head, [(row.get("cut") or {}) | {"seconds": None} | row for row in rows]


def _from_sheet(path: Path) -> tuple[dict[str, Any], list[Any]]:
    book = {folded(name): rows for name, rows in sheets(path, hidden=True).items()}
    if not book.keys() >= {"operations", "summary"}:
        raise InputError(path, "it is not a workbook with the sheets Operations and Summary", REMEDY)
    operations, summary = ([row.cells for row in book[name]] for name in ("operations", "summary"))
    top = next((at for at, row in enumerate(operations) if "operation" in _titles(row)), None)
    if top is None:
        raise InputError(path, "the sheet Operations has no column called Operation", REMEDY)
    keys = [COLUMNS.get(title) or COLUMNS.get(re.split(r"[ ,]", title)[0]) for title in _titles(operations[top])]
    if lacking := [title for title, key in COLUMNS.items() if key not in keys]:
        raise InputError(
            path, f"the sheet Operations has lost its column {lacking[0]!r}", "Put it back; you may hide it"
        )
    rows = [dict(zip_longest(keys, row[: len(keys)])) for row in operations[top + 1 :]]
    rows = [row for row in rows if any(_text(row[key]) for key in ("description", "machine", "tool"))]
    return {folded(_text(row[0])): row[1] for row in summary if len(row) > 1}, rows


def _titles(row: Sequence[object]) -> list[str]:
    return [folded(_text(cell)) for cell in row]


def _text(value: object) -> str:
    return "" if value is None else " ".join(str(value).split())


def _number(path: Path, where: str, value: object) -> float | None:
    if _text(value) == "":
        return None
    number = None if isinstance(value, bool) else number_in(_text(value))
    if number is None or not 0 <= number < 1e9:
        raise InputError(
            path, f"{where}: {value!r} cannot be used", "Write a bare number from 0 up, with a point for decimals"
        )
    return number


def _line(path: Path, place: int, row: Mapping[str, Any]) -> RouteOperation:
    where = f"operation {_text(row.get('number')) or f'in place {place}'}"
    figures = {
        key: _number(path, f"{where}, {key}", row.get(key))
        for key in ("number", "setup", "seconds", "cost", "passes", *CUT_FIGURES)
    }
    if not (description := _text(row.get("description"))):
        raise InputError(path, f"{where} has no description", "Say what is done")
    listed = row.get("features") or ()
    names = listed if isinstance(listed, (list, tuple)) else re.split("[,;]", str(listed))
    cut = Cut(0.0, passes=int(figures["passes"] or 0) or None, coolant=_text(row.get("coolant")))
    cut = replace(cut, **{key: figures[key] or None for key in CUT_FIGURES})  # type: ignore[arg-type]
    return RouteOperation(
        number=int(figures["number"] or 0),
        process=_text(row.get("process")),
        description=description,
        seconds=math.nan if figures["seconds"] is None else figures["seconds"],
        cost=math.nan if figures["cost"] is None else figures["cost"],
        machine=_text(row.get("machine")) or None,
        setup=int(figures["setup"] or 0) or None,
        tool=_text(row.get("tool")) or None,
        cut=None if cut == Cut(0.0) else cut,
        features=tuple(filter(None, (folded(_text(name)) for name in names))),
    )
