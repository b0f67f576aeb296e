"""What the formats' standards allow, though few writers use it; and references that must stay in their folder."""

import base64
import json
import re
import shutil
import struct
from urllib.parse import quote_from_bytes

import numpy as np
import pytest
from cad_builders import Item, box, place, write_iges, write_step
from fuzz_mutations import zipped
from fuzz_samples import CORNERS, MESH_XML, MODEL_XML, STL, TRIANGLES

from buildorder.cad import worker
from buildorder.cad.read import read_solids
from buildorder.cad.scene import Job, Request
from buildorder.cad.step_strings import text_of
from buildorder.messages import say
from buildorder.model.errors import InputError

PAIR = [Item("NAME", box(1, 2, 3)), Item("other", box(1, 1, 1), place(5))]
BUFFER = struct.pack("<12f12H", *sum(CORNERS, ()), *sum(TRIANGLES, ()))


@pytest.fixture
def read(tmp_path):
    """Reads as the child does, but in this process, where the kernel is loaded already."""

    def read(name, content=None, unit=None):
        if content is not None:
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        shutil.rmtree(scratch := tmp_path / ".scratch", ignore_errors=True)
        scratch.mkdir()
        return worker.read(Job(Request(tmp_path / name, name, unit, None), scratch, lambda _: None))

    return read


def size(product):
    return np.ptp(np.concatenate([part.vertices for part in product.parts]), axis=0).round(6).tolist()


@pytest.fixture
def step(tmp_path):
    return write_step(tmp_path / "a.step", PAIR).read_text()


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("pipe (3'''')", "pipe (3'')"),
        ("the ''A'', left", "the 'A', left"),
        ("Bob's part", "Bob's part"),
        ("a /* b */ c;", "a /* b */ c;"),
        ("old (document(1))", "old (document(1))"),
        ("\\S\\'4 T\\X\\FCr", "§4 Tür"),
        ("bra\r\ncket", "bracket"),
    ],
)
def test_step_strings(read, step, written, meant):
    product = read("a.step", step.replace("'NAME'", f"'{written}'"))
    assert ({part.name for part in product.parts}, product.warning_messages) == ({meant, "other"}, ())


@pytest.mark.parametrize(
    "change",
    [
        lambda text: re.sub("(?s)(.{61})", "\\1\n", text[100:]).join([text[:100], ""]),
        lambda text: text.replace("',", "' /* it's */\t,"),
        lambda text: text.replace("DATA;", "DATA ('one', ('AUTOMOTIVE_DESIGN'));"),
        lambda text: text.replace("#40 =", "ENDSEC;\nDATA;\n#40 ="),
        lambda text: text.replace("DATA;", "ANCHOR;\n<top> = #1;\nENDSEC;\nDATA;") + "SIGNATURE\nMIIG\nENDSEC;\n",
    ],
    ids=["line ends anywhere", "comments and tabs", "a named section", "two sections", "anchors and a signature"],
)
def test_step_layout(read, step, change):
    product = read("a.step", change(step))
    assert (sorted(part.name for part in product.parts), size(product)) == (["NAME", "other"], [6, 2, 3])
    assert product.warning_messages == ()


def test_step_escapes():
    assert text_of("\\S\\D\\X\\C4\\X2\\00C4\\X0\\\\X4\\0001F529\\X0\\\\PE\\\\S\\0\\\\") == "ÄÄÄ🔩\u0410\\"


@pytest.mark.parametrize("note", ["''", "'it''s, (so'", "'Bob's'"])
def test_a_step_reference_stays_in_its_folder(read, tmp_path, note):
    main = write_step(tmp_path / "top.step", PAIR, external=True).read_text()
    (tmp_path / "inner").mkdir()
    shutil.copy(tmp_path / "other.stp", tmp_path / "inner")
    main = main.replace("'NAME.stp'", f"'{tmp_path / 'NAME.stp'}'").replace("'Open CASCADE Model'", note)
    product = read("inner/top.step", main)
    assert [part.name for part in product.parts] == ["other"]
    assert "NAME.stp" in say(product.warning_messages[0])


@pytest.mark.posix
def test_a_link_does_not_lead_out_of_a_folder(read, tmp_path):
    (tmp_path / "outside.stl").write_bytes(STL[0][1])
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / "a.stl").symlink_to(tmp_path / "outside.stl")
    with pytest.raises(InputError, match="no CAD files"):
        read("inner")


def test_the_kernel_gives_an_iges_unit_in_millimetres(read, tmp_path):
    """Its reference manual says metres."""
    write_iges(tmp_path / "a.igs", [Item("a", box(25.4, 25.4, 25.4))], unit="inch")
    assert (read("a.igs").unit, size(read("a.igs")), size(read("a.igs", unit="mm"))) == ("inch", [25.4] * 3, [1] * 3)


def gltf(**changes):
    tree = {
        "asset": {"version": "2.0"},
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "targets": [{"POSITION": 0}]}]}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
            {"bufferView": 0, "byteOffset": 48, "componentType": 5123, "count": 12, "type": "SCALAR"},
        ],
        "bufferViews": [{"buffer": 0, "byteLength": 72}],
        "buffers": [
            {"byteLength": 72, "uri": "data:application/gltf-buffer;base64," + base64.b64encode(BUFFER).decode()}
        ],
    }
    return json.dumps(tree | changes)


@pytest.mark.parametrize(
    ("text", "side"),
    [
        (re.sub(r'(": \d+)', r"\1.0", gltf()), 9),
        (gltf(buffers=[{"uri": " data:application/octet-stream," + quote_from_bytes(BUFFER)}]), 9),
        (gltf(asset={"version": "2.1"}, extensionsRequired=["KHR_texture_transform"]), 9),
        (gltf(nodes=[{"mesh": 0, "weights": [0.5]}]), 13.5),
    ],
    ids=["whole numbers as decimals", "data that is not base64", "a later minor version", "morph weights"],
)
def test_gltf_that_is_read(read, text, side):
    assert size(read("a.gltf", text, "mm")) == [side] * 3


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"extensionsRequired": ["ACME_solids"]}, "ACME_solids"),
        ({"asset": {"version": "3.0"}}, "version 3.0"),
        ({"asset": {"version": "2.1", "minVersion": "2.1"}}, "reader of glTF 2.1"),
        ({"nodes": [{"mesh": -1}]}, "not one of its meshes"),
        ({"bufferViews": [{"buffer": 0, "byteLength": 60}]}, "beyond its buffer"),
        ({"buffers": [{"uri": "../outside.bin"}]}, "outside the model's folder"),
    ],
)
def test_gltf_that_is_refused(read, tmp_path, changes, words):
    (tmp_path / "outside.bin").write_bytes(BUFFER)
    (tmp_path / "inner").mkdir()
    with pytest.raises(InputError, match=words):
        read("inner/a.gltf", gltf(**changes))


LEAF = MODEL_XML.format("centimeter", f'<object id="01">{MESH_XML}</object>', '<item objectid=" 1 "/>')


def test_a_3mf_model_is_found_by_its_link_and_each_file_has_its_unit(read):
    link = '<Relationships><Relationship Target="/Models/top.model" Type="http://x/3dmodel"/></Relationships>'
    items = '<item objectid="1" p:path="/3D/a.model"/><item objectid="1" p:path="/3D/a.model" transform="{}"/>'
    top = MODEL_XML.format("meter", "", items.format("1 0 0 0 1 0 0 0 1 1 0 0"))
    members = {
        "_rels/.rels": link,
        "Models/top.model": top.replace("unit=", 'requiredextensions="p" unit='),
        "3D/a.model": LEAF,
    }
    assert size(read("a.3mf", zipped(members))) == [1090, 90, 90]


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (LEAF.replace("<model", '<!DOCTYPE model [<!ENTITY a "b">]><model'), "document type"),
        (LEAF.replace("unit=", 'xmlns:b="http://x/beamlattice/2017/02" requiredextensions="b" unit='), "beamlattice"),
        (LEAF.replace(MESH_XML, '<components><component objectid="1"/></components>'), "holds itself"),
    ],
    ids=["entities", "a required extension", "a loop"],
)
def test_3mf_that_is_refused(read, model, words):
    with pytest.raises(InputError, match=words):
        read("a.3mf", zipped({"3D/3dmodel.model": model}))


@pytest.mark.parametrize(
    ("part", "measures", "meant"),
    [
        ("ctc_01", {72: 0.1, 71: 0.3, 75: -0.4, 74: -0.15}, [(35, 0.1, 0.3), (35, -0.4, -0.15)]),
        ("ctc_03", {5911: 0.02}, [(20.828, 0.02 * 25.4, 0.06 * 25.4)]),  # a file in inches
    ],
)
def test_deviations_on_one_side_of_the_size_keep_their_signs(shared, tmp_path, part, measures, meant):
    text = next((shared / "data/parts/real").glob(f"nist_{part}_*.stp")).read_text("latin-1")
    for record, value in measures.items():
        text, found = re.subn(rf"(#{record}=[^;]*?_MEASURE\()[-+.\dE]+", rf"\g<1>{value}", text)
        assert found == 1
    (path := tmp_path / "part.stp").write_text(text, "latin-1")
    read = [(each.nominal, each.lower, each.upper) for each in read_solids(path).solids[0].tolerances if each.lower]
    for each in meant:
        assert pytest.approx(each) in read
    assert path.read_text("latin-1") == text
