"""Plan each real assembly as a whole process: the outcome, each stage's time, the peak memory, and the floor.

The floor is a process that only reads and meshes the STEP file with OpenCascade. Compiled code is warm; no geometry is
cached. Every plan is replayed by the independent checker, outside the timing.
"""

from __future__ import annotations

import argparse
import json
import statistics
import sys
import tempfile
import zipfile
from collections import Counter
from pathlib import Path

from corpus import SHARED, assemblies, checker, machines
from processes import Run, measure

from buildorder import example

STAGES = (
    "reading",
    "finding contacts",
    "recognising fasteners",
    "taking apart",
    "ordering",
    "counting orders",
    "writing",
)
STEP = (".stp", ".step")
FLOOR = """
import sys
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.STEPControl import STEPControl_Reader
reader = STEPControl_Reader()
reader.ReadFile(sys.argv[1])
reader.TransferRoots()
BRepMesh_IncrementalMesh(reader.OneShape(), 0.1, False, 0.5, True)
"""


def run_plan(model: Path, folder: Path, *options: str, cache: str = "") -> tuple[Run, dict[str, float]]:
    """The run, and its stages' seconds."""
    command = [sys.executable, "-m", "buildorder", "plan", model, "-o", folder, "--timings", *options]
    run = measure(command, {"BUILDORDER_CACHE": cache, "PYTHONDONTWRITEBYTECODE": ""})
    lines = (
        line.removeprefix("time: ").rpartition(" ") for line in run.errors.splitlines() if line.startswith("time: ")
    )
    return run, {stage: float(seconds) for stage, _, seconds in lines}


def floor_seconds(model: Path, scratch: Path) -> float | None:
    """For a STEP file, or an archive that holds just one. Unpacking is not counted."""
    if zipfile.is_zipfile(model):
        with zipfile.ZipFile(model) as archive:
            if len(inside := [name for name in archive.namelist() if name.lower().endswith(STEP)]) != 1:
                return None
            model = Path(archive.extract(inside[0], scratch))
    return measure([sys.executable, "-c", FLOOR, model]).seconds if model.suffix.lower() in STEP else None


def outcome(shared: Path, run: Run, folder: Path, *, replay: bool = True) -> tuple[str, dict]:
    if run.status not in (0, 1) or not (folder / "plan.json").exists():
        return f"FAILED: {run.errors.strip().splitlines()[-1]}", {}
    plan = json.loads((folder / "plan.json").read_text(encoding="utf-8"))
    if replay and (faults := checker(shared).replay(folder).faults):
        return f"REJECTED: {faults[0]}", plan
    return "complete" if plan["complete"] else "valid, incomplete", plan


def exceptions(plan: dict) -> str:
    """Bought and locked units, left-out parts, and steps that deform or bend."""
    units = Counter((unit["reason"], unit["name"][:30]) for unit in plan.get("units", ()))
    found = [f"{reason}: {count} × {name}" for (reason, name), count in units.items()]
    found += [f"left out: {entry['part']}" for entry in plan.get("left_out", ())]
    for key in ("deforms", "flexible"):
        found += [f"{key}: {step['id']}" for step in plan.get("steps", ()) if step[key]]
    return "; ".join(found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only the files whose names hold one of these")
    parser.add_argument("--shared", type=Path, default=SHARED)
    parser.add_argument("--machines", nargs="*", type=Path, help="the shared machines instead, and these files too")
    parser.add_argument("--no-replay", action="store_true", help="only measure")
    arguments = parser.parse_args()
    shared, rows, ratios, notes = arguments.shared, [], [], []
    files = {(shared / "data/assemblies" / file).resolve(): unit for file, unit in assemblies(shared).items()}
    if arguments.machines is not None:
        files = dict.fromkeys([*machines(shared), *arguments.machines])
    files = {f: u for f, u in files.items() if not arguments.names or any(n in f.name for n in arguments.names)}
    print(f"| File | Parts | Outcome | {' | '.join(STAGES)} | Whole s | Floor s | Peak MB |")
    print("|---" * (len(STAGES) + 6) + "|")
    with tempfile.TemporaryDirectory() as scratch:
        run_plan(example(), Path(scratch, "warm"))
        for number, (model, unit) in enumerate(files.items()):
            file, folder = model.name, Path(scratch, str(number))
            run, stages = run_plan(model, folder, *(("--unit", unit) if unit else ()))
            floor = floor_seconds(model, Path(scratch))
            verdict, plan = outcome(shared, run, folder, replay=not arguments.no_replay)
            cells = [file, len(plan.get("parts", ())), verdict, *(f"{stages.get(stage, 0):.2f}" for stage in STAGES)]
            cells += [f"{run.seconds:.1f}", f"{floor:.1f}" if floor else "", f"{run.peak_mb:.0f}"]
            print(f"| {' | '.join(map(str, cells))} |", flush=True)
            rows.append((verdict, run, len(plan.get("parts", ())), sum(stages.get(stage, 0) for stage in STAGES[1:-1])))
            ratios += [run.seconds / floor] if floor else []
            notes += [f"- {file}: {text}"] if (text := exceptions(plan)) else []
    print("", *notes, "", sep="\n")
    print(", ".join(f"{count} {verdict}" for verdict, count in Counter(row[0] for row in rows).items()))
    print(f"Slowest: {max(row[1].seconds for row in rows):.1f} s.")
    print(f"Most memory: {max(row[1].peak_mb for row in rows):.0f} MB.")
    print(f"Median of whole run over floor, STEP files: {statistics.median(ratios or [0]):.2f}.")
    print(f"Highest: {max(ratios, default=0):.2f}.")
    print(f"Longest planning for up to 25 parts: {max((row[3] for row in rows if row[2] <= 25), default=0):.2f} s.")


if __name__ == "__main__":
    main()
