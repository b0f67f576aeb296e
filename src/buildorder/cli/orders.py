"""`buildorder orders`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from math import inf
from typing import Annotated

import typer
from click.core import ParameterSource

from buildorder.api.tasks.orders import Order, orders, sample_orders
from buildorder.cli._printing import emit_document
from buildorder.cli._tasks import Encoding, TaskFileArgument, load, remark
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, show
from buildorder.formats.documents.counts import OrdersDocument
from buildorder.formats.documents.keys import keys_of
from buildorder.model.errors import InputError
from buildorder.model.message import message
from buildorder.precedence.read.constraints import quoted
from buildorder.runtime.budget import Wait

DEFAULT_LIMIT = 100


def command(
    context: typer.Context,
    file: TaskFileArgument,
    limit: Annotated[
        int | None, typer.Option(metavar="N", min=0, help=f"The most to list; 0 for all. Default: {DEFAULT_LIMIT}.")
    ] = None,
    sample: Annotated[int | None, typer.Option(metavar="N", help="Draw so many at random, uniformly.")] = None,
    time_limit: TimeLimit = 10.0,
    seed: Seed = 0,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """List the orders in which the tasks can be done, or draw some at random."""
    if limit is not None and sample is not None:
        raise InputError("--limit and --sample", "do not go together", "Give one of them")
    graph = load(file, encoding)
    source: Iterator[Order]
    if sample is None:
        source, most = orders(graph, time_limit=time_limit), DEFAULT_LIMIT if limit is None else limit or None
    else:
        source, most = iter(sample_orders(graph, sample, time_limit=time_limit, seed=seed, progress=complain)), None
    is_timed = sample is None and (
        limit is None or context.get_parameter_source("time_limit") != ParameterSource.DEFAULT
    )
    listed, shown, wait = [], 0, Wait(time_limit if is_timed else inf)
    for order in islice(source, most):
        shown += 1
        if as_json:
            listed.append(order)
        else:
            show(", ".join(quoted(step) if isinstance(step, str) else " + ".join(map(quoted, step)) for step in order))
        if wait.is_over():
            break
    has_more = next(source, None) is not None
    if as_json:
        emit_document(keys_of(OrdersDocument(orders=listed, complete=sample is None and not has_more)))
    if has_more:
        remark(message("orders-first-shown", orders=shown))
    if not shown:
        remark(message("tasks-contradiction"))
        raise typer.Exit(1)
