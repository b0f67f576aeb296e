"""stress.vtu: the whole solution, for ParaView and other readers of VTK's XML."""

from __future__ import annotations

import base64
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from buildorder.simulation.stress.analysis import Solution

QUADRATIC_TETRAHEDRON = 24  # VTK's number for it
LARGEST_FACTOR = 1e6  # where there is no stress
TYPES = {"Float64": "<f8", "Float32": "<f4", "Int32": "<i4", "UInt8": "u1"}


def vtu(solution: Solution, yield_mpa: float) -> str:
    mesh = solution.mesh
    count = len(mesh.cells)
    factors = yield_mpa / np.maximum(solution.von_mises, yield_mpa / LARGEST_FACTOR)
    lines = [
        '<?xml version="1.0"?>',
        '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
        "<UnstructuredGrid>",
        f'<Piece NumberOfPoints="{len(mesh.nodes)}" NumberOfCells="{count}">',
        '<PointData Scalars="von_mises_mpa" Vectors="displacement_mm">',
        _array("von_mises_mpa", "Float32", solution.von_mises),
        _array("safety_factor", "Float32", factors),
        _array("displacement_mm", "Float32", solution.displacement),
        _array("stress_mpa", "Float32", solution.stress),
        "</PointData>",
        "<Points>",
        _array("points", "Float64", mesh.nodes),
        "</Points>",
        "<Cells>",
        _array("connectivity", "Int32", mesh.cells.ravel()),
        _array("offsets", "Int32", 10 * np.arange(1, count + 1)),
        _array("types", "UInt8", np.full(count, QUADRATIC_TETRAHEDRON)),
        "</Cells>",
        "</Piece>",
        "</UnstructuredGrid>",
        "</VTKFile>",
    ]
    return "\n".join(lines) + "\n"


def _array(name: str, kind: str, values: np.ndarray) -> str:
    data = values.astype(TYPES[kind]).tobytes()
    text = base64.b64encode(len(data).to_bytes(8, "little") + data).decode()
    width = f' NumberOfComponents="{values.shape[1]}"' if values.ndim > 1 else ""
    return f'<DataArray type="{kind}" Name="{name}"{width} format="binary">{text}</DataArray>'
