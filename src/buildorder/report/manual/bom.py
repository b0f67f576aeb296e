"""bom.csv: the bill of materials, for a spreadsheet."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal

from buildorder.formats.quoting import csv_bytes
from buildorder.messages import say, say_all
from buildorder.model.message import message
from buildorder.model.plan import Plan
from buildorder.report.manual.groups import NOT_FASTENERS
from buildorder.report.manual.implied import ImpliedItems

COLUMNS = (
    "item",
    "quantity",
    "name",
    "kind",
    "detail",
    "length",
    "width",
    "height",
    "left_out",
    "note",
    "ids",
    "role",
    "names",
)
LISTED = ("part_number", "material", "supplier", "price")
"""Further columns, if the user's parts list fills any."""


def bom_csv(plan: Plan) -> bytes:
    """One row for each item, in UTF-8 with the byte order mark that Excel needs. A bought unit is one piece."""
    reasons = {entry.part: entry.reason for entry in plan.left_out}
    listed = LISTED if any(getattr(item, key) for item in plan.items for key in LISTED) else ()
    rows: list[Sequence[object]] = [say_all(message("bom-column", column=column) for column in (*COLUMNS, *listed))]
    implied = ImpliedItems(plan).items
    for item in (*plan.items, *implied):
        left_out = [piece for piece in item.pieces if all(part in reasons for part in piece)]
        causes = dict.fromkeys(reasons[piece[0]] for piece in left_out)
        notes = [message("bom-left-out", reason=reason) for reason in causes]
        if item.kind == "locked":
            notes.append(message("bom-locked"))
        note = say(message("bom-notes", notes=notes)) if notes else ""
        kind = message("manual-kind", kind=item.kind)
        words = say_all([item.label_message or item.label, kind, item.detail_message or item.detail])
        size = ["" if item in implied else Decimal(f"{side:.2f}".rstrip("0").rstrip(".")) for side in item.size_mm]
        ids = "" if item in implied else " ".join(part for piece in item.pieces for part in piece)
        role = say(message("bom-role", role=(item.role or "made") if item.kind in NOT_FASTENERS else "fastener"))
        own = [item.part_number, item.material, item.supplier, "" if item.price is None else Decimal(repr(item.price))]
        described = [len(left_out) or "", note, ids, role, "; ".join(item.names), *own[: len(listed)]]
        rows.append([item.number, len(item.pieces), *words, *size, *described])
    for supply in plan.edition.supplies:
        cells = ["", supply.quantity, supply.name, say(message("manual-kind", kind="supply"))]
        rows.append(cells + [""] * (len(rows[0]) - len(cells)))
    return csv_bytes(rows)
