"""Writes ordered jobs out as the numbered lines of a route sheet, with the handling between them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from buildorder.fabrication import wording
from buildorder.fabrication.operations.bench_work import Aside, bought
from buildorder.fabrication.operations.grouping import AFTER_SETUPS, OperationGroup, figures
from buildorder.fabrication.operations.selection import Resource
from buildorder.fabrication.ordering import Pricing, setup_of
from buildorder.model.plan import Operation
from buildorder.model.route import Choice, Cut, RouteOperation, RouteSetup
from buildorder.sequencing.costs import Setup, seconds_of

NUMBER_STEP = 10  # leaves room for lines that are added by hand


class Lines:
    """`numbers` gives each face's number in the file. After other work, the shop is `holding` its hand."""

    def __init__(self, pricing: Pricing, numbers: Sequence[int], holding: str | None = None) -> None:
        self.pricing, self.context, self.costs, self.numbers, self.holding = (
            pricing,
            pricing.context,
            pricing.costs,
            numbers,
            holding,
        )
        self.operations: list[RouteOperation] = []
        self.setups: list[RouteSetup] = []
        self._state: Setup | None = None

    def write(
        self,
        ordered: Sequence[tuple[OperationGroup, Resource]],
        jobs: Sequence[OperationGroup],
        asides: Sequence[Aside],
    ) -> None:
        waiting = sorted(
            [*asides, *(self._service(job) for job in jobs if job.means[0].service)], key=lambda aside: aside.stage
        )
        for job, means in ordered:
            while waiting and max(waiting[0].stage, AFTER_SETUPS) <= job.stage:
                self._take_away()
                self._add(waiting.pop(0).operation)
            self._job(job, means)
        self._take_away()
        for aside in waiting:
            self._add(aside.operation)

    def _add(self, operation: RouteOperation) -> None:
        number = NUMBER_STEP * (len(self.operations) + 1)
        self.operations.append(
            replace(operation, number=number, seconds=round(operation.seconds, 3), cost=round(operation.cost, 4))
        )

    def _faces(self, job: OperationGroup) -> tuple[int, ...]:
        return tuple(sorted({self.numbers[face] for recipe, _ in job.steps for face in recipe.demand.faces}))

    def _worked(self, job: OperationGroup, operation: RouteOperation) -> RouteOperation:
        features = tuple(dict.fromkeys(name for recipe, _ in job.steps for name in recipe.demand.features))
        removed = round(float(sum(step.work.volume for _, step in job.steps)), 3)
        why = (*wording.explain(job, self.context), *operation.why)
        return replace(
            operation, process=job.step.name, features=features, faces=self._faces(job), removed_mm3=removed, why=why
        )

    def _service(self, job: OperationGroup) -> Aside:
        return Aside(
            job.stage,
            self._worked(
                job,
                bought(job.means[0].service or "", wording.describe(job, self.context), len(job.steps), self.context),
            ),
        )

    def _take_away(self) -> None:
        if self._state:
            handling = self.pricing.borne(self.costs.end(self._state))
            self._add(
                RouteOperation(
                    0,
                    "move",
                    "Unclamp, and take the work away",
                    seconds_of(handling),
                    self.costs.money(handling),
                    self._state.machine,
                    len(self.setups),
                )
            )
            self._state, self.holding = None, self.costs.hand

    def _job(self, job: OperationGroup, means: Resource) -> None:
        state, before = setup_of(job, means), self._state
        handling = self.pricing.borne(
            self.costs.change(before, state) if before else self.costs.start(state, self.holding)
        )
        takes_tool = bool(handling) and handling[-1].kind == "tool_change"
        change, clamping = handling[len(handling) - takes_tool :], handling[: len(handling) - takes_tool]
        if clamping:
            self._set_up(job, means, clamping)
        self._state = state
        found, seconds = figures(job, means, self.context)
        cost = self.pricing.work(seconds, means.machine) + self.costs.money(change)
        operation = RouteOperation(
            0,
            "",
            wording.describe(job, self.context),
            seconds + seconds_of(change),
            cost,
            means.machine,
            len(self.setups),
            means.tool,
        )
        why = [*self._machine_choice(job, means), *self._speed_choice(job, found)]
        self._add(
            self._worked(
                job,
                replace(
                    operation, tool_change_seconds=round(seconds_of(change), 3), cut=_rounded(found), why=tuple(why)
                ),
            )
        )

    def _set_up(self, job: OperationGroup, means: Resource, handling: list[Operation]) -> None:
        clamping, context = job.clamping, self.context
        if job.stage >= AFTER_SETUPS and clamping.rank == 0:  # it lies as in its first setup, but is raw no longer
            clamping = replace(clamping, locate_on="true to its finished faces", note="")
        held = wording.workholding(clamping, means.machine, context)
        faces = tuple(self.numbers[face] for face in clamping.datum_faces)
        self.setups.append(
            RouteSetup(len(self.setups) + 1, means.machine, clamping.up, clamping.name, held, clamping.locate_on, faces)
        )
        kinds = {operation.kind for operation in handling}
        text = (
            "Turn the work"
            if "turn_over" in kinds
            else "Set up and load"
            if "machine_setup" in kinds
            else "Fetch and clamp"
        )
        details = [
            clamping.name * (clamping.rank >= 0 and bool(held)),
            held,
            clamping.locate_on,
            "by crane" * bool(self.pricing.lifting),
        ]
        text += ": " * any(details) + "; ".join(filter(None, details))
        times = ", ".join(f"{each.kind.replace('_', ' ')} {each.seconds:.3g} s" for each in handling)
        rule = "The shop's times for one piece" + f"; the setup is shared by the lot of {context.lot}" * (
            "machine_setup" in kinds
        )
        self._add(
            RouteOperation(
                0,
                "setup",
                text,
                seconds_of(handling),
                self.costs.money(handling),
                means.machine,
                len(self.setups),
                faces=faces,
                why=(Choice(rule, times),),
            )
        )

    def _machine_choice(self, job: OperationGroup, chosen: Resource) -> list[Choice]:
        rejected = list(dict.fromkeys(fault for _, step in job.steps for fault in step.passed_over))
        currency = self.context.shop.rates.currency

        def terms(means: Resource) -> str:
            seconds = figures(job, means, self.context)[1]
            cost = self.pricing.work(seconds, means.machine)
            return f"{means.machine or means.tool}: {seconds:,.1f} s and {cost:,.2f} {currency}"

        rejected += [
            f"{terms(means)}, but no cheaper once setups are counted" for means in job.means if means != chosen
        ]
        return (
            [Choice("The machine that makes the whole route cheapest", terms(chosen), tuple(rejected))]
            if rejected
            else []
        )

    def _speed_choice(self, job: OperationGroup, found: Cut | None) -> list[Choice]:
        if not found or not found.rpm or not found.diameter_mm:
            return []
        share, speed = job.step.work.process.speed, self.context.speed
        rpm = 1000 * speed * share / math.pi / found.diameter_mm
        wanted = f"n = 1000 × {speed * share:.3g} / (π × {found.diameter_mm:g}) = {rpm:,.0f} rpm"
        limit = f"; held back by {found.limit}" if found.limit else ""
        time = f"time = {found.length_mm:,.1f} mm / ({found.feed_mm_per_rev:g} mm × {found.rpm:,.0f} rpm)"
        time += f" = {found.seconds:,.1f} s"
        return [Choice(f"Speed: {share:g} of the material's {speed:g} m/min", f"{wanted}{limit}; {time}")]


def _rounded(found: Cut | None) -> Cut | None:
    if found is None:
        return None
    return replace(found, **{name: round(value, 4) for name, value in vars(found).items() if isinstance(value, float)})  # type: ignore[arg-type]
