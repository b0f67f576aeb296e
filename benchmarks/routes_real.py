"""Time and memory on the real parts, beside quiddity: python benchmarks/routes_real.py SHARED [--peer PYTHON]

PYTHON is an interpreter that has quiddity. Both recognisers are timed from a loaded file to their features; ours
includes meshing. `route` is timed as a whole command.
"""

from __future__ import annotations

import argparse
import json
import sys
import tempfile
from pathlib import Path

from processes import measure

from buildorder.api.fabrication.routing import features

PEER = """
import sys, time
from quiddity import import_step_geometry
from quiddity.document import build_recognition_document
part = import_step_geometry(sys.argv[1])
start = time.perf_counter()
build_recognition_document(part, rotational=sys.argv[2] == "turned")
print(time.perf_counter() - start)
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--peer", metavar="PYTHON")
    parser.add_argument("--only", default="", help="a part of the file's name")
    asked = parser.parse_args()
    print("| Part | Kind | Recognition, s | quiddity, s | Ratio | `route`, s | MB | Setups | Operations | Unmade |")
    print("|---" * 10 + "|")
    for path in sorted(each for each in (asked.shared / "data/parts/real").iterdir() if asked.only in each.name):
        found = features(path)
        peer = ["", ""]
        if asked.peer and path.name.startswith("nist"):
            seconds = float(measure([asked.peer, "-c", PEER, path, found.recognition.form]).output.split()[-1])
            peer = [f"{seconds:.1f}", f"{seconds / found.seconds:.0f}"]
        with tempfile.TemporaryDirectory() as folder:
            run = measure([sys.executable, "-m", "buildorder", "route", path, "-o", folder, "--json"])
        route = json.loads(run.output)
        counts = [len(route[key]) for key in ("setups", "operations", "unmade")]
        row = [
            path.stem,
            route["kind"],
            f"{found.seconds:.2f}",
            *peer,
            f"{run.seconds:.1f}",
            f"{run.peak_mb:.0f}",
            *counts,
        ]
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


if __name__ == "__main__":
    main()
