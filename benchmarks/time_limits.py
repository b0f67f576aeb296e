"""How long after its time limit each command ends on large inputs, under a cap of 4 GB; and how soon after SIGTERM.

The inputs are a machine of over 1,000 parts, a real one with exact faces, and task files at the stated limits.
It needs Linux.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from corpus import SHARED
from machines_of_copies import machine, saved
from processes import measure

from buildorder.runtime.limits import CONSTRAINTS, SETUPS, TASKS

CAPPED = ["prlimit", f"--as={4 * 2**30}", sys.executable]
LONGEST_LINE = 5000
NO_CACHE = {"BUILDORDER_CACHE": ""}
SHREDDER = str(SHARED / "data/machines/pp-shredder.step")
PART = str(SHARED / "data/parts/real/nist_ctc_02_asme1_ap242-e2.stp")
READERS = {
    "mesh": "from buildorder.cad.read import read_product as read",
    "solids": "from buildorder.cad.read import read_solids as read",
    "plan": "from buildorder.formats.plan_json import read_plan as read",
    "tasks": "from buildorder import read_tasks as read",
}
MACHINE, PLAN = ("mesh", "machine.glb"), ("plan", "plan/plan.json")
STORED = PLAN, ("mesh", "plan/parts.glb")
JOBS = (
    ("plan machine.glb -o plan", 20, [MACHINE]),
    ("plan machine.glb -o short", 1, [MACHINE]),
    ("plan machine.glb --keep 3 -o ranked", 10, [MACHINE]),
    ("critique machine.glb", 10, [MACHINE]),
    ("diff machine.glb machine.glb", 20, [MACHINE, MACHINE]),
    ("trees machine.glb", 10, [MACHINE]),
    ("library add machine.glb", 20, [MACHINE]),
    ("batch machine.glb --workers 0 --again -o batch", 10, [MACHINE]),
    ("next plan --missing deck*", 10, STORED),
    ("simulate plan -o cell", 15, STORED),
    (f"quote {SHREDDER}", 5, [("mesh", SHREDDER), ("solids", SHREDDER)]),
    (f"plan {SHREDDER} --make -o made", 5, [("mesh", SHREDDER), ("solids", SHREDDER)]),
    (f"route {PART} -o route", 5, [("solids", PART)]),
    ("simulate route", 5, [("solids", PART)]),
    (f"stress {PART}", 20, [("solids", PART)]),
    ("count tasks.csv", 10, [("tasks", "tasks.csv")]),
    ("orders tasks.csv --sample 2", 10, [("tasks", "tasks.csv")]),
    ("sequence tasks.csv", 10, [("tasks", "tasks.csv")]),
    ("balance line.csv --stations 50", 10, [("tasks", "line.csv")]),
    ("sequence case.json", 10, []),
)


def write_inputs() -> None:
    Path("machine.glb").write_bytes(saved(machine(1000), tree=True))
    chance, each = random.Random(0), CONSTRAINTS.default // TASKS.default
    rows = ["task,after,seconds"]
    for task in range(TASKS.default):
        after = chance.sample(range(max(0, task - 300), task), min(each, task))
        rows.append(f"t{task},{';'.join(f't{other}' for other in after)},{chance.randint(1, 60)}")
    Path("tasks.csv").write_text("\n".join(rows), encoding="utf-8")
    Path("line.csv").write_text("\n".join(rows[: LONGEST_LINE + 1]), encoding="utf-8")
    machines, tools = ({f"{kind}{number}": number + 1 for number in range(10)} for kind in "mt")
    directions = [f"d{number}" for number in range(SETUPS.default // 100)]
    ways = {"machines": list(machines), "tools": list(tools), "directions": directions}
    case = {"machine_cost": machines, "tool_cost": tools, "machine_change": 9, "tool_change": 2, "setup_change": 3}
    Path("case.json").write_text(json.dumps(case | {"operations": dict.fromkeys(map(str, range(50)), ways)}), "utf-8")


def seconds_to_end(command: list[str], after: float) -> float:
    """From a SIGTERM that is sent after so many seconds."""
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdout=quiet, stderr=quiet, env=os.environ | NO_CACHE) as child:
        time.sleep(after)
        child.terminate()
        sent = time.perf_counter()
    return time.perf_counter() - sent


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commands", nargs="*", help="only these, after the first plan")
    asked = parser.parse_args().commands
    print("| Command | Status | Limit s | Less reading s | In time | Peak MB | After SIGTERM s |")
    print("|---|--:|--:|--:|---|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        write_inputs()
        reading: dict[tuple[str, str], float] = {}
        for number, (line, limit, inputs) in enumerate(JOBS):
            if number and asked and line.split()[0] not in asked:
                continue
            for kind, file in set(inputs) - reading.keys():
                script = f"import pathlib, sys; {READERS[kind]}; read(pathlib.Path(sys.argv[1]))"
                reading[kind, file] = measure([sys.executable, "-c", script, file], NO_CACHE).seconds
            command = [*CAPPED, "-m", "buildorder", *line.split(), "--time-limit", str(limit)]
            run = measure(command, NO_CACHE)
            seconds = run.seconds - sum(reading[each] for each in inputs)
            verdict = "yes" if seconds <= limit + max(0.2 * limit, 2) and "Traceback" not in run.errors else "NO"
            ending = seconds_to_end(command, 0.7 * run.seconds)
            cells = line.replace(f"{SHARED}/", ""), run.status, limit, f"{seconds:.1f}", verdict, f"{run.peak_mb:.0f}"
            print(f"| {' | '.join(map(str, cells))} | {ending:.1f} |", flush=True)


if __name__ == "__main__":
    main()
