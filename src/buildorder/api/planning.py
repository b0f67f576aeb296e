"""From a CAD file to an assembly plan."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.api._checks import check_effort
from buildorder.api._reading import read_for_planning
from buildorder.model.errors import InputError
from buildorder.model.files import write_files
from buildorder.model.memo import Memo
from buildorder.model.plan import OrderCount, Plan
from buildorder.model.plan_json import plan_text
from buildorder.model.stages import Stages
from buildorder.model.tasks import TaskGraph, after_any

if TYPE_CHECKING:
    from buildorder.model.product import Product

COUNT_SECONDS = 0.25
"""`buildorder count plan.json` takes longer, and reaches further."""
ASSUMPTIONS = (
    "These are the orders of this plan's steps, with the same bases, subassemblies and directions, one step at a time, "
    "and like parts told apart."
)


@dataclass(frozen=True)
class PlanResult:
    """A plan with the geometry that it speaks of."""

    product: Product
    plan: Plan
    stage_seconds: Mapping[str, float]
    """How long each stage took."""

    def write(self, folder: str | PathLike[str]) -> Path:
        """Write instructions.html, bom.csv, plan.json and parts.glb, all or none. Returns the page to open."""
        from buildorder.report.bom import bom_csv
        from buildorder.report.glb import parts_glb
        from buildorder.report.instructions import instructions_html

        files: dict[str, str | bytes] = {
            "instructions.html": instructions_html(self.product, self.plan),
            "bom.csv": bom_csv(self.plan),
            "parts.glb": parts_glb(self.product),
            "plan.json": plan_text(self.plan),
        }
        write_files(Path(folder), files)
        return Path(folder) / "instructions.html"


def plan(
    path: str | PathLike[str],
    *,
    unit: str | None = None,
    encoding: str | None = None,
    shop: str | PathLike[str] | None = None,
    constraints: str | PathLike[str] | None = None,
    remove: str | None = None,
    time_limit: float = 120.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> PlanResult:
    """Read a CAD model, find its fasteners and the cheapest collision-free order of assembly.

    `unit` and `encoding` overrule what the file says of its lengths and names. `shop` is a shop file or the name of a
    built-in shop; the manual bench is the default. `constraints` is a file of the user's own rules. After `time_limit`
    seconds of search, whatever is not yet parted becomes a locked unit. `progress` is told each stage as it begins.
    With `remove`, the plan is for service: its steps, done backwards, are the fewest found that free that part.
    Raises InputError if a file cannot be used.
    """
    from buildorder.model.constraints import read_constraints
    from buildorder.model.shop_file import FOLDER, find_shop, load_shop

    check_effort(time_limit, seed, None)
    shop_file = find_shop(shop) if shop is not None else None
    loaded, rules = load_shop(shop_file), None if constraints is None else read_constraints(Path(constraints))
    stages = Stages(progress)
    product, memo = read_for_planning(path, unit, encoding, time_limit, stages)
    from buildorder.assembly.planner import plan_product
    from buildorder.assembly.study import Settings

    product, planned = plan_product(product, Settings(loaded, rules, time_limit, seed, remove), stages, memo)
    with stages("counting orders"):
        planned = replace(planned, orders=_count_orders(planned, memo))
    with stages("saving results for the next run"):
        memo.save()
    if shop_file and shop_file.parent != FOLDER:
        planned = replace(planned, shop_file=str(shop_file.resolve()))
    return PlanResult(product, planned, stages.seconds)


def _count_orders(planned: Plan, memo: Memo) -> OrderCount:
    from buildorder.api.counting import quick_count

    if not planned.steps:
        return OrderCount(True, "1", "1", "1", 0.0, ASSUMPTIONS)
    number = {step.id: index for index, step in enumerate(planned.steps)}
    arcs = tuple((number[other], number[step.id]) for step in planned.steps for other in step.after)
    rules = [
        after_any(number[step.id], [number[each] for each in one]) for step in planned.steps for one in step.after_any
    ]
    graph = TaskGraph(tuple(number), arcs, tuple(rules))
    found = memo(("count", len(number), arcs, graph.rules), lambda: quick_count(graph, COUNT_SECONDS).to_json())
    return OrderCount(found["exact"], found["count"], found["lower"], found["upper"], found["ln_estimate"], ASSUMPTIONS)


def example(name: str = "gearbox") -> Path:
    """The STEP file of a bundled model: gearbox, boards, mouse, toy_car or block."""
    package = Path(__file__).parent.parent
    folder = package / "examples" if (package / "examples").is_dir() else package.parent.parent / "examples"
    models = {path.stem: path for path in sorted(folder.glob("*.step"))}
    if name not in models:
        raise InputError(name, "no example has this name", f"Choose one of {', '.join(models)}")
    return models[name]
