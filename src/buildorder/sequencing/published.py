"""The field's published problems: TSPLIB's sequential ordering, and flexible process planning."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from buildorder.formats.text import read_text
from buildorder.formats.toml.reading import suggestion
from buildorder.model.errors import InputError
from buildorder.precedence.read.published import sop_matrix
from buildorder.runtime.limits import CONSTRAINTS, SETUPS, TASKS
from buildorder.sequencing.costs import Setup
from buildorder.sequencing.problem import Option, Problem, Task

Cost = Annotated[float, Field(ge=0, le=1e12)]
Names = Annotated[list[str], Field(min_length=1)]


def read_sop(path: Path, encoding: str | None = None) -> Problem:
    """Tasks "1" to "n", each in a state of its own. The path runs from the first to the last."""
    rows = sop_matrix(read_text(path, encoding, []), path)  # only comments depend on the code page
    if not rows or min(map(min, rows)) < -1 or max(map(max, rows)) > 1e12:
        raise InputError(path, "needs a matrix of costs from 0 to 10^12, with -1 for precedence", "Check the file")
    matrix = np.array(rows, float)
    earlier = matrix == -1
    earlier[1:, 0] = earlier[-1, :-1] = True
    np.fill_diagonal(earlier, False)
    tasks = [Task(str(n + 1), (Option(n),), tuple(np.flatnonzero(row).tolist())) for n, row in enumerate(earlier)]
    return Problem.of(tasks, matrix.clip(0))


class _Operation(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)

    machines: Names
    tools: Names
    directions: Names
    after: list[str] = []
    times: list[Cost] = []
    """For each machine; or for each machine and tool, machine by machine."""


class _Case(BaseModel):
    objective: Literal["cost", "time"] = "cost"
    machine_cost: dict[str, Cost] = {}
    tool_cost: dict[str, Cost] = {}
    machine_change: Cost | dict[str, dict[str, Cost]]
    tool_change: Cost
    setup_change: Cost
    alternatives: list[Names] = []
    operations: Annotated[dict[str, _Operation], Field(min_length=1)]


def read_process_case(document: Any, path: Path) -> tuple[Problem, list[Setup]]:
    """The problem, and what each of its states is.

    Another machine means another tool and setup too. The first setup is not charged.
    """
    try:
        case = _Case.model_validate(document)
    except ValidationError as error:
        mistake = error.errors()[0]
        where = ".".join(str(part) for part in mistake["loc"] if "constrained" not in str(part))
        raise InputError(path, f"{where}: {mistake['msg']}", "Correct this key") from error
    TASKS.check(len(case.operations), path)
    CONSTRAINTS.check(sum(len(o.machines) * len(o.tools) * len(o.directions) for o in case.operations.values()), path)
    numbers = {name: number for number, name in enumerate(case.operations)}
    states: dict[Setup, int] = {}
    tasks = []
    for name, operation in case.operations.items():
        ways = _ways(case, name, path)
        options = tuple(Option(states.setdefault(setup, len(states)), cost) for setup, cost in ways)
        tasks.append(Task(name, options, tuple(_look_up(numbers, operation.after, f"operations.{name}.after", path))))
    SETUPS.check(len(states), path)
    groups = [_look_up(numbers, group, "alternatives", path) for group in case.alternatives]
    if len({task for group in groups for task in group}) < sum(map(len, groups)):
        raise InputError(path, "alternatives: an operation is listed twice", "Put it in one group only")
    return Problem.of(tasks, _changes(case, list(states), path), alternatives=groups), list(states)


def _look_up(table: Mapping[str, Any], names: Iterable[str], where: str, path: Path) -> list[Any]:
    try:
        return [table[name] for name in names]
    except KeyError as error:
        raise InputError(path, f"{where}: {error} is unknown", suggestion(error.args[0], table)) from error


def _ways(case: _Case, name: str, path: Path) -> Iterator[tuple[Setup, float]]:
    operation = case.operations[name]
    machines, tools, costs = operation.machines, operation.tools, operation.times
    if case.objective == "cost":
        by_machine = _look_up(case.machine_cost, machines, "machine_cost", path)
        by_tool = _look_up(case.tool_cost, tools, "tool_cost", path)
        costs = [machine + tool for machine, tool in product(by_machine, by_tool)]
    elif len(costs) == len(machines):
        costs = [time for time in costs for _ in tools]
    elif len(costs) != len(machines) * len(tools):
        remedy = "Give one for each machine, or one for each machine and tool"
        raise InputError(path, f"operations.{name}.times: there are {len(costs)}", remedy)
    for (machine, tool), cost in zip(product(machines, tools), costs, strict=True):
        yield from ((Setup(tool, direction, machine), cost) for direction in operation.directions)


def _changes(case: _Case, setups: list[Setup], path: Path) -> Any:
    tools, directions, machines = (np.array(column) for column in zip(*setups, strict=True))
    names, machine_of = np.unique(machines, return_inverse=True)
    moves = np.zeros((len(names), len(names)))
    for (old, source), (new, target) in product(enumerate(names.tolist()), repeat=2):
        if old == new:
            continue
        if isinstance(case.machine_change, dict):
            (row,) = _look_up(case.machine_change, [source], "machine_change", path)
            (moves[old, new],) = _look_up(row, [target], f"machine_change.{source}", path)
        else:
            moves[old, new] = case.machine_change
    moved = machine_of[:, None] != machine_of
    return (
        moves[np.ix_(machine_of, machine_of)]
        + case.tool_change * (moved | (tools[:, None] != tools))
        + case.setup_change * (moved | (directions[:, None] != directions))
    )
