import json
import subprocess
import sys

import numpy as np
import pytest
import trimesh
from cad_builders import box, cut, cylinder, fuse, moved, place, triangles_of
from library_parts import add, plate, saved, shaft

from buildorder import example
from buildorder.api.library.adding import library_add
from buildorder.api.library.looking_up import library_find, library_show, library_similar
from buildorder.library.signature import shape_vector, spread_of
from buildorder.model.product import Shape

TURN = place(30, -7, 11, axis=(2, -1, 3), degrees=123)


def hook():
    """Unlike its mirror image."""
    return fuse(box(60, 10, 10), box(10, 35, 10), box(10, 10, 25, (50, 0, 0)))


SHAPES = {
    "two holes": plate,
    "three holes": lambda: plate(holes=3),
    "longer": lambda: plate(length=95),
    "shaft": shaft,
    "hollow shaft": lambda: cut(shaft(), cylinder(3, 60)),
    "left": hook,
    "right": lambda: moved(hook(), np.diag([-1.0, 1, 1, 1])),
}


def test_moments_by_formula_and_a_vector_that_ignores_pose_size_and_mesh():
    cube = trimesh.creation.box((2, 2, 2))
    spread = spread_of(cube.vertices, cube.faces)
    assert (spread.area, spread.volume, *spread.variances) == pytest.approx((24, 8, 5 / 9, 5 / 9, 5 / 9))
    slab = trimesh.creation.box((2, 3, 7))
    other = slab.subdivide().apply_transform(TURN).apply_scale(3)
    (one, radius), (two, larger) = (shape_vector(np.array(each.vertices), each.faces) for each in (slab, other))
    assert larger == pytest.approx(3 * radius)
    assert np.linalg.norm(one - two) < 0.005 < 0.1 < np.linalg.norm(one - shape_vector(cube.vertices, cube.faces)[0])


def test_a_turned_and_resized_copy_finds_its_original(tmp_path):
    for name, shape in SHAPES.items():
        add(tmp_path, name, shape())
    for name, shape in SHAPES.items():
        copy = moved(shape(), TURN @ np.diag([1.04, 1.04, 1.04, 1]))
        first = library_similar(saved(tmp_path, "copy", copy)).matches[0]
        assert (first.entry.name, first.size_ratio) == (name, pytest.approx(1 / 1.04, abs=0.003))
        corners = triangles_of(copy).reshape(-1, 3)
        first = library_similar(Shape(corners, np.arange(len(corners)).reshape(-1, 3))).matches[0]
        assert (first.entry.name, first.feature_distance) == (name, None)
    assert [each.entry.name for each in library_similar("Shaft", limit=1).matches] == ["hollow shaft"]


def test_a_mesh_is_stored_and_says_what_is_not_known(tmp_path):
    corners = triangles_of(moved(shaft(), TURN)).reshape(-1, 3)
    trimesh.Trimesh(corners, np.arange(len(corners)).reshape(-1, 3)).export(tmp_path / "scan.stl")
    record = library_add(tmp_path / "scan.stl").record
    assert "".join(digit.code for digit in record.codes["opitz"]) == "1????1???"
    assert "only a mesh" in record.gaps[0]
    assert not record.plans
    add(tmp_path, "plate", plate())
    found = library_similar(saved(tmp_path, "shaft", shaft()))
    assert found.matches[0].entry.name == "scan"
    assert found.matches[0].likeness > 0.95
    assert "features are not" in found.notes[0]


def test_a_product_is_stored_with_its_plans_and_parts(library):
    added = library_add(example("boards"), keep=2)
    seconds = [plan.attributes["seconds"] for plan in added.record.plans]
    assert len(seconds) == 2
    assert seconds == sorted(seconds)
    assert sum(part.quantity for part in added.parts) == 12
    assert {bool(part.entry.routing) for part in added.parts} == {True, False}  # boards are made, and bolts bought
    assert [use.name for use in library_show(added.parts[0].entry.name).used_in] == ["boards"]
    assert [entry.name for entry in library_find(where=["kind = product"]).entries] == ["boards"]

    def run(*arguments):
        command = [sys.executable, "-m", "buildorder", "library", *arguments]
        return subprocess.run(command, capture_output=True, encoding="utf-8", check=False)

    assert json.loads(run("find", "--json").stdout)["total"] == 1 + len(added.parts)
    refused = run("similar", "bords")
    assert (refused.returncode, refused.stdout, len(refused.stderr.splitlines())) == (2, "", 1)
    assert "'boards'" in refused.stderr
