"""What the route sheet says of a job."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from buildorder.fabrication.features.naming import named
from buildorder.fabrication.operations.grouping import OperationGroup
from buildorder.fabrication.operations.selection import Recipe
from buildorder.fabrication.operations.steps import Step
from buildorder.fabrication.records import clauses, mm
from buildorder.fabrication.work import PocketWork, TimedWork, TurnWork
from buildorder.model.message import Message, message

MOST_CUTS, MOST_TOLERANCES = 6, 3  # that one line lists


def describe(job: OperationGroup, grind_mm: float) -> Message:
    """The verb is the rules' own, as a tool's name is the shop's."""
    if isinstance(work := job.step.use.work, TimedWork) and work.what:
        return work.what
    line = message("line-cut", verb=job.step.use.method.verb, what=_subject(job))
    if held := tolerances_held(job):
        line = message("line-holding", line=line, tolerances=_at_most(held, MOST_TOLERANCES))
    return message("line-leaving", line=line, allowance_mm=grind_mm) if job.before_grinding else line


def tolerances_held(job: OperationGroup) -> list[Message]:
    """Those of the work that this job finishes."""
    finished = [recipe.work for recipe, step in job.steps if step is recipe.steps[-1]]
    return list(dict.fromkeys(text for work in finished for text in work.wanted.texts))


def _subject(job: OperationGroup) -> Message:
    method, works = job.step.use.method, job.works
    if all(work.what is None for work in works):
        if method.motion == "erode" and all(work.need == "corners" for work in works):
            return message("work-sharp-corners", features=named(job.features))
        is_rest = all(isinstance(work, PocketWork) and work.is_rest for work in works)
        return message("work-rest", features=named(job.features)) if is_rest else named(job.features)
    if method.tool == "spot_drill":
        return message("work-holes", count=len(works))
    counts = Counter(_what(recipe, step) for recipe, step in job.steps)
    listed = [message("work-times", count=count, what=what) if count > 1 else what for what, count in counts.items()]
    return _at_most(listed, MOST_CUTS)


def _at_most(entries: Sequence[Message], most: int) -> Message:
    listed = clauses(entries[:most])
    return message("route-and-more", listed=listed, count=len(entries) - most) if len(entries) > most else listed


def _what(recipe: Recipe, step: Step) -> Message:
    """A step before the last is called by what it leaves."""
    use, work, sizes = step.use, recipe.work, recipe.work.sizes
    what = work.what or named(work.features)
    if use.method.motion == "turn" and isinstance(work, TurnWork):
        return work.roughly or what
    if work.need == "countersink" and use.method.tool != "countersink":
        return message("work-as-chamfer", what=what)
    if step is recipe.steps[-1] or use.method.motion not in ("drill", "helix", "bore"):
        return what
    if use.target_mm == sizes.diameter and not sizes.thread:
        return what
    final = sizes.thread.name if sizes.thread else message("tolerance-diameter", diameter_mm=mm(sizes.diameter))
    if "through" in work.flags:
        return message("work-through-for", diameter_mm=mm(use.target_mm), final=final)
    return message("work-blind-for", diameter_mm=mm(use.target_mm), depth_mm=mm(sizes.depth), final=final)
