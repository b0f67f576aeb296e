"""Past a limit there is one quick message that names the way to raise it. Each run is capped in memory and time."""

import gzip
import json
import os
import re
import struct
import zipfile
from pathlib import Path

import pytest
from fuzz_mutations import zipped
from fuzz_samples import GLTF, MESH_XML, MODEL_XML, PROCESS_CASE, STL, WORKBOOK

from buildorder.runtime import limits

TETRAHEDRON = STL[0][1]
READ = "import sys; from buildorder import cli; from buildorder.cad import read_product\n"
READ += "cli._run = lambda: print(len(read_product(sys.argv[1]).parts)); cli.main()"
"""What each command does with a model, without the planning that follows."""


def three_mf(levels, copies):
    """Each level holds so many copies of the one below."""
    objects = [f'<object id="1">{MESH_XML}</object>']
    for level in range(2, levels + 2):
        uses = f'<component objectid="{level - 1}"/>' * copies
        objects.append(f'<object id="{level}"><components>{uses}</components></object>')
    model = MODEL_XML.format("millimeter", "".join(objects), f'<item objectid="{levels + 1}"/>')
    return zipped({"3D/3dmodel.model": model.encode()})


def gltf_repeating(primitives):
    tree = json.loads(GLTF[1][1])
    tree["accessors"][0] = {"componentType": 5126, "count": 9_000_000, "type": "VEC3"}
    tree["meshes"] = [{"primitives": [{"attributes": {"POSITION": 0}}] * primitives}]
    return json.dumps(tree)


def lying_zip():
    """Its directory says that the member unpacks to 4 GB."""
    data = bytearray(zipped({"a.stl": TETRAHEDRON}))
    struct.pack_into("<I", data, data.index(b"PK\x01\x02") + 24, 4 * 10**9)
    return bytes(data)


def names(prefix, count):
    return ", ".join(f"{prefix}{n}" for n in range(count))


def many_setups():
    case = json.loads(PROCESS_CASE[0][1])
    case["operations"]["1"]["directions"] = list(map(str, range(50_000)))
    return json.dumps(case)


PAST_THE_DEFAULT = {
    "tasks in a table": ("TASKS", "count", "a.csv", lambda: "task,after\n" + "a,\n" * 3_000_000),
    "tasks as text": ("TASKS", "count", "a.tasks", lambda: "tasks: " + names("t", 100_001)),
    "tasks that are promised": ("TASKS", "count", "a.sop", lambda: "DIMENSION: 999999\nEDGE_WEIGHT_SECTION\n0"),
    "all before all": ("CONSTRAINTS", "count", "a.tasks", lambda: f"{names('a', 20_000)} < {names('b', 20_000)}"),
    "or of ands": ("CONSTRAINTS", "sequence", "a.tasks", lambda: " or ".join(f"a{n}, b{n} < z" for n in range(40))),
    "setups": ("SETUPS", "sequence", "a.json", many_setups),
    "brackets in a rule": ("NESTING", "count", "a.tasks", lambda: "(" * 5000 + "a < b"),
    "braces in DOT": ("NESTING", "count", "a.dot", lambda: "digraph " + "{" * 5000),
    "arrays in TOML": ("NESTING", "shop", "a.toml", lambda: "a = " + "[" * 5000),
    "a dotted key": ("NESTING", "shop", "a.toml", lambda: "a." * 100_000 + "a = 1"),
    "subassemblies": ("NESTING", None, "a.3mf", lambda: three_mf(2000, 1)),
    "copies of copies": ("PARTS", None, "a.3mf", lambda: three_mf(12, 10)),
    "a zip": ("UNPACKED_MB", None, "a.zip", lying_zip),
    "members": ("FILES", None, "a.zip", lambda: zipped({f"{n}.stl": b"" for n in range(20_001)})),
}


def run_on(run, command, path, **variables):
    return run(command, path, **variables) if command else run(path, code=READ, **variables)


@pytest.mark.parametrize("case", PAST_THE_DEFAULT)
def test_a_file_past_a_default_limit(run, saved, case):
    limit, command, name, content = PAST_THE_DEFAULT[case]
    done = run_on(run, command, saved(name, content()))
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert f"limit of {getattr(limits, limit).default:,} " in done.stderr
    assert f"BUILDORDER_MAX_{limit}" in done.stderr


@pytest.mark.parametrize(
    ("limit", "command", "name"),
    [("TEXT_MB", "count", "a.csv"), ("TEXT_MB", "shop", "a.toml"), ("TEXT_MB", "verify", "plan.json"),
     ("MODEL_MB", None, "a.stl"), ("MODEL_MB", "features", "a.step")],
)  # fmt: skip
def test_a_vast_file_is_not_opened(run, saved, limit, command, name):
    path = saved(name, "ISO-10303-21;" if "step" in name else "x")
    try:
        os.truncate(path, (getattr(limits, limit).default + 1) * limits.MB)  # sparse, but a copy of it need not be
        done = run_on(run, command, path)
    finally:
        path.unlink()
    assert done.returncode == 2
    assert f"BUILDORDER_MAX_{limit}" in done.stderr


ROOM = b" " * 2_000_000
RAISED = {
    "tasks": ("TASKS", 2, 3, "count", "a.tasks", "a < b < c"),
    "constraints": ("CONSTRAINTS", 3, 4, "count", "a.tasks", "a, b < c, d"),
    "nested rules": ("NESTING", 399, 400, "count", "a.tasks", "(" * 400 + "a < b" + ")" * 400),
    "text": ("TEXT_MB", 1, 3, "count", "a.tasks", b"a < b" + ROOM),
    "a workbook": ("TEXT_MB", 1, 3, "count", "a.xlsx", None),
    "gzip": ("UNPACKED_MB", 1, 3, None, "a.stl.gz", gzip.compress(STL[1][1] + ROOM)),
    "triangles": ("TRIANGLES", 35, 36, None, "a.3mf", three_mf(2, 3)),
    "a deep tree": ("NESTING", 600, 601, None, "a.3mf", three_mf(600, 1)),
}


@pytest.mark.parametrize("case", RAISED)
def test_a_limit_can_be_raised(run, saved, case):
    limit, too_low, enough, command, name, content = RAISED[case]
    path = saved(name, content or WORKBOOK[0][1])
    if not content:
        with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as book:
            book.writestr("xl/media/picture.bmp", ROOM)
    variable = f"BUILDORDER_MAX_{limit}"
    refused = run_on(run, command, path, **{variable: too_low})
    assert (refused.returncode, variable in refused.stderr) == (2, True)
    assert run_on(run, command, path, **{variable: enough}).returncode == 0


def test_a_small_file_cannot_fill_memory_with_triangles(run, saved):
    path = saved("a.gltf", gltf_repeating(1000))
    assert "BUILDORDER_MAX_TRIANGLES" in run.refusal(path, code=READ)


def test_a_limit_that_is_no_number(run, saved):
    assert "not a whole number" in run.refusal("count", saved("a.tasks", "a < b"), BUILDORDER_MAX_TASKS="many")


def test_the_manual_states_each_limit():
    page = (Path(__file__).parents[2] / "docs" / "reference" / "limits.md").read_text(encoding="utf-8")
    stated = dict(re.findall(r"\| `(BUILDORDER_MAX_\w+)` \| ([\d,]+) ", page))
    assert stated == {
        each.variable: f"{each.default:,}" for each in vars(limits).values() if type(each) is limits.Limit
    }
