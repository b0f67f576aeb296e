"""`buildorder count`."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Annotated, Literal

import typer

from buildorder.api._checks import check_effort
from buildorder.api.tasks import counting
from buildorder.cli._printing import emit_document
from buildorder.cli._tasks import Encoding, TaskFileArgument, load, remark
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, counted, show
from buildorder.formats.documents import as_document
from buildorder.formats.documents.counts import CountAnswers, ShareEntry
from buildorder.messages import quantities, say
from buildorder.model.message import Message, message
from buildorder.precedence.explain import digits

ADVICE = {
    "enumeration": "enumeration: there are few enough orders to try them all",
    "exact": "exact search: the cheapest order can probably be proved",
    "heuristic": "a heuristic: there are too many orders to expect a proof of the cheapest",
}
LONGEST_SHOWN = 400


def command(
    file: TaskFileArgument,
    method: Annotated[
        Literal["auto", "oracle", "exact", "estimate"],
        typer.Option(help="auto: exact if it can, else an estimate. oracle: series, parallel and N only."),
    ] = "auto",
    explain: Annotated[bool, typer.Option("--explain", help="Show each reduction.")] = False,
    share: Annotated[
        tuple[str, str] | None, typer.Option(metavar="A B", help="Also give the share of orders with A before B.")
    ] = None,
    add: Annotated[list[str] | None, typer.Option(metavar='"A < B"', help="Also count with this constraint.")] = None,
    drop: Annotated[list[str] | None, typer.Option(metavar='"A < B"', help="Also count without this one.")] = None,
    time_limit: TimeLimit = 10.0,
    memory: Annotated[float, typer.Option(metavar="MB", help="The most memory to use.")] = 2000.0,
    seed: Seed = 0,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Count the orders in which the tasks can be done."""
    check_effort(time_limit, seed)
    graph = load(file, encoding)
    other = counting.changed_tasks(graph, add=add or (), drop=drop or ()) if add or drop else None
    each = time_limit / (1 + bool(other) + 2 * bool(share))
    part = counting.share_before(graph, *share, time_limit=2 * each, seed=seed) if share else None
    count = partial(counting.count, method=method, time_limit=each, memory_mb=memory, seed=seed, progress=complain)
    result = count(graph, explain=explain)
    answers, rows = CountAnswers(orders=counting.count_record(result), tasks=len(graph.names)), _rows(result)
    cut_short = result.cut_short
    if share and part:
        cut_short |= part.cut_short
        answers = replace(answers, share=_share_entry(part, *share))
        rows.append(("Share", say(_share(part, *share))))
    if other:
        after = count(other)
        cut_short |= after.cut_short
        answers = replace(answers, changed=counting.count_record(after))
        rows.append(("Changed", _changed(result, after)))
    if explain:
        answers = replace(answers, explanation=result.explanation, explanation_messages=result.explanation_messages)
    if as_json:
        emit_document(as_document(answers))
    else:
        sizes = [counted(len(graph.names), "task"), counted(len(graph.arcs), "arc")]
        sizes += [counted(len(graph.rules), "other constraint")] if graph.rules else []
        lines = [f"{file.name}: {', '.join(sizes)}", *(f"  {label:<9}{text}" for label, text in rows)]
        show("\n".join([*result.explanation, *lines]))
        if cut_short:
            show(message("count-cut-short"))
    if not result.upper:
        remark(message("tasks-contradiction"))
        raise typer.Exit(1)


def _rows(result: counting.Count) -> list[tuple[str, str]]:
    rows = [("Orders", str(result))]
    if result.exact and result.lower >= quantities.LEAST_ROUNDED_COUNT:
        whole = digits(result.lower)
        rows.append(("In full", whole if len(whole) <= LONGEST_SHOWN else f"{len(whole):,} digits: see --json"))
    elif result.ln_interval:
        rows.append(("Proved", say(quantities.count_range(result.lower, result.upper))))
    return [*rows, ("Method", result.method), ("Search", ADVICE[result.search])] if result.upper else rows


def _share_entry(part: counting.Share, first: str, second: str) -> ShareEntry:
    return ShareEntry(
        first=first,
        second=second,
        value=part.value,
        low=part.low,
        high=part.high,
        basis=part.basis,
        cut_short=part.cut_short,
    )


def _share(part: counting.Share, first: str, second: str) -> Message:
    value, low, high = (quantities.significant(100 * each, 4) for each in (part.value or 0, part.low, part.high))
    return message(
        "count-share", first=first, second=second, basis=part.basis, percent=value, low_percent=low, high_percent=high
    )


def _changed(before: counting.Count, after: counting.Count) -> str:
    if before.ln_estimate is None or after.ln_estimate is None:
        return str(after)
    ratio = Decimal(after.ln_estimate - before.ln_estimate).exp()
    times = quantities.significant(float(ratio)) if ratio < quantities.LEAST_ROUNDED_COUNT else quantities.count(ratio)
    figure, basis = counting.figure_of(after), counting.basis_of(after)
    return say(message("count-changed", figure=figure, basis=basis, times=times))
