"""From recipes to tasks: like steps are done together, and each task waits for those that it needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from buildorder.fabrication.context import Context
from buildorder.fabrication.operations.cutting_data import cut, gentleness
from buildorder.fabrication.operations.selection import Recipe, Resource, Step
from buildorder.fabrication.work import Clamping
from buildorder.model.route import Cut

AFTER_SETUPS = 50
"""From this stage on, a process waits for all the setups."""
ALONE = ("turn", "skim", "plunge", "thread", "hit", "saw", "face")  # each such cut is a line of its own


@dataclass(eq=False)
class OperationGroup:
    """The steps that one tool does in one go."""

    steps: list[tuple[Recipe, Step]]
    means: list[Resource]
    clamping: Clamping
    stage: float
    after: set[int] = field(default_factory=set)
    before_grinding: bool = False

    @property
    def step(self) -> Step:
        return self.steps[0][1]

    @property
    def band(self) -> tuple[int, int, int]:
        """Every job of a lower band comes first: of the same clamping, or of any clamping with a lower rank."""
        late = self.stage >= AFTER_SETUPS
        return (int(self.stage // 5), 0, 0) if late else (0, self.clamping.rank, int(self.stage // 10))


def gather(recipes: Sequence[Recipe]) -> list[OperationGroup]:
    """Jobs in an order that keeps every `after`."""
    jobs: list[OperationGroup] = []
    chains: dict[int, list[OperationGroup]] = {}
    for recipe in recipes:
        stage, chain = -1.0, chains.setdefault(id(recipe.demand), [])
        for step in filter(_has_work, recipe.steps):
            stage = max(float(step.work.process.stage), round(stage + 0.1, 1))
            job = next((job for job in jobs if job.stage == stage and _can_join(job, step)), None)
            if job is None:
                jobs.append(job := OperationGroup([], list(step.means), recipe.demand.clamping, stage))
            job.steps.append((recipe, step))
            job.means = [each for each in job.means if each in step.means]
            chain.append(job)
    for recipe in recipes:
        if recipe.steps and recipe.steps[-1].work.process.motion == "grind":
            earlier = chains[id(recipe.demand)][:-1] or [
                job for each in recipe.demand.after for job in chains[id(each)]
            ]
            for job in earlier[-1:]:
                job.before_grinding = True
    clampings = list(dict.fromkeys(job.clamping for job in jobs))
    jobs.sort(key=lambda job: (job.band[:2], clampings.index(job.clamping) * (job.stage < AFTER_SETUPS), job.stage))
    place = {job: number for number, job in enumerate(jobs)}
    for recipe in recipes:
        related = [job for demand in (recipe.demand, *recipe.demand.after) for job in chains.get(id(demand), ())]
        for job in related:
            job.after |= {place[other] for other in related if place[other] < place[job]}
    for job in jobs:
        for other in jobs[: place[job]]:
            if other.band[:2] < job.band[:2] or (other.band < job.band and other.clamping == job.clamping):
                job.after.add(place[other])
    return jobs


def _has_work(step: Step) -> bool:
    demand, motion = step.work.demand, step.work.process.motion
    if motion == "turn" and demand.outline is not None:
        return demand.diameter - 2 * float(demand.outline.min()) > 0.6
    return motion != "finish" or demand.wall_area + demand.floor_area > 0


def _can_join(job: OperationGroup, step: Step) -> bool:
    one, other = job.step.work, step.work
    if job.step.name != step.name or not any(each in step.means for each in job.means) or one.process.motion in ALONE:
        return False
    if step.means[0].service:
        return True
    by_size = one.process.motion in ("bore", "helix", "grind") or one.demand.need == "countersink"
    alike = one.tool_mm == other.tool_mm and (not by_size or one.demand.diameter == other.demand.diameter)
    spared = one.process.motion in ("drill", "spot", "tap") or gentleness(one) == gentleness(other)
    return job.clamping == other.demand.clamping and alike and spared


def figures(job: OperationGroup, means: Resource, context: Context) -> tuple[Cut | None, float]:
    """A job's cutting figures by one means, and all its seconds but the tool change.

    Cuts that are done together all run at the slowest one's speed and feed.
    """
    shop, general = context.shop, context.general
    works = [step.work for _, step in job.steps]
    if means.service:
        return None, 0.0
    if means.machine is None:
        assert means.entry
        return None, shop.seconds(shop.timings[means.entry.operation]) * sum(
            1 / work.demand.shared_by for work in works
        )
    machine = shop.machines[means.machine]
    cuts = [cut(work, machine, context) for work in works]
    slowest = min(cuts, key=lambda each: each.feed_mm_per_min or 0.0)
    if slowest.feed_mm_per_min:
        length = sum(each.length_mm or 0.0 for each in cuts)
        slowest = replace(slowest, length_mm=length, seconds=60 * length / slowest.feed_mm_per_min)
        depths, passes = (
            [each.depth_mm for each in cuts if each.depth_mm],
            [each.passes for each in cuts if each.passes],
        )
        slowest = replace(slowest, depth_mm=max(depths, default=None), passes=max(passes, default=None))
    else:
        slowest = replace(slowest, seconds=sum(each.seconds for each in cuts))
    moving = general.move_by_hand_seconds if machine.kind in ("drill_press", "saw") else general.move_seconds
    between = sum(
        (moving + general.move_seconds * ((each.passes or 1) - 1) / 2 + 0.5 * (work.demand.count - 1))
        / work.demand.shared_by
        for work, each in zip(works, cuts, strict=True)
    )
    return slowest, slowest.seconds + between
