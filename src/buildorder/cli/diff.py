"""`buildorder diff`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.critique import diff as api
from buildorder.cli._findings import ReviewOption, Threshold, finding_lines
from buildorder.cli._model_options import Constraints, NameEncoding, Unit
from buildorder.cli._printing import number, table, warn
from buildorder.cli._shop_options import MaterialOption, ShopOption, SpecOption, mention_unused_shop
from buildorder.cli._terminal import Json, Seed, TimeLimit, emit_json, progress_line, show
from buildorder.formats.json_documents import document_text
from buildorder.messages import say, say_all
from buildorder.model.changes import Change, Changes
from buildorder.model.message import message


def command(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="The earlier revision's CAD model.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The later one.")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="DIR", help="Write diff.json there, and for assemblies diff.html."),
    ] = None,
    shop: ShopOption = None,
    review: ReviewOption = None,
    fail_on: Annotated[
        Threshold, typer.Option(metavar="SEVERITY", help="Exit 1 at a new error, warning or note; or never.")
    ] = Threshold.NEVER,
    material: MaterialOption = None,
    spec: SpecOption = None,
    constraints: Constraints = None,
    unit: Unit = None,
    encoding: NameEncoding = None,
    time_limit: TimeLimit = 120.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Show what a revision changed in parts, steps, time, cost and findings."""
    mention_unused_shop(new, shop)
    with progress_line() as progress:
        changes = api.diff(
            old,
            new,
            shop=shop,
            review=review,
            constraints=constraints,
            material=material,
            spec=spec,
            unit=unit,
            encoding=encoding,
            time_limit=time_limit,
            seed=seed,
            folder=output,
            progress=progress,
        )
    warn(changes.warnings)
    if as_json:
        emit_json(document_text(changes.document()))
    else:
        show(summary(changes))
    if fail_on.is_met_by(changes.new_findings, cut_short=changes.cut_short):
        raise typer.Exit(1)


def summary(changes: Changes) -> str:
    rows = [("", *say_all(message("change-column", column=each) for each in ("old", "new", "change")), "")]
    machined = any(each.name == "setups" for each in changes.figures)
    for each in changes.figures:
        shift = round(each.new - each.old, 3)
        figure = "join_count" if each.name == "step_count" and not machined else each.name
        label = say(message("change-total", figure=figure))
        rows.append(
            (label, number(each.old), number(each.new), f"+{number(shift)}" if shift > 0 else number(shift), each.unit)
        )
    currency = next(each.unit for each in changes.figures if each.name == "cost")
    lines = [say(message("change-title", old=changes.old, new=changes.new)), table(rows, "<>>><")]
    lines += _listed("features" if machined else "parts", changes.parts)
    lines += _listed("operations" if machined else "steps", changes.steps)
    arisen, fixed, kept = map(len, (changes.new_findings, changes.fixed_findings, changes.kept_findings))
    lines.append(say(message("change-findings", new=arisen, fixed=fixed, kept=kept)))
    lines += [f"  {say(message('change-fixed'))}  {each.key}" for each in changes.fixed_findings]
    for finding in changes.new_findings:
        lines += ["", *finding_lines(finding, currency)]
    return "\n".join(lines)


def _listed(subject: str, changes: Sequence[Change]) -> list[str]:
    """Like changes on one line."""
    counts = Counter((each.kind, each.name_message or each.name, each.detail_message) for each in changes)
    lines = [say(message("change-heading", subject=subject, count=len(changes)))]
    for (kind, name, detail), count in counts.items():
        what = say(message("change-line", count=count, name=name, detail=detail or "", has_detail=bool(detail)))
        lines.append(f"  {say(message('change-kind', kind=kind)):<8} {' '.join(what.splitlines())}")
    return lines
