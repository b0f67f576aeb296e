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
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, progress_line, show
from buildorder.messages import quantities, say, say_all
from buildorder.model.batch_summary import Outcome
from buildorder.model.message import Message, message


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
    """Plan, route and review many products, and write one summary. Default shop: job-shop."""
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
        show(summary(result))
    if any(each.status != "done" for each in result.products):
        raise typer.Exit(1)


def summary(result: BatchResult) -> str:
    columns = ("product", "status", "parts", "assembly", "machining", "cost", "errors", "warnings")
    rows = [say_all(message("batch-column", column=each) for each in columns), *map(_row, result.products)]
    counts = Counter(each.status for each in result.products)
    statuses = [message("batch-status-count", count=n, status=_status(status)) for status, n in counts.items()]
    title = message("batch-summary", count=len(result.products), statuses=statuses, unchanged=len(result.skipped))
    notes = [f"{each.name}: {each.note}" for each in result.products if each.status != "done" or each.cut_short]
    last = message("batch-open", page=str(result.page.resolve()))
    return "\n".join([say(title), table(rows, "<<>>>>>>"), *notes, say(last)])


def _status(status: str) -> Message:
    return message("batch-status", status=status)


def _row(outcome: Outcome) -> tuple[str, ...]:
    seconds = (outcome.assembly_seconds, outcome.machining_seconds)
    times = [quantities.decimal_duration(each) if each else "" for each in seconds]
    cost = "" if outcome.cost is None else quantities.money(outcome.cost, outcome.currency)
    errors, warnings = ("" if number is None else str(number) for number in (outcome.errors, outcome.warnings))
    cells = (
        outcome.name,
        _status(outcome.status),
        str(outcome.parts or ""),
        times[0],
        times[1],
        cost,
        errors,
        warnings,
    )
    return say_all(cells)
