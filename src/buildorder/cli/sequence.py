"""`buildorder sequence`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.tasks.sequencing import Method, Objective, RankedOrder, SequenceResult, sequence
from buildorder.cli._printing import emit_document, number, table, warn, wrapped
from buildorder.cli._shop_options import ShopOption
from buildorder.cli._tasks import Encoding, Iterations, search_progress
from buildorder.cli._terminal import Json, Seed, TimeLimit, show
from buildorder.messages import say, say_all
from buildorder.model.errors import OutputError
from buildorder.model.message import Message, message
from buildorder.runtime.atomic_files import check_folder


def command(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", help="A task file (TOML, CSV, xlsx), plan.json, .sop, or a process-planning case (JSON)."
        ),
    ],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the best order as a TOML task file.")
    ] = None,
    shop: ShopOption = None,
    minimise: Annotated[
        Objective, typer.Option(help="For a task file: seconds, or money at the shop's rates.")
    ] = "time",
    method: Annotated[Method, typer.Option(help="The search; auto picks by the number of orders.")] = "auto",
    keep: Annotated[int, typer.Option(metavar="N", help="Rank up to N orders.")] = 1,
    time_limit: TimeLimit = 10.0,
    iterations: Iterations = None,
    seed: Seed = 0,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Find the cheapest order of tasks, with a machine, tool and orientation for each."""
    if output:
        check_folder(output.parent)
        if output.suffix.lower() != ".toml" or output.resolve() == file.resolve():
            raise OutputError(output, "the order is written as a new task file", "Give another name that ends in .toml")
    with search_progress() as progress:
        result = sequence(
            file,
            shop=shop,
            minimise=minimise,
            method=method,
            keep=keep,
            time_limit=time_limit,
            iterations=iterations,
            seed=seed,
            encoding=encoding,
            progress=progress,
        )
    if output:
        result.write(output)
    warn(result.warnings)
    if as_json:
        emit_document(result.document())
    else:
        show(f"{ranking(result, keep)}\n\n{verdict(file.absolute().name, result)}")
        if output:
            show(f"Wrote {output}")


def ranking(result: SequenceResult, keep: int) -> str:
    """The orders, with headings if several were wanted."""
    if keep == 1:
        return listing(result.orders[0])
    parts = [
        say(message("sequence-order-heading", number=place, cost=_amount(each.cost, result))) + f"\n{listing(each)}"
        for place, each in enumerate(result.orders, 1)
    ]
    if len(result.orders) < keep:
        parts.append(say(message("sequence-no-further-order")))
    return "\n\n".join(parts)


def listing(order: RankedOrder) -> str:
    """A row for each task; or only the names, where tasks have no set-ups."""
    if not any(each.machine or each.tool or each.up for each in order.tasks):
        return "\n".join(f"  {line}" for line in wrapped(order.order, 98))
    rows = [("", "Task", "Machine", "Tool", "Up", "Change-over", "Work")]
    for place, each in enumerate(order.tasks, 1):
        setup = (each.machine or "", each.tool or "", each.up or "")
        rows.append(
            (str(place), each.task, *setup, number(each.change_over) if each.change_over else "", number(each.cost))
        )
    if (end := order.cost - sum(each.change_over + each.cost for each in order.tasks)) > 5e-4:
        rows.append(("", say(message("sequence-take-away")), "", "", "", number(end), ""))
    return table(rows, "><<<<>>")


def verdict(name: str, result: SequenceResult) -> str:
    """The cost, and how far from the least it can be."""
    found = message(
        "sequence-found",
        name=name,
        tasks=len(result.order),
        cost=_amount(result.cost, result),
        has_shop=bool(result.shop),
        shop=result.shop or "",
        proved=result.proved,
        method=result.method,
    )
    lines = [found]
    if not result.proved:
        saving = 100 * (1 - result.lower_bound / result.cost)
        least = f"{number(result.lower_bound)} {result.unit}".strip()
        lines.append(message("sequence-lower-bound", bound=least, saving_percent=saving))
    if result.cut_short:
        lines.append(message("search-cut-short"))
    return "\n".join(say_all(lines))


def _amount(cost: float, result: SequenceResult) -> Message:
    return message("sequence-cost", cost=cost, has_unit=bool(result.unit), unit=result.unit)
