"""`buildorder batch`."""

from __future__ import annotations

import sys
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.batch import BatchResult, batch
from buildorder.cli._model_options import Output, Unit
from buildorder.cli._printing import emit_document, table, warn
from buildorder.cli._shop_options import MaterialOption, ShopOption
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, counted, progress_line, say
from buildorder.report.route.words import duration


def command(
    inputs: Annotated[list[Path], typer.Argument(metavar="INPUTS...", help="Models, and folders to search for them.")],
    output: Output = Path("out"),
    shop: ShopOption = None,
    material: MaterialOption = None,
    routes: Annotated[bool, typer.Option(help="Route an assembly's made parts, which takes most of the time.")] = True,
    unit: Unit = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes. Default: one a core. 0 needs no Dask.")
    ] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Use this Dask cluster instead.")] = None,
    again: Annotated[bool, typer.Option("--again", help="Also redo what is done and unchanged.")] = False,
    time_limit: TimeLimit = 120.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Plan, route and criticise many products, and write one summary. Default shop: job-shop."""
    with progress_line() as progress:
        result = batch(
            inputs,
            output,
            shop=shop,
            material=material,
            routes=routes,
            unit=unit,
            workers=workers,
            scheduler=scheduler,
            again=again,
            time_limit=time_limit,
            seed=seed,
            progress=progress if sys.stderr.isatty() else complain,
        )
    warn(result.warnings)
    if as_json:
        emit_document(result.document())
    else:
        say(summary(result))
    if any(each.status != "done" for each in result.products):
        raise typer.Exit(1)


def summary(result: BatchResult) -> str:
    rows = [("Product", "Status", "Parts", "Assembly", "Machining", "Cost", "Errors", "Warnings")]
    for each in result.products:
        times = [duration(seconds) if seconds else "" for seconds in (each.assembly_seconds, each.machining_seconds)]
        cost = "" if each.cost is None else f"{each.cost:,.2f} {each.currency}"
        findings = ["" if number is None else str(number) for number in (each.errors, each.warnings)]
        rows.append((each.name, each.status, str(each.parts or ""), times[0], times[1], cost, findings[0], findings[1]))
    statuses = ", ".join(f"{n} {status}" for status, n in Counter(each.status for each in result.products).items())
    unchanged = f" ({len(result.skipped)} unchanged since an earlier run)" * bool(result.skipped)
    title = f"{counted(len(result.products), 'product')}: {statuses}{unchanged}. Times and costs are estimated."
    notes = [f"{each.name}: {each.note}" for each in result.products if each.status != "done"]
    return "\n".join([title, table(rows, "<<>>>>>>"), *notes, f"Open {result.page.resolve()}"])
