"""`buildorder plan`."""

from __future__ import annotations

from collections import Counter
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api import planning
from buildorder.cli._making import make_product
from buildorder.cli._model_options import Model, NameEncoding, Output, Rules, Unit
from buildorder.cli._shop_options import ShopOption
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, counted, emit_json, progress_line, say
from buildorder.cli.route import Lot, MaterialOption, RulesOption
from buildorder.model.errors import InputError
from buildorder.model.files import check_folder
from buildorder.model.plan import Plan
from buildorder.model.plan_json import plan_text
from buildorder.model.stages import Stages
from buildorder.report.figures import order_count


def command(
    model: Model,
    output: Output = Path("out"),
    unit: Unit = None,
    encoding: NameEncoding = None,
    shop: ShopOption = None,
    constraints: Rules = None,
    remove: Annotated[
        str | None, typer.Option(metavar="PART", help="Plan only what must come off to reach it.")
    ] = None,
    make: Annotated[bool, typer.Option("--make", help="Also route each made part. Default shop: job-shop.")] = False,
    material: MaterialOption = None,
    lot: Lot = 1,
    process_rules: RulesOption = None,
    time_limit: TimeLimit = 120.0,
    seed: Seed = 0,
    timings: Annotated[bool, typer.Option("--timings", help="Report each stage's seconds on standard error.")] = False,
    as_json: Json = False,
) -> None:
    """Find the fasteners and the cheapest collision-free order, and write animated instructions."""
    check_folder(output)
    if make and remove:
        raise InputError("--make", "it plans the whole product, and --remove a part of it", "Give one of the two")
    if not make and (material or lot != 1 or process_rules):
        raise InputError("--material, --lot and --rules", "they are for making the parts", "Add --make")
    if make:
        settings = {"unit": unit, "encoding": encoding, "shop": shop, "constraints": constraints, "seed": seed}
        settings |= {"material": material, "lot": lot, "rules": process_rules}
        make_product(model, output, summary, as_json=as_json, time_limit=time_limit, **settings)
        return
    with progress_line() as progress:
        result = planning.plan(
            model,
            unit=unit,
            encoding=encoding,
            shop=shop,
            constraints=constraints,
            remove=remove,
            time_limit=time_limit,
            seed=seed,
            progress=progress,
        )
        stages = Stages(progress)
        with stages("writing"):
            page = result.write(output)
    for stage, seconds in {**result.stage_seconds, **stages.seconds}.items() if timings else ():
        complain(f"time: {stage} {seconds:.3f}")
    for warning in result.plan.warnings:
        complain(f"warning: {warning}")
    if as_json:
        emit_json(plan_text(result.plan))
    else:
        say(summary(result.plan))
        if result.plan.removes:
            say(removal(result.plan))
        say(f"Open {page.resolve()}")
    if not result.plan.complete or result.plan.conflicts:
        raise typer.Exit(1)


def summary(plan: Plan) -> str:
    """A few lines on what was found, and what was and was not checked."""
    kinds = Counter(fastener.kind.replace("_", " ") for fastener in plan.fasteners)
    turns = sum(operation.kind == "turn_over" for operation in plan.operations)
    bought = Counter(unit.name for unit in plan.units if unit.reason == "bought")
    steps = [counted(len(plan.steps), "step"), counted(turns, "turn-over")]
    steps.append(counted(len(plan.subassemblies), "subassembly", "subassemblies"))
    rows = [
        ("Fasteners", ", ".join(counted(number, kind) for kind, number in kinds.most_common()) or "none found"),
        ("Bought whole", ", ".join(f"{number} × {name}" for name, number in bought.items())),
        ("Steps", ", ".join(steps)),
        ("Time", _time(plan)),
        ("Orders", _orders(plan)),
        ("Left out", ", ".join(entry.part for entry in plan.left_out)),
        *(("Locked", f"{unit.name}: {unit.evidence}") for unit in plan.locked),
        *(("Conflict", _conflict(rules)) for rules in plan.conflicts),
        (
            "Collisions",
            _verdicts(plan, "collision", "collide")
            + f" (on sampled points, to {plan.tolerance_mm:g} mm)" * bool(plan.steps),
        ),
        ("Access", _verdicts(plan, "access", "with no room for the tool or hand")),
        ("Gravity", _verdicts(plan, "gravity", "where something must be held")),
    ]
    title = f"{plan.name}: {counted(len(plan.parts), 'part')}, {'complete' if plan.complete else 'INCOMPLETE'}"
    return "\n".join([title, *(f"  {label:<13}{text}" for label, text in rows if text)])


def removal(plan: Plan) -> str:
    """A service plan's steps, backwards."""
    labels = {frozenset(piece): item.label for item in plan.items for piece in item.pieces}
    labels |= {frozenset(each.parts): f"{each.name} with what is on it" for each in plan.subassemblies}
    runs = groupby(reversed(plan.steps), key=lambda step: (labels[frozenset(step.moving)], step.tool))
    lines = [f"To free {plan.removes}, take off (best found; the page shows how it all goes back):"]
    for number, ((label, tool), steps) in enumerate(runs, start=1):
        lines.append(f"{number:>4}. {len(list(steps))} × {label}" + f" ({tool})" * bool(tool))
    return "\n".join(lines)


def _time(plan: Plan) -> str:
    if not plan.steps:
        return ""
    proof = "proved the least for these joins"
    if not plan.order_proved:
        proof = f"best found; no order of these joins takes under {plan.lower_bound_seconds:,.1f} s"
    return f"{plan.seconds:,.1f} s, estimated for {plan.shop} ({proof})"


def _orders(plan: Plan) -> str:
    return f"{order_count(plan.orders)}. {plan.orders.assumptions}" if plan.orders and plan.steps else ""


def _conflict(rules: tuple[str, ...]) -> str:
    which = "all of these rules, so the last" if rules[1:] else "this rule, so it"
    lines = [f"no order was found that keeps {which} is given up:", *rules]
    return ("\n" + " " * 17).join(lines)


def _verdicts(plan: Plan, check: str, failure: str) -> str:
    verdicts: Counter[str] = Counter(verdict for step in plan.steps for name, verdict in step.checks if name == check)
    words = {"passed": "passed", "failed": failure, "not checked": "not checked"}
    return ", ".join(f"{counted(verdicts[verdict], 'step')} {words[verdict]}" for verdict in words if verdicts[verdict])
