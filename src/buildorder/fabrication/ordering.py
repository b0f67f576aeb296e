"""Orders a part's jobs with the sequencing engine, for the least cost a piece."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from buildorder.fabrication.context import Context
from buildorder.fabrication.operations.grouping import OperationGroup, figures
from buildorder.fabrication.operations.tooling import Resource
from buildorder.model.plan import Operation
from buildorder.runtime.budget import Budget
from buildorder.sequencing.costs import Setup, ShopCosts, seconds_of
from buildorder.sequencing.problem import Option, Task
from buildorder.sequencing.search import search

FEW_JOBS = 150  # up to so many, the compiled search saves too little to be worth loading
HAIR = 1e-6  # money a second, so that time decides in a shop with no rates


class Pricing:
    """The shop's operations as one piece bears them."""

    def __init__(self, context: Context, mass_kg: float, shared_by: int, per_sheet: int = 1) -> None:
        self.context, self.costs, self.shared_by = context, ShopCosts(context.shop), shared_by
        self.per_sheet = per_sheet
        self.lifting = context.general.crane_seconds if mass_kg > context.general.crane_kg else 0.0

    def borne(self, operations: Iterable[Operation]) -> list[Operation]:
        """A machine is made ready once for the lot; heavy work is lifted; a rod is handled once for its slices."""
        found, factors = [], self.context.shop.calibration
        for operation in operations:
            machine = self.context.shop.machines.get(operation.machine or "")
            if operation.kind == "turn_over" and machine and machine.next_setup_seconds:
                again = Operation("machine_setup", seconds=machine.next_setup_seconds, machine=operation.machine)
                found += self.borne([again])
            seconds = (operation.seconds or 0.0) + (self.lifting if operation.kind in ("clamp", "turn_over") else 0.0)
            share = (
                factors.setup / self.context.lot
                if operation.kind == "machine_setup"
                else factors.handling / self.shared_by
            )
            is_nested = machine and machine.kind in ("laser", "waterjet") and operation.kind == "clamp"
            found.append(replace(operation, seconds=seconds * share / (self.per_sheet if is_nested else 1)))
        return found

    def programming(self, machine: str | None, setups: int, operations: int) -> tuple[float, float]:
        """The seconds and the cost, for the whole lot. It is done at a desk, and takes no machine."""
        shop = self.context.shop
        own = shop.machines.get(machine or "")
        seconds = own.program_seconds * setups + own.program_operation_seconds * operations if own else 0.0
        seconds *= shop.calibration.setup
        return seconds, self.costs.money([Operation("program", seconds=seconds)])

    def price(self, operations: Iterable[Operation]) -> float:
        borne = self.borne(operations)
        programs = sum(self.programming(each.machine, 1, 0)[1] for each in borne if each.kind == "machine_setup")
        return round(self.costs.money(borne) + programs / self.context.lot + HAIR * seconds_of(borne), 6)

    def work(self, seconds: float, machine: str | None) -> float:
        own = self.context.shop.machines.get(machine or "")
        if own and not own.attended:
            return seconds / 3600 * own.per_hour
        return self.costs.money([Operation("cut", seconds=seconds, machine=machine)])


def setup_of(job: OperationGroup, resource: Resource) -> Setup:
    return Setup(resource.tool, job.clamping.name, resource.machine)


def order_jobs(
    jobs: Sequence[OperationGroup], pricing: Pricing, budget: Budget, seed: int
) -> tuple[list[tuple[OperationGroup, Resource]], bool]:
    """Each job but services and bench work, in order, with its resource; and whether that is proved the cheapest."""
    own = [number for number, job in enumerate(jobs) if not job.resources[0].service and not job.is_at_bench]
    place = {number: at for at, number in enumerate(own)}
    setups: dict[Setup, int] = {}
    tasks = []
    for number in own:
        job, options = jobs[number], []
        for resource in job.resources:
            seconds = figures(job, resource, pricing.context)[1]
            program = pricing.programming(resource.machine, 0, 1)[1] / pricing.context.lot
            cost = round(pricing.work(seconds, resource.machine) + program + HAIR * seconds, 6)
            options.append(Option(setups.setdefault(setup_of(job, resource), len(setups)), cost))
        tasks.append(
            Task(
                f"{job.step.name} {number}",
                tuple(options),
                tuple(sorted(place[each] for each in job.after if each in place)),
            )
        )
    if not tasks:
        return [], True
    problem = pricing.costs.problem(tasks, list(setups), price=pricing.price)
    result = search(
        problem,
        budget,
        seed=seed,
        start=range(len(tasks)),
        iterations=0 if len(tasks) <= FEW_JOBS else 2,
    )
    chosen = zip(result.best.tasks, result.best.options, strict=True)
    return [(jobs[own[task]], jobs[own[task]].resources[option]) for task, option in chosen], result.proved
