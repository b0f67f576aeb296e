"""From recipes to jobs: like steps are done together, and each job waits for those that it needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from buildorder.fabrication.context import Context
from buildorder.fabrication.operations.cutting_data import cut, gentleness
from buildorder.fabrication.operations.selection import Recipe
from buildorder.fabrication.operations.steps import Step
from buildorder.fabrication.operations.tooling import Resource
from buildorder.fabrication.records import mm
from buildorder.fabrication.work import Clamping, TimedWork, Work
from buildorder.model.route import Cut

AFTER_SETUPS = 50
"""From this stage on, a process waits for all the setups."""
LIVE_STAGE = 38
"""Live tools work when all is turned, and before the piece is parted off."""
ALONE = ("turn", "skim", "plunge", "thread", "hit", "saw", "face")  # each such cut is a line of its own
LEAST_ROUGHED_MM = 0.6  # of diameter: less is left to the finishing cut
HOP_SECONDS = 0.5  # between the separate cuts of one piece of work


@dataclass(eq=False)
class OperationGroup:
    """The steps that one tool does in one go."""

    steps: list[tuple[Recipe, Step]]
    resources: list[Resource]
    clamping: Clamping
    stage: float
    after: set[int] = field(default_factory=set)
    before_grinding: bool = False

    @property
    def step(self) -> Step:
        return self.steps[0][1]

    @property
    def works(self) -> list[Work]:
        return [recipe.work for recipe, _ in self.steps]

    @property
    def features(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for work in self.works for name in work.features))

    @property
    def is_at_bench(self) -> bool:
        """It needs neither a machine nor a tool, and so no setup."""
        return self.resources == [Resource(None)]

    @property
    def band(self) -> tuple[int, int, int]:
        """Every job of a lower band comes first: of the same clamping, or of any clamping with a lower rank."""
        late = self.stage >= AFTER_SETUPS
        return (int(self.stage // 5), 0, 0) if late else (0, self.clamping.rank, int(self.stage // 10))


def gather(recipes: Sequence[Recipe]) -> list[OperationGroup]:
    """Jobs in an order that keeps every `after`."""
    jobs: list[OperationGroup] = []
    chains: dict[object, list[OperationGroup]] = {}
    for recipe in recipes:
        stage, chain = -1.0, chains.setdefault(recipe.work.key, [])
        for step in filter(_has_work, recipe.steps):
            stage = max(float(step.use.method.stage), round(stage + 0.1, 1))
            if recipe.work.clamping.live and step.use.method.stage < AFTER_SETUPS:
                stage = round(LIVE_STAGE + step.use.method.stage / 100 + len(chain) / 1000, 3)
            job = next((job for job in jobs if job.stage == stage and _can_join(job, step)), None)
            if job is None:
                jobs.append(job := OperationGroup([], list(step.tooling.resources), recipe.work.clamping, stage))
            job.steps.append((recipe, step))
            job.resources = [each for each in job.resources if each in step.tooling.resources]
            chain.append(job)
    for recipe in recipes:
        if recipe.steps and recipe.steps[-1].use.method.motion == "grind":
            earlier = chains[recipe.work.key][:-1] or [
                job for each in recipe.work.after for job in chains.get(each, ())
            ]
            for job in earlier[-1:]:
                job.before_grinding = True
    names = list(dict.fromkeys(job.clamping.name for job in jobs))
    jobs.sort(key=lambda job: (job.band[:2], names.index(job.clamping.name) * (job.stage < AFTER_SETUPS), job.stage))
    place = {job: number for number, job in enumerate(jobs)}
    for recipe in recipes:
        related = [job for key in (recipe.work.key, *recipe.work.after) for job in chains.get(key, ())]
        for job in related:
            job.after |= {place[other] for other in related if place[other] < place[job]}
    for job in jobs:
        for other in jobs[: place[job]]:
            is_earlier = other.band < job.band or (job.clamping.live and not other.clamping.live)
            if other.band[:2] < job.band[:2] or (is_earlier and other.clamping.name == job.clamping.name):
                job.after.add(place[other])
    return jobs


def _has_work(step: Step) -> bool:
    sizes, motion = step.use.work.sizes, step.use.method.motion
    if motion == "turn" and sizes.outline is not None:
        return sizes.diameter - 2 * float(sizes.outline.min()) > LEAST_ROUGHED_MM
    return motion != "finish" or sizes.wall_area + sizes.floor_area > 0


def _can_join(job: OperationGroup, step: Step) -> bool:
    one, other, resources = job.step.use, step.use, step.tooling.resources
    if job.step.name != step.name or not any(each in resources for each in job.resources) or one.method.motion in ALONE:
        return False
    if resources[0].service:
        return True
    by_size = one.method.motion in ("bore", "helix", "grind") or one.work.need == "countersink"
    alike = one.tool_mm == other.tool_mm and (not by_size or one.work.sizes.diameter == other.work.sizes.diameter)
    alike &= one.method.tool != "bull_mill" or mm(one.work.sizes.radius) == mm(other.work.sizes.radius)
    spared = one.method.motion in ("drill", "spot", "tap") or gentleness(one) == gentleness(other)
    return job.clamping == other.work.clamping and alike and spared


def figures(job: OperationGroup, resource: Resource, context: Context) -> tuple[Cut | None, float]:
    """A job's cutting figures with one resource, and all its seconds but the tool change.

    Cuts that are done together all run at the slowest one's speed and feed.
    """
    figured, seconds = _figures(job, resource, context)
    factors = context.shop.calibration
    return figured, seconds * (factors.handling if job.is_at_bench else factors.cutting)


def _figures(job: OperationGroup, resource: Resource, context: Context) -> tuple[Cut | None, float]:
    shop, general = context.shop, context.general
    uses = [step.use for _, step in job.steps]
    if isinstance(timed := job.step.use.work, TimedWork):
        return None, timed.seconds / timed.shared_by
    if resource.service:
        return None, 0.0
    if resource.machine is None:
        assert resource.cutter
        by_hand = shop.seconds(shop.timings[shop.tools[resource.cutter.name].operation])
        return None, by_hand * sum(1 / use.work.shared_by for use in uses)
    machine = shop.machines[resource.machine]
    cuts = [cut(use, machine, context) for use in uses]
    slowest = min(cuts, key=lambda each: each.feed_mm_per_min or 0.0)
    if slowest.feed_mm_per_min:
        length = sum(each.length_mm or 0.0 for each in cuts)
        slowest = replace(
            slowest,
            length_mm=length,
            seconds=60 * length / slowest.feed_mm_per_min,
            depth_mm=max((each.depth_mm for each in cuts if each.depth_mm), default=None),
            passes=max((each.passes for each in cuts if each.passes), default=None),
        )
    else:
        slowest = replace(slowest, seconds=sum(each.seconds for each in cuts))
    moving = general.move_by_hand_seconds if machine.kind in ("drill_press", "saw") else general.move_seconds
    between = sum(
        (moving + general.move_seconds * ((each.passes or 1) - 1) / 2 + HOP_SECONDS * (use.work.sizes.count - 1))
        / use.work.shared_by
        for use, each in zip(uses, cuts, strict=True)
    )
    return slowest, slowest.seconds + between
