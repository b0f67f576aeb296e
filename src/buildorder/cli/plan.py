"""`buildorder plan`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

import typer

from buildorder.api.assembly import planning
from buildorder.api.tasks.sequencing import Method
from buildorder.cli._model_options import Bom, Constraints, Model, NameEncoding, Output, Unit
from buildorder.cli._printing import emit_document, warn
from buildorder.cli._shop_options import Lot, MaterialOption, RulesOption, ShopOption, mention_unused_shop
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, emit_json, progress_line, show
from buildorder.formats.documents import as_document
from buildorder.formats.documents.plan import plan_record
from buildorder.formats.documents.routes import PlanWithMaking, making_record
from buildorder.formats.plan_json import plan_in, plan_text
from buildorder.model.errors import InputError
from buildorder.model.message import message
from buildorder.runtime.atomic_files import check_folder
from buildorder.runtime.progress import Stage, Stages


def command(
    model: Model,
    output: Output = Path("out"),
    unit: Unit = None,
    encoding: NameEncoding = None,
    shop: ShopOption = None,
    constraints: Constraints = None,
    bom: Bom = None,
    remove: Annotated[
        str | None, typer.Option(metavar="PART", help="Plan only what must come off to reach it.")
    ] = None,
    keep: Annotated[int, typer.Option(metavar="N", help="Rank up to N plans, and write each.")] = 1,
    method: Annotated[Method, typer.Option(help="The search that orders the steps; auto picks one.")] = "auto",
    make: Annotated[bool, typer.Option("--make", help="Also route each made part. Default shop: job-shop.")] = False,
    material: MaterialOption = None,
    lot: Lot = 1,
    rules: RulesOption = None,
    time_limit: TimeLimit = 120.0,
    seed: Seed = 0,
    timings: Annotated[bool, typer.Option("--timings", help="Report each stage's seconds on standard error.")] = False,
    as_json: Json = False,
) -> None:
    """Find the fasteners and the cheapest collision-free order, and write animated instructions."""
    check_folder(output)
    if make and remove:
        raise InputError("--make", "it plans the whole product, and --remove a part of it", "Give one of the two")
    if make and (keep != 1 or method != "auto"):
        raise InputError("--make", "it plans one order, by the automatic search", "Leave out --keep and --method")
    if not make and (material or lot != 1 or rules):
        raise InputError("--material, --lot and --rules", "they are for making the parts", "Add --make")
    common: dict[str, Any] = {"unit": unit, "encoding": encoding, "shop": shop, "constraints": constraints}
    common |= {"bom": bom, "time_limit": time_limit, "seed": seed}
    mention_unused_shop(model, shop)
    with progress_line() as progress:
        stages, made = Stages(progress), None
        if make:
            from buildorder.api.fabrication import making

            made = making.make(model, material=material, lot=lot, rules=rules, progress=progress, **common)
            result = made.assembly
        else:
            result = planning.plan(model, remove=remove, keep=keep, method=method, progress=progress, **common)
        with stages(Stage.WRITING):
            page = (made or result).write(output)
    plan = result.plan
    for stage, seconds in {**result.stage_seconds, **stages.seconds}.items() if timings else ():
        complain(f"time: {stage} {seconds:.3f}")
    warn((*plan.warnings, *(made.making.warnings if made else ())))
    if as_json and made:
        emit_document(
            as_document(PlanWithMaking(plan=plan_record(plan_in(output, plan)), making=making_record(made.making)))
        )
    elif as_json:
        emit_json(plan_text(plan, output))
    else:
        from buildorder.cli import _plan_text as text  # loaded late, so that the CAD reader starts sooner

        show(text.summary(plan))
        if keep > 1:
            show(text.ranking(result.ranked))
        if plan.removes:
            show(text.removal(plan))
        if made:
            show(text.making_summary(made.making))
        show(message("summary-open", page=str(page.resolve())))
    if not plan.complete or plan.conflicts or (made and made.making.unmade):
        raise typer.Exit(1)
