"""Questions about a plan that has been written: does it hold, and what can be built now?"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api.assembly.planning import PlanResult
from buildorder.formats.documents import result_document
from buildorder.formats.plan_json import read_plan
from buildorder.messages import say, say_all
from buildorder.model.message import Message
from buildorder.model.plan import Plan
from buildorder.runtime.budget import TimeLimit
from buildorder.runtime.progress import Stage, Stages

if TYPE_CHECKING:
    from buildorder.model.product import Product
    from buildorder.model.shop import Shop


@dataclass(frozen=True)
class Verification:
    """What replaying a plan showed."""

    steps: int
    faults: tuple[str, ...]
    """Empty if every step holds."""
    not_checked: tuple[str, ...]
    fault_messages: tuple[Message, ...] = ()
    not_checked_messages: tuple[Message, ...] = ()

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        return result_document("verify", self)


@dataclass(frozen=True)
class NextJoin:
    """Part ids. `moving` is empty where only fasteners are added."""

    moving: tuple[str, ...]
    onto: tuple[str, ...]
    fasteners: tuple[str, ...]
    text: str
    text_message: Message | None = None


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
        return result_document("next", self)


def verify(
    plan: str | PathLike[str], *, shop: str | PathLike[str] | None = None, progress: Callable[[str], None] | None = None
) -> Verification:
    """Replay a plan.json, or the one in a folder, against the parts.glb beside it.

    `shop` replaces the plan's own. Raises InputError if a file cannot be used.
    """
    from buildorder.assembly.queries.stored_plan import checks_as_planned, survey_as_planned
    from buildorder.assembly.queries.verify import faults_of, not_checked

    planned, stages = read_plan(Path(plan)), Stages(progress)
    product, where = stored_parts(planned, Path(plan)), _shop_of(planned, Path(plan), shop)
    checks = checks_as_planned(survey_as_planned(product, planned, where, 0, stages), planned, where)
    with stages(Stage.REPLAYING):
        faults, skipped = faults_of(checks, planned), not_checked(planned)
    return Verification(len(planned.steps), say_all(faults), say_all(skipped), faults, skipped)


def next_joins(
    plan: str | PathLike[str] | PlanResult,
    *,
    have: Iterable[str] | None = None,
    missing: Iterable[str] = (),
    done: Iterable[str] = (),
    floor: str | PathLike[str] | None = None,
    shop: str | PathLike[str] | None = None,
    time_limit: float = 30.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> NextJoins:
    """What can be built from the parts that have arrived: those in `have` (by default all), less those `missing`.

    `done` names the parts that are already put together with those that they touch. Names are as in a constraints
    file. `floor` is the file in which the studio keeps the steps that are ticked off and the parts that are missing.
    Raises InputError if the plan cannot be used, or a name fits no part.
    """
    from buildorder.assembly.queries.buildable_now import BuildableNow, arrived_and_built
    from buildorder.assembly.queries.stored_plan import checks_as_planned, survey_as_planned
    from buildorder.assembly.warm_up import warm_up
    from buildorder.formats.floor_file import read_floor
    from buildorder.model.floor import Floor

    check_effort(time_limit, seed, None)
    stages, kept = Stages(progress), Floor() if floor is None else read_floor(Path(floor))
    if isinstance(plan, PlanResult):
        planned, path, product, replanner = plan.plan, Path(), plan.product, plan._replanner
    else:
        planned, path, replanner = read_plan(Path(plan)), Path(plan), None
        product = stored_parts(planned, path)
    arrived, built = arrived_and_built(product.parts, planned, kept, have, missing, done)
    where = _shop_of(planned, path, shop)
    if not replanner:
        warm_up()
    limit = TimeLimit(time_limit)
    survey = replanner.survey if replanner else survey_as_planned(product, planned, where, seed, stages, limit=limit)
    checks, wait = checks_as_planned(survey, planned, where, built), limit.search()
    with stages(Stage.SEARCHING):
        search, ids = BuildableNow(checks, planned, wait), survey.ids
        joins = tuple(
            NextJoin(ids(join.moving), ids(join.onto), ids(join.fasteners), say(join.instruction), join.instruction)
            for join in search.joins(arrived)
        )
    return NextJoins(joins, ids(checks.graph.placed & ~arrived), ids(search.locked), wait.cut_short)


def stored_parts(plan: Plan, path: Path) -> Product:
    """Those in the parts.glb beside a plan. Raises InputError."""
    from buildorder.assembly.queries.plan_checks import check_parts
    from buildorder.cad.plan_folder import read_parts

    check_parts(plan, path)
    return read_parts((path if path.is_dir() else path.parent) / "parts.glb", plan)


def _shop_of(plan: Plan, path: Path, given: str | PathLike[str] | None) -> Shop:
    from buildorder.api.tasks.shops import shop_for

    return shop_for(plan, path / "plan.json" if path.is_dir() else path, given)
