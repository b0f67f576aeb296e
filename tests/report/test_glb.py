import importlib.util
import io
import json
import struct
import sys
from dataclasses import replace

import numpy as np
import trimesh
from report.handmade import block, gearbox

from buildorder.model.product import Part, Product, Shape
from buildorder.report.glb import parts_glb


def document(glb):
    assert struct.unpack_from("<4sII", glb) == (b"glTF", 2, len(glb))
    return json.loads(glb[20 : 20 + struct.unpack_from("<I", glb, 12)[0]])


def placed(glb, part, frame):
    scene = trimesh.load_scene(io.BytesIO(glb), file_type="glb", process=False)
    pose, name = scene.graph.get(part, frame_from=frame)
    return trimesh.transform_points(scene.geometry[name].vertices, pose)


def test_a_turned_part_far_from_the_origin_keeps_its_place_to_a_micron():
    near = block(3, 2, 1)
    pose = trimesh.transformations.rotation_matrix(0.7, (1, 2, 3), (5, 6, 7))
    part = Part("ねじ.1", "ねじ", Shape(near.vertices + 1234567.891, near.triangles), pose)
    glb = parts_glb(Product("far", (part,)))
    assert np.abs(placed(glb, "ねじ.1", "product") - part.vertices).max() < 1e-3


def test_the_world_is_in_metres_with_y_up():
    glb = parts_glb(Product("box", (Part("box", "box", block(100, 200, 300), np.eye(4)),)))
    assert np.allclose(placed(glb, "box", None).max(axis=0), (0.05, 0.3, 0.1))


def test_instances_share_their_bytes_whatever_their_colours():
    product, plan = gearbox()
    parts = tuple(replace(part, colour=(1, 0.5, 0)) if part.id == "nut.1" else part for part in product.parts)
    gltf = document(parts_glb(replace(product, parts=parts)))
    assert len(gltf["bufferViews"]) == 2 * len(plan.items)
    assert len(gltf["meshes"]) == len(plan.items) + 1
    nut = next(node for node in gltf["nodes"] if node["name"] == "nut.1")
    material = gltf["materials"][gltf["meshes"][nut["mesh"]]["primitives"][0]["material"]]
    assert np.allclose(material["pbrMetallicRoughness"]["baseColorFactor"], (1, 0.214, 0, 1), atol=1e-3)


def test_the_independent_checker_finds_every_part_in_its_place(shared, tmp_path, monkeypatch):
    spec = importlib.util.spec_from_file_location("replay", shared / "tools" / "replay.py")
    replay = importlib.util.module_from_spec(spec)
    monkeypatch.setitem(sys.modules, "replay", replay)
    spec.loader.exec_module(replay)
    product, _ = gearbox()
    (tmp_path / "parts.glb").write_bytes(parts_glb(product))
    bodies = replay.load_bodies(tmp_path / "parts.glb", [part.id for part in product.parts])
    for part in product.parts:
        assert np.allclose(bodies[part.id].bounds, [part.vertices.min(axis=0), part.vertices.max(axis=0)], atol=1e-4)
