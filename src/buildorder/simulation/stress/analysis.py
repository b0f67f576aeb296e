"""One load case, solved on a mesh and again on one that is finer where the stress is high."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from buildorder.model.errors import InputError, OutOfTimeError
from buildorder.model.loads import LoadCase
from buildorder.model.message import Message, message
from buildorder.model.product import Floats
from buildorder.model.solid import Solid
from buildorder.runtime.budget import Wait
from buildorder.runtime.progress import Progress, tell
from buildorder.simulation.stress import forces
from buildorder.simulation.stress.elasticity import nodal_stress, stiffness, von_mises
from buildorder.simulation.stress.elements import EDGES, TetMesh
from buildorder.simulation.stress.materials import Elastic
from buildorder.simulation.stress.mesher import mesh_solid, usual_fineness
from buildorder.simulation.stress.solver import displacements
from buildorder.simulation.stress.supports import Restraint

HOT_SHARE = 0.7  # of the peak: elements with this much stress are made smaller
MOST_HOT = 200  # elements, so that an evenly stressed part is not refined all over
SETTLED_SHARE = 0.05  # a peak that a finer mesh changes by less has settled
LARGE_SHARE = 0.05  # of the part's length: linear theory does not hold for more deflection
FINER = 0.3  # the mesher's elements come out larger than is asked, so this about halves them


@dataclass(frozen=True, eq=False)
class Solution:
    """What one mesh gives at its nodes."""

    mesh: TetMesh
    displacement: Floats
    """(n, 3) mm."""
    stress: Floats
    """(n, 6) MPa: xx, yy, zz, xy, yz, xz."""
    applied_n: Floats
    """(3,): the sum of the loads."""
    reaction_n: Floats
    """(3,): what the supports give back, from the displacements."""

    @cached_property
    def von_mises(self) -> Floats:
        return von_mises(self.stress)

    @cached_property
    def deflection(self) -> Floats:
        return np.linalg.norm(self.displacement, axis=1)

    def faces_at(self, node: int) -> list[int]:
        """The places in the solid of the faces that a node lies on."""
        return np.unique(self.mesh.facet_faces[(self.mesh.facets == node).any(axis=1)]).tolist()


@dataclass(frozen=True, eq=False)
class Analysis:
    """The solution, and what can be said of its accuracy."""

    solution: Solution
    coarser: Solution | None
    """That of the first mesh, if a second was solved."""
    size_mm: float
    singular: Message | None
    """Where the peak lies, if theory gives it no finite value there."""
    warnings: tuple[Message, ...] = ()
    cut_short: bool = False
    """There was no time for the second mesh."""

    @property
    def peak_change(self) -> float | None:
        """The share by which the second mesh changed the largest stress."""
        return _change(self.coarser.von_mises, self.solution.von_mises) if self.coarser else None

    @property
    def deflection_change(self) -> float | None:
        return _change(self.coarser.deflection, self.solution.deflection) if self.coarser else None

    @property
    def is_settled(self) -> bool:
        """A still finer mesh would give much the same peak."""
        return self.peak_change is not None and abs(self.peak_change) < SETTLED_SHARE and not self.singular


def analyse(
    solid: Solid,
    case: LoadCase,
    material: Elastic,
    subject: str,
    wait: Wait,
    *,
    refine: bool = True,
    progress: Progress | None = None,
) -> Analysis:
    """`case` names faces by their numbers in the file, which must be the solid's."""
    tell(progress, message("stress-progress-meshing"))
    mesh, fineness = mesh_solid(solid, usual_fineness(solid, case.size_mm), subject, wait)
    solution = solve_case(mesh, solid, case, material, subject, progress, wait)
    coarser, warnings, cut_short = None, [], False
    if refine:
        tell(progress, message("stress-progress-refining"))
        try:
            finer = mesh_solid(solid, replace(fineness, spots=_hot_spots(solution)), subject, wait)[0]
            solution, coarser = solve_case(finer, solid, case, material, subject, progress, wait), solution
        except OutOfTimeError:
            cut_short = True
            warnings.append(message("stress-refining-cut-short"))
        except InputError as error:
            warnings.append(message("stress-refining-failed", cause=error.cause))
    if material.caution:
        warnings.append(material.caution)
    if (share := solution.deflection.max() / np.ptp(solid.vertices, axis=0).max()) > LARGE_SHARE:
        warnings.append(message("stress-large-deflection", percent=100 * share))
    return Analysis(solution, coarser, fineness.size, _singular(solution, solid, case), tuple(warnings), cut_short)


def solve_case(
    mesh: TetMesh,
    solid: Solid,
    case: LoadCase,
    material: Elastic,
    subject: str,
    progress: Progress | None = None,
    wait: Wait | None = None,
) -> Solution:
    restraint = Restraint(mesh)
    for support in case.supports:
        places = _places(solid, support.faces)
        if support.kind == "fixed":
            restraint.fix(mesh.facets_of(places))
        else:
            for place in places:
                restraint.slide(place, solid.faces[place])
    pushes = np.zeros_like(mesh.nodes)
    for load in case.loads:
        if not len(facets := mesh.facets_of(_places(solid, load.faces))):
            raise InputError(subject, f"face {load.faces[0]} is too small to be meshed", "Load a larger face")
        pushes += forces.on_facets(mesh, facets, load)
    if case.gravity_g and material.density_kg_per_m3:
        pushes += forces.weight(mesh, material.density_kg_per_m3, case.gravity_g)
    tell(progress, message("stress-progress-solving", count=mesh.nodes.size))
    return solve(restraint, pushes, material, subject, wait)


def solve(restraint: Restraint, pushes: Floats, material: Elastic, subject: str, wait: Wait | None = None) -> Solution:
    """Under (n, 3) forces on the nodes. Raises OutOfTimeError."""

    def check_time(*_: object) -> None:
        if wait and wait.is_over():
            raise OutOfTimeError(subject, "its equations could not be solved within the time limit")

    check_time()
    mesh = restraint.mesh
    matrix = stiffness(mesh, material)
    moved = displacements(matrix, restraint, pushes, subject, check_time)
    reactions = ((matrix @ moved.ravel()).reshape(-1, 3) - pushes)[restraint.nodes]
    return Solution(mesh, moved, nodal_stress(mesh, material, moved), pushes.sum(axis=0), reactions.sum(axis=0))


def _change(before: Floats, after: Floats) -> float:
    return float(after.max()) / float(before.max()) - 1


def _places(solid: Solid, numbers: tuple[int, ...]) -> list[int]:
    return sorted({solid.numbers.index(number) for number in numbers})


def _hot_spots(solution: Solution) -> Floats:
    """(n, 4): the nodes of the most stressed elements, each with the size that is wanted there."""
    mesh = solution.mesh
    stress = solution.von_mises[mesh.cells].max(axis=1)
    hot = np.argsort(-stress, kind="stable")[:MOST_HOT]
    cells = mesh.cells[hot[stress[hot] >= HOT_SHARE * stress.max()]]
    ends = mesh.nodes[cells[:, EDGES]]
    sizes = np.linalg.norm(ends[:, :, 0] - ends[:, :, 1], axis=2).mean(axis=1)
    return np.column_stack([mesh.nodes[cells.ravel()], np.repeat(FINER * sizes, 10)])


def _singular(solution: Solution, solid: Solid, case: LoadCase) -> Message | None:
    """Whether the elements at the peak touch the edge of a fixed face, or a sharp inside corner."""
    mesh = solution.mesh
    near = np.unique(mesh.cells[(mesh.cells == solution.von_mises.argmax()).any(axis=1)])
    touched = [set(mesh.facet_faces[(mesh.facets == node).any(axis=1)].tolist()) for node in near]
    fixed = {place for each in case.supports if each.kind == "fixed" for place in _places(solid, each.faces)}
    for edge in solid.edges:
        if edge.turn == "concave" and any(faces.issuperset(edge.faces) for faces in touched):
            first, second = (solid.numbers[face] for face in edge.faces)
            return message("stress-in-corner", first=first, second=second)
    return message("stress-at-fixed-edge") if any(faces & fixed and faces - fixed for faces in touched) else None
