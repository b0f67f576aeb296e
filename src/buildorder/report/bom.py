"""bom.csv: the bill of materials, for a spreadsheet."""

from __future__ import annotations

import csv
import io
import re

from buildorder.model.plan import Plan

COLUMNS = (
    *("Item", "Quantity", "Name", "Kind", "Detail"),
    *("Length (mm)", "Width (mm)", "Height (mm)", "Left out", "Note", "Part ids"),
)
FORMULA = re.compile(r"\s*[=+\-@\uff1d\uff0b\uff0d\uff20]")
NUMBER_OR_DATE = re.compile(r"(0\d+|\d{12,}|\d+(\.\d+)?e[+-]?\d+|\d+([-/:]\d+){1,2}|\d+\.\d*0)", re.IGNORECASE)
"""Names such as 00123, 12E3 and 3-4, which a spreadsheet would rewrite."""
LEFT_OUT = {"loose": "it lies apart from the product", "user": "on request"}


def bom_csv(plan: Plan) -> bytes:
    """One row for each item, in UTF-8 with the byte order mark that Excel needs. A bought unit is one piece."""
    reasons = {entry.part: LEFT_OUT[entry.reason] for entry in plan.left_out}
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(COLUMNS)
    for item in plan.items:
        left_out = [piece for piece in item.pieces if all(part in reasons for part in piece)]
        notes = [f"Left out: {reason}" for reason in dict.fromkeys(reasons[piece[0]] for piece in left_out)]
        if item.kind == "locked":
            notes.append("No way to assemble these parts was found")
        words = [_text(cell) for cell in (item.label, item.kind.replace("_", " "), item.detail)]
        size = [f"{side:.2f}".rstrip("0").rstrip(".") for side in item.size_mm]
        ids = _text(" ".join(part for piece in item.pieces for part in piece))
        writer.writerow([item.number, len(item.pieces), *words, *size, len(left_out) or "", ". ".join(notes), ids])
    return stream.getvalue().encode("utf-8-sig", errors="replace")


def _text(cell: str) -> str:
    """Put an apostrophe before whatever a spreadsheet would not take as text."""
    cell = re.sub(r"[\x00-\x1f]+", " ", cell)
    # Where the list separator is a semicolon, a new cell starts after each one.
    cell = re.sub(r';(?=[\s"]*[=+\-@])', ";'", cell)
    return f"'{cell}" if FORMULA.match(cell) or NUMBER_OR_DATE.fullmatch(cell) else cell
