"""`buildorder shop`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from buildorder.api.shop import SCHEMA_NAME, new_shop, shop, shop_schema
from buildorder.cli._printing import emit_document, number, wrapped
from buildorder.cli._terminal import Json, emit_json, show

if TYPE_CHECKING:
    from buildorder.model.shop import Shop

HINT = """\
Built-in shops: manual-bench (the default), job-shop, reference-cell, reference-cell-fast, gantry-cell, six-axis-cell.
Start your own with: buildorder shop -o my-shop.toml"""


def command(
    source: Annotated[
        str | None, typer.Argument(metavar="[SHOP]", help="A shop file, or a built-in shop. Default: manual-bench.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write a built-in SHOP's file, to make your own."),
    ] = None,
    schema: Annotated[bool, typer.Option("--schema", help="Print the JSON Schema of shop files.")] = False,
    as_json: Json = False,
) -> None:
    """Check a shop file and show what it holds, or write a starter file."""
    if schema:
        emit_json(json.dumps(shop_schema(), indent=2))
        return
    checked = shop(new_shop(output, source) if output else source)
    if as_json:
        emit_document(checked.model_dump())
    elif output:
        show(f"Wrote {output}, and {SCHEMA_NAME} beside it for your editor.")
        show(f"Edit the shop, check it with `buildorder shop {output}`, and use it with `--shop {output}`.")
    else:
        show(summary(checked) + ("" if source else f"\n\n{HINT}"))


def summary(checked: Shop) -> str:
    """What the shop has, and its times with the travel worked in."""
    rates = checked.rates
    hourly = f"{number(rates.labour_per_hour)} for labour, {number(rates.station_per_hour)} for the station"
    rows = {
        f"{rates.currency} an hour": [hourly],
        "Seconds": [f"{name} {number(checked.seconds(timing))}" for name, timing in checked.timings.items()],
        "Reaches from": checked.assembly.reaches_from,
        "Tools": [
            f"{name} ({len(tool.sizes_mm)} sizes)" if len(tool.sizes_mm) > 1 else name
            for name, tool in checked.tools.items()
        ],
        "Machines": [f"{name} ({number(machine.per_hour)} an hour)" for name, machine in checked.machines.items()],
        "Fixtures": list(checked.fixtures),
        "Materials": list(checked.materials),
        "Stock": list(checked.stock),
        "Fasteners": list(checked.fasteners),
    }
    lines = [f"{checked.name}: no mistakes found" + (f" (extends {checked.extends})" if checked.extends else "")]
    for label, entries in rows.items():
        lines += [f"  {label if not row else '':<14}{text}" for row, text in enumerate(wrapped(entries, 84))]
    return "\n".join(lines)
