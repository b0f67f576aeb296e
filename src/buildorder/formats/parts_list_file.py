"""Reading a parts list, as a CAD system or a spreadsheet exports it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Literal

from buildorder.formats import side_files
from buildorder.formats.tables.amounts import amount_in, amounts_mark
from buildorder.formats.tables.reading import is_total, read_table
from buildorder.model.errors import InputError
from buildorder.model.message import Wording, verbatim
from buildorder.model.parts_list import ListedPart, PartsList

HEADINGS = {
    "name": ("name", "part name", "component name", "component", "file name", "sw file name", "part", "dateiname"),
    "number": ("part number", "part no", "part nr", "pn", "p n", "article number", "teilenummer", "artikelnummer"),
    "description": ("description", "title", "beschreibung", "benennung"),
    "label": ("label",),
    "quantity": ("quantity", "qty", "total qty", "item qty", "count", "menge", "anzahl"),
    "material": ("material", "material name", "sw material", "werkstoff"),
    "source": ("make or buy", "make buy", "buy make", "procurement", "procurement type", "bom structure"),
    "supplier": ("supplier", "vendor", "lieferant", "manufacturer"),
    "price": ("unit price", "unit cost", "price each", "cost each", "price", "cost", "preis"),
    "position": ("item no", "item", "item number", "pos", "position"),
}
"""For each column, the headings that it goes by. Where a table has several, the first counts."""
SOURCES: dict[Literal["make", "buy"] | None, tuple[str, ...]] = {
    "buy": ("buy", "b", "bought", "purchase", "purchased", "cots", "ots", "off the shelf", "kaufteil", "zukauf"),
    "make": ("make", "m", "made", "manufacture", "manufactured", "print", "printed", "fabricated", "machined"),
    None: ("", "normal", "phantom", "reference", "inseparable", "n a"),
}
NO_VALUE = re.compile(r"[-–?]*|n/?a|a/?r|as (needed|required)|tbd|material <not specified>", re.IGNORECASE)


def parts_list_for(model: Path, given: str | PathLike[str] | None) -> PartsList | None:
    """The file that is named, or else MODEL.bom.csv or MODEL.bom.xlsx, if there is one."""
    found = [Path(given)] if given is not None else [each for each in side_files.parts_lists(model) if each.is_file()]
    if found[1:]:
        raise InputError(found[0], f"{found[1].name} is a parts list for the same model", "Keep one, or name one")
    return read_parts_list(found[0]) if found else None


def read_parts_list(path: Path) -> PartsList:
    """Raises InputError, with the line, at the first mistake."""
    warnings: list[Wording] = []
    table = read_table(path, _is_header, None, warnings, lambda heading: _columns([heading]))
    if table is None:
        remedy = 'Begin the table with headings such as "Name" or "Part number", and "Quantity"'
        raise InputError(path, "no row of headings was found", remedy)
    columns = _columns(table.header.cells)
    cells = [{key: _given(key, row.cells[at]) for key, at in columns.items()} for row in table.rows]
    marks = {key: amounts_mark((own.get(key, "") for own in cells), table.delimiter) for key in ("quantity", "price")}
    rows, per_product = [], dict[str, float]()
    for row, own in zip(table.rows, cells, strict=True):
        names = [own[key] for key in ("name", "number", "description") if own.get(key)]
        if not names or (not names[1:] and is_total(names[0])):
            continue  # a total, or a remark
        try:
            if any(row.cells[len(table.header.cells) :]):
                raise ValueError("it has more cells than there are headings", 'Put a text with a comma in "quotes"')
            quantity, price = (_amount(key, own.get(key, ""), mark) for key, mark in marks.items())
            source = _source(own.get("source", ""))
        except ValueError as error:
            raise InputError(path, f"line {row.line}: {error.args[0]}", error.args[1]) from error
        if quantity is not None:  # in an indented list, item 2.1 is counted for one of item 2
            position = own.get("position", "")
            quantity = per_product[position] = quantity * per_product.get(position.rpartition(".")[0] or ".", 1)
        name, number, description, label, material, supplier = (
            own.get(key, "") for key in ("name", "number", "description", "label", "material", "supplier")
        )
        rows.append(ListedPart(row.line, name, number, description, label, quantity, material, source, supplier, price))
    if not rows:
        raise InputError(path, "it lists no part", "Add a row for each part under the headings")
    return PartsList(path.name, tuple(rows), tuple(map(verbatim, warnings)))


def _plain(text: str) -> str:
    """Without case, punctuation, or a unit in brackets."""
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"[(\[].*?[)\]]", "", text.casefold())))


def _columns(headings: Sequence[str]) -> dict[str, int]:
    plain = [_plain(each) for each in headings]
    found = {key: [plain.index(each) for each in known if each in plain] for key, known in HEADINGS.items()}
    return {key: places[0] for key, places in found.items() if places}


def _is_header(cells: Sequence[str]) -> bool:
    columns = _columns(cells)
    return len(columns) > 1 and not columns.keys().isdisjoint(("name", "number", "description"))


def _given(column: str, cell: str) -> str:
    if column in ("quantity", "price", "source"):
        cell = unicodedata.normalize("NFKC", cell)
    return "" if NO_VALUE.fullmatch(cell) else " ".join(cell.split())


def _amount(column: str, cell: str, mark: str | None) -> float | None:
    """Raises ValueError with a cause and a remedy."""
    if not cell:
        return None
    if (amount := amount_in(cell, mark)) is None:
        raise ValueError(f"the {column} {cell!r} is not a number", f"Write it as 12{mark or '.'}5, or leave it empty")
    return amount


def _source(cell: str) -> Literal["make", "buy"] | None:
    for source, words in SOURCES.items():
        if _plain(cell) in words:
            return source
    raise ValueError(f"{cell!r} is neither make nor buy", 'Write "make" or "buy", or leave it empty')
