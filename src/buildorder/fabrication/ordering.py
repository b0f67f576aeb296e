"""Orders a part's jobs with the sequencing engine, for the least cost a piece."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from buildorder.fabrication.context import Context
from buildorder.fabrication.operations.grouping import OperationGroup, figures
from buildorder.fabrication.operations.tooling import Resource
from buildorder.model.plan import Operation
from buildorder.runtime.budget import Budget, Wait
from buildorder.sequencing.costs import Setup, ShopCosts, seconds_of
from buildorder.sequencing.problem import Option, Task
from buildorder.sequencing.search import search

FEW_JOBS = 150  # up to so many, the compiled search saves too little to be worth loading
HAIR = 1e-6  # money a second, so that time decides in a shop with no rates


class Pricing:
    """The shop's operations as one piece bears them."""

    def __init__(self, context: Context, mass_kg: float, shared_by: int) -> None:
        self.context, self.costs, self.shared_by = context, ShopCosts(context.shop), shared_by
        self.lifting = context.general.crane_seconds if mass_kg > context.general.crane_kg else 0.0

    def borne(self, operations: Iterable[Operation]) -> list[Operation]:
        """A machine is made ready once for the lot; heavy work is lifted; a rod is handled once for its slices."""
        found = []
        for operation in operations:
            seconds = (operation.seconds or 0.0) + (self.lifting if operation.kind in ("clamp", "turn_over") else 0.0)
            found.append(
                replace(
                    operation,
                    seconds=seconds / (self.context.lot if operation.kind == "machine_setup" else self.shared_by),
                )
            )
        return found

    def price(self, operations: Iterable[Operation]) -> float:
        borne = self.borne(operations)
        return round(self.costs.money(borne) + HAIR * seconds_of(borne), 6)

    def work(self, seconds: float, machine: str | None) -> float:
        return self.costs.money([Operation("cut", seconds=seconds, machine=machine)])


def setup_of(job: OperationGroup, resource: Resource) -> Setup:
    return Setup(resource.tool, job.clamping.name, resource.machine)


def order_jobs(
    jobs: Sequence[OperationGroup], pricing: Pricing, wait: Wait, seed: int
) -> tuple[list[tuple[OperationGroup, Resource]], bool]:
    """Each job with its resource, in order; and whether that is proved the cheapest. Services are left out."""
    own = [number for number, job in enumerate(jobs) if not job.resources[0].service]
    place = {number: at for at, number in enumerate(own)}
    setups: dict[Setup, int] = {}
    tasks = []
    for number in own:
        job, options = jobs[number], []
        for resource in job.resources:
            seconds = figures(job, resource, pricing.context)[1]
            cost = round(pricing.work(seconds, resource.machine) + HAIR * seconds, 6)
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
        Budget(wait=wait),
        seed=seed,
        start=range(len(tasks)),
        iterations=0 if len(tasks) <= FEW_JOBS else 2,
    )
    chosen = zip(result.best.tasks, result.best.options, strict=True)
    return [(jobs[own[task]], jobs[own[task]].resources[option]) for task, option in chosen], result.proved
