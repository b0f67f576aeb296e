"""`buildorder plan --make`."""

from __future__ import annotations

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import typer

from buildorder.api.making import make
from buildorder.cli._shop_options import emit_document, table, warn
from buildorder.cli._terminal import progress_line, say
from buildorder.model.plan import Plan
from buildorder.model.plan_json import plan_text
from buildorder.model.route import Making
from buildorder.report.route_words import duration


def make_product(model: Path, output: Path, summary: Callable[[Plan], str], *, as_json: bool, **settings: Any) -> None:
    """`settings` are those of `make`, and `summary` words the assembly plan."""
    with progress_line() as progress:
        result = make(model, progress=progress, **settings)
        page = result.write(output)
    plan = result.assembly.plan
    warn((*plan.warnings, *result.making.warnings))
    if as_json:
        emit_document(json.loads(plan_text(plan)) | {"making": result.document()})
    else:
        say(f"{summary(plan)}\n{making_summary(result.making)}\nOpen {page.resolve()}")
    if not plan.complete or plan.conflicts or result.making.unmade:
        raise typer.Exit(1)


def making_summary(making: Making) -> str:
    rows = [("Work", "Time", making.currency)]
    rows += [(stage.description, duration(stage.seconds), f"{stage.cost:,.2f}") for stage in making.stages]
    bought = ", ".join(f"{each.quantity} × {each.name}" for each in making.bought)
    lines = [f"From raw stock, in {making.shop}:", table(rows, "<>>")]
    lines += [f"Bought, and not priced: {bought}"] * bool(bought)
    lines += [f"Not made: {each.feature}: {each.reason}" for each in making.unmade]
    total = f"{duration(making.seconds)} and {making.cost:,.2f} {making.currency}"
    return "\n".join([*lines, f"Estimate for one product in a lot of {making.lot:,}: {total}"])
