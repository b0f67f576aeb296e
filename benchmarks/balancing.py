"""Line balancing on the 269 problems of Scholl's set, beside didppy alone and CP-SAT. Prints Markdown.

    python benchmarks/balancing.py --solvers buildorder    # 2 minutes
    python benchmarks/balancing.py --only 'SCHOLL|WEE'     # with the peers, which take half an hour for the whole set

Each solver gets one process for each graph. Every line is checked here, and a wrong proof stops the run.
"""

from __future__ import annotations

import re
import time
from collections import Counter
from itertools import groupby
from pathlib import Path

import sequencing_peers as peers
from sequencing_runs import SHARED, heading, machine, options, row, rows_of, run

from buildorder.precedence.read import read_tasks

DATA = SHARED / "data" / "precedence"


def solve(solver: str, path: Path, cycles: list[int], time_limit: float, seed: int) -> list[tuple[int, bool, float]]:
    """For each cycle: the stations (0 if no line was found), whether that is proved, and the seconds."""
    from buildorder.api.tasks.balancing import balance

    graph = read_tasks(path)
    times = [int(seconds) for seconds in graph.times or ()]
    answers = []
    for cycle in cycles:
        began = time.perf_counter()
        if solver == "buildorder":
            found = balance(path, cycle=cycle, time_limit=time_limit, seed=seed)
            stations, proved = [[int(name) - 1 for name in names] for names in found.stations], found.proved
        else:
            peer = peers.didppy_line if solver == "didppy" else peers.cpsat_line
            stations, proved = peer(times, graph.arcs, cycle, time_limit, seed)
        answers.append((len(stations or ()), proved, time.perf_counter() - began))
        if stations:
            where = {task: place for place, tasks in enumerate(stations) for task in tasks}
            assert sorted(task for tasks in stations for task in tasks) == list(range(len(times)))
            assert all(where[first] <= where[second] for first, second in graph.arcs)
            assert all(sum(times[task] for task in tasks) <= cycle for tasks in stations)
    return answers


def compile_kernels() -> None:
    from buildorder.sequencing.balancing.solve import warm_up

    warm_up()


def cell(tally: Counter[str]) -> str:
    return f"{tally['matched']} / {tally['proved']} / {tally['milliseconds'] / 1000:.1f} s"


def main() -> None:
    arguments = options(__doc__).parse_args()
    run(compile_kernels)
    print(machine())
    title = f"Fewest stations, {arguments.time_limit:g} s each (optimum matched / proved / time in all)"
    heading(title, ["Graph", "Problems", *arguments.solvers])
    chosen = [each for each in rows_of(DATA / "salbp1_optima.tsv") if re.search(arguments.only, each["file"])]
    totals = {solver: Counter[str]() for solver in arguments.solvers}
    peaks = dict.fromkeys(arguments.solvers, 0)
    for file, group in groupby(chosen, lambda each: each["file"]):
        problems = list(group)
        cycles = [int(each["cycle_time"]) for each in problems]
        cells = []
        for solver in arguments.solvers:
            made = run(solve, solver, DATA / file, cycles, arguments.time_limit, arguments.seed)
            tally = Counter[str]()
            for problem, (stations, proved, seconds) in zip(problems, made.answer, strict=True):
                matched = str(stations) in re.findall(r"\d+", problem["optimal_stations"])
                assert matched or not proved, f"{solver} claims a wrong proof for {problem}"
                tally.update(matched=int(matched), proved=int(proved), milliseconds=round(1000 * seconds))
            totals[solver] += tally
            peaks[solver] = max(peaks[solver], round(made.megabytes))
            cells.append(cell(tally))
        row(Path(file).stem, len(problems), *cells)
    row("All", len(chosen), *map(cell, totals.values()))
    row("Peak MB", "", *peaks.values())


if __name__ == "__main__":
    main()
