"""Finite elements against theory: python benchmarks/stress_accuracy.py [--peer] [--real SHARED [NAME...]]

With --peer, scikit-fem assembles the large mesh too, and SciPy's direct solver gets a minute for it.
With --real, each real part is solved under its own weight, as a whole command.
"""

from __future__ import annotations

import argparse
import json
import pickle
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from processes import measure

from buildorder.api.simulation.stress import stress
from buildorder.cad.read import read_solids
from buildorder.formats.loads_file import case_text
from buildorder.model.loads import LoadCase

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))

STEEL = {"youngs_modulus_mpa": 200_000, "poisson_ratio": 0.3, "yield_mpa": 250}
PEER = """
import faulthandler, pickle, sys, time, skfem, numpy as np
from skfem.models.elasticity import lame_parameters, linear_elasticity
nodes, cells = pickle.load(open(sys.argv[1], "rb"))
start = time.perf_counter()
mesh = skfem.MeshTet2(nodes.T.copy(), cells.T.copy())
basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTetP2()), intorder=2)
matrix = linear_elasticity(*lame_parameters(200000, 0.3)).assemble(basis)
print(f"assembled in {time.perf_counter() - start:.1f} s", flush=True)
faulthandler.dump_traceback_later(60, exit=True)
skfem.solve(*skfem.condense(matrix, np.ones(basis.N), D=basis.get_dofs(lambda x: x[0] < 1e-6)))
print(f"and solved by {time.perf_counter() - start:.1f} s")
"""


def pulled(folder: Path, shape: object, force: list[float]) -> tuple[Path, LoadCase]:
    """A part that is fixed at its -X end and loaded at the other."""
    from cad_builders import Item, write_step

    path = write_step(folder / "part.step", [Item("part", shape)])
    solid = read_solids(path).solids[0]
    ends = [
        [number for number, face in enumerate(solid.faces) if face.surface == "plane" and face.axis[0] * way > 0.99]
        for way in (-1, 1)
    ]
    keys = {"properties": STEEL, "supports": [{"faces": ends[0]}], "loads": [{"faces": ends[1], "force_n": force}]}
    return path, LoadCase.model_validate(keys)


def theory(folder: Path, peer: bool) -> None:
    from cad_builders import box, cut, cylinder
    from OCP.Message import Message, Message_Gravity

    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    print("| Case | Theory | Found | Difference | Unknowns |\n|---|---|---|---|---|")

    def row(name: str, wanted: float, found: float, unknowns: int) -> None:
        print(f"| {name} | {wanted:.4g} | {found:.4g} | {found / wanted - 1:+.1%} | {unknowns:,} |", flush=True)

    path, case = pulled(folder, box(200, 10, 10), [0, 0, -100])
    result = stress(path, loads=case)
    wanted = 100 * 200**3 / (3 * 200_000 * 10**4 / 12)
    row("Cantilever 200 × 10 × 10, mm", wanted, result.deflection_mm, result.analysis.solution.mesh.nodes.size)
    for hole in (5, 10, 20):
        path, case = pulled(folder, cut(box(150, 50, 2), cylinder(hole / 2, 2, (75, 25, 0))), [4000, 0, 0])
        result = stress(path, loads=case)
        wanted = np.polyval([-1.53, 3.66, -3.13, 3.0], hole / 50) * 4000 / (2 * (50 - hole))
        row(f"Ø{hole} hole in a plate 50 × 2, MPa", wanted, result.peak_mpa, result.analysis.solution.mesh.nodes.size)

    path, case = pulled(folder, cut(box(100, 50, 40), cylinder(10, 40, (50, 25, 0))), [0, 0, -4000])
    path.with_suffix(".loads.toml").write_text(case_text(case), encoding="utf-8")
    size = 3.6
    run = measure(
        [sys.executable, "-m", "buildorder", "stress", path, "-o", folder, "--json", "--no-refine", "--size", size]
    )
    unknowns = json.loads(run.output)["mesh"]["unknowns"]
    print(f"\nA block with a hole, {unknowns:,} unknowns: the whole command {run.seconds:.1f} s, {run.peak_mb:.0f} MB")
    if peer:
        stages: dict[str, float] = {}
        result = stress(
            path, size_mm=size, refine=False, progress=lambda stage: stages.update(last=time.perf_counter())
        )
        print(f"Ours: assembled and solved in {time.perf_counter() - stages['last']:.1f} s")
        mesh = result.analysis.solution.mesh
        (folder / "mesh").write_bytes(pickle.dumps((mesh.nodes, mesh.cells)))
        run = measure([sys.executable, "-c", PEER, folder / "mesh"])
        said = " ".join(run.output.split()) + ", and not solved in 60 s more" * ("solved" not in run.output)
        print(f"scikit-fem with SciPy: {said}; {run.peak_mb:.0f} MB")


def real(folder: Path, shared: Path, names: list[str]) -> None:
    print("| Part | Unknowns | Seconds | MB |\n|---|---|---|---|")
    for path in sorted((shared / "data/parts/real").iterdir()):
        if not names or any(name in path.name for name in names):
            run = measure([sys.executable, "-m", "buildorder", "stress", path, "-o", folder, "--json", "--no-refine"])
            unknowns = f"{json.loads(run.output)['mesh']['unknowns']:,}" if run.output else "refused"
            print(f"| {path.stem} | {unknowns} | {run.seconds:.1f} | {run.peak_mb:.0f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", action="store_true")
    parser.add_argument("--real", nargs="+", metavar="SHARED")
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        if asked.real:
            real(Path(name), Path(asked.real[0]), asked.real[1:])
        else:
            theory(Path(name), asked.peer)


if __name__ == "__main__":
    main()
