"""Counts and prices as people write them: 12, 1,200, 1.200,50, $ 4.5, 3 pcs."""

from __future__ import annotations

import re
from collections.abc import Iterable

from buildorder.formats.tables.times import decimal_mark

AMOUNT = re.compile(r"(?:[A-Z]{0,3}[$€£¥]?)\s*(\d[\d.,' ]*|[.,]\d+)\s*(?:[^\W\d_]{1,6}\.?|[$€£¥])?")
"""A number, with a currency or a unit."""
SCIENTIFIC = re.compile(r"\d([.,]\d+)?E[-+]\d\d", re.IGNORECASE)


def amounts_mark(cells: Iterable[str], delimiter: str) -> str | None:
    """As `decimal_mark`, for a column of amounts."""
    return decimal_mark([found[1] for cell in cells if (found := AMOUNT.fullmatch(cell))], delimiter)


def amount_in(cell: str, mark: str | None) -> float | None:
    """None if it is no number with that decimal mark, which is by default a point."""
    if SCIENTIFIC.fullmatch(cell):
        return float(cell.replace(",", "."))
    digits = found[1].strip() if (found := AMOUNT.fullmatch(cell)) else ""
    whole, _, fraction = digits.partition(mark or ".")
    if not (digits and re.fullmatch(r"\d*|[1-9]\d{0,2}([.,' ]\d{3})+", whole) and re.fullmatch(r"\d*", fraction)):
        return None
    return float(f"{''.join(filter(str.isdigit, whole))}.{fraction}")


def count_in(cell: str) -> int | None:
    """A whole number, in which three digits after any mark are thousands."""
    found = amount_in(cell, "," if re.search(r"\.\d{3}\b|,\d{1,2}\b", cell) else ".")
    return int(found) if found is not None and found.is_integer() else None
