"""bom.csv: the bill of materials, for a spreadsheet."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal

from buildorder.formats.quoting import csv_bytes
from buildorder.model.plan import Plan

COLUMNS = (
    *("Item", "Quantity", "Name", "Kind", "Detail"),
    *("Length (mm)", "Width (mm)", "Height (mm)", "Left out", "Note", "Part ids"),
)
LEFT_OUT = {"loose": "it lies apart from the product", "user": "on request"}


def bom_csv(plan: Plan) -> bytes:
    """One row for each item, in UTF-8 with the byte order mark that Excel needs. A bought unit is one piece."""
    reasons = {entry.part: LEFT_OUT[entry.reason] for entry in plan.left_out}
    rows: list[Sequence[object]] = [COLUMNS]
    for item in plan.items:
        left_out = [piece for piece in item.pieces if all(part in reasons for part in piece)]
        notes = [f"Left out: {reason}" for reason in dict.fromkeys(reasons[piece[0]] for piece in left_out)]
        if item.kind == "locked":
            notes.append("No way to assemble these parts was found")
        words = [item.label, item.kind.replace("_", " "), item.detail]
        size = [Decimal(f"{side:.2f}".rstrip("0").rstrip(".")) for side in item.size_mm]
        ids = " ".join(part for piece in item.pieces for part in piece)
        rows.append([item.number, len(item.pieces), *words, *size, len(left_out) or "", ". ".join(notes), ids])
    return csv_bytes(rows)
