"""`buildorder simulate`, for a route."""

from __future__ import annotations

from pathlib import Path

import typer

from buildorder.api.simulation import removal
from buildorder.cli._printing import emit_document, warn
from buildorder.cli._terminal import counted, progress_line, say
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
    from buildorder.report.simulation import fixture_words

    check_folder(output or folder)
    with progress_line() as progress:
        result = removal.simulate_route(folder, part=part, shop=shop, time_limit=time_limit, progress=progress)
        page = result.write(output or folder)
    warn(result.warnings)
    document = result.document()
    if as_json:
        emit_document(document)
    else:
        faults = document["faults"]
        lines = [
            f"{document['name']}: {fixture_words.removal_verdict(document)}",
            fixture_words.volumes(document),
            *(f"  Setup {each['setup']}, {fixture_words.holding(each)}" for each in document["workholding"]),
            *(f"{each['kind'].capitalize()}: {each['message']}" for each in faults[:MOST_LISTED]),
            *[f"... and {counted(len(faults) - MOST_LISTED, 'more fault')}"] * (len(faults) > MOST_LISTED),
            *(f"Not checked: {each}" for each in document["not_checked"]),
            document["purpose"],
            f"Open {page.resolve()}",
        ]
        say("\n".join(lines))
    if not result.complete:
        raise typer.Exit(1)
