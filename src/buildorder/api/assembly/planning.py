"""From a CAD file to an assembly plan."""

from __future__ import annotations

import json
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

from buildorder.api._checks import check_choice, check_effort, check_keep
from buildorder.api._reading import read_for_planning
from buildorder.api.shop import shop as checked_shop
from buildorder.api.tasks.sequencing import Method
from buildorder.formats.plan_json import plan_pieces, plan_text
from buildorder.messages import say, say_all
from buildorder.model.errors import GuessWarning, InputError, OutOfTimeError, OutputError
from buildorder.model.message import message
from buildorder.model.plan import OrderCount, Plan
from buildorder.model.tasks import TaskGraph, after_any
from buildorder.runtime.atomic_files import Content
from buildorder.runtime.budget import Budget, TimeLimit
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stage, Stages
from buildorder.runtime.results import write_results

if TYPE_CHECKING:
    from buildorder.assembly.replanner import Replanner
    from buildorder.formats.constraints_file import ConstraintsFile
    from buildorder.formats.known_parts_file import KnownPartsFile
    from buildorder.model.parts_list import PartsList
    from buildorder.model.product import Product

MOST_KEPT = 20
PLAN_SHARE = 0.7
"""Of a time limit, the most for the plan, where routes or findings follow. Without a whole plan those are wrong."""
COUNT_WORK = 0.25
"""`buildorder count plan.json` takes longer, and reaches further."""


@dataclass(frozen=True)
class PlanResult:
    """A plan with the geometry that it speaks of."""

    product: Product
    plan: Plan
    stage_seconds: Mapping[str, float]
    """How long each stage took."""
    runners_up: tuple[Plan, ...] = ()
    _replanner: Replanner | None = field(default=None, repr=False, compare=False)
    _known: KnownPartsFile | None = field(default=None, repr=False, compare=False)

    @property
    def ranked(self) -> tuple[Plan, ...]:
        """The plan, and then the others that were asked for with `keep`."""
        return (self.plan, *self.runners_up)

    def _measured(self) -> Replanner:
        """All that was measured for the plan. Raises InputError for a result that was put together by hand."""
        if self._replanner is None:
            raise InputError("result", "its parts were not measured", "Give what `plan` returned, with time enough")
        return self._replanner

    def document(self) -> dict[str, Any]:
        """What `--json` prints, and plan.json holds."""
        document: dict[str, Any] = json.loads(plan_text(self.plan))
        return document

    def write(self, folder: str | PathLike[str]) -> Path:
        """Write instructions.html, bom.csv, plan.json and parts.glb, all or none. Returns the page to open.

        Further plans go to plan.rank-2.json and so on, and replace those of an earlier run.
        """
        self._write_with(Path(folder), {})
        return Path(folder) / "instructions.html"

    def _write_with(self, folder: Path, more: Mapping[str, str | bytes]) -> None:
        from buildorder.report.glb import parts_glb
        from buildorder.report.manual.bom import bom_csv
        from buildorder.report.manual.instructions import instructions_html

        files: dict[str, Content] = {
            "instructions.html": instructions_html(self.product, self.plan),
            "bom.csv": bom_csv(self.plan),
            "parts.glb": parts_glb(self.product),
            "plan.json": plan_pieces(self.plan, folder),
        }
        for rank, each in enumerate(self.runners_up, start=2):
            files[f"plan.rank-{rank}.json"] = plan_pieces(each, folder)
        write_results(folder, "plan", {**files, **more})
        self._remember_parts()

    def _remember_parts(self) -> None:
        """The user can now read their ids, and name them in files."""
        try:
            if self._known and self._replanner and self._replanner.settings.known:
                self._known.save(self._replanner.settings.known)
        except OutputError as error:
            warnings.warn(say(message("plan-parts-not-remembered", file=error.subject)), GuessWarning, stacklevel=1)


def plan(
    path: str | PathLike[str],
    *,
    unit: str | None = None,
    encoding: str | None = None,
    shop: str | PathLike[str] | None = None,
    constraints: str | PathLike[str] | None = None,
    bom: str | PathLike[str] | None = None,
    remove: str | None = None,
    keep: int = 1,
    method: Method = "auto",
    time_limit: float = 120.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> PlanResult:
    """Read a CAD model, find its fasteners and the cheapest collision-free order of assembly.

    `unit` and `encoding` overrule what the file says of its lengths and names. `shop` is a shop file or the name of a
    built-in shop; the manual bench is the default. `constraints` is a file of the user's own rules;
    MODEL.constraints.toml is read if none is given. After `time_limit` seconds the search is cut short, and whatever is
    not yet parted becomes a locked unit. `progress` is told each stage as it begins. With `remove`, the plan is for
    service: its steps, done backwards, are the fewest found that free that part. `keep` is the most plans to rank, and
    `method` the search that orders the steps. `bom` is the user's parts list; by default MODEL.bom.csv or .xlsx.
    Raises InputError if a file cannot be used.
    """
    model = PlanInput(path, unit, encoding, shop, constraints, bom, time_limit, seed, progress)
    limit, stages = TimeLimit(time_limit), Stages(progress)
    with limit.paused():
        job, product, memo = model.read(stages, remove, keep, method)
    try:
        return job.run(product, stages, memo, limit=limit)
    except OutOfTimeError:
        return job.unparted(product, stages)


@dataclass(frozen=True)
class PlanInput:
    """What every command that begins with a plan is given. The fields are the arguments of `plan`."""

    path: str | PathLike[str]
    unit: str | None
    encoding: str | None
    shop: str | PathLike[str] | None
    constraints: str | PathLike[str] | None
    bom: str | PathLike[str] | None
    time_limit: float
    seed: int
    progress: Callable[[str], None] | None

    def read(
        self, stages: Stages, remove: str | None = None, keep: int = 1, method: Method = "auto"
    ) -> tuple[PlanJob, Product, Memo]:
        """The user's other files are checked while the model is being read."""
        from buildorder.cad.early import early_reader

        check_effort(self.time_limit, self.seed)
        with early_reader(self.path, self.unit, self.encoding) as read:
            files = UserFiles.of(Path(self.path), self.constraints, self.bom)
            job = PlanJob(self.shop, files, remove, keep, method, self.time_limit, self.seed)
            return job, *read_for_planning(self.path, read, self.time_limit, stages)

    def plan(self, limit: TimeLimit) -> PlanResult:
        """Within a `limit`, which stands still while the file is read."""
        stages = Stages(self.progress)
        with limit.paused():
            job, product, memo = self.read(stages)
        return job.run(product, stages, memo, limit=limit)


@dataclass(frozen=True)
class UserFiles:
    """What the user has put beside a model, as read."""

    constraints: ConstraintsFile | None = None
    known: KnownPartsFile | None = None
    parts_list: PartsList | None = None

    @classmethod
    def of(
        cls, model: Path, constraints: str | PathLike[str] | None = None, bom: str | PathLike[str] | None = None
    ) -> UserFiles:
        """Those that are named, or else those beside the model. Raises InputError."""
        from buildorder.formats.constraints_file import constraints_for
        from buildorder.formats.known_parts_file import known_parts_for
        from buildorder.formats.parts_list_file import parts_list_for

        rules = constraints_for(model, constraints)
        return cls(rules, known_parts_for(model, rules), parts_list_for(model, bom))


class PlanJob:
    """All that `plan` is asked but the model, checked before any long work. Raises InputError."""

    def __init__(
        self,
        shop: str | PathLike[str] | None = None,
        files: UserFiles | None = None,
        remove: str | None = None,
        keep: int = 1,
        method: Method = "auto",
        time_limit: float = 120.0,
        seed: int = 0,
    ) -> None:
        from buildorder.formats.shop_file import FOLDER, find_shop, shop_copy

        check_keep(keep, MOST_KEPT, "plans")
        check_choice("method", method, get_args(Method))
        found = find_shop(shop) if shop is not None else None
        self._files = files or UserFiles()
        self._settings = checked_shop(found), self._files.constraints, time_limit, seed, remove, method
        self._keep, self._shop_file = keep, str(found.resolve()) if found and found.parent != FOLDER else None
        self._shop_copy = shop_copy(self._settings[0])

    def run(
        self,
        product: Product,
        stages: Stages,
        memo: Memo,
        interrupt: Callable[[], None] | None = None,
        earlier: PlanResult | None = None,
        limit: TimeLimit | None = None,
    ) -> PlanResult:
        """Plan a product that has been read. `interrupt` is called often, and may raise.

        The search of an `earlier` result is used again if only notes or the kept order have changed.
        """
        from buildorder.assembly.planner import plan_assembly
        from buildorder.assembly.settings import Settings

        known = self._files.known
        settings = Settings(*self._settings, interrupt, known.parts if known else None, self._files.parts_list)
        limit = limit or TimeLimit(settings.time_limit)
        revised = earlier._replanner.revised(product, settings) if earlier and earlier._replanner else None
        replanner = revised or plan_assembly(product, settings, stages, memo, limit=limit)
        plans = [replanner.plan]
        if self._keep > 1:
            with stages(Stage.RANKING):
                plans += replanner.runners_up(self._keep - 1)
            if limit.cut_short and not plans[0].cut_short:
                notes = (*plans[0].warning_messages, message("plan-ranking-cut-short"))
                plans[0] = replace(plans[0], warnings=say_all(notes), warning_messages=notes, cut_short=True)
        with stages(Stage.COUNTING):
            plans = [replace(each, orders=_count_orders(each, memo)) for each in plans]
        plans = [replace(each, shop_file=self._shop_file, shop_copy=self._shop_copy) for each in plans]
        with stages(Stage.SAVING):
            memo.save()
        shown = replace(replanner.product, warnings=say_all(replanner.product.warning_messages))
        return PlanResult(shown, plans[0], stages.seconds, tuple(plans[1:]), replanner, known)

    def unparted(self, product: Product, stages: Stages) -> PlanResult:
        """In place of a plan, where the time did not suffice to measure the product."""
        from buildorder.assembly.export.unparted import unparted_plan

        found = unparted_plan(product, self._settings[0])
        found = replace(found, shop_file=self._shop_file, shop_copy=self._shop_copy)
        return PlanResult(product, replace(found, orders=_count_orders(found, Memo())), stages.seconds)


def _count_orders(planned: Plan, memo: Memo) -> OrderCount:
    from buildorder.api.tasks.counting import count_record, quick_count

    assumed = message("plan-orders-counted")
    if not planned.steps:
        return OrderCount(True, "1", "1", "1", 0.0, say(assumed), assumed)
    number = {step.id: index for index, step in enumerate(planned.steps)}
    arcs = tuple((number[other], number[step.id]) for step in planned.steps for other in step.after)
    rules = [
        after_any(number[step.id], [number[each] for each in one]) for step in planned.steps for one in step.after_any
    ]

    def counted() -> OrderCount:
        found = count_record(quick_count(TaskGraph(tuple(number), arcs, tuple(rules)), Budget(COUNT_WORK)))
        return OrderCount(found.exact, found.count, found.lower, found.upper, found.ln_estimate)

    count = memo(("count", len(number), arcs, tuple(rules)), counted)
    return replace(count, assumptions=say(assumed), assumptions_message=assumed)


def example(name: str = "gearbox") -> Path:
    """The STEP file of a bundled model: gearbox, boards, mouse, toy_car or block."""
    package = Path(__file__).parents[2]
    folder = package / "examples" if (package / "examples").is_dir() else package.parent.parent / "examples"
    models = {path.stem: path for path in sorted(folder.glob("*.step"))}
    if name not in models:
        raise InputError(name, "no example has this name", f"Choose one of {', '.join(models)}")
    return models[name]
