"""Simulate real assemblies in a robot cell: the share of steps that get a grasp and a path, the time and the memory.

    python benchmarks/cell.py [--shop NAME] [--keep N] [--plans DIR] [NAME ...]

Each is planned for the default bench, then simulated as a whole process, with compiled code warm. The trajectories are
replayed by cell_replay.py, outside the timing. DIR holds folders that `plan` wrote, which saves planning again.
"""

from __future__ import annotations

import argparse
import json
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from cell_plans import source
from cell_replay import Replay
from processes import measure

from buildorder.api.assembly.planning import plan

FABRICA = ["fabrica-beam", "fabrica-car", "fabrica-duct", "fabrica-plumbers-block"]
STEP_FILES = ["as1-oc", "cageplate", "cutter-de", "cycloidal", "dm1-ideas-inch", "filament-extruder"]
"""The first six by name that have five steps or more, and are smaller than the cell."""
COLUMNS = (
    "File", "Rigid steps", "Done as written", "Done", "Share", "Not tightened", "Unheld", "Cell s",
    "Median s a step", "Plans tried", "Whole run s", "Peak MB", "Replay faults",
)  # fmt: skip


def prepare(name: str, plans: Path | None, folder: Path) -> None:
    if plans and (plans / name / "plan.json").is_file():
        for file in ("plan.json", "parts.glb"):
            shutil.copy(plans / name / file, folder)
    else:
        model, unit = source(name)
        plan(model, unit=unit).write(folder)


def rigid_steps(result: dict) -> list[dict]:
    """Those that the cell is asked to do: no part need bend, and loading the base is not counted."""
    return [s for s in result["steps"] if not s["base"] and (s["done"] or s["failure"]["cause"] != "flexible")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=FABRICA + STEP_FILES)
    parser.add_argument("--shop", default="six-axis-cell")
    parser.add_argument("--keep", default="1")
    parser.add_argument("--plans", type=Path)
    options = parser.parse_args()
    print(f"| {' | '.join(COLUMNS)} |\n{'|---' * len(COLUMNS)}|")
    every, notes, seconds, peaks = [], [], [], []
    for name in options.names:
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            prepare(name, options.plans, folder)
            command = [sys.executable, "-m", "buildorder", "simulate", folder, "--shop", options.shop]
            run = measure([*command, "--keep", options.keep, "--time-limit", 3000], {"BUILDORDER_CACHE": ""})
            if not (folder / "cell.json").exists():
                print(f"| {name} | {run.errors.strip().splitlines()[-1]} |")
                continue
            result, faults = json.loads((folder / "cell.json").read_text(encoding="utf-8")), Replay(folder).faults()
        rigid = rigid_steps(result)
        done, written = (
            sum(step["done"] for step in rigid),
            next(r for r in result["ranked"] if r["origin_message"]["code"] == "cell-origin-written"),
        )
        loose = sum(bool(step["unheld"] or step["loose_in_turn"]) for step in result["steps"])
        cells = [
            name,
            len(rigid),
            f"{written['steps_done']} of {written['step_count']}",
            done,
            f"{done / len(rigid):.0%}",
        ]
        cells += [sum(step["untightened"] for step in rigid), loose, f"{result['seconds']:.0f}"]
        cells += [f"{statistics.median(step['planning_seconds'] for step in rigid):.2f}", len(result["ranked"])]
        print(f"| {' | '.join(map(str, cells))} | {run.seconds:.1f} | {run.peak_mb:.0f} | {len(faults)} |", flush=True)
        every += rigid
        seconds.append(run.seconds / len(rigid))
        peaks.append(run.peak_mb)
        notes += [
            f"- {name}, {s['id']}{' (base)' if s['base'] else ''}: {s['failure']['text']}"
            for s in result["steps"]
            if s["failure"]
        ]
        notes += [f"- {name}, REPLAY: {fault}" for fault in faults[:3]]
    done = sum(step["done"] for step in every)
    print("", *notes, sep="\n")
    print(f"\n{done} of {len(every)} rigid steps ({done / len(every):.1%}) have a grasp and a path.")
    print(f"Median seconds a step: {statistics.median(step['planning_seconds'] for step in every):.2f}.")
    print(f"Whole run a step, with all plans: median {statistics.median(seconds):.2f} s, most {max(seconds):.2f} s.")
    print(f"Most memory: {max(peaks):.0f} MB.")


if __name__ == "__main__":
    main()
