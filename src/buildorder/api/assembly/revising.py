"""Changing the order of a plan by hand, and keeping the change."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from buildorder.formats.toml.reading import suggestion
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.message import Message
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
    reason_message: Message | None = None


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
    replanner, ids = result._measured(), [each.id for each in result.plan.steps]
    names = [step] if isinstance(step, str) else list(dict.fromkeys(step))
    for name in names or [""]:
        if name not in ids:
            raise InputError(name, "no step has this id", suggestion(name, ids))
    if not 0 <= position <= len(ids) - len(names):
        raise InputError("position", f"{position} is not from 0 to {len(ids) - len(names)}", "Give the place of a step")
    moved = replanner.moved(sorted(map(ids.index, names)), position)
    if isinstance(moved, Plan):
        return MovedStep(moved)
    return MovedStep(None, say(moved.reason), moved.moving, moved.blockers, moved.reason)
