"""Files as slicers, archivers and other CAD programs write them."""

import base64
import json
import shutil

import DracoPy
import numpy as np
import py7zr
import pytest
import trimesh

import buildorder
from buildorder.cad.read import read_product
from buildorder.cad.scene import Job, Request
from buildorder.cad.sources import kernel_missing


def corners(product, name):
    [part] = [each for each in product.parts if each.name == name]
    return np.round([part.vertices.min(axis=0), part.vertices.max(axis=0)], 4).tolist()


@pytest.mark.parametrize(
    ("name", "names"), [("slicer-negative-part", ["plinth", "top"]), ("slicer-orca", ["Base", "Peg"])]
)
def test_a_slicers_project_gives_its_printed_objects(shared, name, names):
    product = read_product(shared / f"data/cases/{name}.3mf")
    assert sorted(part.name for part in product.parts) == names
    pocketed = next(part for part in product.parts if part.name == names[0])
    mesh = trimesh.Trimesh(pocketed.vertices, pocketed.shape.triangles)
    assert 0.5 * mesh.extents.prod() < mesh.volume < 0.999 * mesh.extents.prod()


def test_an_operator_mirrors_scales_turns_and_shifts(shared, tmp_path):
    mirrored, scaled = (shared / f"data/cases/placed-{name}.step" for name in ("mirrored", "scaled"))
    assert corners(read_product(mirrored), "Block") == [[-30, 0, 0], [-10, 10, 5]]
    assert corners(read_product(scaled), "Block") == [[20, 0, 0], [60, 20, 10]]
    text = scaled.read_text()
    for number, (old, new) in {9001: ("1.,0.", "0.,1."), 9002: ("0.,1.", "-1.,0.")}.items():
        text = text.replace(f"#{number} = DIRECTION('',({old}", f"#{number} = DIRECTION('',({new}")
    (tmp_path / "a.step").write_text(text.replace("#9004 = CARTESIAN_POINT('',(0.", "#9004 = CARTESIAN_POINT('',(7."))
    assert corners(read_product(tmp_path / "a.step"), "Block") == [[-13, 20, 0], [7, 60, 10]]


def test_a_zip_files_own_unicode_names_are_used(shared):
    product = read_product(shared / "data/cases/unicode-names.zip")
    assert {part.name for part in product.parts} == {"底座", "上盖", "把手"}


def test_a_7z_archive_is_read_as_its_model(tmp_path):
    def packed(name, **options):
        with py7zr.SevenZipFile(tmp_path / name, "w", **options) as archive:
            archive.write(buildorder.example("block"), "größe/block.step")
        return tmp_path / name

    plain = read_product(buildorder.example("block")).parts[0]
    assert np.array_equal(read_product(packed("a.7z")).parts[0].vertices, plain.vertices)
    assert buildorder.features(tmp_path / "a.7z").recognition.features
    with pytest.raises(buildorder.InputError, match="password"):
        read_product(packed("b.7z", password="secret"))
    (tmp_path / "c.7z").write_bytes((tmp_path / "a.7z").read_bytes()[:200])
    with pytest.raises(buildorder.InputError, match="cut short"):
        read_product(tmp_path / "c.7z")


def test_draco_meshes_are_decoded(tmp_path):
    def written(data):
        packed = {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0}}}
        tree = {
            "asset": {"version": "2.0"},
            "extensionsRequired": list(packed),
            "nodes": [{"name": "brick", "mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "extensions": packed}]}],
            "accessors": [{"componentType": 5126, "count": 8, "type": "VEC3"}],
            "bufferViews": [{"buffer": 0, "byteLength": len(data)}],
            "buffers": [{"uri": f"data:;base64,{base64.b64encode(data).decode()}"}],
        }
        (tmp_path / "a.gltf").write_text(json.dumps(tree))
        return tmp_path / "a.gltf"

    brick = trimesh.creation.box((0.02, 0.03, 0.04))
    [part] = read_product(written(data := DracoPy.encode(brick.vertices, brick.faces))).parts
    assert part.shape.solid and np.ptp(part.vertices, axis=0) == pytest.approx((20, 30, 40), abs=0.01)
    with pytest.raises(buildorder.InputError, match="damaged"):
        read_product(written(data[:20]))


def test_cadquerys_kernel_is_named_as_the_cause(tmp_path, monkeypatch):
    (record := tmp_path / "cadquery_ocp-7.8.1.dist-info").mkdir()
    (record / "METADATA").write_text("Name: cadquery-ocp\nVersion: 7.8.1\n")
    job = Job(Request(tmp_path, "a.step", None, None), tmp_path, print)
    assert "CadQuery" not in str(kernel_missing(ImportError("no OCP.collections"), job))
    monkeypatch.syspath_prepend(tmp_path)
    error = kernel_missing(ImportError("no OCP.collections"), job)
    assert "cadquery-ocp 7.8.1" in error.cause and "environment of its own" in error.remedy


def test_a_collada_mesh_has_its_own_unit(shared, tmp_path):
    pytest.importorskip("coal")
    from buildorder.simulation.cell.robot_files import read_meshes

    path = tmp_path / "link.dae"
    shutil.copy(shared / "data/cases/link_inch.dae", path)
    assert sorted(np.ptp(read_meshes([path])[path].vertices, axis=0)) == pytest.approx((0.0508, 0.0762, 0.254))
