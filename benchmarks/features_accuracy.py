"""The share of faces that get the right class: python benchmarks/features_accuracy.py SHARED [--fresh N]"""

from __future__ import annotations

import argparse
import json
import re
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from features_fresh import fresh_part
from OCP.Message import Message

from buildorder.cad.scene import Job, Request
from buildorder.cad.solid_source import read_solid_source
from buildorder.fabrication.features.recognise import recognise
from buildorder.model.solid import SolidFile

Case = tuple[Path, list[str]]


def read_here(path: Path) -> SolidFile:
    """Read a trusted file in this process, which saves a second a file."""
    with tempfile.TemporaryDirectory() as scratch:
        return read_solid_source(Job(Request(path, path.name, None, None, exact=True), Path(scratch), lambda _: None))


def classes(path: Path) -> list[str]:
    """Each face's class. One that no feature names counts as stock."""
    solid = read_here(path).solids[0]
    assert solid
    found = {solid.numbers[face]: each.dataset_class for each in recognise(solid).features for face in each.faces}
    return [found.get(number) or "stock" for number in range(len(solid.faces))]


def labelled(folder: Path, scratch: Path) -> Iterator[Case]:
    """A data set's parts, with the names of their faces and files erased."""
    for path in sorted(folder.glob("*.step")):
        (scratch / "part.step").write_text(re.sub(r"(ADVANCED_FACE\s*\(\s*)'[^']*'", r"\1''", path.read_text()))
        yield (
            scratch / "part.step",
            [face["name"] for face in json.loads(path.with_suffix(".labels.json").read_text())["faces"]],
        )


def fresh(seeds: range, scratch: Path) -> Iterator[Case]:
    for seed in seeds:
        yield scratch / "part.step", fresh_part(seed, scratch / "part.step")


def score(cases: Iterator[Case]) -> tuple[int, Counter[tuple[str, str]]]:
    """The number of faces, and how often each true class was taken for each other."""
    pairs = [pair for path, truth in cases for pair in zip(truth, classes(path), strict=True)]
    return len(pairs), Counter(pair for pair in pairs if pair[0] != pair[1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--fresh", type=int, default=200, help="how many fresh parts")
    parser.add_argument("--seed", type=int, default=1000, help="of the first")
    asked = parser.parse_args()
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    with tempfile.TemporaryDirectory() as name:
        sets = {each: labelled(asked.shared / "data/parts" / each, Path(name)) for each in ("mfcad", "mfcadpp")}
        for title, cases in (sets | {"fresh": fresh(range(asked.seed, asked.seed + asked.fresh), Path(name))}).items():
            faces, wrong = score(cases)
            print(f"{title}: {faces - wrong.total()} of {faces} faces, {1 - wrong.total() / max(faces, 1):.1%}")
            for (truth, found), count in wrong.most_common(5):
                print(f"    {count} of {truth} taken for {found}")


if __name__ == "__main__":
    main()
