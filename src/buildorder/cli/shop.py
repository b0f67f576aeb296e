"""`buildorder shop`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from buildorder.api.shop import SCHEMA_NAME, new_shop, shop, shop_schema
from buildorder.cli._printing import emit_document, number, table, wrapped
from buildorder.cli._terminal import Json, emit_json, progress_line, show
from buildorder.messages import say_all
from buildorder.model.errors import InputError
from buildorder.model.message import message

if TYPE_CHECKING:
    from buildorder.model.shop import Shop

HINT = """\
Built-in shops: manual-bench (the default), job-shop, reference-cell, reference-cell-fast, gantry-cell, six-axis-cell.
Start your own with: buildorder shop -o my-shop.toml"""


def command(
    source: Annotated[
        str | None,
        typer.Argument(metavar="[SHOP]", help="A shop file, a built-in shop, or `calibrate`. Default: manual-bench."),
    ] = None,
    jobs: Annotated[
        Path | None, typer.Argument(metavar="[JOBS]", help="After `calibrate`: a table of jobs that you have timed.")
    ] = None,
    base: Annotated[
        str | None, typer.Option("--shop", metavar="FILE", help="The shop to calibrate. Default: job-shop.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write a built-in SHOP's file, or the calibrated one."),
    ] = None,
    schema: Annotated[bool, typer.Option("--schema", help="Print the JSON Schema of shop files.")] = False,
    as_json: Json = False,
) -> None:
    """Check a shop file and show what it holds, write a starter file, or fit a shop's times to your own jobs."""
    if source == "calibrate" and jobs:
        _calibrate(jobs, base, output, as_json)
        return
    if jobs or base or (source == "calibrate" and not Path(source).is_file()):
        raise InputError("shop", "JOBS and --shop go with calibrate", "Write it as: buildorder shop calibrate jobs.csv")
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


def _calibrate(jobs: Path, base: str | None, output: Path | None, as_json: bool) -> None:
    from buildorder.api.fabrication.calibrating import calibrate

    with progress_line() as progress:
        found = calibrate(jobs, shop=base, output=output, progress=progress)
    if as_json:
        emit_document(found.document())
        return
    rows = [say_all(message("calibration-heading", column=each) for each in ("part", "measured", "before", "left"))]
    rows += [
        (job.part, *(f"{each / 60:.1f}" for each in (job.measured, job.before, job.left_out))) for job in found.jobs
    ]
    show(table(rows, "<>>>"))
    show(message("calibration-factors", setup=found.setup, cutting=found.cutting, handling=found.handling))
    show(message("calibration-errors", before=found.error_before_percent, after=found.error_left_out_percent))
    show(message("calibration-written", file=found.file) if found.file else message("calibration-unwritten"))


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
