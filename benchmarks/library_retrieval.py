"""How often a turned and resized copy finds its original: python benchmarks/library_retrieval.py [NAME...] [--fill N]

Each NAME chooses the files whose paths hold it, such as parts/real or koch.
"""

from __future__ import annotations

import argparse
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from corpus import SHARED
from library_shapes import RESIZING, pairs

from buildorder.api.library.looking_up import library_similar
from buildorder.fabrication.side_file import SideFile
from buildorder.library import store
from buildorder.library.inserts import put
from buildorder.library.nearness import FEATURES, packed, unpacked
from buildorder.library.profiles import solid_revision
from buildorder.library.signature import shape_vector, spread_of
from buildorder.model.product import Floats, Shape
from buildorder.model.solid import Solid

DECOY_STRETCH = (
    1.15,
    2.0,
)  # a decoy is longer or shorter by such a factor on one axis, and anywhere up to it on the others


def stretched(solid: Solid, factors: Floats) -> Shape:
    """Along its principal axes."""
    axes = spread_of(solid.vertices, solid.triangles).axes
    return Shape(solid.vertices @ axes.T * factors @ axes, solid.triangles)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--fill", type=int, default=0, help="add decoys until the library holds so many parts")
    parser.add_argument("--seed", type=int, default=1)
    asked = parser.parse_args()
    random, cases = np.random.default_rng(asked.seed), list(pairs(SHARED, asked.names, asked.seed))
    stored = [replace(solid_revision(name, "", solid, SideFile()), geometry=None) for name, solid, _ in cases]
    decoys = []
    for number in range(asked.fill - len(cases)):  # each has its parent's very features, so only shape tells them apart
        parent, solid = stored[number % len(cases)], cases[number % len(cases)][1]
        least, most = np.log(DECOY_STRETCH)
        logs = random.choice([-1, 1], 3) * random.uniform([least, 0, 0], most)
        shape = stretched(solid, np.exp(random.permutation(logs)))
        features = unpacked([parent.vector])[0, 1 : 1 + FEATURES]
        vector = packed(*shape_vector(shape.vertices, shape.triangles), features)
        decoys.append(replace(parent, name=f"decoy {number} of {parent.name}", vector=vector))

    def one_way(solid: Solid) -> Shape:
        return stretched(solid, random.permutation([1, 1, 1 + random.choice([-1, 1]) * random.uniform(*RESIZING)]))

    queries = {
        "solid, resized evenly": lambda copy: copy,
        "mesh only, resized evenly": lambda copy: Shape(copy.vertices, copy.triangles),
        "mesh only, and also stretched one way": one_way,
    }
    with tempfile.TemporaryDirectory() as scratch:
        library = Path(scratch) / "library.sqlite"
        for batch in filter(None, (stored, decoys)):
            with store.writing(library) as database:
                for part in batch:
                    put(database, part)
            print(f"{len(cases)} real designs and {len(decoys) * (batch is decoys)} decoys:", flush=True)
            for title, query in queries.items():
                firsts = {
                    name: library_similar(query(copy), limit=1, library=library).matches[0].entry.name
                    for name, _, copy in cases
                }
                missed = [f"{name} gave {first}" for name, first in firsts.items() if name != first]
                right = len(cases) - len(missed)
                print(f"  {title}: {right} first, {right / len(cases):.1%}; {'; '.join(missed[:4])}", flush=True)


if __name__ == "__main__":
    main()
