"""Solves the equations: directly where that is cheap, and else by conjugate gradients on two levels.

The coarse level is the same mesh with straight, linear elements, which is small enough to factorise.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg, splu

from buildorder.model.errors import InputError
from buildorder.model.product import Floats
from buildorder.runtime.extras import need
from buildorder.simulation.stress.elements import EDGES, TetMesh
from buildorder.simulation.stress.supports import Restraint

ALWAYS_DIRECT = 8_000  # unknowns
THIN_DIRECT = 250_000
"""Linear elements are far too stiff for a thin part, but its factors are small."""
THIN_SHARE = 0.9  # of the corners lie on the surface of a thin part
TOLERANCE = 1e-7  # of the residual, against the load
ACCEPTED = 1e-3  # rounding leaves more than the tolerance in very slender parts
MOST_ITERATIONS = 1500  # bounds the time spent on equations that do not converge


def displacements(
    matrix: sparse.csr_array, restraint: Restraint, forces: Floats, subject: str, check_time: Callable[..., None]
) -> Floats:
    """(n, 3) under (n, 3) forces. Raises InputError if the part is not held, or the equations are not solved.

    `check_time` is called between the long steps, and may raise.
    """
    if motion := restraint.loose():
        remedy = "Add a support that stops this, or make one of them fixed"
        raise InputError(subject, f"it is not held: its supports leave it free to {motion}", remedy)
    mesh = restraint.mesh
    free, coarse_count = restraint.freedoms()
    free.indices, free.indptr = free.indices.astype(np.int32), free.indptr.astype(np.int32)
    right = free.T @ forces.ravel()
    if not np.abs(right).max(initial=0.0) > 1e-9 * np.abs(forces).max():
        raise InputError(subject, "all its loads go straight into the supports", "Load a face that is not held")
    reduced = free.T.tocsr() @ matrix @ free
    thin = len(np.unique(mesh.facets[:, :3])) > THIN_SHARE * mesh.corner_count
    check_time()
    try:
        if len(right) <= (THIN_DIRECT if thin else ALWAYS_DIRECT):
            solution = _factorised(reduced).solve(right)
        else:
            spreading = (free.T @ _interpolation(mesh) @ free[: 3 * mesh.corner_count, :coarse_count]).tocsr()
            solution = _iterated(reduced, spreading, right, check_time)
    except RuntimeError:  # SuperLU's word for a singular matrix
        solution = np.full(len(right), np.nan)
    if not np.linalg.norm(reduced @ solution - right) <= ACCEPTED * np.linalg.norm(right):
        remedy = "A piece of it may hang by an edge or be very thin. Hold that piece too, or try another size"
        raise InputError(subject, "its equations could not be solved", remedy)
    return (free @ solution).reshape(-1, 3)


def _factorised(matrix: sparse.csr_array) -> Any:
    options = {"SymmetricMode": True}
    return splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)


def _interpolation(mesh: TetMesh) -> sparse.csr_array:
    """(3n, 3 corners): a middle node moves as the mean of its edge's ends."""
    ends = np.repeat(np.arange(len(mesh.nodes))[:, None], 2, axis=1)
    ends[mesh.cells[:, 4:]] = mesh.cells[:, EDGES]
    rows = np.repeat(np.arange(len(ends)), 2)
    return sparse.kron(sparse.csr_array((np.full(ends.size, 0.5), (rows, ends.ravel()))), sparse.eye_array(3), "csr")


def _iterated(
    matrix: sparse.csr_array, spreading: sparse.csr_array, right: Floats, check_time: Callable[..., None]
) -> Floats:
    sweep = need("pyamg.relaxation.relaxation", "stress").gauss_seidel
    gathering = spreading.T.tocsr()
    coarse = _factorised(gathering @ matrix @ spreading)

    def cycle(residual: Floats) -> Floats:
        guess = np.zeros_like(residual)
        sweep(matrix, guess, residual, sweep="forward")
        guess += spreading @ coarse.solve(gathering @ (residual - matrix @ guess))
        sweep(matrix, guess, residual, sweep="backward")
        return guess

    helper = LinearOperator(matrix.shape, cycle, dtype=float)
    return np.asarray(cg(matrix, right, rtol=TOLERANCE, maxiter=MOST_ITERATIONS, M=helper, callback=check_time)[0])
