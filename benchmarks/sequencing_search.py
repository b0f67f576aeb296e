"""The search for the cheapest order, beside didppy alone and CP-SAT. Prints Markdown.

    python benchmarks/sequencing_search.py sop      # 27 TSPLIB files: about 12 minutes, or 4 with --solvers buildorder
    python benchmarks/sequencing_search.py capp     # 16 process-planning cases: 2 minutes
    python benchmarks/sequencing_search.py scale    # generated task tables of 1,000 and 5,000 tasks: 1 minute

Every order is checked and costed again here, from the file.
"""

from __future__ import annotations

import json
import random
import re
import statistics
import tempfile
from argparse import Namespace
from itertools import pairwise
from pathlib import Path
from typing import Any

import sequencing_peers as peers
from sequencing_runs import SHARED, heading, machine, options, row, rows_of, run

DATA = SHARED / "data" / "sequencing"


def ours(path: Path, time_limit: float, seed: int) -> dict[str, Any]:
    from buildorder.api.tasks.sequencing import sequence

    return sequence(path, time_limit=time_limit, seed=seed).document()


def compile_kernels() -> None:
    from buildorder.sequencing.search import warm_up

    warm_up("path")
    warm_up("setups")


def path_cost(matrix: list[list[int]], order: list[int]) -> int:
    assert sorted(order) == list(range(len(matrix))) and (order[0], order[-1]) == (0, len(matrix) - 1)
    assert all(matrix[a][b] != -1 for place, a in enumerate(order) for b in order[place + 1 :]), "precedence is broken"
    return sum(matrix[a][b] for a, b in pairwise(order))


def sop(arguments: Namespace) -> None:
    from buildorder.precedence.read.published import sop_matrix

    limit, seed = arguments.time_limit, arguments.seed
    heading(
        f"Sequential ordering, {limit:g} s each (* proved)", ["File", "Best known", *arguments.solvers, "Our bound"]
    )
    results: dict[str, list[tuple[float, bool, float] | None]] = {solver: [] for solver in arguments.solvers}
    for known in rows_of(DATA / "best.tsv"):
        if not re.search(arguments.only, known["file"]):
            continue
        path, best = DATA / known["file"], int(known["best_known"])
        matrix = sop_matrix(path.read_text(), path)
        cells, bound = [], ""
        for solver in arguments.solvers:
            if solver == "buildorder":
                made = run(ours, path, limit, seed)
                order, proved = [int(name) - 1 for name in made.answer["order"]], made.answer["proved"]
                bound = made.answer["lower_bound"]
                assert path_cost(matrix, order) == made.answer["cost"] and bound <= best
            else:
                made = run(peers.didppy_order if solver == "didppy" else peers.cpsat_order, matrix, limit, seed)
                order, proved = made.answer
            cost = path_cost(matrix, order) if order else None
            results[solver].append(None if cost is None else (cost / best - 1, proved, made.megabytes))
            cells.append("none" if cost is None else f"{cost}{'*' * proved} ({cost / best - 1:.2%})")
        row(path.stem, best, *cells, bound)

    heading("Summary", ["Solver", "Orders found", "Mean gap of those", "At the best known", "Proved", "Peak MB"])
    for solver, outcomes in results.items():
        gaps, proofs, memory = zip(*[each for each in outcomes if each] or [(float("nan"), False, 0)], strict=True)
        found = f"{sum(map(bool, outcomes))} of {len(outcomes)}"
        row(
            solver,
            found,
            f"{statistics.fmean(gaps):.2%}",
            sum(gap <= 0 for gap in gaps),
            sum(proofs),
            round(max(memory)),
        )


def case_cost(case: dict[str, Any], tasks: list[dict[str, Any]]) -> float:
    operations, order = case["operations"], [each["task"] for each in tasks]
    grouped = {name for group in case["alternatives"] for name in group}
    assert sorted(set(operations) - grouped) == sorted(name for name in order if name not in grouped)
    assert all(sum(name in group for name in order) == 1 for group in case["alternatives"])
    total = 0.0
    for place, each in enumerate(tasks):
        own = operations[each["task"]]
        assert not set(own["after"]) & set(order[place:]) and each["up"] in own["directions"]
        mill, tool = own["machines"].index(each["machine"]), own["tools"].index(each["tool"])
        if case["objective"] == "cost":
            total += case["machine_cost"][each["machine"]] + case["tool_cost"][each["tool"]]
        else:
            total += own["times"][
                mill if len(own["times"]) == len(own["machines"]) else mill * len(own["tools"]) + tool
            ]
    for a, b in pairwise(tasks):
        moved, move = a["machine"] != b["machine"], case["machine_change"]
        if moved:
            total += move[a["machine"]][b["machine"]] if isinstance(move, dict) else move
        total += case["tool_change"] * (moved or a["tool"] != b["tool"])
        total += case["setup_change"] * (moved or a["up"] != b["up"])
    return total


def capp(arguments: Namespace) -> None:
    columns = [
        "Case",
        "Operations",
        "Better of didppy and CP-SAT, from best.tsv",
        "buildorder",
        "Bound",
        "Seconds",
        "MB",
    ]
    heading(f"Process planning, {arguments.time_limit:g} s each (* proved)", columns)
    for known in rows_of(DATA / "capp" / "best.tsv"):
        if re.search(arguments.only, known["file"]):
            path = DATA / "capp" / known["file"]
            made = run(ours, path, arguments.time_limit, arguments.seed)
            found = made.answer
            assert abs(case_cost(json.loads(path.read_text()), found["orders"][0]["tasks"]) - found["cost"]) < 1e-6
            peer = known["best_measured"] + "*" * (known["proved_optimal"] == "yes")
            cost = f"{found['cost']}{'*' * found['proved']}"
            row(path.stem, known["n"], peer, cost, found["lower_bound"], f"{made.seconds:.1f}", round(made.megabytes))


def scale(arguments: Namespace) -> None:
    heading("Generated tables: 10 tools, 6 orientations", ["Tasks", "Limit", "Seconds", "Cost", "Bound", "MB"])
    for size, limit in ((1000, 0.5), (1000, arguments.time_limit), (5000, arguments.time_limit)):
        rng = random.Random(arguments.seed)
        before = [rng.sample(range(max(0, n - 60), n), min(n, rng.randint(0, 3))) for n in range(size)]
        lines = [
            f"t{n},{';'.join(f't{other}' for other in others)},{rng.randint(2, 9)},T{rng.randrange(10)},"
            + ";".join(rng.sample("ABCDEF", rng.randint(1, 3)))
            for n, others in enumerate(before)
        ]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "tasks.csv"
            path.write_text("\n".join(["task,predecessors,time,tool,orientation", *lines]))
            made = run(ours, path, limit, arguments.seed)
        place = {int(name[1:]): at for at, name in enumerate(made.answer["order"])}
        assert len(place) == size and all(place[other] < place[n] for n in range(size) for other in before[n])
        row(size, limit, f"{made.seconds:.2f}", made.answer["cost"], made.answer["lower_bound"], round(made.megabytes))


if __name__ == "__main__":
    parser = options(__doc__)
    parser.add_argument("part", choices=["sop", "capp", "scale"])
    chosen = parser.parse_args()
    run(compile_kernels)
    print(machine())
    {"sop": sop, "capp": capp, "scale": scale}[chosen.part](chosen)
