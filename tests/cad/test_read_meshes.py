import base64
import json
import zipfile

import numpy as np
import pytest
from cad_builders import Item, box, cylinder, place, placed_triangles, triangles_of, write_glb, write_obj, write_stl
from cad_checks import assert_placed_like, names, volume

from buildorder.cad import read_product
from buildorder.messages import say, say_all
from buildorder.model.errors import InputError

CUBE = triangles_of(box(10, 10, 10))
TETRAHEDRON = "v 0 0 0\nv 6 0 0\nv 0 6 0\nv 0 0 6\n"


def design():
    pin = cylinder(2, 10)
    pins = [Item("pin", pin, place(10, 10, 5)), Item("pin", pin, place(30, 10, 7, axis=(1, 0, 0), degrees=90))]
    return [Item("plate", box(40, 20, 5), colour=(1.0, 0.5, 0.0)), Item("pins", pins, place(1))]


def test_glb_with_unshared_vertices(tmp_path):
    product = read_product(write_glb(tmp_path / "a.GLB", design(), name="jig"))
    assert_placed_like(product, placed_triangles(design()))
    first, second, plate = product.parts
    assert first.shape is second.shape
    assert [node.name for node in first.path] == ["pins", "pin"]
    assert len(plate.shape.vertices) == 8
    assert plate.colour == pytest.approx((1, 0.5, 0), abs=0.01)
    assert (product.name, product.unit, product.warning_messages) == ("jig", "m", ())


def test_mirror_and_scale_are_baked_in(tmp_path):
    mirror = np.diag([-1.0, 1, 1, 1])
    poses = [place(), mirror, place(50, degrees=40) @ mirror, place(90, degrees=10) @ np.diag([1, 2, 3, 1])]
    items = [Item("cube", CUBE, pose) for pose in poses]
    product = read_product(write_glb(tmp_path / "a.glb", items))
    assert_placed_like(product, placed_triangles(items))
    assert len({part.shape for part in product.parts}) == 3


def test_our_own_glb_comes_back_in_the_cad_frame(tmp_path):
    points = CUBE.astype("<f4").tobytes()
    tree = {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [
            {"name": "product", "scale": [0.001] * 3, "rotation": [-(0.5**0.5), 0, 0, 0.5**0.5], "children": [1]},
            {"name": "cube.1", "mesh": 0, "translation": [1, 2, 3]},
        ],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 36, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": len(points)}],
        "buffers": [{"uri": "data:application/octet-stream;base64," + base64.b64encode(points).decode()}],
    }
    (tmp_path / "parts.gltf").write_text(json.dumps(tree))
    assert_placed_like(read_product(tmp_path / "parts.gltf"), [("cube", np.add(CUBE, [1, 2, 3]))])

    (tmp_path / "outside.bin").write_bytes(points)
    (tmp_path / "model").mkdir()
    (tmp_path / "model/a.gltf").write_text(json.dumps(tree | {"buffers": [{"uri": "../outside.bin"}]}))
    with pytest.raises(InputError, match="missing or outside"):
        read_product(tmp_path / "model/a.gltf")


def test_faulty_meshes_read_like_the_clean_one(tmp_path):
    mixed = CUBE.copy()
    mixed[::3] = CUBE[::3, ::-1]
    faulty = {
        "open": CUBE[1:],
        "lidless": CUBE[2:],
        "inside out": CUBE[:, ::-1],
        "mixed": mixed,
        "doubled": np.concatenate([CUBE, CUBE]),
        "two-sided": np.concatenate([CUBE, CUBE[:, ::-1]]),
        "noisy": CUBE + np.random.default_rng(0).uniform(-1e-4, 1e-4, CUBE.shape),
        "collapsed": np.concatenate([CUBE, CUBE[:1, [0, 0, 1]]]),
    }
    product = read_product(write_glb(tmp_path / "a.glb", [Item(*entry) for entry in faulty.items()]))
    assert_placed_like(product, faulty.items())
    assert [volume(part) for part in product.parts] == pytest.approx([1000] * len(faulty), rel=1e-4)
    assert [warning.endswith('"lidless", "open".') for warning in say_all(product.warning_messages)] == [True]


@pytest.mark.parametrize(("write", "name"), [(write_glb, "a.glb"), (write_stl, "a.stl"), (write_obj, "a.obj")])
def test_nan_is_refused(tmp_path, write, name):
    broken = CUBE.copy()
    broken[3, 1, 2] = np.nan
    with pytest.raises(InputError, match="NaN"):
        read_product(write(tmp_path / name, [Item("cube", broken)]))


def test_one_stl_is_split_into_bodies_but_not_at_voids(tmp_path):
    void, ball = (CUBE * 0.6 + 2)[:, ::-1], CUBE * 0.2 + 4
    touching = [np.add(CUBE, shift) for shift in ([10, 0, 0], [20, 10, 0], [30, 20, 10])]  # face, edge, corner
    heap = np.concatenate([CUBE, void, ball, *touching])
    product = read_product(write_stl(tmp_path / "blocks.stl", [Item("", np.random.default_rng(0).permutation(heap))]))
    assert sorted(map(volume, product.parts)) == pytest.approx([8, 1000 - 216, 1000, 1000, 1000])
    assert product.unit_origin == "assumed"
    assert "mm is assumed: the product measures 40 × 30 × 20 mm" in say(product.warning_messages[0])


def test_named_objects_of_text_files(tmp_path):
    for path in (write_stl(tmp_path / "a.stl", design(), text=True), write_obj(tmp_path / "a.obj", design())):
        assert_placed_like(read_product(path), placed_triangles(design()))


def test_a_folder_of_meshes_and_its_zip(tmp_path):
    (tmp_path / "toy/wheels").mkdir(parents=True)
    write_stl(tmp_path / "toy/chassis.STL", [Item("", CUBE)])
    write_obj(tmp_path / "toy/wheels/tyre.obj", [Item("Mesh", CUBE + 10)])
    (tmp_path / "toy/notes.txt").write_text("not a mesh")
    with zipfile.ZipFile(tmp_path / "toy.zip", "w") as archive:
        for path in (tmp_path / "toy").rglob("*"):
            archive.write(path, path.relative_to(tmp_path))
    for path in (tmp_path / "toy", tmp_path / "toy.zip"):
        product = read_product(path, unit="cm")
        assert_placed_like(product, [("chassis", CUBE * 10), ("tyre", CUBE * 10 + 100)])
        assert [node.name for node in product.parts[1].path] == ["wheels", "tyre"]
        assert (product.name, product.unit, product.unit_origin, product.warning_messages) == ("toy", "cm", "user", ())


def test_obj_groups_that_are_only_patches_and_its_colours(tmp_path):
    (tmp_path / "a.mtl").write_text("newmtl red\nKd 1 0 0\n")
    faces = "g bottom\nf 1 3 2\ng sides\nf 1/1/1 2/1/1 4/1/1\nf 2 3 4\nf 3 1 4\n"
    (tmp_path / "a.obj").write_text(f"mtllib a.mtl\no Gehäuse\nusemtl red\n{TETRAHEDRON}{faces}", encoding="cp1252")
    (part,) = read_product(tmp_path / "a.obj").parts
    assert (part.name, part.colour, volume(part)) == ("Gehäuse", (1, 0, 0), pytest.approx(36))
    assert names(read_product(tmp_path / "a.obj", encoding="cp1251")) == ["Gehäuse".encode("cp1252").decode("cp1251")]


def test_3mf_with_components_units_and_colours(tmp_path):
    vertices = "".join('<vertex x="{}" y="{}" z="{}"/>'.format(*corner) for corner in CUBE.reshape(-1, 3))
    triangles = "".join(f'<triangle v1="{i}" v2="{i + 1}" v3="{i + 2}"/>' for i in range(0, 36, 3))
    model = f"""<model unit="centimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"><resources>
        <basematerials id="1"><base name="red" displaycolor="#FF0000FF"/></basematerials>
        <object id="2" name="cube" pid="1" pindex="0">
          <mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh></object>
        <object id="3" name="pair"><components><component objectid="2"/>
          <component objectid="2" transform="0 1 0 -1 0 0 0 0 1 0 0 10"/></components></object>
        </resources><build><item objectid="3" transform="1 0 0 0 1 0 0 0 1 5 0 0"/></build></model>"""
    with zipfile.ZipFile(tmp_path / "a.3mf", "w") as archive:
        archive.writestr("3D/3dmodel.model", model)
    product = read_product(tmp_path / "a.3mf")
    assert_placed_like(product, [("cube", np.add(CUBE * 10, shift)) for shift in ([50, 0, 0], [-50, 0, 100])])
    assert product.parts[0].shape is product.parts[1].shape
    assert (product.name, product.unit, product.parts[0].colour, product.warning_messages) == (
        "pair",
        "cm",
        (1, 0, 0),
        (),
    )
