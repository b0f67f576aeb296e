"""`buildorder next`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.assembly import building
from buildorder.cli._model_options import PlanFolder
from buildorder.cli._printing import emit_document
from buildorder.cli._shop_options import ShopOption
from buildorder.cli._terminal import Json, Seed, TimeLimit, progress_line, show
from buildorder.messages.quantities import shortened
from buildorder.model.message import message

MOST_NAMED = 12


def command(
    plan: PlanFolder,
    have: Annotated[
        list[str] | None, typer.Option(metavar="PARTS", help="What has arrived. Default: everything.")
    ] = None,
    missing: Annotated[list[str] | None, typer.Option(metavar="PARTS", help="What has not.")] = None,
    done: Annotated[list[str] | None, typer.Option(metavar="PARTS", help="What is already put together.")] = None,
    floor: Annotated[Path | None, typer.Option(metavar="FILE", help="The studio's record of both.")] = None,
    shop: ShopOption = None,
    time_limit: TimeLimit = 30.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """What can be built from the parts that have arrived? PARTS are ids, names or patterns, with commas between."""
    with progress_line() as progress:
        result = building.next_joins(
            plan,
            have=have,
            missing=missing or (),
            done=done or (),
            floor=floor,
            shop=shop,
            time_limit=time_limit,
            seed=seed,
            progress=progress,
        )
    if as_json:
        emit_document(result.document())
    else:
        summary = message("next-summary", count=len(result.joins))
        show(message("next-cut-short", summary=summary) if result.timed_out else summary)
        for number, join in enumerate(result.joins, start=1):
            show(f"{number:>4}. {join.text}")
        if result.waiting_for:
            show(message("next-waiting", parts=shortened(result.waiting_for, MOST_NAMED)))
        if result.stuck:
            show(message("next-stuck", parts=shortened(result.stuck, MOST_NAMED)))
    if result.stuck or result.timed_out:
        raise typer.Exit(1)
