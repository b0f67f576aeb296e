"""From a CAD file to what is wrong with the design."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api.assembly.planning import PlanResult, plan
from buildorder.api.fabrication.routing import DEFAULT_SHOP, RouteResult
from buildorder.formats import side_files
from buildorder.formats.json_documents import document_text
from buildorder.formats.review_file import ReviewFile, read_review
from buildorder.model.errors import InputError
from buildorder.model.findings import Critique
from buildorder.runtime.atomic_files import write_files

if TYPE_CHECKING:
    from buildorder.critics.assembly.case import Case
    from buildorder.formats.toml.editing import Edit
    from buildorder.model.shop import Shop
    from buildorder.model.solid import Solid

LARGEST_SNIFFED = 2**28
"""Bytes. A larger file is read as an assembly first."""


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
        write_files(Path(folder), {"findings.html": page, "findings.json": document_text(self.document())})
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
    from buildorder.api.critique import made_parts as made

    check_effort(time_limit, seed, None)
    stated = _checked(side_files.found(path, "review", review))
    job = made.Job(path, shop, material, stated, stress, unit, seed, progress or (lambda _: None))
    if _is_one_solid(Path(path)):
        return CritiqueResult(*job.part(spec))
    if machining:
        job.settle(None)  # a wrong material is refused before the long work
    planned = plan(
        path,
        unit=unit,
        encoding=encoding,
        shop=DEFAULT_SHOP if machining and shop is None else shop,
        constraints=constraints,
        time_limit=time_limit,
        seed=seed,
        progress=progress,
    )
    from buildorder.critics.assembly.judging import judge_assembly

    case = _case(planned, None, stated)
    if sum(part.shape.solid for part in planned.product.parts) <= 1 and made.has_exact_faces(Path(path)):
        return CritiqueResult(*job.part(spec))
    if spec is not None:
        raise InputError(spec, "a side file is for a single part", "Give each part a [[part]] table in the review file")
    if not machining and (material or stress):
        raise InputError(
            "--material and --stress", "they are for machining, and this is an assembly", "Add --machining"
        )
    job.progress("criticising")
    faults, solids = job.made_parts(case) if machining else (None, {})
    found = judge_assembly(case, faults)
    return CritiqueResult(replace(found, warnings=(*planned.product.warnings, *found.warnings)), planned, solids)


def critique_plan(
    planned: PlanResult,
    *,
    shop: Shop | str | PathLike[str] | None = None,
    review: str | PathLike[str] | None = None,
) -> CritiqueResult:
    """Run the assembly critics on a result of `plan`, without reading or planning again.

    `shop` is by default the one that it was planned for. `review` is the user's review file.
    """
    from buildorder.critics.assembly.judging import judge_assembly

    return CritiqueResult(judge_assembly(_case(planned, shop, _checked(review))), planned)


def _case(planned: PlanResult, shop: Shop | str | PathLike[str] | None, review: ReviewFile) -> Case:
    from buildorder.critics.assembly.case import Case
    from buildorder.formats.shop_file import load_shop
    from buildorder.model.shop import Shop

    planner = planned._planner
    if planner is None:
        raise InputError(planned.plan.name, "this result holds no measurements", "Give one that `plan` returned")
    loaded = planner.settings.shop if shop is None else shop if isinstance(shop, Shop) else load_shop(shop)
    return Case(planner.study, planned.plan, loaded, review)


def _checked(review: str | PathLike[str] | None) -> ReviewFile:
    from buildorder.critics.own_rules import check_rules
    from buildorder.critics.registry import ASSEMBLY_RULES, MACHINING_RULES

    stated = ReviewFile() if review is None else read_review(Path(review))
    check_rules(stated, (*ASSEMBLY_RULES, *MACHINING_RULES))
    return stated


def _is_one_solid(path: Path) -> bool:
    """A look at a STEP file's text, which spares a part being read twice. If in doubt, it says no."""
    try:
        text = path.read_bytes() if path.is_file() and path.stat().st_size < LARGEST_SNIFFED else b""
    except OSError:
        return False
    if b"ISO-10303-21" not in text[:200] or b"NEXT_ASSEMBLY_USAGE" in text:
        return False
    return text.count(b"MANIFOLD_SOLID_BREP") + text.count(b"BREP_WITH_VOIDS") == 1


def overrule(review: str | PathLike[str], finding: str, reason: str, *, seen: str | None = None) -> Edit:
    """Accept the finding that has this key, in the review file, which is made if need be. Comments are kept.

    `seen` is as for `model.toml_edit.edit_toml`. Raises InputError if there is no reason.
    """
    from buildorder.formats.toml.editing import append_entry, edit_toml, remove_entries

    if not reason.strip():
        raise InputError(finding, "an overrule needs a reason", "Say why the design is right as it is, with --reason")

    def change(document: Any) -> None:
        if not document.as_string().strip():
            document["format"] = 1
        remove_entries(document, "overrule", lambda entry: entry.get("finding") == finding)
        append_entry(document, "overrule", {"finding": finding, "reason": reason.strip()})

    return edit_toml(Path(review), change, seen=seen, check=read_review)


def withdraw(review: str | PathLike[str], finding: str, *, seen: str | None = None) -> Edit:
    """Remove the overrule of this key. One with a * in it is removed only by its own text."""
    from buildorder.formats.toml.editing import edit_toml, remove_entries

    def change(document: Any) -> None:
        if not remove_entries(document, "overrule", lambda entry: entry.get("finding") == finding):
            raise InputError(review, f"no overrule reads {finding!r}", "Give the text of its `finding` key")

    return edit_toml(Path(review), change, seen=seen, check=read_review)
