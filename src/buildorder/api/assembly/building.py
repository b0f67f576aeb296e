"""Questions about a plan that has been written: does it hold, and what can be built now?"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, replace
from functools import reduce
from operator import or_
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api.assembly.planning import PlanResult
from buildorder.formats.plan_json import read_plan
from buildorder.model.errors import InputError
from buildorder.model.plan import Plan
from buildorder.runtime.progress import Stage, Stages

if TYPE_CHECKING:
    from buildorder.assembly.parts.survey import Survey
    from buildorder.assembly.study import Study
    from buildorder.model.product import Part


@dataclass(frozen=True)
class Verification:
    """What replaying a plan showed."""

    steps: int
    faults: tuple[str, ...]
    """Empty if every step holds."""
    not_checked: tuple[str, ...]

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        return {"format": 1, **asdict(self)}


@dataclass(frozen=True)
class NextJoin:
    """Part ids. `moving` is empty where only fasteners are added."""

    moving: tuple[str, ...]
    onto: tuple[str, ...]
    fasteners: tuple[str, ...]
    text: str


@dataclass(frozen=True)
class NextJoins:
    """Joins that can be made now, one after another, and that leave the product possible to finish."""

    joins: tuple[NextJoin, ...]
    waiting_for: tuple[str, ...]
    """The parts that have not arrived."""
    stuck: tuple[str, ...] = ()
    """Parts that can no longer be put together, because of what is done."""
    timed_out: bool = False

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        return {"format": 1, **asdict(self)}


def verify(plan: str | PathLike[str], *, progress: Callable[[str], None] | None = None) -> Verification:
    """Replay a plan.json, or the one in a folder, against the parts.glb beside it.

    Raises InputError if either cannot be used.
    """
    from buildorder.assembly.queries.verify import replay

    planned, stages = read_plan(Path(plan)), Stages(progress)
    study = _study(planned, Path(plan), _read_parts(planned, Path(plan)), [], float("inf"), 0, stages)
    with stages(Stage.REPLAYING):
        faults = tuple(
            f"step {number}: {fault}" if number else fault for number, fault in replay(study.workshop, planned)
        )
    skipped = [
        f"step {n}: collisions of {', '.join(step.flexible)}"
        for n, step in enumerate(planned.steps, 1)
        if step.flexible
    ]
    skipped += [f"the inside of the locked unit {unit.name}" for unit in planned.locked]
    return Verification(len(planned.steps), faults, (*skipped, "gravity"))


def next_joins(
    plan: str | PathLike[str] | PlanResult,
    *,
    have: Iterable[str] | None = None,
    missing: Iterable[str] = (),
    done: Iterable[str] = (),
    floor: str | PathLike[str] | None = None,
    time_limit: float = 30.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> NextJoins:
    """What can be built from the parts that have arrived: those in `have` (by default all), less those `missing`.

    `done` names the parts that are already put together with those that they touch. Names are as in a constraints
    file. `floor` is the file in which the studio keeps the steps that are ticked off and the parts that are missing.
    Raises InputError if the plan cannot be used, or a name fits no part.
    """
    from buildorder.assembly.queries.buildable_now import Progress
    from buildorder.assembly.queries.floor import built_groups
    from buildorder.formats.floor_file import read_floor
    from buildorder.model.floor import Floor

    check_effort(time_limit, seed, None)
    stages, kept = Stages(progress), Floor() if floor is None else read_floor(Path(floor))
    if isinstance(plan, PlanResult):
        planned, path, parts = plan.plan, Path(), plan.product.parts
        known = plan._planner.study.survey if plan._planner else None
    else:
        planned, path, known = read_plan(Path(plan)), Path(plan), None
        parts = _read_parts(planned, path)
    index = {part.id: number for number, part in enumerate(parts)}
    built = [sum(1 << index[part] for part in group) for group in built_groups(planned, kept)]
    if named := _named(done, parts, planned):
        built = [reduce(or_, built, named)]
    absent = _named(missing, parts, planned) | sum({1 << index[part] for part in kept.missing if part in index})
    arrived = sum(built) | (-1 if have is None else _named(have, parts, planned)) & ~absent
    study = _study(planned, path, parts, built, time_limit, seed, stages, known)
    labels = {index[part]: item.label for item in planned.items for piece in item.pieces for part in piece}
    order = [index[part] for step in planned.steps for part in (step.onto[0], step.moving[0])]
    survey, structure = study.survey, study.structure
    with stages(Stage.SEARCHING):
        search = Progress(study.workshop, labels)
        joins = tuple(
            NextJoin(survey.ids(join.moving), survey.ids(join.onto), survey.ids(join.fasteners), join.text)
            for join in search.joins(arrived, order)
        )
    waiting, stuck = survey.ids(structure.placed & ~arrived), survey.ids(search.locked)
    return NextJoins(joins, waiting, stuck, study.workshop.out_of_time)


def _read_parts(plan: Plan, path: Path) -> tuple[Part, ...]:
    from buildorder.cad.plan_folder import read_parts

    known = {part.id for part in plan.parts}
    listed = [*(part for unit in plan.units for part in unit.parts), *(entry.part for entry in plan.left_out)]
    if not known or len(known) < len(plan.parts) or not known.issuperset(listed):
        raise InputError(path, "its lists of parts, units and left-out parts do not agree", "Plan the product again")
    return read_parts((path if path.is_dir() else path.parent) / "parts.glb", plan).parts


def _named(patterns: Iterable[str], parts: tuple[Part, ...], plan: Plan) -> int:
    """A name may also be a label of the bill of materials, or several names with commas between them."""
    from buildorder.assembly.liaisons.user_rules import all_matching, matching

    index, found = {part.id: number for number, part in enumerate(parts)}, 0
    lines = {item.label.casefold(): 0 for item in plan.items}
    for item in plan.items:
        lines[item.label.casefold()] |= sum(1 << index[part] for piece in item.pieces for part in piece)
    for pattern in [patterns] if isinstance(patterns, str) else patterns:
        whole = pattern.casefold() in lines or matching(pattern, parts)
        for name in [pattern] if whole else filter(None, map(str.strip, pattern.split(","))):
            found |= matching(name, parts) or lines.get(name.casefold()) or all_matching(name, parts)
    return found


def _study(
    plan: Plan,
    path: Path,
    parts: tuple[Part, ...],
    done: list[int],
    time_limit: float,
    seed: int,
    stages: Stages,
    known: Survey | None = None,
) -> Study:
    """The plan's units stay whole, and so does each connected set within a group that is done."""
    from buildorder.assembly.liaisons.user_rules import UserRules
    from buildorder.assembly.parts.purchased import RigidUnit
    from buildorder.assembly.parts.survey import survey_product
    from buildorder.assembly.study import Settings, Study
    from buildorder.model.product import Product
    from buildorder.sequencing.sources import shop_for

    index = {part.id: number for number, part in enumerate(parts)}
    shop = shop_for(plan, path / "plan.json" if path.is_dir() else path, None)
    settings = Settings(shop, time_limit=time_limit, seed=seed)
    kinds = {fastener.part: fastener.kind for fastener in plan.fasteners}  # with the user's corrections
    survey = known or survey_product(
        Product(plan.name, parts), seed, stages, None, {index[id_]: kinds.get(id_) for id_ in index}
    )
    requests = UserRules(left_out=sum({1 << index[entry.part] for entry in plan.left_out}))
    wholes = [
        RigidUnit(sum({1 << index[part] for part in unit.parts}), unit.name, "", unit.reason) for unit in plan.units
    ]
    study = Study(replace(survey, tolerance=plan.tolerance_mm), settings, requests, wholes)
    structure = study.structure
    islands = [island for group in done for island in structure.islands(structure.whole(group) & structure.placed)]
    if not (built := sum(islands)):
        return study
    groups = [RigidUnit(island, "", "", "user") for island in islands]
    return Study(study.survey, settings, requests, [*(whole for whole in wholes if not whole.parts & built), *groups])
