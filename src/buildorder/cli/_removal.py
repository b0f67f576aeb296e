"""`buildorder simulate`, for a route."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import typer

from buildorder.api.simulation import removal
from buildorder.cli._printing import emit_document, warn
from buildorder.cli._terminal import progress_line, show
from buildorder.messages import say_all
from buildorder.model.message import message
from buildorder.report.simulation import removal_words
from buildorder.runtime.atomic_files import check_folder

MOST_LISTED = 20  # the page and the JSON have them all


def simulate_route(
    folder: Path,
    *,
    shop: str | None = None,
    part: Path | None = None,
    as_json: bool = False,
    time_limit: float = 300.0,
    output: Path | None = None,
) -> None:
    check_folder(output or folder)
    with progress_line() as progress:
        result = removal.simulate_route(folder, part=part, shop=shop, time_limit=time_limit, progress=progress)
        page = result.write(output or folder)
    warn(result.warnings)
    document = result.document()
    if as_json:
        emit_document(document)
    else:
        show(_summary(document))
        show(message("simulation-open", page=str(page.resolve())))
    if not result.complete:
        raise typer.Exit(1)


def _summary(document: dict[str, Any]) -> str:
    faults = document["faults"]
    head = [
        message("removal-summary", part=document["name"], verdict=removal_words.verdict(document)),
        removal_words.volumes(document),
    ]
    setups = [
        message("removal-setup-line", setup=each["setup"], holding=removal_words.holding(each))
        for each in document["workholding"]
    ]
    found = [message("removal-fault-line", kind=each["kind"], fault=each["message"]) for each in faults[:MOST_LISTED]]
    if len(faults) > MOST_LISTED:
        found.append(message("removal-more-faults", count=len(faults) - MOST_LISTED))
    found += [message("removal-not-checked-line", what=each) for each in document["not_checked"]]
    indented = [f"  {line}" for line in say_all(setups)]
    return "\n".join(say_all([*head, *indented, *found, document["purpose"]]))
