"""`buildorder evaluate`."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.tasks.evaluation import Evaluation, evaluate, evaluation_record
from buildorder.cli._printing import emit_document, table, warn
from buildorder.cli._tasks import Encoding
from buildorder.cli._terminal import Json, show
from buildorder.formats.documents import as_document
from buildorder.formats.documents.sequences import Evaluations
from buildorder.messages import say
from buildorder.model.message import message
from buildorder.model.plan import Operation


def command(
    plans: Annotated[
        list[Path],
        typer.Argument(metavar="PLAN...", help="plan.json, its folder, or a task file in the order to time."),
    ],
    shops: Annotated[
        list[str] | None,
        typer.Option("--shop", metavar="FILE", help="A shop file or a built-in shop. Repeat it to compare shops."),
    ] = None,
    operations: Annotated[bool, typer.Option("--operations", help="List every operation too.")] = False,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Time and cost a plan as it stands, or compare several side by side."""
    places: Sequence[str | None] = shops or (None,)
    cases = [(path, shop) for path in plans for shop in places]
    results = [evaluate(path, shop=shop, encoding=encoding) for path, shop in cases]
    titles = [result.name for result in results]
    if len(set(titles)) < len(plans):
        titles = [str(path) for path, _ in cases]
    for title, result in zip(titles, results, strict=True):
        warn(f"{title}: {warning}" if len(results) > 1 else warning for warning in result.warnings)
    if as_json:
        records = [evaluation_record(result) for result in results]
        emit_document(as_document(Evaluations(first=records[0], plans=records if len(records) > 1 else None)))
        return
    for title, result in zip(titles, results, strict=True) if operations else ():
        heading = say(message("evaluate-operations", name=title, shop=result.shop))
        show(f"{heading}\n{timeline(result.operations)}\n")
    show(summary(results[0]) if len(results) == 1 else comparison(titles, results))


def summary(result: Evaluation) -> str:
    """The total, and where the time goes."""
    rows = [("Operation", "Count", "Seconds", "Share")]
    for kind, (count, seconds) in sorted(result.by_kind.items(), key=lambda item: -item[1][1]):
        rows.append((_words(kind), str(count), f"{seconds:,.1f}", f"{seconds / (result.seconds or 1):.0%}"))
    title = say(
        message("evaluate-total", name=result.name, seconds=result.seconds, cost=_money(result), shop=result.shop)
    )
    return f"{title}\n{table(rows, '<>>>')}" if result.operations else title


def comparison(titles: Sequence[str], results: Sequence[Evaluation]) -> str:
    """A column for each plan."""
    totals = [result.by_kind for result in results]
    fastest = min(result.seconds for result in results)
    rows = [("", *titles), ("shop", *(result.shop for result in results))]
    for kind in dict.fromkeys(kind for own in totals for kind in own):
        rows.append(
            (_words(kind), *(f"({own[kind][0]}) {own[kind][1]:6,.1f} s" if kind in own else "" for own in totals))
        )
    rows.append(("Time", *(f"{result.seconds:,.1f} s" for result in results)))
    rows.append(("Cost", *map(_money, results)))
    over = [result.seconds - fastest for result in results]
    rows.append(("", *("fastest" if not more else f"+{more / fastest:.1%}" if fastest else "" for more in over)))
    return table(rows, "<" + ">" * len(results))


def timeline(operations: Sequence[Operation]) -> str:
    """Each operation with the time at which it starts."""
    rows = [("Start", "Seconds", "Operation", "Of", "Machine", "Tool", "Note")]
    clock = 0.0
    for each in operations:
        subject = ", ".join([*each.parts[:3], "..."] if len(each.parts) > 3 else each.parts) or each.join or ""
        tool = each.tool or ("none" if each.kind == "tool_change" else "")
        seconds = each.seconds or 0.0
        rows.append(
            (f"{clock:,.1f}", f"{seconds:,.1f}", _words(each.kind), subject, each.machine or "", tool, each.note)
        )
        clock += seconds
    return table(rows, ">><<<<<")


def _words(kind: str) -> str:
    return kind.replace("_", " ")


def _money(result: Evaluation) -> str:
    return f"{result.cost:,.2f} {result.currency}"
