"""Times as people write them: 12, 1.5, 1,5, 90 s, 2 min, 1:30, 1 min 30 s."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

LONGEST_SECONDS = 1e15
_UNIT_WORDS = {
    0.001: "ms",
    0.036: "tmu",
    0.36: "dmh",
    0.6: "cmin cmins centiminute centiminutes",
    1.0: "s sec secs sek second seconds sekunden secondes segundos",
    60.0: "m min mins minute minutes minuten minutos",
    3600.0: "h hh hr hrs hour hours stunden heures horas",
    86400.0: "d day days",
    604800.0: "wk wks week weeks",
}
UNITS = {word: seconds for seconds, words in _UNIT_WORDS.items() for word in words.split()}
_CLOCK = re.compile(r"(?:(\d{1,9}):)?(\d{1,9}):([0-5]\d(?:[.,]\d+)?)\s*([a-z]*)\.?")
_AMOUNT_AND_UNIT = re.compile(r"\d++(?:[.,]\d++)?\s*+[a-z]++\.?\s*+")
_AMOUNT = re.compile(r"\+?([\d.,][\d.,' ’]*+(?:e[-+]?\d+)?)\s*+([a-z]*)\.?")
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def header_unit(header: str) -> str | None:
    """The unit in a header such as "Time (min)"."""
    return next((word for word in re.findall(r"[a-z]+", header.lower()) if word in UNITS), None)


def decimal_mark(cells: Sequence[str], delimiter: str) -> str | None:
    """The decimal mark that a column's numbers show, or else its file's delimiter suggests. None if neither does."""
    numbers = [match[1].strip() for cell in cells if (match := _AMOUNT.fullmatch(cell.lower()))]
    for number in numbers:
        marks = re.findall("[.,]", number)
        if marks and not _GROUPED.fullmatch(number) and marks.count(marks[-1]) == 1:
            return marks[-1]
    usual = "," if delimiter == ";" else "."
    return usual if any(usual in number for number in numbers) else None


def parse_seconds(cell: str, mark: str | None = ".", unit: str | None = None) -> float:
    """`1:30` is minutes and seconds, unless the unit is hours. Raises ValueError with the reason."""
    cell = unicodedata.normalize("NFKC", cell).strip().lower()  # full-width digits too
    if (clock := _CLOCK.fullmatch(cell)) and (unit := clock[4] or unit or "s") in UNITS:
        seconds = int(clock[1] or 0) * 3600 + int(clock[2]) * 60 + float(clock[3].replace(",", "."))
        return seconds * (60 if clock[1] is None and UNITS[unit] == 3600 else 1)
    if re.fullmatch(f"(?:{_AMOUNT_AND_UNIT.pattern}){{2,4}}", cell) and not _AMOUNT.fullmatch(cell):
        return sum(parse_seconds(each, mark) for each in _AMOUNT_AND_UNIT.findall(cell))
    amount = _AMOUNT.fullmatch(cell)
    if not amount or (amount[2] and amount[2] not in UNITS):
        raise ValueError("is not a time")
    number = re.sub(r"[' ’](?=\d{3}\b)", "", amount[1].strip())
    if mark is None and _GROUPED.fullmatch(number):
        raise ValueError("may be in thousands or have decimals")
    grouping = "." if mark == "," else ","
    if re.fullmatch(rf"[1-9]\d{{0,2}}([{grouping}]\d{{3}})+([^{grouping}\d]\d*)?", number):
        number = number.replace(grouping, "")
    try:
        seconds = float(number.replace(",", ".")) * UNITS[amount[2] or unit or "s"]
    except ValueError:
        raise ValueError("is not a time") from None
    if seconds > LONGEST_SECONDS:
        raise ValueError("is too large")
    return seconds
