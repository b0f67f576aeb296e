"""Writes ordered jobs out as the numbered lines of a route sheet, with the handling between them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from buildorder.fabrication.export import NUMBER_STEP
from buildorder.fabrication.export.descriptions import describe, tolerances_held
from buildorder.fabrication.export.reasons import machine_choice, script_choices, speed_choice
from buildorder.fabrication.export.setups import route_setup
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.operations.bench_work import Aside, sent_out
from buildorder.fabrication.operations.grouping import AFTER_SETUPS, OperationGroup, figures
from buildorder.fabrication.operations.tooling import Resource
from buildorder.fabrication.ordering import Pricing, setup_of
from buildorder.fabrication.records import choice, said, unnumbered
from buildorder.messages.quantities import significant
from buildorder.model.message import Message, message
from buildorder.model.plan import Operation
from buildorder.model.route import Cut, RouteOperation, RouteSetup
from buildorder.sequencing.costs import Setup, seconds_of


class Lines:
    """After other work, the shop is `holding` its hand."""

    def __init__(self, part: RecognisedPart, pricing: Pricing, holding: str | None = None) -> None:
        self.part, self.pricing, self.holding = part, pricing, holding
        self.context, self.costs = pricing.context, pricing.costs
        self.operations: list[RouteOperation] = []
        self.setups: list[RouteSetup] = []
        self._state: Setup | None = None

    def write(
        self,
        ordered: Sequence[tuple[OperationGroup, Resource]],
        jobs: Sequence[OperationGroup],
        asides: Sequence[Aside],
    ) -> None:
        """Services and bench work among the `jobs` are not `ordered`, and go between those as the asides do."""
        services = [self._service(job, service) for job in jobs if (service := job.resources[0].service)]
        services += [self._at_bench(job) for job in jobs if job.is_at_bench]
        waiting = sorted([*asides, *services], key=lambda aside: aside.stage)
        self._program(ordered)
        for job, resource in ordered:
            while waiting and max(waiting[0].stage, AFTER_SETUPS) <= job.stage:
                self._take_away()
                self._add(waiting.pop(0).operation)
            self._job(job, resource)
        self._take_away()
        for aside in waiting:
            self._add(aside.operation)

    def _add(self, line: RouteOperation) -> None:
        number = NUMBER_STEP * (len(self.operations) + 1)
        line = replace(line, lot_seconds=round(line.lot_seconds, 3), lot_cost=round(line.lot_cost, 4))
        self.operations.append(replace(line, number=number, seconds=round(line.seconds, 3), cost=round(line.cost, 4)))

    def _program(self, ordered: Sequence[tuple[OperationGroup, Resource]]) -> None:
        """One line for all the machines that need a program."""
        setups = Counter(machine for (machine, _), _ in groupby((by.machine, job.clamping.name) for job, by in ordered))
        jobs, lot = Counter(resource.machine for _, resource in ordered), self.context.lot
        each = {machine: self.pricing.programming(machine, setups[machine], jobs[machine]) for machine in jobs}
        if machines := [str(machine) for machine, (seconds, _) in each.items() if seconds]:
            seconds, cost = (sum(own[place] for own in each.values()) for place in (0, 1))
            line = unnumbered("program", message("line-program", machines=machines), seconds / lot, cost / lot)
            why = (choice(message("reason-program", lot=lot)),)
            self._add(replace(line, lot_seconds=seconds, lot_cost=cost, why=why))

    def _handling(self, process: str, what: Message, handling: Sequence[Operation]) -> RouteOperation:
        """A line of the latest setup."""
        line = unnumbered(process, what, seconds_of(handling), self.costs.money(handling))
        once, lot = [each for each in handling if each.kind == "machine_setup"], self.context.lot
        line = replace(
            line, lot_seconds=lot * sum(each.seconds or 0.0 for each in once), lot_cost=lot * self.costs.money(once)
        )
        return replace(line, machine=self.setups[-1].machine, setup=len(self.setups))

    def _worked(self, job: OperationGroup, line: RouteOperation) -> RouteOperation:
        numbers, works = self.part.body.solid.numbers, job.works
        return replace(
            line,
            process=job.step.name,
            features=job.features,
            faces=tuple(sorted({numbers[face] for work in works for face in work.faces})),
            removed_mm3=round(float(sum(step.use.volume for _, step in job.steps)), 3),
            why=(*script_choices(job, self.context.rules), *line.why),
            regions=tuple(dict.fromkeys(work.region for work in works if work.region)),
            needs=tuple(dict.fromkeys(work.need for work in works if work.need)),
            holds_tolerance=bool(tolerances_held(job)),
        )

    def _service(self, job: OperationGroup, service: str) -> Aside:
        line = sent_out(service, describe(job, self.context.general.grind_mm), len(job.steps), self.context)
        return Aside(job.stage, self._worked(job, line))

    def _at_bench(self, job: OperationGroup) -> Aside:
        seconds = figures(job, job.resources[0], self.context)[1]
        line = unnumbered(job.step.name, describe(job, 0.0), seconds, self.pricing.work(seconds, None))
        return Aside(job.stage, self._worked(job, line))

    def _take_away(self) -> None:
        if self._state:
            handling = self.pricing.borne(self.costs.end(self._state))
            self._add(self._handling("move", message("line-take-away"), handling))
            self._state, self.holding = None, self.costs.hand

    def _job(self, job: OperationGroup, resource: Resource) -> None:
        state, before = setup_of(job, resource), self._state
        handling = self.pricing.borne(
            self.costs.change(before, state) if before else self.costs.start(state, self.holding)
        )
        change = [handling.pop()] if handling and handling[-1].kind == "tool_change" else []
        if handling:
            self._set_up(job, resource.machine, handling)
        self._state = state
        cut, seconds = figures(job, resource, self.context)
        cost = self.pricing.work(seconds, resource.machine) + self.costs.money(change)
        what = describe(job, self.context.general.grind_mm)
        line = replace(
            unnumbered(job.step.name, what, seconds + seconds_of(change), cost),
            machine=resource.machine,
            setup=len(self.setups),
            tool=resource.tool,
            cutter=resource.cutter,
            tool_axis=job.clamping.up,
            live_tool=job.clamping.live,
            tool_change_seconds=round(seconds_of(change), 3),
            cut=cut and _as_written(cut),
            why=(
                *machine_choice(job, resource, self.pricing),
                *speed_choice(job.step.use.method.speed, cut, self.context),
            ),
        )
        self._add(self._worked(job, line))

    def _set_up(self, job: OperationGroup, machine: str | None, handling: list[Operation]) -> None:
        clamping = job.clamping
        if job.stage >= AFTER_SETUPS and clamping.rank == 0:  # it lies as in its first setup, but is raw no longer
            clamping = replace(clamping, locate_on=message("setup-finished-faces"), note=None, grip_depth_mm=None)
        setup = route_setup(len(self.setups) + 1, clamping, machine, self.part, self.context.shop)
        self.setups.append(setup)
        kinds = {operation.kind for operation in handling}
        what = message("line-set-up" if "machine_setup" in kinds else "line-fetch")
        if "turn_over" in kinds:
            what = message("line-turn")
        details = [
            clamping.name if setup.workholding_message and not setup.saws_stock else None,
            setup.workholding_message,
            clamping.locate_on,
            message("setup-crane") if self.pricing.lifting else None,
        ]
        if any(details):
            what = message("line-with-details", line=what, details=filter(None, details))
        rule = message("reason-lot-times" if "machine_setup" in kinds else "reason-piece-times", lot=self.context.lot)
        times = [
            message("reason-handling", kind=each.kind, seconds=significant(each.seconds or 0)) for each in handling
        ]
        why = (choice(rule, message("reason-times", times=times)),)
        self._add(replace(self._handling("setup", what, handling), faces=setup.datum_faces, why=why))


def _as_written(cut: Cut) -> Cut:
    rounded: dict[str, Any] = {name: round(value, 4) for name, value in vars(cut).items() if isinstance(value, float)}
    return replace(cut, **rounded, **said(limit=cut.limit_message))
