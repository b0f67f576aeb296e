"""`buildorder next`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.assembly import building
from buildorder.cli._model_options import PlanFolder
from buildorder.cli._printing import emit_document
from buildorder.cli._terminal import Json, Seed, TimeLimit, counted, progress_line, say

MOST_NAMED = 12


def command(
    plan: PlanFolder,
    have: Annotated[
        list[str] | None, typer.Option(metavar="PARTS", help="What has arrived. Default: everything.")
    ] = None,
    missing: Annotated[list[str] | None, typer.Option(metavar="PARTS", help="What has not.")] = None,
    done: Annotated[list[str] | None, typer.Option(metavar="PARTS", help="What is already put together.")] = None,
    floor: Annotated[Path | None, typer.Option(metavar="FILE", help="The studio's record of both.")] = None,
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
            time_limit=time_limit,
            seed=seed,
            progress=progress,
        )
    if as_json:
        emit_document(result.document())
    else:
        say(f"{counted(len(result.joins), 'join')} can be made now" + (", and time ran out" * result.timed_out))
        for number, join in enumerate(result.joins, start=1):
            say(f"{number:>4}. {join.text}")
        for words, parts in (
            ("Waiting for", result.waiting_for),
            ("No way was found to finish, past what is done, with", result.stuck),
        ):
            if parts:
                say(
                    f"{words}: {', '.join(parts[:MOST_NAMED])}"
                    + f" and {len(parts) - MOST_NAMED} more" * (len(parts) > MOST_NAMED)
                )
    if result.stuck or result.timed_out:
        raise typer.Exit(1)
