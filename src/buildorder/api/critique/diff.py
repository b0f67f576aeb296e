"""What a revision changed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from pathlib import Path

from buildorder.api._checks import check_effort
from buildorder.api.assembly.planning import PlanInput, PlanResult
from buildorder.api.critique.judging import CritiqueResult, criticise
from buildorder.api.fabrication.routing import RouteResult
from buildorder.formats import side_files
from buildorder.formats.json_documents import document_text
from buildorder.messages import say_all
from buildorder.model.changes import Changes
from buildorder.model.errors import InputError
from buildorder.model.message import message
from buildorder.runtime.atomic_files import check_folder
from buildorder.runtime.budget import TimeLimit
from buildorder.runtime.results import write_results

NEW_SHARE = 0.5
"""Of the time limit, the most for the new revision. The old one is as much work."""


def diff(
    old: str | PathLike[str],
    new: str | PathLike[str],
    *,
    shop: str | PathLike[str] | None = None,
    review: str | PathLike[str] | None = None,
    constraints: str | PathLike[str] | None = None,
    material: str | None = None,
    spec: str | PathLike[str] | None = None,
    unit: str | None = None,
    encoding: str | None = None,
    time_limit: float = 120.0,
    seed: int = 0,
    folder: str | PathLike[str] | None = None,
    progress: Callable[[str], None] | None = None,
) -> Changes:
    """Plan and criticise two revisions of a product or a part, and say what differs.

    The arguments are those of `critique`, and hold for both. So do the review, constraints and side files beside the
    new revision, if none are named. A `folder` gets diff.json, and for assemblies diff.html.
    Raises InputError if a file or an option cannot be used.
    """
    for path in (old, new):
        if not Path(path).exists():
            raise InputError(path, "there is no such file", "Check the path")
    if folder is not None:
        check_folder(Path(folder))
    check_effort(time_limit, seed, None)
    rules, limit = side_files.found(new, "constraints", constraints), TimeLimit(time_limit)
    model = PlanInput(new, unit, encoding, shop, rules, None, time_limit, seed, progress)
    review = side_files.found(new, "review", review)
    after = criticise(model, limit.part(NEW_SHARE), review, material, spec)
    spec = side_files.found(new, "spec", spec) if isinstance(after.planned, RouteResult) else None
    before = criticise(replace(model, path=old), limit, review, material, spec)
    changes = replace(compare(before, after), old=str(old), new=str(new))
    if folder is not None:
        files = {"diff.json": document_text(changes.document())}
        if isinstance(before.planned, PlanResult) and isinstance(after.planned, PlanResult):
            named = replace(changes, old=Path(old).name, new=Path(new).name)
            files["diff.html"] = _page(named, before.planned, after.planned)
        write_results(Path(folder), "diff", files)
    return changes


def _page(changes: Changes, old: PlanResult, new: PlanResult) -> str:
    from buildorder.critics.revisions.parts import common_motion
    from buildorder.report.findings.diff_page import diff_html

    motion = common_motion(old.product, new.product)
    return diff_html(changes, (old.product, old.plan), (new.product, new.plan), motion)


def compare(old: CritiqueResult, new: CritiqueResult) -> Changes:
    """The changes between two results that are at hand. Raises InputError if only one is of an assembly."""
    from buildorder.critics.revisions import findings, parts, steps

    before, after = old.planned, new.planned
    if isinstance(before, PlanResult) and isinstance(after, PlanResult):
        motion = parts.common_motion(before.product, after.product)
        shapes, ids = parts.part_changes(before.product, after.product, motion)
        work = steps.step_changes(before.plan, after.plan, ids, motion)
        figures = steps.plan_figures(before.plan, after.plan)
    elif isinstance(before, RouteResult) and isinstance(after, RouteResult):
        shapes, ids = steps.feature_changes(before.recognition, after.recognition), {}
        work = steps.operation_changes(before.route, after.route)
        figures = steps.route_figures(before.route, after.route)
    else:
        cause = "one revision is a single part, and the other an assembly"
        raise InputError(new.critique.name, cause, "Compare two parts, or two assemblies")
    arisen, fixed, kept = findings.finding_changes(old.critique, new.critique, ids)
    names = old.critique.name, new.critique.name
    warnings = findings.merged_warnings(old.critique, new.critique)
    if cut_short := old.critique.cut_short or new.critique.cut_short:
        warnings += (message("change-cut-short"),)
    changes = Changes(*names, tuple(shapes), tuple(work), tuple(figures), arisen, fixed, kept)
    return replace(changes, warnings=say_all(warnings), warning_messages=warnings, cut_short=cut_short)
