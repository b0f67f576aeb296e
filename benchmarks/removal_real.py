"""Each part's own route, cut in simulation: python benchmarks/removal_real.py SHARED [NAME...]

With no names it takes the block and the real parts, but for the slowest. A name chooses the files whose paths hold
it, so `mfcad/` gives that data set. Times are those of the simulation alone.
"""

from __future__ import annotations

import argparse
import time
from collections import Counter
from pathlib import Path

from features_accuracy import read_here

from buildorder.api.fabrication.routing import settle, side_file_of
from buildorder.fabrication.planner import RouteRequest, plan_route, study_for
from buildorder.fabrication.processes import traits_of
from buildorder.runtime.budget import Wait
from buildorder.simulation.removal.run import run_route

BLOCK = Path(__file__).resolve().parents[1] / "examples/block.step"
SLOWEST = ("ctc_02", "ftc_10")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("names", nargs="*")
    asked = parser.parse_args()
    files = [
        each for each in sorted((asked.shared / "data/parts").glob("*/*")) if each.suffix.lower() in (".step", ".stp")
    ]
    if asked.names:
        files = [each for each in (BLOCK, *files) if any(name in each.as_posix() for name in asked.names)]
    else:
        files = [
            BLOCK,
            *(each for each in files if each.parent.name == "real" and not any(name in each.name for name in SLOWEST)),
        ]
    print("| Part | Kind | Net, % | Left, % | Too deep, % | Faults | Seconds |\n" + "|---" * 7 + "|")
    for path in files:
        side, solid = side_file_of(path, None), read_here(path).solids[0]
        context = settle(None, side.spec.material, 1, None)[0]
        study = study_for(solid, context)
        route = plan_route(study, context, RouteRequest(path.stem, side, time_limit=0.5))
        if not traits_of(route.kind).cut_from_solid:
            continue
        start = time.perf_counter()
        removal = run_route(route, study, context, Wait())
        seconds, removed = time.perf_counter() - start, (removal.blank.volume() - solid.volume) / 100
        faults = ", ".join(f"{count} {kind}" for kind, count in Counter(each.kind for each in removal.faults).items())
        print(
            f"| {path.stem} | {route.kind} | {(removal.result.volume() - solid.volume) / removed:+.2f} | "
            f"{removal.left_mm3 / removed:.2f} | {removal.gouged_mm3 / removed:.2f} | "
            f"{faults or 'none'} | {seconds:.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
