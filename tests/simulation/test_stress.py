"""Finite elements against beam theory, handbook figures and another assembler."""

import base64
import json
import math
import sys
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from cad_builders import Item, box, cut, cylinder, fuse, write_step
from fabrication.made_parts import solid_of
from typer.testing import CliRunner

from buildorder.api.simulation.stress import stress, stress_solid
from buildorder.cli import application
from buildorder.formats.loads_file import case_text, read_case
from buildorder.formats.toml.reading import TomlFile
from buildorder.model.errors import InputError
from buildorder.model.loads import LoadCase
from buildorder.runtime.budget import Wait
from buildorder.simulation.stress import mesher, netgen_child, solver
from buildorder.simulation.stress.analysis import solve_case
from buildorder.simulation.stress.clamping import clamp_and_cut
from buildorder.simulation.stress.elasticity import stiffness
from buildorder.simulation.stress.materials import Elastic, elastic_for

MODULUS, RATIO = 200_000.0, 0.3
PROPERTIES = {"youngs_modulus_mpa": MODULUS, "poisson_ratio": RATIO, "yield_mpa": 250.0, "density_kg_per_m3": 8000.0}
STEEL = Elastic("steel", **PROPERTIES)
LENGTH, SIDE = 200.0, 10.0
INERTIA = SIDE**4 / 12


def facing(solid, *normal):
    """The number of the outermost flat face that looks one way."""
    flats = [at for at, face in enumerate(solid.faces) if face.surface == "plane" and face.axis @ normal > 0.999]
    return solid.numbers[max(flats, key=lambda at: solid.faces[at].origin @ normal)]


def case(supports, loads, **more):
    return LoadCase.model_validate({"properties": PROPERTIES, "supports": supports, "loads": loads, **more})


class Meshed:
    """A solid with one mesh for all its cases."""

    def __init__(self, shape, folder):
        self.solid = solid_of(shape, folder)
        self.mesh = mesher.mesh_solid(self.solid, mesher.usual_fineness(self.solid), "part", Wait())[0]

    def solved(self, *arguments, **more):
        return solve_case(self.mesh, self.solid, case(*arguments, **more), STEEL, "part")

    def end(self, *normal, **keys):
        return {"faces": [facing(self.solid, *normal)], **keys}


@pytest.fixture(scope="module")
def beam(tmp_path_factory):
    return Meshed(box(LENGTH, SIDE, SIDE), tmp_path_factory.mktemp("beam"))


@pytest.fixture(scope="module")
def tube(tmp_path_factory):
    return Meshed(cut(cylinder(20, 60), cylinder(10, 60)), tmp_path_factory.mktemp("tube"))


def test_a_cantilever_bends_as_beam_theory_says(beam):
    solution = beam.solved([beam.end(-1, 0, 0)], [beam.end(1, 0, 0, force_n=[0, 0, -100])])
    assert -solution.displacement[:, 2].min() == pytest.approx(100 * LENGTH**3 / (3 * MODULUS * INERTIA), rel=0.005)
    assert solution.reaction_n == pytest.approx([0, 0, 100], abs=0.01)
    x, _, z = beam.mesh.nodes.T
    middle = np.abs(x - LENGTH / 2) < LENGTH / 4
    bending = 100 * (LENGTH - x) * (z - SIDE / 2) / INERTIA
    assert solution.stress[middle, 0] == pytest.approx(bending[middle], abs=0.02 * bending.max())


def test_a_beam_sags_under_its_own_weight(beam):
    per_mm = 8000e-9 * 9.80665 * SIDE**2
    solution = beam.solved([beam.end(-1, 0, 0)], [], gravity_g=[0, -1, 0])
    assert solution.deflection.max() == pytest.approx(per_mm * LENGTH**4 / (8 * MODULUS * INERTIA), rel=0.01)


def test_sliding_faces_leave_an_even_stress(beam):
    planes = [beam.end(*normal, kind="sliding") for normal in -np.eye(3)]
    solution = beam.solved(planes, [beam.end(1, 0, 0, pressure_mpa=-50)])
    assert solution.von_mises == pytest.approx(50, rel=1e-5)
    assert solution.displacement == pytest.approx(beam.mesh.nodes * [1, -RATIO, -RATIO] * 50 / MODULUS, abs=1e-7)


def test_a_moment_twists_a_tube(tube):
    solution = tube.solved([tube.end(0, 0, -1)], [tube.end(0, 0, 1, moment_nm=[0, 0, 100])])
    polar = math.pi / 2 * (20**4 - 10**4)
    assert solution.deflection.max() == pytest.approx(20 * 100e3 * 60 / (STEEL.lame[1] * polar), rel=0.005)
    assert solution.von_mises.max() == pytest.approx(math.sqrt(3) * 100e3 * 20 / polar, rel=0.03)


@pytest.mark.parametrize(
    ("normals", "motion"),
    [([(-1, 0, 0)], "slide along Y"), ([(-1, 0, 0), (0, -1, 0)], "slide along Z")],
)
def test_a_part_that_can_slide_gets_no_numbers(beam, normals, motion):
    with pytest.raises(InputError, match=f"not held.*free to {motion}"):
        beam.solved([beam.end(*each, kind="sliding") for each in normals], [beam.end(1, 0, 0, force_n=[-1, 0, 0])])


def test_a_tube_on_a_smooth_pin_can_still_turn(tube):
    bore = [number for number, face in zip(tube.solid.numbers, tube.solid.faces, strict=True) if face.hollow]
    with pytest.raises(InputError, match="free to turn about Z"):
        tube.solved(
            [{"faces": bore, "kind": "sliding"}, tube.end(0, 0, -1, kind="sliding")],
            [tube.end(0, 0, 1, pressure_mpa=1)],
        )


def test_a_load_on_a_fixed_face_is_refused(beam):
    with pytest.raises(InputError, match="straight into the supports"):
        beam.solved([beam.end(-1, 0, 0)], [beam.end(-1, 0, 0, force_n=[0, 0, 5])])


def test_the_stiffness_is_that_of_scikit_fem(tube):
    import skfem
    from skfem.models.elasticity import linear_elasticity

    def field(points):
        return np.stack([np.sin(points[1] / 9), points[0] * points[2] / 400, np.cos(points[0] / 7)], axis=-1)

    theirs = skfem.MeshTet2(tube.mesh.nodes.T.copy(), tube.mesh.cells.T.copy())
    basis = skfem.Basis(theirs, skfem.ElementVector(skfem.ElementTetP2()), intorder=2)
    one, other = field(theirs.doflocs).ravel(), field(tube.mesh.nodes.T).ravel()
    energy = one @ linear_elasticity(*STEEL.lame).assemble(basis) @ one
    assert other @ stiffness(tube.mesh, STEEL) @ other == pytest.approx(energy, rel=1e-9)


def test_the_two_solvers_agree(tube, monkeypatch):
    found = []
    for limit in (0, 10**9):
        monkeypatch.setattr(solver, "ALWAYS_DIRECT", limit)
        monkeypatch.setattr(solver, "THIN_DIRECT", limit)
        found.append(tube.solved([tube.end(0, 0, -1)], [tube.end(0, 0, 1, force_n=[300, 0, 50])]))
    assert found[0].von_mises == pytest.approx(found[1].von_mises, abs=1e-4 * found[1].von_mises.max())


def test_a_solver_that_stops_short_gives_no_numbers(tube, monkeypatch):
    for name, value in (("ALWAYS_DIRECT", 0), ("THIN_DIRECT", 0), ("MOST_ITERATIONS", 1)):
        monkeypatch.setattr(solver, name, value)
    with pytest.raises(InputError, match="could not be solved"):
        tube.solved([tube.end(0, 0, -1)], [tube.end(0, 0, 1, force_n=[300, 0, 50])])


def test_the_peak_at_a_hole_is_the_handbooks(tmp_path):
    width, hole, thickness, force = 50, 10, 2, 4000
    solid = solid_of(cut(box(150, width, thickness), cylinder(hole / 2, thickness, (75, 25, 0))), tmp_path)
    pulled = case(
        [{"faces": [facing(solid, -1, 0, 0)]}], [{"faces": [facing(solid, 1, 0, 0)], "force_n": [force, 0, 0]}]
    )
    result = stress_solid(solid, pulled, time_limit=600)
    share = hole / width
    factor = 3.00 - 3.13 * share + 3.66 * share**2 - 1.53 * share**3  # the usual fit to Howland's solution
    assert result.peak_mpa == pytest.approx(factor * force / ((width - hole) * thickness), rel=0.01)
    peak = result.document()["peak"]
    assert abs(peak["at_mm"][1] - 25) == pytest.approx(hole / 2, abs=0.1)
    assert peak["singular"] is None


def test_a_peak_in_a_sharp_corner_is_not_called_settled(tmp_path):
    solid = solid_of(fuse(box(20, 20, 40), box(60, 20, 8, (20, 0, 16))), tmp_path)
    bent = case([{"faces": [facing(solid, -1, 0, 0)]}], [{"faces": [facing(solid, 1, 0, 0)], "force_n": [0, 0, 100]}])
    peak = stress_solid(solid, bent, time_limit=600).document()["peak"]
    assert "sharp inside corner" in peak["singular"]
    assert peak["change_on_refining"] > 0.1
    assert not peak["settled"]


def test_a_vice_and_a_cutter_bend_a_thin_wall(tmp_path):
    solid = solid_of(fuse(box(20, 6, 8), box(2, 6, 40, (9, 0, 8))), tmp_path)
    found = clamp_and_cut(solid, STEEL, across=(1, 0, 0), clamping_n=4800, cutting_n=(10, 0, 0), time_limit=600)
    assert found.squeeze_mm == pytest.approx(4800 * 20 / (MODULUS * 6 * 8), rel=0.15)
    assert found.cut_at[2] > 45
    # The force acts a little below the top, and the root is not rigid.
    assert found.cut_mm == pytest.approx(10 * 40**3 / (3 * MODULUS * 6 * 2**3 / 12), rel=0.12)


@pytest.mark.parametrize(
    ("script", "message"),
    [("import os; os.abort()", "cannot be meshed: the mesher stopped"), ("import time; time.sleep(600)", "time limit")],
)
def test_a_mesher_that_crashes_or_hangs_gives_a_message(beam, tmp_path, monkeypatch, script, message):
    (tmp_path / "mesher.py").write_text(script)
    monkeypatch.setattr(netgen_child, "__file__", str(tmp_path / "mesher.py"))
    with pytest.raises(InputError, match=message):
        mesher.mesh_solid(beam.solid, mesher.Fineness(10), "part", Wait(1 if "sleep" in script else 600))


def test_a_mesh_that_is_not_the_solid_is_refused(beam):
    with pytest.raises(InputError, match="cannot be meshed: the elements fill"):
        mesher.mesh_solid(replace(beam.solid, volume=1.2 * beam.solid.volume), mesher.Fineness(30), "part", Wait())


def test_the_missing_extra_is_named(beam, monkeypatch):
    monkeypatch.setattr(mesher, "find_spec", lambda _: None)
    monkeypatch.setitem(sys.modules, "netgen", None)
    with pytest.raises(InputError, match=r"\.\[stress\]"):
        mesher.mesh_solid(beam.solid, mesher.Fineness(10), "part", Wait())


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"loads": [{"faces": [1], "force_n": [1, 0, 0]}]}, "nothing holds the part"),
        ({"supports": [{"faces": [0]}], "loads": [{"faces": [1], "force_n": [0, 0, 0]}]}, "nothing loads the part"),
        ({"supports": [{"faces": [6]}]}, "no face 6. Its faces are 0 to 5"),
        ({"supports": [{"faces": [0]}], "loads": [{"faces": [1]}]}, "needs force_n"),
        ({"supports": [{"faces": [0]}], "loads": [{"faces": [1], "force": [1, 0, 0]}]}, "'force_n'"),
        ({"supports": [{"faces": [0]}], "gravity_g": [0, 0, 1], "material": "granite"}, "no such material.*yield_mpa"),
        ({"supports": [{"faces": [0]}], "gravity_g": [0, 0, 1], "size_mm": 0.01}, "Give a larger size"),
        ({"format": 2}, "format"),
    ],
)
def test_a_bad_case_is_explained(beam, keys, message):
    with pytest.raises(InputError, match=message):
        stress_solid(beam.solid, TomlFile(Path("loads"), "", keys).validate(LoadCase))


def test_the_users_figures_overrule_the_typical_ones():
    given = LoadCase.model_validate({"properties": {"yield_mpa": 355}}).properties
    material = elastic_for("S355", "steel", 7850, given)
    assert (material.yield_mpa, material.typical) == (355, ("youngs_modulus_mpa", "poisson_ratio"))
    with pytest.raises(InputError, match="Give youngs_modulus_mpa, poisson_ratio under"):
        elastic_for("granite", "other", 2700, given)


def test_the_command_solves_a_file_in_inches_and_writes_it_out(beam, tmp_path):
    model = write_step(tmp_path / "beam&i.step", [Item("beam", box(LENGTH, SIDE, SIDE))], unit="inch")
    heavy = case([beam.end(-1, 0, 0)], [beam.end(1, 0, 0, force_n=[0, 0, -400])])
    model.with_suffix(".loads.toml").write_text(case_text(heavy), encoding="utf-16")
    arguments = ["stress", str(model), "-o", str(tmp_path / "out"), "--json", "--no-refine", "--time-limit", "600"]
    run = CliRunner().invoke(application("stress"), arguments)
    document = json.loads(run.stdout)
    assert run.exit_code == 1
    assert document["safety_factor"] == pytest.approx(250 / (400 * LENGTH * SIDE / 2 / INERTIA), rel=0.15)
    assert document["deflection"]["mm"] == pytest.approx(400 * LENGTH**3 / (3 * MODULUS * INERTIA), rel=0.005)
    assert read_case(tmp_path / "out/stress.loads.toml")[0] == heavy
    assert "beam&amp;i" in (tmp_path / "out/stress.html").read_text(encoding="utf-8")

    kinds = {"Float64": "<f8", "Float32": "<f4", "Int32": "<i4", "UInt8": "u1"}
    arrays = {
        each.get("Name"): np.frombuffer(base64.b64decode(each.text)[8:], kinds[each.get("type")])
        for each in ElementTree.parse(tmp_path / "out/stress.vtu").iter("DataArray")
    }
    corners = arrays["points"].reshape(-1, 3)[arrays["connectivity"].reshape(-1, 10)]
    assert np.linalg.det(corners[:, 1:4] - corners[:, :1]).sum() / 6 == pytest.approx(LENGTH * SIDE**2)
    ends = corners[:, [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)]]  # as VTK orders the middles
    assert corners[:, 4:] == pytest.approx(ends.mean(axis=2), abs=1e-6)
    assert arrays["von_mises_mpa"].max() == pytest.approx(document["peak"]["von_mises_mpa"])


def test_with_no_loads_a_stated_case_is_solved(tmp_path):
    model = write_step(tmp_path / "block.step", [Item("block", box(30, 20, 10))])
    result = stress(model, refine=False, size_mm=8, time_limit=600)
    assert result.analysis.solution.reaction_n[2] == pytest.approx(6000e-9 * 2700 * 9.80665, rel=1e-4)
    assert ["own weight" in each for each in result.assumptions] == [True, False]
