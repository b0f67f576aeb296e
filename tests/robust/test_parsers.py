"""Each parser reads or refuses whatever it is given. benchmarks/fuzz.py does the same for much longer."""

import fuzz
import pytest
from fuzz_samples import PUBLISHED, STEP

INPUTS = 150


@pytest.mark.parametrize(
    "parser", [pytest.param(name, marks=pytest.mark.robot if name == "urdf" else ()) for name in fuzz.PARSERS]
)
def test_damaged_files_give_no_traceback_and_no_hang(tmp_path, parser):
    fuzzer = fuzz.Fuzzer(parser, tmp_path, seed=1)
    assert {fuzz.attempt(parser, tmp_path / name) for name, _ in fuzzer.samples} == {"read"}
    for _ in range(INPUTS):
        fuzzer.try_one()
    assert fuzzer.failures == {}
    assert fuzzer.outcomes["refused"] > 0


AWKWARD = {
    "a header of brackets": ("csv", "a.txt", "(" * 60_000),
    "a name in many brackets": ("csv", "a.csv", "task,after\na,\nb," + "[" * 3000 + "a" + "]" * 3000),
    "open attributes": ("dot", "a.dot", "digraph { a " + "[" * 60_000),
    "open comments": ("dot", "a.dot", "digraph { a " + "/* " * 40_000),
    "open quotes": ("rules", "a.tasks", 'a < "' + '\\"' * 40_000),
    "half a character": ("json", "a.json", '{"tasks": ["\\ud800"]}'),
    "a vast clock": ("json", "a.json", '{"tasks": [{"id": 1, "time": "' + "9" * 400 + ':30"}]}'),
    "a wide gap": ("published", "a.IN2", "2\n1\n1\n1" + " " * 60_000 + "x\n"),
    "a short job": ("published", "a.sm", PUBLISHED[2][1].decode().replace("2 1 8 4\n", "2 1 8 4\n7\n")),
    "a vast number": ("side-file", "a.toml", "format = " + "9" * 5000),
    "many unknown keys": ("side-file", "a.toml", "".join(f"key{n} = 1\n" for n in range(3000))),
    "a long parent": ("shop", "a.toml", f'extends = "{"a" * 5000}"'),
    "many comments": ("step", "a.step", "/**/" * 100 + "x"),
    "a vast record": ("step", "a.step", STEP[0][1].decode().replace("#5=", "#" + "9" * 5000 + "=")),
}


@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_files(saved, case):
    parser, name, content = AWKWARD[case]
    assert fuzz.attempt(parser, saved(name, content)) in ("read", "refused")
