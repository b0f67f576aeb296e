"""The time and cost of a plan as it stands."""

from __future__ import annotations

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from buildorder.api.tasks.shops import shop_for
from buildorder.formats.documents import as_document
from buildorder.formats.documents.sequences import EvaluationDocument, Total
from buildorder.messages import say_all
from buildorder.model.errors import InputError
from buildorder.model.message import Message, verbatim
from buildorder.model.plan import Operation, Plan


@dataclass(frozen=True)
class Evaluation:
    """A plan's operations in one shop. The times are that shop's estimates."""

    name: str
    shop: str
    operations: tuple[Operation, ...]
    seconds: float
    cost: float
    currency: str
    warnings: tuple[str, ...] = ()
    warning_messages: tuple[Message, ...] = ()

    @property
    def by_kind(self) -> dict[str, tuple[int, float]]:
        """Where the time goes: for each kind of operation, how many there are and their seconds."""
        totals: dict[str, tuple[int, float]] = {}
        for operation in self.operations:
            number, seconds = totals.get(operation.kind, (0, 0.0))
            totals[operation.kind] = (number + 1, round(seconds + (operation.seconds or 0), 6))
        return totals

    def document(self) -> dict[str, Any]:
        """As `evaluate --json` prints it."""
        return as_document(evaluation_record(self))


def evaluation_record(result: Evaluation) -> EvaluationDocument:
    return EvaluationDocument(
        name=result.name,
        shop=result.shop,
        operations=result.operations,
        seconds=result.seconds,
        cost=result.cost,
        currency=result.currency,
        warnings=result.warnings,
        warning_messages=result.warning_messages,
        by_kind={kind: Total(count=count, seconds=seconds) for kind, (count, seconds) in result.by_kind.items()},
    )


def evaluate(
    plan: Plan | str | PathLike[str], *, shop: str | PathLike[str] | None = None, encoding: str | None = None
) -> Evaluation:
    """Time a plan, a plan.json or a task file in the order that it has, working out every change-over afresh.

    `shop` is a shop file or a built-in shop's name; by default the one that the plan is for.
    Raises InputError if the file cannot be used or its order breaks a constraint.
    """
    from buildorder.sequencing.costs import seconds_of
    from buildorder.sequencing.evaluation import evaluate_plan, evaluate_tasks
    from buildorder.sequencing.sources import ProcessCase, read_source, source_path

    path = Path("plan") if isinstance(plan, Plan) else source_path(plan)
    source = plan if isinstance(plan, Plan) else read_source(path, encoding)
    if isinstance(source, ProcessCase) or path.suffix.lower() == ".sop":
        raise InputError(path, "is a problem, not a plan", "Find its cheapest order with `buildorder sequence`")
    where = shop_for(source, path, shop)
    found = evaluate_plan(source, path, where) if isinstance(source, Plan) else evaluate_tasks(source, where)
    return Evaluation(
        found.name,
        where.name,
        found.operations,
        seconds_of(found.operations),
        found.cost,
        where.rates.currency,
        say_all(found.warnings),
        tuple(map(verbatim, found.warnings)),
    )
