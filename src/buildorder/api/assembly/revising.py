"""Changing the order of a plan by hand, and keeping the change."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from buildorder.formats.toml.reading import suggestion
from buildorder.model.errors import InputError
from buildorder.model.plan import Plan

if TYPE_CHECKING:
    from buildorder.api.assembly.planning import PlanResult


@dataclass(frozen=True)
class MovedStep:
    """The plan with one step elsewhere, or what forbids that."""

    plan: Plan | None
    reason: str = ""
    """A sentence, if there is no plan."""
    moving: tuple[str, ...] = ()
    """The parts that could not be fitted, which need not be those of the step that was moved."""
    blockers: tuple[str, ...] = ()


def kept_order(plan: Plan) -> list[list[str]]:
    """The `parts` of the `[[order]]` tables that make `plan` give this order again."""
    from buildorder.sequencing.timing import bases

    rows: dict[str, list[str]] = {}
    for step, base in zip(plan.steps, bases(plan.steps), strict=True):
        rows.setdefault(base[0], [base[0]]).append(step.id)
    return list(rows.values())


def move_step(result: PlanResult, step: str | Sequence[str], position: int) -> MovedStep:
    """Move the step with this id, or several, so that the first is at a 0-based position of `result.plan.steps`.

    The others keep their order, and the result itself stays as it is; see `kept_order`. Raises InputError if there is
    no such step or position.
    """
    from buildorder.assembly.export import plan as findings
    from buildorder.assembly.selection.given_order import ForbiddenError
    from buildorder.assembly.selection.outline import Outline

    planner, ids = result._planner, [each.id for each in result.plan.steps]
    if planner is None:
        raise InputError("result", "it does not come from `plan`", "Give what `plan` returned")
    names = [step] if isinstance(step, str) else list(dict.fromkeys(step))
    for name in names or [""]:
        if name not in ids:
            raise InputError(name, "no step has this id", suggestion(name, ids))
    if not 0 <= position <= len(ids) - len(names):
        raise InputError("position", f"{position} is not from 0 to {len(ids) - len(names)}", "Give the place of a step")
    outline, places = Outline.of(planner.build), sorted(map(ids.index, names))
    level, first = next((each, first) for each, first in outline.levels() if places[0] < first + len(each.added))
    end = first + len(level.added)
    if position < first or max(position + len(places) - 1, places[-1]) >= end:
        span = f"steps {first + 1} to {end}" if level.added[1:] else f"step {end}"
        return MovedStep(None, f"{ids[places[0]]} belongs to the group that is built in {span}, and must stay in it.")
    moved = [level.added[place - first] for place in places]
    level.added[:] = [each for each in level.added if each not in moved]
    level.added[position - first : position - first] = moved
    try:
        return MovedStep(planner.follow(outline))
    except ForbiddenError as error:
        survey = planner.study.survey
        return MovedStep(
            None, f"{findings.forbidden(survey, error)}.", survey.ids(error.moving), survey.ids(error.blockers)
        )
