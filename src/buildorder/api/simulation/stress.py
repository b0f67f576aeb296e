"""From a part and its loads to its stress and deflection."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api._reading import read_part
from buildorder.formats import side_files
from buildorder.formats.documents import as_document
from buildorder.formats.documents.stress import Deflection, Extreme, MaterialEntry, MeshEntry, Peak, StressDocument
from buildorder.formats.loads_file import case_text, read_case
from buildorder.formats.toml.reading import TomlFile
from buildorder.messages import say, say_all
from buildorder.model.errors import InputError
from buildorder.model.loads import LoadCase
from buildorder.model.message import Message, Wording, message, verbatim
from buildorder.runtime.atomic_files import write_file
from buildorder.runtime.budget import Wait
from buildorder.runtime.results import write_results
from buildorder.simulation.stress.cases import check_case, own_weight

if TYPE_CHECKING:
    from buildorder.model.solid import Solid
    from buildorder.simulation.stress.analysis import Analysis
    from buildorder.simulation.stress.materials import Elastic


@dataclass(frozen=True)
class StressResult:
    """Estimates by linear elasticity. Lengths are millimetres, stresses MPa, and faces numbered as in the file."""

    name: str
    solid: Solid
    case: LoadCase
    material: Elastic
    analysis: Analysis
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    assumption_messages: tuple[Message, ...] = ()
    warning_messages: tuple[Message, ...] = ()

    @property
    def cut_short(self) -> bool:
        """The time limit came before the finer mesh, so the figures are those of the first."""
        return self.analysis.cut_short

    @property
    def peak_mpa(self) -> float:
        """The largest von Mises stress."""
        return float(self.analysis.solution.von_mises.max())

    @property
    def deflection_mm(self) -> float:
        return float(self.analysis.solution.deflection.max())

    @property
    def safety_factor(self) -> float:
        """The yield strength over the peak."""
        return self.material.yield_mpa / self.peak_mpa

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        analysis, solution = self.analysis, self.analysis.solution

        def extreme(node: int, change: float | None) -> Extreme:
            faces = [self.solid.numbers[face] for face in solution.faces_at(node)]
            at_mm = (solution.mesh.nodes[node].round(4) + 0.0).tolist()
            return Extreme(at_mm=at_mm, faces=faces, change_on_refining=change)

        record = StressDocument(
            name=self.name,
            safety_factor=self.safety_factor,
            peak=Peak(
                von_mises_mpa=self.peak_mpa,
                extreme=extreme(int(solution.von_mises.argmax()), analysis.peak_change),
                settled=analysis.is_settled,
                singular=say(analysis.singular) if analysis.singular else None,
                singular_message=analysis.singular,
            ),
            deflection=Deflection(
                mm=self.deflection_mm, extreme=extreme(int(solution.deflection.argmax()), analysis.deflection_change)
            ),
            applied_n=solution.applied_n.tolist(),
            reaction_n=solution.reaction_n.tolist(),
            material=_material_entry(self.material),
            case=self.case,
            mesh=MeshEntry(
                elements=len(solution.mesh.cells), unknowns=solution.mesh.nodes.size, size_mm=analysis.size_mm
            ),
            assumptions=list(self.assumptions),
            warnings=list(self.warnings),
            assumption_messages=list(self.assumption_messages),
            warning_messages=list(self.warning_messages),
            cut_short=self.cut_short,
        )
        return as_document(record)

    def view_data(self) -> dict[str, Any]:
        """The surface with its stress and deflection, for the 3D view."""
        from buildorder.report.simulation.stress_page import solution_view

        return solution_view(self.solid, self.case, self.analysis.solution, self.material.yield_mpa)

    def files(self) -> dict[str, str | bytes]:
        """stress.html, stress.vtu, stress.json, and the case that was solved as stress.loads.toml."""
        from buildorder.report.simulation.stress_page import stress_html
        from buildorder.report.simulation.stress_vtu import vtu

        document = self.document()
        return {
            "stress.html": stress_html(document, self.view_data()),
            "stress.vtu": vtu(self.analysis.solution, self.material.yield_mpa),
            "stress.json": json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False) + "\n",
            "stress.loads.toml": case_text(self.case),
        }

    def write(self, folder: str | PathLike[str]) -> Path:
        """Write all the files or none. A loads file that is there already is kept. Returns the page to open."""
        files = self.files()
        loads = files.pop("stress.loads.toml")
        write_results(Path(folder), "stress", files)
        if not (Path(folder) / "stress.loads.toml").exists():
            write_file(Path(folder) / "stress.loads.toml", loads)
        return Path(folder) / "stress.html"


def stress(
    path: str | PathLike[str],
    *,
    loads: str | PathLike[str] | LoadCase | None = None,
    material: str | None = None,
    shop: str | PathLike[str] | None = None,
    unit: str | None = None,
    size_mm: float | None = None,
    refine: bool = True,
    time_limit: float = 120.0,
    progress: Callable[[str], None] | None = None,
) -> StressResult:
    """Solve linear elasticity for the one solid in a STEP or IGES file.

    `loads` is a loads file; NAME.loads.toml beside the model is read if there is one, and else the part is held by
    its largest flat face under its own weight. `material` and `size_mm` overrule the file's. With `refine`, it is
    solved again on a mesh that is finer where the stress is high. Raises InputError
    if the part is not held or cannot be meshed, or a file or an option cannot be used.
    """
    from buildorder.api.fabrication.routing import side_file_of

    check_effort(time_limit, 0, None)
    assumed, source = [], None
    if loads is None and (beside := side_files.found(path, "loads")):
        loads = beside
        assumed.append(message("stress-loads-found", file=beside.name))
    if loads is not None and not isinstance(loads, LoadCase):
        loads, source = read_case(Path(loads))
    if material is None and not (loads and loads.material) and (material := side_file_of(path, None).spec.material):
        assumed.append(message("stress-material-found"))
    file, solid, warnings = read_part(path, unit, progress, "buildorder.simulation.stress.analysis")
    if loads is None:
        loads = own_weight(solid)
        assumed.append(message("stress-loads-assumed", face=loads.supports[0].faces[0]))
    check_case(loads, solid, source or TomlFile(Path(path), "", {}))
    result = stress_solid(
        solid,
        loads,
        name=file.name,
        material=material,
        shop=shop,
        size_mm=size_mm,
        refine=refine,
        time_limit=time_limit,
        progress=progress,
    )
    return _with_remarks(result, [*assumed, *result.assumption_messages], [*warnings, *result.warning_messages])


def stress_solid(
    solid: Solid,
    case: LoadCase,
    *,
    name: str = "part",
    material: str | None = None,
    shop: str | PathLike[str] | None = None,
    size_mm: float | None = None,
    refine: bool = True,
    time_limit: float = 120.0,
    progress: Callable[[str], None] | None = None,
) -> StressResult:
    """As `stress`, for a solid that has been read."""
    from buildorder.simulation.stress.analysis import analyse

    check_effort(time_limit, 0, None)
    if size_mm is not None and not 0 < size_mm <= 1e6:
        raise InputError("size", f"{size_mm:g} is not a length", "Give the largest element's size in millimetres")
    check_case(case, solid, TomlFile(Path(name), "", {}))
    case = case.model_copy(update={"material": material or case.material, "size_mm": size_mm or case.size_mm})
    elastic, assumed = _material(case, shop)
    analysis = analyse(solid, case, elastic, name, Wait(time_limit), refine=refine, progress=progress)
    return _with_remarks(StressResult(name, solid, case, elastic, analysis), assumed, analysis.warnings)


def faces_view(solid: Solid) -> dict[str, Any]:
    """The bare part, for the 3D view in which faces are picked."""
    from buildorder.report.simulation.stress_page import bare_view

    return bare_view(solid)


def _with_remarks(result: StressResult, assumed: Sequence[Message], warnings: Sequence[Wording]) -> StressResult:
    return replace(
        result,
        assumptions=say_all(assumed),
        warnings=say_all(warnings),
        assumption_messages=tuple(assumed),
        warning_messages=tuple(map(verbatim, warnings)),
    )


def _material(case: LoadCase, shop: str | PathLike[str] | None) -> tuple[Elastic, list[Message]]:
    """The user's figures, or else the shop's material; and what was assumed."""
    from buildorder.api.fabrication.routing import settle
    from buildorder.simulation.stress.materials import elastic_for, is_enough, needed

    weighed = bool(case.gravity_g)
    if is_enough(case.properties, weighed=weighed):
        return elastic_for(case.material or say(message("stress-given-material")), "", None, case.properties), []
    try:
        context = settle(shop, case.material, 1, None)[0]
    except InputError as error:
        if error.subject != case.material:
            raise
        remedy = f"{error.remedy}. Or give {', '.join(needed(weighed=weighed))} under [properties] in the loads file"
        raise InputError(error.subject, error.cause, remedy) from error
    name, entry = context.material_name, context.material
    assumed = [message("stress-material-assumed", material=name)] if case.material is None else []
    return elastic_for(name, entry.group, entry.density_kg_per_m3, case.properties), assumed


def _material_entry(material: Elastic) -> MaterialEntry:
    return MaterialEntry(
        name=material.name,
        youngs_modulus_mpa=material.youngs_modulus_mpa,
        poisson_ratio=material.poisson_ratio,
        yield_mpa=material.yield_mpa,
        density_kg_per_m3=material.density_kg_per_m3,
        typical=material.typical,
        caution=say(material.caution) if material.caution else "",
    )
