"""`buildorder critique`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.critique import judging, overrules
from buildorder.cli._findings import ReviewOption, Threshold, finding_lines, paragraph
from buildorder.cli._model_options import Constraints, Model, NameEncoding, Unit
from buildorder.cli._printing import warn
from buildorder.cli._shop_options import MaterialOption, ShopOption, SpecOption, mention_unused_shop
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, emit_json, progress_line, show
from buildorder.formats import side_files
from buildorder.formats.json_documents import document_text
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.findings import Critique
from buildorder.model.message import message
from buildorder.report.findings.words import efficiency_figures, tally
from buildorder.runtime.atomic_files import check_folder

MOST_OF_A_RULE = 3


def command(
    model: Model,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="DIR", help="Write findings.html and findings.json there.")
    ] = None,
    shop: ShopOption = None,
    review: ReviewOption = None,
    fail_on: Annotated[
        Threshold, typer.Option(metavar="SEVERITY", help="Exit 1 at an error, a warning or a note; or never.")
    ] = Threshold.ERROR,
    everything: Annotated[bool, typer.Option("--all", help="Print every finding, the overruled ones too.")] = False,
    overrule: Annotated[
        str | None, typer.Option(metavar="KEY", help="Accept a finding from now on, in the review file.")
    ] = None,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why it is overruled.")] = "",
    machining: Annotated[
        bool, typer.Option("--machining", help="Also review each made part (DFM). Default shop: job-shop.")
    ] = False,
    stress: Annotated[bool, typer.Option("--stress", help="Estimate how far clamping and cutting bend.")] = False,
    material: MaterialOption = None,
    spec: SpecOption = None,
    constraints: Constraints = None,
    unit: Unit = None,
    encoding: NameEncoding = None,
    time_limit: TimeLimit = 120.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Review the design: what is hard to make (DFM) or assemble (DFA), and how to fix it."""
    if output:
        check_folder(output)
    if reason and overrule is None:
        raise InputError("--reason", "it goes with an overrule", "Add --overrule KEY")
    if overrule is not None:
        if not model.exists():
            raise InputError(model, "there is no such file", "Check the path")
        written = overrules.overrule(review or side_files.beside(model, "review"), overrule, reason)
        complain(message("review-overrule-written", path=str(written.path)))
    mention_unused_shop(model, shop)
    with progress_line() as progress:
        result = judging.critique(
            model,
            shop=shop,
            review=review,
            constraints=constraints,
            material=material,
            spec=spec,
            machining=machining,
            stress=stress,
            unit=unit,
            encoding=encoding,
            time_limit=time_limit,
            seed=seed,
            progress=progress,
        )
        page = result.write(output) if output else None
    warn(result.critique.warnings)
    if as_json:
        emit_json(document_text(result.document()))
    else:
        show(summary(result.critique, everything=everything))
        show(message("findings-open", path=str(page.resolve())) if page else message("findings-add-output"))
    if fail_on.is_met_by(result.critique.findings, cut_short=result.critique.cut_short):
        raise typer.Exit(1)


def summary(critique: Critique, *, everything: bool = False) -> str:
    """Every error; and of the other findings, the first few of each rule."""
    lines, shown, held_back = [], dict[tuple[str, str], int](), []
    for finding in critique.findings if everything else critique.standing():
        kind = (finding.rule, finding.severity)
        shown[kind] = shown.get(kind, 0) + 1
        if everything or finding.severity == "error" or shown[kind] <= MOST_OF_A_RULE:
            lines += [*finding_lines(finding, critique.currency), ""]
        else:
            held_back.append(finding.rule)
    lines.append(say(message("findings-line-total", name=critique.name, tally=tally(critique), shop=critique.shop)))
    remarks = (
        [message("findings-line-held-back", count=len(held_back), rules=dict.fromkeys(held_back))] if held_back else []
    )
    if critique.efficiency:
        remarks.append(message("findings-line-efficiency", figures=efficiency_figures(critique.efficiency)))
    remarks += [message("findings-line-unchecked", what=each) for each in critique.not_checked]
    return "\n".join([*lines, *(line for each in remarks for line in paragraph(each, "  "))])
