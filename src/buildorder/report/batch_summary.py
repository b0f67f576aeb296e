"""The summary of a batch, as a table and as a page."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from buildorder.formats.quoting import csv_bytes
from buildorder.messages import say_all
from buildorder.model.batch_summary import Outcome
from buildorder.model.message import Wording, message
from buildorder.report.route.page import environment

COLUMNS = (
    *("name", "status", "parts", "steps", "assembly_seconds", "routes", "machining_seconds", "cost", "currency"),
    *("errors", "warnings", "note", "source"),
)
"""Fields of an Outcome."""
STATUSES = ("done", "incomplete", "failed")
PAGES = {"instructions.html": "instructions", "make.html": "routes", "route.html": "route", "findings.html": "findings"}


def summary_csv(products: Sequence[Outcome]) -> bytes:
    rows = ([getattr(each, key) for key in COLUMNS] for each in products)
    return csv_bytes([say_all(message("batch-summary-column", column=key) for key in COLUMNS), *rows])


def summary_html(products: Sequence[Outcome], shop: str, warnings: Sequence[Wording]) -> str:
    statuses = Counter[str](each.status for each in products)
    met = [status for status in STATUSES if statuses[status]]
    tally = [message("batch-summary-status-count", status=status, count=statuses[status]) for status in met]
    template = environment().get_template("catalogue.html")
    return template.render(products=products, tally=tally, shop=shop, warnings=warnings, pages=PAGES)
