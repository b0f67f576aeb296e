"""From a part and its loads to its stress and deflection."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api._reading import read_part
from buildorder.formats import side_files
from buildorder.formats.loads_file import case_text, read_case
from buildorder.formats.toml.reading import TomlFile
from buildorder.model.errors import InputError
from buildorder.model.loads import LoadCase, Support
from buildorder.runtime.atomic_files import write_files

if TYPE_CHECKING:
    from buildorder.model.solid import Solid
    from buildorder.simulation.stress.analysis import Analysis
    from buildorder.simulation.stress.materials import Elastic

FORMAT = 1
SETTLED_SHARE = 0.05  # a peak that a finer mesh changes by less has settled
LARGE_SHARE = 0.05  # of the part's length: linear theory does not hold for more deflection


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
        solution, coarser = self.analysis.solution, self.analysis.coarser

        def place(node: int) -> dict[str, Any]:
            faces = [self.solid.numbers[face] for face in solution.faces_at(node)]
            return {"at_mm": (solution.mesh.nodes[node].round(4) + 0.0).tolist(), "faces": faces}

        change = self.peak_mpa / float(coarser.von_mises.max()) - 1 if coarser else None
        return {
            "format": FORMAT,
            "estimated": True,
            "name": self.name,
            "safety_factor": self.safety_factor,
            "peak": {
                "von_mises_mpa": self.peak_mpa,
                **place(int(solution.von_mises.argmax())),
                "change_on_refining": change,
                "settled": change is not None and abs(change) < SETTLED_SHARE and not self.analysis.singular,
                "singular": self.analysis.singular or None,
            },
            "deflection": {
                "mm": self.deflection_mm,
                **place(int(solution.deflection.argmax())),
                "change_on_refining": coarser and self.deflection_mm / float(coarser.deflection.max()) - 1,
            },
            "applied_n": solution.applied_n.tolist(),
            "reaction_n": solution.reaction_n.tolist(),
            "material": asdict(self.material),
            "case": self.case.model_dump(mode="json", exclude_none=True),
            "mesh": {
                "elements": len(solution.mesh.cells),
                "unknowns": solution.mesh.nodes.size,
                "size_mm": self.analysis.size_mm,
            },
            "assumptions": list(self.assumptions),
            "warnings": list(self.warnings),
        }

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
        if (Path(folder) / "stress.loads.toml").exists():
            del files["stress.loads.toml"]
        write_files(Path(folder), files)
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
    solved again on a mesh that is finer where the stress is high. `time_limit` bounds the meshing. Raises InputError
    if the part is not held or cannot be meshed, or a file or an option cannot be used.
    """
    from buildorder.api.fabrication.routing import side_file_of

    check_effort(time_limit, 0, None)
    assumed, source = [], None
    if loads is None and (beside := side_files.found(path, "loads")):
        loads = beside
        assumed.append(f"The loads file {beside.name} was found beside the model, and is used.")
    if loads is not None and not isinstance(loads, LoadCase):
        loads, source = read_case(Path(loads))
    if material is None and not (loads and loads.material) and (material := side_file_of(path, None).spec.material):
        assumed.append("The material is that of the side file beside the model.")
    file, solid, warnings = read_part(path, unit, progress, "buildorder.simulation.stress.analysis")
    if loads is None:
        loads = _own_weight(solid)
        assumed.append(
            f"No loads were given, so the part is held by face {loads.supports[0].faces[0]} and bears only its own "
            "weight, along -Z. Edit stress.loads.toml, and give it with --loads."
        )
    _check(loads, solid, source or TomlFile(Path(path), "", {}))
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
    return replace(result, assumptions=(*assumed, *result.assumptions), warnings=(*warnings, *result.warnings))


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
    _check(case, solid, TomlFile(Path(name), "", {}))
    case = case.model_copy(update={"material": material or case.material, "size_mm": size_mm or case.size_mm})
    elastic, assumed = _material(case, shop)
    analysis = analyse(solid, case, elastic, name, refine=refine, time_limit=time_limit, progress=progress)
    warnings = [*analysis.warnings, *filter(None, [elastic.caution])]
    length = float((solid.vertices.max(axis=0) - solid.vertices.min(axis=0)).max())
    if (share := analysis.solution.deflection.max() / length) > LARGE_SHARE:
        warnings.append(f"The deflection is {share:.0%} of the part's length, which is too much for linear theory.")
    return StressResult(name, solid, case, elastic, analysis, tuple(assumed), tuple(warnings))


def faces_view(solid: Solid) -> dict[str, Any]:
    """The bare part, for the 3D view in which faces are picked."""
    from buildorder.report.simulation.stress_page import bare_view

    return bare_view(solid)


def _own_weight(solid: Solid) -> LoadCase:
    largest = max(range(len(solid.faces)), key=lambda at: (solid.faces[at].surface == "plane", solid.faces[at].area))
    return LoadCase(gravity_g=(0, 0, -1), supports=(Support(faces=(solid.numbers[largest],)),))


def _check(case: LoadCase, solid: Solid, source: TomlFile) -> None:
    for key, face in case.named_faces():
        if face not in solid.numbers:
            remedy = (
                f"Its faces are {min(solid.numbers)} to {max(solid.numbers)}: `buildorder features` lists them, and "
                "stress.html names the one that you point at"
            )
            raise source.error(key, f"the part has no face {face}", remedy)
    if not case.supports:
        raise source.error((), "nothing holds the part", "Add [[supports]], with the faces that are held")
    sizes = [(each.pressure_mpa, *(each.force_n or ()), *(each.moment_nm or ())) for each in case.loads]
    if not any(map(any, sizes)) and not any(case.gravity_g or ()):
        raise source.error((), "nothing loads the part", "Add [[loads]], with faces and a force_n that is not zero")


def _material(case: LoadCase, shop: str | PathLike[str] | None) -> tuple[Elastic, list[str]]:
    """The material, with a sentence for each default that was taken."""
    from buildorder.api.fabrication.routing import settle
    from buildorder.simulation.stress.materials import NEEDED, elastic_for

    complete = all(getattr(case.properties, key) is not None for key in NEEDED)
    if complete and (case.properties.density_kg_per_m3 or not case.gravity_g):
        return elastic_for(case.material or "the given material", "", None, case.properties), []
    try:
        context = settle(shop, case.material, 1, None)[0]
    except InputError as error:
        if error.subject != case.material:
            raise
        keys = ", ".join([*NEEDED, *["density_kg_per_m3"] * bool(case.gravity_g)])
        raise InputError(
            error.subject, error.cause, f"{error.remedy}. Or give {keys} under [properties] in the loads file"
        ) from error
    name, entry = context.material_name, context.material
    assumed = [f"No material was given, so {name} is assumed (--material)."] * (case.material is None)
    return elastic_for(name, entry.group, entry.density_kg_per_m3, case.properties), assumed
