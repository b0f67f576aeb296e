"""`buildorder verify`."""

from __future__ import annotations

import typer

from buildorder.api.assembly import building
from buildorder.cli._model_options import PlanFolder
from buildorder.cli._printing import emit_document
from buildorder.cli._shop_options import ShopOption
from buildorder.cli._terminal import Json, progress_line, show
from buildorder.messages import say
from buildorder.model.message import message


def command(plan: PlanFolder, shop: ShopOption = None, as_json: Json = False) -> None:
    """Replay a plan, edited or not, and report every step that cannot be carried out."""
    with progress_line() as progress:
        result = building.verify(plan, shop=shop, progress=progress)
    if as_json:
        emit_document(result.document())
    else:
        steps = message("summary-joins", count=result.steps)
        show(message("verify-summary", steps=steps, faults=len(result.faults)))
        for line in (*result.faults, say(message("verify-not-checked", checks=result.not_checked))):
            show(f"  {line}")
    if result.faults:
        raise typer.Exit(1)
