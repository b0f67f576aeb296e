import gzip
import re
import zipfile

import numpy as np
import pytest
from cad_builders import (
    Item,
    box,
    compound,
    cut,
    cylinder,
    faces,
    fuse,
    moved,
    place,
    placed_triangles,
    write_iges,
    write_step,
)
from cad_checks import assert_placed_like, names, volume

from buildorder.cad import read_product
from buildorder.messages import say, say_all
from buildorder.model.errors import InputError


def design():
    pin = cylinder(2, 10)
    plate = Item("plate", cut(box(40, 20, 5), cylinder(2, 5, (10, 10, 0))), colour=(1.0, 0.5, 0.0))
    return [plate, Item("pin", pin, place(10, 10)), Item("pin", pin, place(30, 10, 7, axis=(1, 0, 0), degrees=90))]


def test_a_subassembly_used_twice_three_levels_deep_and_a_mirrored_part(tmp_path):
    hook = fuse(box(10, 2, 2), box(2, 6, 3))
    hand = [Item("hook", hook, place(1, 2, 3)), Item("left hook", moved(hook, np.diag([-1, 1, 1, 1])))]
    arm = [Item("hand", hand, place(0, 20, axis=(1, 0, 0), degrees=90)), Item("rod", cylinder(1, 9))]
    items = [Item("arm", arm, place(50, degrees=30)), Item("arm", arm, place(-50, axis=(1, 1, 0), degrees=70))]
    product = read_product(write_step(tmp_path / "a.step", items, name="robot"))
    assert_placed_like(product, placed_triangles(items))
    first, second = (part for part in product.parts if part.name == "hook")
    assert first.shape is second.shape
    assert [node.name for node in first.path] == ["arm", "hand", "hook"]
    assert not set(first.path) & set(second.path)
    assert (product.name, product.source, product.warning_messages) == ("robot", "a.step", ())


def test_each_solid_is_a_part_and_bodies_of_one_leaf_share_its_path(tmp_path):
    nut = compound(box(5, 5, 3), box(5, 5, 1, (0, 0, 3)))
    kit = compound(box(9, 9, 9), cut(box(8, 8, 8, (10, 0, 0)), box(2, 2, 2, (13, 3, 3))))
    path = write_step(tmp_path / "a.step", [Item("kit", kit), Item("nut", nut, place(30)), Item("nut", nut, place(40))])
    parts = read_product(path).parts
    assert sorted(round(volume(part)) for part in parts) == [25, 25, 75, 75, 8**3 - 2**3, 9**3]
    assert sorted(sum(other.path[:1] == part.path[:1] for other in parts) for part in parts) == [2] * 6
    assert len({part.path for part in parts}) == 3


def test_useful_body_names_are_taken(tmp_path):
    path = write_step(tmp_path / "a.step", [Item("kit", compound(*(box(1, 1, 1, (2 * i, 0, 0)) for i in range(3))))])
    labels = iter(["lid", "Cut-Extrude3", "Body2"])
    path.write_text(re.sub(r"(?<=MANIFOLD_SOLID_BREP\(')", lambda _: next(labels), path.read_text()))
    assert names(read_product(path)) == ["kit", "kit", "lid"]


def test_placeholder_names_give_way_to_the_nearest_useful_one(tmp_path):
    items = [
        Item("bracket:1", [Item("COMPOUND", [Item("SOLID", box(1, 1, 1))])]),
        Item("motor <2>", [Item("Part 1", box(2, 2, 2)), Item("Body3", box(3, 3, 3))]),
        Item("0", box(4, 4, 4)),
    ]
    product = read_product(write_step(tmp_path / "winch.step", items, name="Assembly 1"))
    assert names(product) == ["bracket", "motor part", "motor part", "winch part"]
    assert len({part.id for part in product.parts}) == 4
    assert [node.name for node in product.parts[0].path] == ["bracket"]
    assert product.name == "winch"


@pytest.mark.parametrize(
    ("encoding", "label"), [("utf-8", None), ("escapes", None), ("gb18030", "GB18030"), ("shift_jis", "Shift-JIS")]
)
def test_names_are_the_same_in_every_encoding(tmp_path, encoding, label):
    wanted = ["表示板", "六角ボルト M3", "底板"] if encoding != "gb18030" else ["表示板", "六角螺栓 M3", "底板"]
    path = write_step(tmp_path / "a.step", [Item(f"@{i}@", box(1, 1, 1 + i)) for i in range(3)])
    data = path.read_bytes()
    for i, name in enumerate(wanted):
        escaped = f"\\X2\\{name.encode('utf-16-be').hex().upper()}\\X0\\".encode()
        data = data.replace(b"@%d@" % i, escaped if encoding == "escapes" else name.encode(encoding))
    path.write_bytes(data)
    product = read_product(path)
    assert names(product) == sorted(wanted)
    assert [label in warning and "--encoding" in warning for warning in say_all(product.warning_messages)] == [
        True
    ] * bool(label)


@pytest.mark.parametrize(("unit", "schema"), [("mm", "AP203"), ("inch", "AP214IS"), ("m", "AP242DIS")])
def test_the_same_design_in_any_unit(tmp_path, unit, schema):
    product = read_product(write_step(tmp_path / "a.STP", design(), unit=unit, schema=schema))
    assert_placed_like(product, placed_triangles(design()))
    assert (product.unit, product.unit_origin, product.warning_messages) == (unit, "file", ())
    assert product.parts[-1].colour == pytest.approx((1, 0.5, 0), abs=0.01)


def test_the_users_unit_overrides_a_wrong_one(tmp_path):
    path = write_step(tmp_path / "a.step", design())
    path.write_text(path.read_text().replace(".MILLI.", "$"))
    product = read_product(path, unit="Millimeters")
    assert_placed_like(product, placed_triangles(design()))
    assert (product.unit, product.unit_origin) == ("mm", "user")
    assert max(len(part.shape.triangles) for part in product.parts) < 500  # meshed at its true size


def test_surfaces_empty_leaves_and_floating_parts(tmp_path):
    items = [
        Item("block", compound(box(5, 5, 5), faces(box(9, 9, 9))[0])),
        Item("unsewn", compound(*faces(cylinder(3, 4)), *faces(box(1, 2, 3, (9, 0, 0)))), place(500)),
        Item("tube", faces(cylinder(1, 30))[0]),
        Item("M3 screw", compound()),
        Item("COMPOUND", compound()),
    ]
    product = read_product(write_step(tmp_path / "a.step", items))
    assert [part.name for part in product.parts if part.shape.solid] == ["block", "unsewn", "unsewn"]
    assert sorted(volume(part) for part in product.parts if part.name == "unsewn") == pytest.approx([6, 113], rel=0.01)
    assert not next(part for part in product.parts if part.name == "tube").shape.solid
    assert any(
        'no faces in the file and are left out: "M3 screw".' in warning for warning in say_all(product.warning_messages)
    )
    # The loose face is either a part or named in a warning, depending on how the writer files it.
    assert len(product.parts) == 5 or any('"block"' in warning for warning in say_all(product.warning_messages))


@pytest.fixture
def linked(tmp_path):
    (tmp_path / "model").mkdir()
    main = write_step(tmp_path / "model" / "main.step", design(), external=True)
    assert {path.name for path in main.parent.iterdir()} == {"main.step", "plate.stp", "pin.stp"}
    return main


def test_external_references_in_a_zip_whatever_their_case(linked, tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for path in linked.parent.iterdir():
            archive.write(path, f"export/{path.name.upper()}")
        archive.writestr("__MACOSX/export/._MAIN.STEP", "resource fork")
    product = read_product(tmp_path / "a.zip")
    assert_placed_like(product, placed_triangles(design()))
    assert not product.warning_messages


@pytest.mark.parametrize("spelling", ["../pin.stp", "{folder}/pin.stp"])
def test_a_reference_that_leaves_the_folder_is_missing(linked, tmp_path, monkeypatch, spelling):
    (linked.parent / "pin.stp").rename(tmp_path / "pin.stp")
    linked.write_text(linked.read_text().replace("'pin.stp'", f"'{spelling.format(folder=tmp_path)}'"))
    monkeypatch.chdir(tmp_path)
    product = read_product("model")
    assert names(product) == ["plate"]
    assert any('"pin.stp"' in warning for warning in say_all(product.warning_messages))


def test_gzipped_step_under_a_false_name(tmp_path):
    (tmp_path / "a.igs").write_bytes(gzip.compress(write_step(tmp_path / "a.step", design()).read_bytes()))
    product = read_product(tmp_path / "a.igs")
    assert names(product) == ["pin", "pin", "plate"]
    assert "read as STEP" in say(product.warning_messages[0])


def test_a_step_file_without_geometry(tmp_path):
    (tmp_path / "a.step").write_text("ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n")
    with pytest.raises(InputError, match=r"syntax|no solids"):
        read_product(tmp_path / "a.step")


@pytest.mark.parametrize(("solids", "unit"), [(False, "mm"), (True, "inch")])
def test_iges_gives_solids(tmp_path, solids, unit):
    product = read_product(write_iges(tmp_path / "a.igs", design(), solids=solids, unit=unit))
    assert_placed_like(product, [("a part", corners) for _, corners in placed_triangles(design())])  # written nameless
    assert product.unit == unit


def test_iges_of_nothing_but_loose_faces(tmp_path):
    loose = [*faces(box(10, 10, 2)), *faces(box(10, 10, 3, (0, 0, 2))), *faces(cylinder(2, 10, (5, 5, 5)))]
    product = read_product(write_iges(tmp_path / "a.iges", [Item("", face) for face in loose]))
    assert sorted(map(volume, product.parts)) == pytest.approx([125.7, 200, 300], rel=0.01)
