"""`buildorder count`."""

from __future__ import annotations

from dataclasses import asdict
from decimal import Decimal
from functools import partial
from typing import Annotated, Literal

import typer

from buildorder.api._checks import check_effort
from buildorder.api.tasks import counting
from buildorder.cli._printing import emit_document
from buildorder.cli._tasks import NO_ORDER, Encoding, TaskFile, load
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, counted, say
from buildorder.precedence.explain import digits, span

ADVICE = {
    "enumeration": "enumeration: there are few enough orders to try them all",
    "exact": "exact search: the cheapest order can probably be proved",
    "heuristic": "a heuristic: there are too many orders to expect a proof of the cheapest",
}
LONGEST_SHOWN = 400


def command(
    file: TaskFile,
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
    document, rows = result.document() | {"tasks": len(graph.names)}, _rows(result)
    if share and part:
        document["share"] = {"first": share[0], "second": share[1], **asdict(part)}
        rows.append(("Share", f"{share[0]} precedes {share[1]} in {_share_text(part)}"))
    if other:
        after = count(other)
        document["changed"] = after.document()
        rows.append(("Changed", f"{after}{_ratio_text(result, after)}"))
    if as_json:
        emit_document(document | ({"explanation": result.explanation} if explain else {}))
    else:
        sizes = [counted(len(graph.names), "task"), counted(len(graph.arcs), "arc")]
        sizes += [counted(len(graph.rules), "other constraint")] if graph.rules else []
        lines = [f"{file.name}: {', '.join(sizes)}", *(f"  {label:<9}{text}" for label, text in rows)]
        say("\n".join([*result.explanation, *lines]))
    if not result.upper:
        complain(NO_ORDER)
        raise typer.Exit(1)


def _rows(result: counting.Count) -> list[tuple[str, str]]:
    rows = [("Orders", str(result))]
    if result.exact and result.lower >= 10**15:
        whole = digits(result.lower)
        rows.append(("In full", whole if len(whole) <= LONGEST_SHOWN else f"{len(whole):,} digits: see --json"))
    elif result.ln_interval:
        rows.append(("Proved", span(result.lower, result.upper)))
    return [*rows, ("Method", result.method), ("Search", ADVICE[result.search])] if result.upper else rows


def _share_text(part: counting.Share) -> str:
    ends = f"{100 * part.low:.4g}% to {100 * part.high:.4g}%"
    if part.value is None:
        return f"{ends} of the orders (proven bounds)"
    basis = "exact" if part.basis == "exact" else f"estimated; 95% interval {ends}"
    return f"{100 * part.value:.4g}% of the orders ({basis})"


def _ratio_text(before: counting.Count, after: counting.Count) -> str:
    if before.ln_estimate is None or after.ln_estimate is None:
        return ""
    return f", about {float(Decimal(after.ln_estimate - before.ln_estimate).exp()):.3g} times as many"
