"""How many faults that are planted in the real assemblies are found. Names as arguments choose files.

Each trial makes one change to a real product, then plans and criticises it anew. It counts as found if a warning or an
error names the changed part in a place that the unchanged product does not have. Findings about names, sizes and access
are not counted, as they would come up by the way.
"""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

import numpy as np
from corpus import SHARED, assemblies
from scipy.spatial.transform import Rotation

from buildorder.api.assembly.planning import PlanJob, PlanResult
from buildorder.api.critique.judging import critique_plan
from buildorder.cad import read_product
from buildorder.model.plan import Fastener
from buildorder.model.product import Node, Part, Product, Shape
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages

SEARCH_SECONDS = 0.3
"""No rule that finds these faults needs the plan to be complete."""
BESIDE_THE_POINT = (
    "screw-misnamed", "screw-unreachable", "nut-unreachable", "part-trapped", "part-too-large", "part-too-small",
)  # fmt: skip
Planted = tuple[Product, set[str]]
"""The changed product, and the parts of which a finding must name one."""


class Planter:
    def __init__(self, planned: PlanResult, random: np.random.Generator) -> None:
        self.product, self.random = planned.product, random
        self.parts = {part.id: part for part in self.product.parts}
        # What a short search leaves locked depends on the machine's speed, and must not change the draw.
        checks = planned._measured().checks
        aside = set(checks.survey.ids(checks.graph.in_units))
        aside |= {entry.part for entry in planned.plan.left_out}
        fasteners = {each.part for each in planned.plan.fasteners}
        self.screws = [
            f for f in planned.plan.fasteners if f.kind == "screw" and f.threads_into and f.part not in aside
        ]
        aside.update(checks.survey.ids(checks.flexible_parts))
        self.bodies = [name for name, part in self.parts.items() if part.shape.solid and name not in aside | fasteners]

    def _some(self, choices: list) -> list:
        return [choices[number] for number in self.random.permutation(len(choices))]

    def _with(self, name: str, *parts: Part) -> Product:
        kept = [each for part in self.product.parts for each in (parts if part.id == name else [part])]
        return replace(self.product, parts=tuple(kept))

    def shortened(self) -> Iterator[Planted]:
        """Its tip ends near where the thread begins, to 0.3 of a diameter or of a thinner nut."""
        for screw in self._some(self.screws):
            part, down = self.parts[screw.part], -np.array(screw.axis)
            head = float((part.vertices @ down).max()) - screw.length_mm
            host = self.parts[screw.threads_into[0]].vertices
            near = np.linalg.norm(np.cross(host - screw.origin, down), axis=1) < 0.8 * screw.diameter_mm
            depths = host[near] @ down - head
            if not len(depths) or (begins := float(depths.min())) < 0.4 * screw.diameter_mm:
                continue
            thread = min(screw.diameter_mm, float(np.ptp(depths)))
            length = max(begins + self.random.uniform(-0.3, 0.3) * thread, screw.diameter_mm)
            if length < screw.length_mm - 0.5:
                yield self._with(part.id, _cut(part, screw, head, length)), {part.id}

    def doubled(self) -> Iterator[Planted]:
        """The copy is turned about its axis, as a second mate leaves it."""
        for screw in self._some(self.screws):
            part, turn = self.parts[screw.part], np.eye(4)
            angle = self.random.choice([0.0, self.random.uniform(0, np.pi)])
            turn[:3, :3] = Rotation.from_rotvec(angle * np.array(screw.axis)).as_matrix()
            turn[:3, 3] = screw.origin - turn[:3, :3] @ screw.origin
            copy = replace(part, id=f"{part.id}-copy", pose=turn @ part.pose, path=(Node(-9999, part.name),))
            yield self._with(part.id, part, copy), {copy.id}

    def removed(self) -> Iterator[Planted]:
        for screw in self._some(self.screws):
            yield self._with(screw.part), {*screw.holds, *screw.threads_into}

    def shifted(self) -> Iterator[Planted]:
        """Any rigid part that is no fastener, by 1 to 3 mm in any direction. A cable or a spring has no one place."""
        for name in self._some(self.bodies):
            way, pose = self.random.normal(size=3), self.parts[name].pose.copy()
            pose[:3, 3] += way / np.linalg.norm(way) * self.random.uniform(1, 3)
            yield self._with(name, replace(self.parts[name], pose=pose)), {name}


def _cut(part: Part, screw: Fastener, head: float, length: float) -> Part:
    """The shank is squeezed to the length, and the head is left as it is."""
    down = -np.array(screw.axis)
    neck = 0.6 * screw.diameter_mm * (screw.head == "countersunk")
    below = np.maximum(part.vertices @ down - head - neck, 0)
    vertices = part.vertices - np.outer(below * (screw.length_mm - length) / (screw.length_mm - neck), down)
    return replace(part, shape=Shape(vertices, part.shape.triangles), pose=np.eye(4))


def spots(product: Product, memo: Memo, seconds: float) -> tuple[PlanResult, set[tuple]]:
    planned = PlanJob(time_limit=seconds).run(product, Stages(), memo)
    findings = critique_plan(planned).critique.standing("warning")
    counted = [each for each in findings if each.rule not in BESIDE_THE_POINT]
    return planned, {(f.rule, place.parts, place.point, place.measured) for f in counted for place in f.places}


def trials(
    shared: Path, names: Sequence[str], seed: int, count: int, seconds: float = SEARCH_SECONDS
) -> Iterator[tuple[str, str, set[str], bool]]:
    """For each fault: its file, its kind, the parts that it concerns, and whether it was found."""
    for number, (file, unit) in enumerate(assemblies(shared).items()):
        if names and not any(name in file for name in names):
            continue
        memo = Memo()
        planned, before = spots(read_product(shared / "data/assemblies" / file, unit=unit), memo, seconds)
        planter = Planter(planned, np.random.default_rng([seed, number]))
        for kind in ("shortened", "doubled", "removed", "shifted"):
            for product, named in islice(getattr(planter, kind)(), count):
                yield (
                    file,
                    kind,
                    named,
                    any(named.intersection(parts) for _, parts, *_ in spots(product, memo, seconds)[1] - before),
                )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--trials", type=int, default=2, help="of each fault in each file")
    options = parser.parse_args()
    tried, found = Counter[str](), Counter[str]()
    for file, kind, named, hit in trials(SHARED, options.names, options.seed, options.trials):
        tried[kind] += 1
        found[kind] += hit
        if not hit:
            print(f"missed in {file}: {kind} {', '.join(sorted(named))}", flush=True)
    for kind in tried:
        print(f"{kind:<10} {found[kind]} of {tried[kind]}")
    print(f"in all     {found.total()} of {tried.total()}, {found.total() / max(tried.total(), 1):.1%}")


if __name__ == "__main__":
    main()
