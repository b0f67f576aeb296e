"""From a CAD file to what is wrong with the design."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api._reading import read_part
from buildorder.api.assembly.planning import PLAN_SHARE, PlanInput, PlanResult
from buildorder.api.fabrication.routing import DEFAULT_SHOP, RouteResult, settle, side_file_of
from buildorder.cad.glance import has_exact_faces, is_one_solid
from buildorder.formats import side_files
from buildorder.formats.json_documents import document_text
from buildorder.formats.review_file import ReviewFile, read_review
from buildorder.model.errors import InputError
from buildorder.model.findings import Critique
from buildorder.model.message import message
from buildorder.runtime.budget import TimeLimit, Wait
from buildorder.runtime.progress import tell
from buildorder.runtime.results import write_results

if TYPE_CHECKING:
    from buildorder.critics.assembly.case import Case
    from buildorder.model.shop import Shop
    from buildorder.model.solid import Solid


@dataclass(frozen=True)
class CritiqueResult:
    """The findings, with the plan or the route that they speak of."""

    critique: Critique
    planned: PlanResult | RouteResult
    solids: Mapping[str, Solid] = field(default_factory=dict, repr=False)
    """By part id, the solids whose faces the findings name."""

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        return self.critique.document()

    def write(self, folder: str | PathLike[str]) -> Path:
        """Write findings.html and findings.json, both or neither. Returns the page to open."""
        from buildorder.report.findings.page import findings_html

        product = self.planned.product if isinstance(self.planned, PlanResult) else None
        page = findings_html(self.critique, product, self.solids)
        files = {"findings.html": page, "findings.json": document_text(self.document())}
        write_results(Path(folder), "critique", files)
        return Path(folder) / "findings.html"


def critique(
    path: str | PathLike[str],
    *,
    shop: str | PathLike[str] | None = None,
    review: str | PathLike[str] | None = None,
    constraints: str | PathLike[str] | None = None,
    material: str | None = None,
    spec: str | PathLike[str] | None = None,
    machining: bool = False,
    stress: bool = False,
    unit: str | None = None,
    encoding: str | None = None,
    time_limit: float = 120.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> CritiqueResult:
    """Say what will be hard to make or assemble in a shop.

    A STEP or IGES file of one part gets the machining critics, with `material` and `spec` as for `route`. Any other
    model is planned and gets the assembly critics; with `machining`, its made parts get the machining ones too.
    `stress` adds a finite-element estimate of how far machined parts bend. `review` is the user's review file;
    MODEL.review.toml is read if none is given. The default shop is the job shop for machining, and otherwise the
    manual bench. The other arguments are those of `plan`. Raises InputError if a file or an option cannot be used.
    """
    check_effort(time_limit, seed, None)
    model = PlanInput(path, unit, encoding, shop, constraints, None, time_limit, seed, progress)
    return criticise(model, TimeLimit(time_limit), review, material, spec, machining=machining, stress=stress)


def criticise(
    model: PlanInput,
    limit: TimeLimit,
    review: str | PathLike[str] | None = None,
    material: str | None = None,
    spec: str | PathLike[str] | None = None,
    *,
    machining: bool = False,
    stress: bool = False,
) -> CritiqueResult:
    """What `critique` does, within a limit that may be for more than this."""
    path, shop, unit, seed, progress = model.path, model.shop, model.unit, model.seed, model.progress
    stated = _checked(side_files.found(path, "review", review))

    def one_part() -> CritiqueResult:
        side = side_file_of(path, spec)
        context = settle(shop, material or side.spec.material, 1, None)[0]
        with limit.paused():
            file, solid, warnings = read_part(path, unit, progress, "buildorder.fabrication.planner")
        from buildorder.critics.machined import Machining

        tell(progress, message("progress-criticising"))
        found, work = Machining(stated, stress, seed, limit).judge_alone(file.name, solid, context, side, warnings)
        return CritiqueResult(found, RouteResult(solid, work.study.recognition, work.route), {file.name: solid})

    if is_one_solid(Path(path)):
        return one_part()
    if machining:
        settle(shop, material, 1, None)  # a wrong material is refused before the long work
    planned = replace(model, shop=DEFAULT_SHOP if machining and shop is None else shop).plan(limit.part(PLAN_SHARE))
    if sum(part.shape.solid for part in planned.product.parts) <= 1 and has_exact_faces(Path(path)):
        return one_part()
    if spec is not None:
        raise InputError(spec, "a side file is for a single part", "Give each part a [[part]] table in the review file")
    if not machining and (material or stress):
        raise InputError(
            "--material and --stress", "they are for machining, and this is an assembly", "Add --machining"
        )
    from buildorder.critics.assembly.judging import examine, judge_assembly

    tell(progress, message("progress-criticising"))
    case = _case(planned, None, stated)
    examine(case, limit)
    if not machining:
        return CritiqueResult(judge_assembly(case, None, planned.product.warning_messages), planned)
    from buildorder.critics.machined import Machining

    faults, solids = Machining(stated, stress, seed, limit).judge_made_parts(
        case, path, unit, settle(shop, material, 1, None)[0], progress
    )
    return CritiqueResult(judge_assembly(case, faults, planned.product.warning_messages), planned, solids)


def critique_plan(
    planned: PlanResult,
    *,
    shop: Shop | str | PathLike[str] | None = None,
    review: str | PathLike[str] | None = None,
) -> CritiqueResult:
    """Run the assembly critics on a result of `plan`, without reading or planning again.

    `shop` is by default the one that it was planned for. `review` is the user's review file.
    """
    from buildorder.critics.assembly.judging import examine, judge_assembly

    case = _case(planned, shop, _checked(review))
    examine(case, Wait())
    return CritiqueResult(judge_assembly(case), planned)


def _case(planned: PlanResult, shop: Shop | str | PathLike[str] | None, review: ReviewFile) -> Case:
    from buildorder.api.shop import shop as load_shop
    from buildorder.critics.assembly.case import Case
    from buildorder.model.shop import Shop

    replanner = planned._measured()
    loaded = replanner.settings.shop if shop is None else shop if isinstance(shop, Shop) else load_shop(shop)
    return Case(replanner.checks, planned.plan, loaded, review)


def _checked(review: str | PathLike[str] | None) -> ReviewFile:
    from buildorder.critics.own_rules import check_rules

    stated = ReviewFile() if review is None else read_review(Path(review))
    check_rules(stated)
    return stated
