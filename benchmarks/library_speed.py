"""How long searches take in a large library: python benchmarks/library_speed.py [--parts N]

The three example parts are stored again and again under other names, with their routes, and with other sizes and
shape vectors. That is fair for time, which does not depend on the values; library_retrieval.py tests the answers.
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from buildorder.api.fabrication.routing import features
from buildorder.api.library.adding import library_add
from buildorder.api.library.families import library_families
from buildorder.api.library.looking_up import library_find, library_similar
from buildorder.fabrication.side_file import SideFile
from buildorder.library import queries, store
from buildorder.library.inserts import put
from buildorder.library.nearness import unpacked
from buildorder.library.profiles import solid_revision
from buildorder.model.product import Shape

EXAMPLES = sorted((Path(__file__).parents[1] / "examples/parts").glob("*.step"))
CONDITIONS = ("length_mm < 90", "routing ~ mill")


def fill(library: Path, count: int) -> None:
    random, patterns = np.random.default_rng(0), []
    for path in EXAMPLES:
        library_add(path, library=library, keep=1)
        with store.reading(library) as database:
            plan = queries.plan(database, queries.named(database, path.stem), 1)
        patterns.append(replace(solid_revision(path.stem, path.name, features(path).solid, SideFile()), plans=(plan,)))
    with store.writing(library) as database:
        for number in range(count - len(patterns)):
            part = patterns[number % len(patterns)]
            vector = unpacked([part.vector])[0]
            vector = (vector + random.normal(0, 0.01, len(vector))).astype(vector.dtype)
            facts = part.facts | {"length_mm": random.uniform(10, 300)}
            put(database, replace(part, name=f"part {number}", vector=vector.tobytes(), facts=facts))


def report(title: str, work: Callable[[], object], rounds: int = 7) -> None:
    walls, busy = [], sum(os.times()[:4])
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        walls.append(time.perf_counter() - start)
    busy = (sum(os.times()[:4]) - busy) / rounds
    print(f"{title:50} CPU {busy:.3f} s; wall {statistics.median(walls):.3f} s, at worst {max(walls):.3f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", type=int, default=10_000)
    count = parser.parse_args().parts
    with tempfile.TemporaryDirectory() as scratch:
        library = Path(scratch) / "library.sqlite"
        fill(library, count)
        solid = features(EXAMPLES[1]).solid

        def command(*arguments: str) -> Callable[[], object]:
            line = [sys.executable, "-m", "buildorder", "library", *arguments, "--library", str(library)]
            return lambda: subprocess.run(line, check=True, capture_output=True)

        print(f"{library_find(library=library).total:,} parts")
        report("API: find by code", lambda: library_find("6?15", library=library))
        report("API: find by two attributes", lambda: library_find(None, CONDITIONS, library=library))
        report("API: similar to a stored part", lambda: library_similar("part 7", library=library))
        report(
            "API: similar to a mesh", lambda: library_similar(Shape(solid.vertices, solid.triangles), library=library)
        )
        report("API: similar to a solid, with recognition", lambda: library_similar(solid, library=library))
        report("API: families", lambda: library_families(library=library), 1)
        report("Command: find by code", command("find", "6?15"))
        report("Command: find by two attributes", command("find", *(f"--where={each}" for each in CONDITIONS)))
        report("Command: similar to a stored part", command("similar", "part 7"))
        report("Command: similar to a STEP file, with reading it", command("similar", str(EXAMPLES[1])), 3)


if __name__ == "__main__":
    main()
