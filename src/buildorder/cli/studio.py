"""`buildorder studio`."""

from __future__ import annotations

import contextlib
import json
import sys
import threading
import webbrowser
from pathlib import Path
from typing import Annotated

import typer

from buildorder.cli._findings import ReviewOption
from buildorder.cli._model_options import Constraints, NameEncoding, Unit
from buildorder.cli._shop_options import ShopOption
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, emit_json, show
from buildorder.formats.json_documents import FORMATS

Source = Annotated[
    Path | None,
    typer.Argument(metavar="[INPUT]", help="A model as for `plan`, a build123d or CadQuery script, or a task file."),
]


def command(
    source: Source = None,
    unit: Unit = None,
    encoding: NameEncoding = None,
    shop: ShopOption = None,
    constraints: Constraints = None,
    review: ReviewOption = None,
    python: Annotated[str | None, typer.Option(metavar="PROGRAM", help="Run the script with this Python.")] = None,
    port: Annotated[int | None, typer.Option(metavar="N", min=0, max=65535, help="0 takes any free one.")] = None,
    browser: Annotated[bool, typer.Option(help="Open the page in the default browser.")] = True,
    time_limit: TimeLimit = 120.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Open a workbench in the browser that shows the plan, the cost and the findings change as you save."""
    from buildorder.studio.project import Options, Project
    from buildorder.studio.server import Server

    options = Options(unit, encoding, shop, constraints, review, time_limit, seed, python)
    server = Server(Project.of(source, options), port)
    if as_json:
        # One line, as the output stays open.
        emit_json(json.dumps({"format": FORMATS["studio"], "address": server.address}))
    else:
        show(f"Open {server.address}")
        sys.stdout.flush()
    complain("The studio runs until you press Ctrl-C.")
    if browser and sys.stdout.isatty():
        threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt):
        server.start()
