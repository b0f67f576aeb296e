"""Are the plans a builder's? Compare them with real build guides, and count the steps that no builder would write.

Each product is planned with no constraints file, then judged and replayed by the two independent checkers.
"""

from __future__ import annotations

import argparse
import tempfile
from collections import Counter
from pathlib import Path

from assemblies import outcome, run_plan
from corpus import SHARED, assemblies, checker, guides, machines

COLUMNS = {
    "facts": "Facts",
    "facts_kept": "kept",
    "kinds": "Kinds",
    "kinds_right": "right",
    "joins": "Joins",
    "joins_that_need_holding": "held",
    "joins_under_the_bench": "under the bench",
    "screws_before_their_thread": "screw before thread",
    "assumed": "weld, glue or fixing assumed",
}


def assumed_bonds(plan: dict) -> int:
    """These joins need no holding because a bond is assumed, which no model shows."""
    return sum(step["facts"].get("attachment") in ("weld", "glue", "fix") for step in plan["steps"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only the files whose paths hold one of these")
    parser.add_argument("--plans", type=Path, help="keep the plans in this folder")
    options = parser.parse_args()
    facts = guides(SHARED)
    units = {(SHARED / "data/assemblies" / file).resolve(): unit for file, unit in assemblies(SHARED).items()}
    models = dict.fromkeys([*facts, *units, *machines(SHARED)])
    total, broken = Counter[str](), []
    print(f"| File | Outcome | Whole s | {' | '.join(COLUMNS.values())} |", "|---" * (len(COLUMNS) + 3) + "|", sep="\n")
    with tempfile.TemporaryDirectory() as scratch:
        for model in (each for each in models if not options.names or any(n in str(each) for n in options.names)):
            name = model.relative_to(SHARED.resolve() / "data").parts[1].split(".")[0]
            folder, unit = (options.plans or Path(scratch)) / name, units.get(model)
            run, _ = run_plan(model, folder, *(("--unit", unit) if unit else ()))
            verdict, plan = outcome(SHARED, run, folder)
            if not plan:
                raise SystemExit(f"{name}: {verdict}")
            report = checker(SHARED, "guide").compare(folder, facts.get(model, {})) | {"assumed": assumed_bonds(plan)}
            counts = Counter({key: report[key] for key in COLUMNS})
            total.update(counts)
            broken += [f"- {name}: {fact}" for fact in report["broken"]]
            print(f"| {name} | {verdict} | {run.seconds:.1f} | {_cells(counts)} |", flush=True)
    print(f"| all | | | {_cells(total)} |", "", *broken, sep="\n")


def _cells(counts: Counter[str]) -> str:
    return " | ".join(str(counts[key]) for key in COLUMNS)


if __name__ == "__main__":
    main()
