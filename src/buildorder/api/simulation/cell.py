"""A plan carried out in a robot cell."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api.assembly.planning import MOST_KEPT, PlanResult
from buildorder.api.shop import shop as load_shop
from buildorder.assembly.queries.plan_checks import check_steps
from buildorder.formats.documents import as_document
from buildorder.formats.documents.cell import CellDocument, CellRun, CellStep, CellTotals, FailureEntry, JammingEntry
from buildorder.formats.plan_json import plan_text, read_plan
from buildorder.messages import say, say_all
from buildorder.messages.quantities import significant
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.model.plan import Plan
from buildorder.runtime.budget import TimeLimit
from buildorder.runtime.places import seen_from
from buildorder.runtime.progress import Stage, Stages
from buildorder.runtime.results import write_results

if TYPE_CHECKING:
    from buildorder.model.product import Product
    from buildorder.model.shop import Shop
    from buildorder.report.manual.numbering import Numbering
    from buildorder.simulation.cell.records import Failure, Jamming, Run, StepOutcome
    from buildorder.simulation.cell.site import Site

DEFAULT_CELL = "six-axis-cell"


@dataclass(frozen=True)
class CellResult:
    """The plans that were simulated, of which the best is exported."""

    product: Product
    shop: Shop
    warnings: tuple[str, ...]
    _runs: tuple[Run, ...] = field(repr=False)
    _site: Site = field(repr=False)
    warning_messages: tuple[Message, ...] = ()
    cut_short: bool = False
    """The time limit ended the search, so another run may give another result."""

    @property
    def plan(self) -> Plan:
        """The best: the one that needs the least help, and then the least time."""
        return self._runs[0].plan

    @property
    def complete(self) -> bool:
        """The cell does every step, and nothing is left to hold or to tighten by hand."""
        return self._runs[0].complete

    @property
    def seconds(self) -> float:
        """Simulated, if nothing jams."""
        return self._runs[0].seconds

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        from buildorder.report.manual.numbering import Numbering

        best = self._runs[0]
        numberings = [Numbering.of(run.plan) for run in self._runs]
        record = CellDocument(
            name=self.plan.name,
            shop=self.shop.name,
            arms=len(self._site.robots),
            carrier_holds_all=best.holds_all,
            best=_totals(best),
            locked=[unit.name for unit in best.plan.locked],
            steps=[_step(numberings[0], outcome) for outcome in best.outcomes],
            rules=best.rules,
            ranked=[
                CellRun(totals=_totals(run), failures=[_step(numbering, each) for each in run.failed])
                for run, numbering in zip(self._runs, numberings, strict=True)
            ],
            warnings=list(self.warnings),
            warning_messages=list(self.warning_messages),
            cut_short=self.cut_short,
        )
        return as_document(record)

    def trajectories(self) -> dict[str, Any]:
        """The timed joint values, as in trajectories.json."""
        from buildorder.simulation.cell.export import trajectories

        return as_document(trajectories(self._runs[0], self._site))

    def view_data(self) -> dict[str, Any]:
        """What the player in web/src/cell shows."""
        from buildorder.report.simulation.cell_page import cell_view

        return cell_view(self.product, self.plan, self._site, self.trajectories())

    def write(self, folder: str | PathLike[str]) -> Path:
        """Write the page, the findings, the trajectories and the best plan, all or none. Returns the page to open."""
        from buildorder.report.simulation.cell_page import cell_html
        from buildorder.simulation.cell.export import trajectories_csv

        document, best, motions = self.document(), self._runs[0], self.trajectories()
        for arm in motions["arms"]:
            if Path(__file__).parents[2].resolve() not in Path(arm["urdf"]).resolve().parents:
                arm["urdf"] = seen_from(folder, arm["urdf"])
        files: dict[str, str | bytes] = {
            "cell.html": cell_html(document, self.view_data()),
            "cell.json": json.dumps(document, indent=1, ensure_ascii=False) + "\n",
            "cell.plan.json": plan_text(best.plan, Path(folder)),
            "cell.constraints.toml": f"# {say(message('cell-rules-heading'))}\nformat = 1\n{best.rules}",
            "trajectories.json": json.dumps(motions, separators=(",", ":"), ensure_ascii=False) + "\n",
            "trajectories.csv": trajectories_csv(best, self._site),
        }
        write_results(Path(folder), "cell", files)
        return Path(folder) / "cell.html"


def simulate(
    plan: str | PathLike[str] | PlanResult,
    *,
    shop: str | PathLike[str] | None = None,
    keep: int = 3,
    time_limit: float = 300.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> CellResult:
    """Find a grasp and a timed, collision-free path for each step of a plan: a folder, a plan.json or a PlanResult.

    `shop` must have a [cell]; the default is the plan's own shop if that has one, and else the six-axis cell. Beside
    the plan as written, the planner's `keep` best plans for that shop are simulated, and it tries again with rules
    against the steps that fail. With `keep=0` only the plan as written is. Steps that are not reached within
    `time_limit` seconds fail. Raises InputError if a file cannot be used, or the `robot` extra is not installed.
    """
    from buildorder.formats.shop_file import shop_copy

    check_effort(time_limit, seed, None)
    if not 0 <= keep <= MOST_KEPT:
        raise InputError("keep", f"{keep} is not from 0 to {MOST_KEPT}", "Give the number of further plans to try")
    stages, path = Stages(progress), Path("plan.json") if isinstance(plan, PlanResult) else Path(plan)
    planned = plan.plan if isinstance(plan, PlanResult) else read_plan(path)
    check_steps(planned, path)
    loaded, own_file, warnings = _cell_shop(planned, path, shop)
    if loaded.cell is None:
        remedy = f'Add one, or use {DEFAULT_CELL} or gantry-cell; a file can begin with extends = "{DEFAULT_CELL}"'
        raise InputError(shop or loaded.name, "this shop has no [cell]", remedy)
    with stages(Stage.READING_CELL):
        from buildorder.simulation.cell.site import Site

        site = Site(loaded.cell)
        product = plan.product if isinstance(plan, PlanResult) else _read_product(planned, path)
    from buildorder.assembly.warm_up import warm_up
    from buildorder.simulation.cell.feedback import Contest

    warm_up()
    limit = TimeLimit(time_limit)
    contest = Contest(product, planned, loaded, site, seed, limit, stages)
    warnings += contest.challenge(keep)
    if limit.cut_short:
        warnings.append(message("cell-cut-short", limit_seconds=significant(time_limit, 6)))
    named = partial(replace, shop_file=own_file, shop_copy=shop_copy(loaded))
    runs = [run if run.plan is planned else replace(run, plan=named(run.plan)) for run in contest.runs]
    return CellResult(product, loaded, say_all(warnings), tuple(runs), site, tuple(warnings), limit.cut_short)


def _cell_shop(plan: Plan, path: Path, given: str | PathLike[str] | None) -> tuple[Shop, str | None, list[Message]]:
    """The shop, its file unless it is built in, and any warning."""
    from buildorder.formats.shop_file import FOLDER, find_shop, stored_shop

    if given is not None:
        file = find_shop(given)
        return load_shop(file), None if file.parent == FOLDER else str(file.resolve()), []
    try:
        own = stored_shop(path, plan.shop_file, plan.shop_copy, plan.shop or DEFAULT_CELL)
    except InputError:
        if plan.shop_file and Path(plan.shop_file).is_file():
            raise
        lost = message("cell-shop-not-found", shop=plan.shop or plan.shop_file or "", used=DEFAULT_CELL)
        return load_shop(DEFAULT_CELL), None, [lost]
    return (own, plan.shop_file, []) if own.cell else (load_shop(DEFAULT_CELL), None, [])


def _read_product(plan: Plan, path: Path) -> Product:
    from buildorder.cad.plan_folder import read_parts

    product = read_parts((path if path.is_dir() else path.parent) / "parts.glb", plan)
    return replace(product, unit=plan.unit, unit_origin=plan.unit_origin)


def _totals(run: Run) -> CellTotals:
    return CellTotals(
        origin=say(run.origin),
        origin_message=run.origin,
        complete=run.complete,
        step_count=len(run.steps),
        steps_done=sum(not outcome.failure for outcome in run.steps),
        steps_needing_help=len(run.helped),
        seconds=round(run.seconds, 2),
        expected_seconds=round(run.expected_seconds, 2),
        planner_seconds=run.plan.seconds,
        planner_shop=run.plan.shop,
    )


def _step(numbering: Numbering, outcome: StepOutcome) -> CellStep:
    step = numbering.joins[outcome.step].step
    return CellStep(
        number=numbering.of_base(outcome.step) if outcome.is_base else numbering.of_joins[outcome.step],
        step=outcome.step,
        base=outcome.is_base,
        id=outcome.moving[0] if outcome.is_base else step.id or step.moving[0],
        moving=list(outcome.moving),
        done=not outcome.failure,
        failure=_failure(outcome.failure) if outcome.failure else None,
        tool=outcome.tool or None,
        seconds=round(outcome.seconds, 2),
        held=list(outcome.held),
        unheld=list(outcome.unheld),
        loose_in_turn=list(outcome.loose_in_turn),
        untightened=outcome.untightened,
        jogged=outcome.jogged,
        taken_as_rigid=step.facts.flexible and not outcome.is_base and not outcome.failure,
        jamming=_jamming(outcome.jamming) if outcome.jamming else None,
        planning_seconds=round(outcome.planning_seconds, 3),
    )


def _failure(failure: Failure) -> FailureEntry:
    return FailureEntry(
        cause=failure.cause, text=say(failure.reason), text_message=failure.reason, blockers=list(failure.blockers)
    )


def _jamming(jamming: Jamming) -> JammingEntry:
    return JammingEntry(
        chance=jamming.chance, clearance_mm=jamming.clearance_mm, lead_in_mm=jamming.lead_in_mm, risky=jamming.risky
    )
