"""Do the steps that the planner calls stable stay put in a physics engine, and do the others fall?

    python benchmarks/physics.py [--plans DIR] [--turn DEGREES] [NAME ...]

After each step whose piece is not screwed, pressed or snapped fast, the piece and the loose bodies that touch it are
let go, while the rest is held. The planner's statics and MuJoCo answer the same question. Steps that are alike (the
same shapes, lying the same way) are judged once. Plans are made to be stable, so --turn tips the work, off the
bench, to give many that are not. DIR holds folders that `plan` wrote, which saves planning again.
"""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from cell_plans import planned
from corpus import SHARED, assemblies
from physics_engine import MOVED, Body, travel

from buildorder.api.shop import shop
from buildorder.assembly.queries.stored_plan import checks_as_planned, gravity_as_planned, survey_as_planned
from buildorder.geometry.poses import about
from buildorder.model.bitsets import members
from buildorder.model.plan import Plan
from buildorder.model.product import Product
from buildorder.runtime.progress import Stages
from buildorder.sequencing.timing import bases

MOST_LOOSE = 3


@dataclass(frozen=True)
class Verdict:
    step: int
    stable: bool
    """By the planner's statics."""
    moved_mm: float
    """In the engine, by the body that moved most."""

    @property
    def stayed(self) -> bool:
        return self.moved_mm <= MOVED


def verdicts(product: Product, plan: Plan, turn_degrees: float = 0.0) -> Iterator[Verdict]:
    bench_shop = shop()
    survey = survey_as_planned(product, plan, bench_shop, 0, Stages())
    checks = checks_as_planned(survey, plan, bench_shop)
    gravity, graph, parts, seen = gravity_as_planned(checks, plan), checks.graph, product.parts, set()
    for number, (step, base) in enumerate(zip(plan.steps, bases(plan.steps), strict=True)):
        present, moving, up = survey.part_set(step.onto + step.moving), survey.part_set(step.moving), np.array(step.up)
        up = about(survey.scene.square_to(up)[0], turn_degrees) @ up
        firm = gravity.cluster(survey.part_set(base), present)
        bodies = [gravity.cluster(1 << survey.scene.largest(members(moving)), present)]
        if bodies[0] & firm or step.flexible:
            continue
        for part in members(graph.around(bodies[0]) & present):
            if not (firm | sum(bodies)) >> part & 1 and len(bodies) < MOST_LOOSE:
                bodies.append(gravity.cluster(1 << part, present))
        loose, first = sum(bodies), next(members(bodies[0]))
        near = graph.around(loose) & present & ~loose
        key = (
            frozenset(survey.scene.pair_key(first, part) for part in members(loose | near)),
            survey.scene.direction_key(first, up),
        )
        if key in seen:
            continue
        seen.add(key)
        held = present & ~loose
        # As in the planner, the bench is level with the lowest held part, and screws and nuts hang free of it.
        lows = {part: float((parts[part].vertices @ up).min()) for part in members(present)}
        bench = min(lows[part] for part in members(held & ~graph.fastener_parts or held))
        standing = [p for p in members(loose & ~graph.fastener_parts) if abs(lows[p] - bench) <= plan.tolerance_mm]
        engine = [
            Body([parts[p] for p in members(body)], [parts[p] for p in standing if body >> p & 1]) for body in bodies
        ]
        moved = travel(
            Body([parts[part] for part in members(near or held)]), engine, up, None if turn_degrees else bench
        )
        yield Verdict(number, not gravity.falls(loose, present, held, up, lifted=bool(turn_degrees)), max(moved))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--plans", type=Path)
    parser.add_argument("--turn", type=float, default=0.0)
    options = parser.parse_args()
    print(
        "| File | Called stable | of which stay | Called unstable | of which fall | Disagree at step |",
        "|---" * 6 + "|",
        sep="\n",
    )
    total: Counter[tuple[bool, bool]] = Counter()
    for name in options.names or [Path(file).parts[0].split(".")[0] for file in assemblies(SHARED)]:
        found = list(verdicts(*planned(name, options.plans), options.turn))
        counts = Counter((each.stable, each.stayed) for each in found)
        total += counts
        wrong = ", ".join(f"{each.step + 1} ({each.moved_mm:.1f} mm)" for each in found if each.stable != each.stayed)
        print(f"| {name} | {_cells(counts)} | {wrong} |", flush=True)
    print(f"| all | {_cells(total)} | |")
    print(f"\nThey agree in {total[True, True] + total[False, False]} of {total.total()} steps.")


def _cells(counts: Counter[tuple[bool, bool]]) -> str:
    stay, fall = counts[True, True], counts[False, False]
    return f"{stay + counts[True, False]} | {stay} | {fall + counts[False, True]} | {fall}"


if __name__ == "__main__":
    main()
