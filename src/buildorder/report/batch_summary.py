"""The summary of a batch, as a table and as a page."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from buildorder.formats.quoting import csv_bytes
from buildorder.model.batch_summary import Outcome
from buildorder.report.route.page import environment

COLUMNS = {
    "name": "Product",
    "status": "Status",
    "parts": "Parts",
    "steps": "Steps",
    "assembly_seconds": "Assembly (s, estimated)",
    "routes": "Routes",
    "machining_seconds": "Machining (s, estimated)",
    "cost": "Cost (estimated)",
    "currency": "Currency",
    "errors": "Errors",
    "warnings": "Warnings",
    "note": "Note",
    "source": "Model",
}
PAGES = {"instructions.html": "instructions", "make.html": "routes", "route.html": "route", "findings.html": "findings"}


def summary_csv(products: Sequence[Outcome]) -> bytes:
    rows = ([getattr(each, key) for key in COLUMNS] for each in products)
    return csv_bytes([COLUMNS.values(), *rows])


def summary_html(products: Sequence[Outcome], shop: str, warnings: Sequence[str]) -> str:
    template, statuses = environment().get_template("catalogue.html"), Counter(each.status for each in products)
    return template.render(products=products, statuses=statuses, shop=shop, warnings=warnings, pages=PAGES)
