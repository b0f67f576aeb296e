"""Reading a route.json or route.xlsx that a person has edited."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from buildorder.fabrication.variants.match_operations import counterparts
from buildorder.formats.route_json import read_route_document
from buildorder.formats.route_text import line_facts, with_cutter
from buildorder.formats.route_xlsx import read_route_xlsx
from buildorder.formats.tables.amounts import amount_in, amounts_mark
from buildorder.formats.text import read_bytes
from buildorder.formats.toml.reading import suggestion
from buildorder.library.conditions import folded, number_in
from buildorder.model.errors import InputError
from buildorder.model.route import Cut, Route, RouteOperation
from buildorder.model.shop import Shop

REMEDY = "Give the route.json or route.xlsx that `buildorder route` wrote, with your changes"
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

    def checked(self, shop: Shop, features: Collection[str]) -> list[RouteOperation]:
        """The lines, with the shop's machines and cutters. Raises InputError at a name that is not known."""
        spelt = {folded(name): name for name in shop.machines} | dict.fromkeys(("", "bench", "station"))
        for line in self.lines:
            where = f"operation {line.number or line.description!r}"
            if folded(line.machine or "") not in spelt:
                cause = f"{where}: the shop has no {line.machine!r}"
                raise InputError(self.path, cause, suggestion(line.machine or "", shop.machines))
            if unknown := [name for name in line.features if name not in features]:
                remedy = "Check that this is the route of this part; `buildorder features` lists its features"
                raise InputError(self.path, f"{where}: the part has no {unknown[0]!r}", remedy)
        return [with_cutter(replace(line, machine=spelt[folded(line.machine or "")]), shop) for line in self.lines]

    def is_of(self, planned: Route) -> bool:
        """Is it that route, edited? Then at least half of the cuts still begin as the planner writes them."""
        cuts = planned.operations
        paired = [(self.lines[at], cuts[place]) for at, place in counterparts(self.lines, cuts).items()]
        kept = sum(line.description.startswith(own.description) for line, own in paired if own.features)
        return self.kind == planned.kind and 2 * kept >= sum(bool(line.features) for line in cuts)


def read_written(path: Path) -> Written:
    head, rows = read_route_xlsx(path, REMEDY) if read_bytes(path).startswith(b"PK") else _from_json(path)
    if missing := [key for key in ("shop", "material", "lot", "kind") if not head.get(key)]:
        raise InputError(path, f"it does not give the {missing[0]}", REMEDY)
    lines = tuple(_line(path, place, row) for place, row in enumerate(rows, start=1))
    if not lines:
        raise InputError(path, "it has no operations", REMEDY)
    texts = {key: _text(head.get(key)) for key in ("shop", "material", "kind", "stock")}
    if not (lot := int(_number(path, "lot", head["lot"]) or 0)):
        raise InputError(path, "its lot is less than one piece", REMEDY)
    return Written(path, lot=lot, lines=lines, **texts)


def _from_json(path: Path) -> tuple[dict[str, Any], list[Any]]:
    document = read_route_document(path, REMEDY)
    rows = document["operations"]
    if not all(isinstance(row, dict) and isinstance(row.get("cut") or {}, dict) for row in rows):
        raise InputError(path, "an operation is not an object", 'Write each as {"description": "...", "seconds": 30}')
    stock = document.get("stock")
    head = document | {"stock": stock.get("description") if isinstance(stock, dict) else stock}
    return head, [(row.get("cut") or {}) | {"seconds": None} | row for row in rows]


def _text(value: object) -> str:
    return "" if value is None else " ".join(str(value).split())


def _number(path: Path, where: str, value: object) -> float | None:
    if _text(value) == "":
        return None
    number = None if isinstance(value, bool) else number_in(_text(value))
    if number is None and isinstance(value, str) and (mark := amounts_mark([_text(value)], "")):
        number = amount_in(_text(value), mark)  # as typed into a cell of text: 9,5 or $9.50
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
    line = RouteOperation(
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
    return line_facts(line)
