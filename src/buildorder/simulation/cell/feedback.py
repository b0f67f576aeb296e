"""Several plans of one product, simulated and ranked. What the cell cannot do becomes a rule for the planner."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import tomlkit

from buildorder.assembly.planner import plan_assembly
from buildorder.assembly.queries.stored_plan import checks_as_planned, survey_as_planned
from buildorder.assembly.replanner import Replanner
from buildorder.assembly.settings import Settings
from buildorder.formats.constraints_file import ConstraintsFile, read_constraints
from buildorder.formats.toml.reading import TomlFile
from buildorder.model.constraints import Before, Constraints, Direction, Together
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.model.plan import Plan, Vector
from buildorder.model.product import Product
from buildorder.model.shop import Shop
from buildorder.runtime.budget import TimeLimit
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stage, Stages
from buildorder.simulation.cell.gravity import Gravity
from buildorder.simulation.cell.product import CellProduct
from buildorder.simulation.cell.records import Run, StepOutcome
from buildorder.simulation.cell.run import Runner
from buildorder.simulation.cell.site import Site

ROUNDS = 4
"""How often the planner tries again."""
CLOSING_SECONDS_A_STEP = 0.004
"""Even a step that the time did not reach is placed by hand, and written out."""


@dataclass(frozen=True)
class Lesson:
    """A rule that might let the cell do a step: the piece goes before a blocker, comes from a side, or is the base."""

    part: str
    before: str | None = None
    side: Vector | None = None


class Contest:
    """Simulates the plan as written. `runs` has each distinct plan that has been simulated, the best first."""

    def __init__(
        self, product: Product, plan: Plan, shop: Shop, site: Site, seed: int, limit: TimeLimit, stages: Stages
    ) -> None:
        self.product, self.plan, self.shop, self.site, self.seed, self.stages = product, plan, shop, site, seed, stages
        self.runs: list[Run] = []
        self._memo = Memo()
        survey = survey_as_planned(product, plan, shop, seed, stages, self._memo, limit)
        limit.keep_back(len(plan.steps) * CLOSING_SECONDS_A_STEP)
        self._wait = limit.search()
        self._checks = checks_as_planned(survey, plan, shop)
        self._work = CellProduct(survey, self._checks.graph, plan.fasteners, site.cell.density_kg_per_m3)
        self._simulate(plan, message("cell-origin-written"))

    def challenge(self, keep: int) -> list[Message]:
        """Simulate the planner's `keep` best plans for this shop, then learn from failures. Returns any warning."""
        if not keep or self.plan.removes or self._wait.is_over():
            return []
        path = self.plan.constraints_file
        try:
            self._learn(self._try_best(read_constraints(Path(path)) if path else None, keep))
        except InputError as error:
            return [message("cell-constraints-not-kept", error=str(error))]
        return []

    def _try_best(self, rules: ConstraintsFile | None, keep: int) -> ConstraintsFile | None:
        """Returns the rules under which the planner keeps the pieces of the plan as written."""
        planner = self._planner(rules, ())
        if _pieces(planner.plan) != _pieces(self.plan):
            rules = _with_pieces(rules, self.plan)
            planner = self._planner(rules, ())
        with self.stages(Stage.RANKING):
            plans = [planner.plan, *(planner.runners_up(keep - 1) if keep > 1 else ())]
        for rank, plan in enumerate(plans, start=1):
            self._simulate(plan, message("cell-origin-ranked", shop=self.shop.name, rank=rank))
        return rules

    def _learn(self, rules: ConstraintsFile | None) -> None:
        """Plan again with rules against the best run's failures, and keep those rules that give a better run."""
        learnt: tuple[Lesson, ...] = ()
        tried: set[Lesson] = set()
        for round_ in range(1, ROUNDS + 1):
            best, fresh = self.runs[0], list[Lesson]()
            for outcome in (*best.failed, *best.untightened):
                fresh += [each for each in _lessons(best.plan, outcome) if each not in tried][:1]
            if not fresh or self._wait.is_over():
                break
            tried.update(fresh)
            lessons = (*learnt, *fresh)
            plan = self._planner(rules, lessons).plan
            kept = _not_given_up(lessons, plan, rules)
            if kept != learnt:
                if kept != lessons:
                    plan = self._planner(rules, kept).plan
                self._simulate(plan, message("cell-origin-learnt", round=round_), _toml(kept))
                learnt = kept if self.runs[0] is not best else learnt

    def _planner(self, rules: ConstraintsFile | None, lessons: Sequence[Lesson]) -> Replanner:
        settings = Settings(self.shop, _with(rules, lessons), seed=self.seed)
        with self.stages(Stage.PLANNING_CELL):
            return plan_assembly(self.product, settings, Stages(), self._memo, self._wait)

    def _simulate(self, plan: Plan, origin: Message, rules: str = "") -> None:
        if any(_outline(run.plan) == _outline(plan) for run in self.runs) or (self.runs and self._wait.is_over()):
            return
        if self.runs:
            if _pieces(plan) != _pieces(self.plan):
                return
            plan = replace(plan, constraints_file=self.plan.constraints_file)
        self.stages.say(message("cell-progress", number=len(self.runs) + 1))
        gravity = Gravity(self._checks, plan)
        runner = Runner(self.shop, self.site, self._work, gravity, plan, self.seed, self._wait)
        outcomes = runner.outcomes(self.stages.headway(Stage.SIMULATING, 1.0).add)
        run = Run(plan, origin, outcomes, self.shop.assembly.fixture_holds_all, rules)
        if not (self.runs and self._wait.cut_short):  # a run that was not finished cannot be ranked
            self.runs = sorted([*self.runs, run], key=lambda each: each.rank)


def _lessons(plan: Plan, outcome: StepOutcome) -> Iterator[Lesson]:
    """The likeliest remedy first."""
    step, failure = plan.steps[outcome.step], outcome.failure
    if outcome.is_base or (failure and failure.cause in ("flexible", "out of time")):
        return
    blockers = failure.blockers if failure else outcome.in_drivers_way
    # What a piece sits on can seldom come after it.
    for blocker in sorted(blockers, key=lambda part: part in step.touches[:1]):
        if blocker in step.onto:
            yield Lesson(step.id, before=blocker)
    if failure:
        yield from (Lesson(step.id, side=side) for side in step.also_free[:2] if len(step.moving) == 1)
        if failure.cause == "no grasp":
            yield Lesson(step.id)


def _with(source: ConstraintsFile | None, lessons: Sequence[Lesson]) -> ConstraintsFile | None:
    """The user's rules, and then the lessons, which are so the first to be given up in a conflict."""
    if not lessons:
        return source
    source = source or _no_rules()
    before = [Before(first=(each.part,), then=(each.before,)) for each in lessons if each.before]
    sides = [Direction.model_validate({"parts": (each.part,), "from": each.side}) for each in lessons if each.side]
    rules = source.rules
    update = {
        "base": rules.base or _base(lessons),
        "before": (*rules.before, *before),
        "direction": (*rules.direction, *sides),
    }
    return replace(source, rules=rules.model_copy(update=update))


def _not_given_up(lessons: Sequence[Lesson], plan: Plan, source: ConstraintsFile | None) -> tuple[Lesson, ...]:
    """Those that a plan keeps."""

    def is_kept(lesson: Lesson) -> bool:
        moves = [step for step in plan.steps if lesson.part in step.moving]
        if lesson.before:
            joined = next(step for step in plan.steps if {lesson.part, lesson.before} <= {*step.moving, *step.onto})
            return lesson.part in joined.onto
        if lesson.side:
            way = moves[0].facts.comes_from if moves else None
            return way is None or sum(a * b for a, b in zip(way, lesson.side, strict=True)) > 0.999
        return not moves and not (source and source.rules.base)

    return tuple(filter(is_kept, lessons))


def _base(lessons: Sequence[Lesson]) -> str | None:
    return next((each.part for each in lessons if not each.before and not each.side), None)


def _toml(lessons: Sequence[Lesson]) -> str:
    tables = {
        "base": _base(lessons),
        "before": [{"first": each.part, "then": each.before} for each in lessons if each.before],
        "direction": [{"parts": each.part, "from": list(each.side)} for each in lessons if each.side],
    }
    return tomlkit.dumps({key: value for key, value in tables.items() if value})


def _no_rules() -> ConstraintsFile:
    return ConstraintsFile(Constraints(), TomlFile(Path("cell.constraints.toml"), "", {}))


def _with_pieces(source: ConstraintsFile | None, plan: Plan) -> ConstraintsFile:
    """parts.glb tells less than the model did, so units and left-out parts may have to be laid down."""
    source = source or _no_rules()
    units = tuple(Together(parts=unit.parts, name=unit.name) for unit in plan.units)
    update = {"unit": units, "leave_out": tuple(entry.part for entry in plan.left_out)}
    return replace(source, rules=source.rules.model_copy(update=update))


def _pieces(plan: Plan) -> tuple[frozenset[frozenset[str]], frozenset[str]]:
    return frozenset(frozenset(unit.parts) for unit in plan.units), frozenset(entry.part for entry in plan.left_out)


def _outline(plan: Plan) -> list[object]:
    return [
        (set(step.moving), set(step.onto), [round(value, 3) for value in (*step.up, *(step.facts.comes_from or ()))])
        for step in plan.steps
    ]
