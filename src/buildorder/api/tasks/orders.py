"""The orders themselves."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TypeAlias

from buildorder.api._checks import check_effort
from buildorder.api.tasks.counting import Tasks, read_tasks
from buildorder.model.errors import BuildorderError, InputError
from buildorder.model.tasks import TaskGraph
from buildorder.runtime.budget import Budget, Wait

Order: TypeAlias = list[str | tuple[str, ...]]
"""Task names. Tasks that share a step, as only `<=` allows, stand in a tuple."""


class SearchLimitError(BuildorderError):
    """The orders that were asked for could not be found within the limits."""


def orders(tasks: Tasks, *, time_limit: float = 10.0) -> Iterator[Order]:
    """Every order, once, made only when it is asked for. `time_limit` holds for each."""
    from buildorder.precedence.counting import is_affordable
    from buildorder.precedence.orders import all_orders, plain_orders
    from buildorder.precedence.quota import OverQuotaError, Quota
    from buildorder.precedence.rules import problem_of

    check_effort(time_limit, 0)
    graph = read_tasks(tasks)
    if (problem := problem_of(graph)) and problem.is_plain:
        for each in plain_orders(problem):
            yield [graph.names[task] for task in each]
    elif problem:
        try:
            if not is_affordable(problem, Quota(Budget.of(time_limit))):
                raise OverQuotaError
            for order in all_orders(problem, time_limit):
                yield _named(order, graph)
        except OverQuotaError:
            raise SearchLimitError(
                graph.source, "the next order was not found in time", "Raise the time limit"
            ) from None


def sample_orders(
    tasks: Tasks, number: int, *, time_limit: float = 10.0, seed: int = 0, progress: Callable[[str], None] | None = None
) -> list[Order]:
    """Orders drawn independently, each as likely as any other. Empty if the constraints contradict each other."""
    from buildorder.precedence.counting import is_affordable
    from buildorder.precedence.orders import drawn_orders
    from buildorder.precedence.quota import Compiler, OverQuotaError, Quota
    from buildorder.precedence.rules import problem_of

    check_effort(time_limit, seed)
    if number < 1:
        raise InputError("sample", f"{number} is not a positive number", "Say how many orders to draw")
    graph = read_tasks(tasks)
    quota, problem = Quota(Budget(wait=Wait(time_limit)), compiler=Compiler(progress)), problem_of(graph)
    try:
        if problem and not is_affordable(problem, Quota(Budget.of(time_limit))):
            raise OverQuotaError
        return [_named(order, graph) for order in drawn_orders(problem, number, quota, seed)] if problem else []
    except OverQuotaError:
        cause = f"{number:,} orders could not be drawn in {time_limit:g} s"
        raise SearchLimitError(graph.source, cause, "Raise the time limit, or draw fewer") from None


def _named(order: list[int], graph: TaskGraph) -> Order:
    from buildorder.model.bitsets import members

    steps = (tuple(graph.names[task] for task in members(step)) for step in order)
    return [step if len(step) > 1 else step[0] for step in steps]
