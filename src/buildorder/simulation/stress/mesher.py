"""Fills a solid with quadratic tetrahedra, and refuses a mesh that is not the solid."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from importlib.util import find_spec

import numpy as np

from buildorder.model.errors import InputError, OutOfTimeError
from buildorder.model.product import Floats
from buildorder.model.solid import Solid
from buildorder.runtime.budget import Wait
from buildorder.runtime.child_process import run_in_child, scratch_folder
from buildorder.runtime.extras import install_advice, need
from buildorder.simulation.stress import netgen_child
from buildorder.simulation.stress.elements import EDGES, TetMesh, cell_rule, jacobians, patches

MOST_UNKNOWNS = 900_000  # about 4 GB
MANY_CURVES = 1000.0  # the faces' areas over the squares of their radii
CELL_ORDER = [0, 2, 1, 3, 5, 7, 4, 6, 9, 8]  # from Netgen's left-handed elements
FACET_ORDER = [0, 1, 2, 5, 3, 4]  # from Netgen's order of the middles
LEAST_JACOBIAN = 0.2  # of the straight element's; one that curving squeezes more is straightened
VOLUME_SHARE = 0.03  # by which a mesh may differ from the solid
AREA_SHARE = 0.25  # and by which one of its larger faces may
SIMPLIFY = "Remove slivers, threads, lettering and small fillets from a copy of the model, or try another size"


@dataclass(frozen=True, eq=False)
class Fineness:
    """How small the elements are."""

    size: float
    """Of the largest, in millimetres."""
    per_radius: float = 1.5
    """Elements along a radius of curvature."""
    grading: float = 0.6
    """From 0 to 1: how fast they grow, away from small ones."""
    spots: Floats = field(default_factory=lambda: np.zeros((0, 4)))
    """(n, 4): points, each with the size there."""


class Unmeshable(InputError):
    """The mesher failed, or what it made is not the solid."""


def usual_fineness(solid: Solid, size: float | None = None) -> Fineness:
    """Some thousands of elements for a plain part. One with many small curves gets fewer on each."""
    area = sum(face.area for face in solid.faces)
    if size is None:
        size = max((solid.volume / 300) ** (1 / 3), (area / 1500) ** 0.5)
    curves = sum(face.area / face.radius**2 for face in solid.faces if face.radius > 0)
    return Fineness(size, *((1.5, 0.6) if curves < MANY_CURVES else (1.0, 0.8)))


def mesh_solid(solid: Solid, fineness: Fineness, subject: str, wait: Wait) -> tuple[TetMesh, Fineness]:
    """The mesh, and the fineness that gave it: where one fails, others are tried. Raises InputError."""
    if find_spec("netgen") is None:
        need("netgen", "stress")
    cell_rule()  # names the extra, if scikit-fem is absent, before the long work
    if not solid.brep:
        raise Unmeshable(subject, "its exact faces are not at hand", "Read it from a STEP or IGES file")
    if (expected := 25 * solid.volume / fineness.size**3) > 2 * MOST_UNKNOWNS:
        cause = f"elements of {fineness.size:g} mm would give about {expected:,.0f} unknowns"
        raise InputError(subject, cause, "Give a larger size")
    failures = []
    for attempt in (
        fineness,
        replace(fineness, size=0.7 * fineness.size, per_radius=1.3 * fineness.per_radius),
        replace(fineness, size=0.5 * fineness.size, per_radius=2.0, grading=0.4),
    ):
        try:
            return _checked(_run_mesher(solid, attempt, subject, wait), solid, subject), attempt
        except Unmeshable as error:
            failures.append(error)
    raise failures[0]


def _run_mesher(solid: Solid, fineness: Fineness, subject: str, wait: Wait) -> dict[str, np.ndarray]:
    with scratch_folder("mesh") as scratch:
        (scratch / "solid.brep").write_bytes(solid.brep)
        np.savez(scratch / "order.npz", **vars(fineness))
        ending = run_in_child(netgen_child.__file__, scratch, wait.seconds_left)
        if (scratch / "mesh.npz").exists():
            with np.load(scratch / "mesh.npz") as arrays:
                return dict(arrays)
    if ending.timed_out:
        remedy = f"Allow more time with --time-limit. {SIMPLIFY}"
        raise OutOfTimeError(subject, "it could not be meshed within the time limit", remedy)
    if ending.status == netgen_child.CANNOT_LOAD:
        raise InputError("netgen", f"this package cannot be loaded ({ending.last_report})", install_advice("stress"))
    raise Unmeshable(subject, f"it cannot be meshed: the mesher stopped ({ending.last_words})", SIMPLIFY)


def _checked(arrays: dict[str, np.ndarray], solid: Solid, subject: str) -> TetMesh:
    def refusal(cause: str) -> Unmeshable:
        return Unmeshable(subject, f"it cannot be meshed: {cause}", SIMPLIFY)

    if not len(arrays["cells"]):
        raise refusal("the mesher could not close its surface and fill it")
    if (unknowns := arrays["nodes"].size) > MOST_UNKNOWNS:
        raise InputError(subject, f"its mesh has {unknowns:,} unknowns, and the most is {MOST_UNKNOWNS:,}", SIMPLIFY)
    cells, facets = arrays["cells"][:, CELL_ORDER], arrays["facets"][:, FACET_ORDER]
    used = np.concatenate([np.unique(cells[:, :4]), np.unique(cells[:, 4:])])
    renumbered = np.full(len(arrays["nodes"]), -1)
    renumbered[used] = np.arange(len(used))
    mesh = TetMesh(arrays["nodes"][used], renumbered[cells], renumbered[facets], arrays["facet_faces"])
    if mesh.facets.min() < 0:
        raise refusal("some of its surface has no elements behind it")
    volumes = _untangle(mesh)
    if volumes.min() <= 0:
        raise refusal("some elements are flat or inside out")
    if abs(volumes.sum() / solid.volume - 1) > VOLUME_SHARE:
        raise refusal(f"the elements fill {volumes.sum():,.4g} mm³, and the solid {solid.volume:,.4g}")
    wanted = np.array([face.area for face in solid.faces])
    areas = np.bincount(mesh.facet_faces, np.linalg.norm(patches(mesh.nodes, mesh.facets)[1], axis=2).sum(axis=1))
    areas = np.pad(areas, (0, max(len(wanted) - len(areas), 0)))
    if len(areas) != len(wanted) or (np.abs(areas - wanted) > AREA_SHARE * wanted + 1e-3 * wanted.sum()).any():
        raise refusal("the mesh's faces are not the solid's")
    return mesh


def _untangle(mesh: TetMesh) -> Floats:
    """Straighten, in place, the elements that curving has folded. Returns the (m, q) volumes of quadrature points."""
    rule, nodes, cells = cell_rule(), mesh.nodes, mesh.cells
    straight = np.linalg.det(nodes[cells[:, 1:4]] - nodes[cells[:, :1]])
    for keep in (0.6, 0.6, 0.5, 0.5, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0):
        determinants = np.linalg.det(jacobians(nodes, cells, rule))
        folded = cells[determinants.min(axis=1) < LEAST_JACOBIAN * straight]
        if not len(folded):
            break
        middles = nodes[folded[:, EDGES]].mean(axis=2)
        nodes[folded[:, 4:]] = middles + keep * (nodes[folded[:, 4:]] - middles)
    return determinants * rule.weights
