"""Measure `count` on the published graphs, and print Markdown tables.

python benchmarks/counting.py DATA/precedence [exact] [peer] [coverage] [scale] [--lecount BINARY]
"""

import argparse
import csv
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from buildorder.api.tasks.counting import count, read_tasks
from buildorder.precedence.counting import count_problem
from buildorder.precedence.quota import Compiler, Quota
from buildorder.precedence.rules import problem_of

PEER_SECONDS = 8
SLOW_PEER_SECONDS = 0.1


def table(header, rows):
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def timed(function, *arguments, **options):
    started = time.perf_counter()
    return function(*arguments, **options), time.perf_counter() - started


def whole_process(path):
    """What `count --json` prints, its seconds, and its peak megabytes."""
    started = time.perf_counter()
    command = [sys.executable, "-m", "buildorder", "count", str(path), "--json", "--time-limit", "10"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        result = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
    return result, time.perf_counter() - started, usage.ru_maxrss * 1.024e-3


def exact(graphs, options):
    """Each real line, and each other graph with a known count, as a whole process."""
    rows, lines, wrong, solved = [], 0, 0, 0
    for graph in graphs:
        truth, is_line = graph["exact_count"], graph["file"].startswith("scholl")
        if truth or is_line:
            result, seconds, megabytes = whole_process(options.data / graph["file"])
            lines += is_line and result["exact"]
            solved += bool(truth) and result["count"] == truth
            wrong += bool(truth) and not int(result["lower"]) <= int(truth) <= int(result["upper"])
            ln = result["ln_estimate"]
            rows.append([graph["file"], result["method"], ln and f"{ln:.3f}", f"{seconds:.2f}", f"{megabytes:.0f}"])
    table(["Graph", "Method", "ln count", "Seconds", "Peak MB"], rows)
    known = sum(bool(graph["exact_count"]) for graph in graphs)
    print(f"Real lines exact: {lines}. Known counts matched: {solved} of {known}. Contradicted: {wrong}.\n")


def compiled_count(tasks):
    """Without the first tries in Python, by which `count` spares an easy graph the loading of compiled code."""
    return count_problem(problem_of(tasks), "auto", Quota(compiler=Compiler(is_used=True))).tally.lower


def peer(graphs, options):
    """LEcount's process beside our compiled code, start-up apart. If it is stopped, the ratio is a lower bound."""
    hardest = read_tasks(options.data / "posets/bipartite-0.5_0032_0.txt")
    print(f"Start-up (loading the compiled code): {timed(count, hardest)[1] - timed(count, hardest)[1]:.2f} s\n")
    rows, finished, stopped = [], [], []
    for graph in (graph for graph in graphs if graph["exact_count"]):
        tasks = read_tasks(options.data / graph["file"])
        arcs, everyone = set(tasks.arcs), range(len(tasks.names))
        with tempfile.NamedTemporaryFile("w") as matrix:
            matrix.writelines(" ".join(str(int((a, b) in arcs)) for b in everyone) + "\n" for a in everyone)
            matrix.flush()
            try:
                command = [options.lecount, matrix.name, "--algorithm=dp"]
                run, theirs = timed(subprocess.run, command, capture_output=True, timeout=PEER_SECONDS, check=True)
                assert run.stdout.decode().strip() == graph["exact_count"]
            except subprocess.TimeoutExpired:
                run, theirs = None, PEER_SECONDS
        if theirs > SLOW_PEER_SECONDS:
            result, ours = timed(compiled_count, tasks)
            assert str(result) == graph["exact_count"]
            (finished if run else stopped).append(theirs / ours)
            mark = "" if run else "over "
            rows.append([graph["file"], f"{mark}{theirs:.2f}", f"{ours:.3f}", f"{mark}{theirs / ours:.1f}"])
    table(["Graph", "LEcount s", "buildorder s", "Ratio"], rows)
    for which, ratios in (("that LEcount finishes", finished), ("in all", finished + stopped)):
        print(f"Geometric mean over the {len(ratios)} {which}: {statistics.geometric_mean(ratios):.1f}\n")


def coverage(graphs, options):
    """How often the 95% interval holds the truth."""
    held, widths = [], []
    for graph in (graph for graph in graphs if graph["exact_count"]):
        tasks, truth = read_tasks(options.data / graph["file"]), math.log(int(graph["exact_count"]))
        for seed in range(options.seeds):
            if interval := count(tasks, method="estimate", time_limit=0.25, seed=seed).ln_interval:
                held.append(interval[0] <= truth <= interval[1])
                widths.append((interval[1] - interval[0]) / 2)
    row = [len(held), f"{statistics.fmean(held):.1%}", f"{statistics.median(widths):.3f}", f"{max(widths):.3f}"]
    table(["Estimates", "Held the truth", "Median half-width (ln)", "Largest"], [row])


def scale(graphs, options):
    """Whole processes, the median of three: a small file, and 10,000 tasks in series and parallel."""
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        paths = [options.data / "scholl/JACKSON.IN2", Path(__file__).parent.parent / "examples/tasks/lamp.csv"]
        for shape in ("balanced", "nested"):
            paths.append(Path(folder) / f"{shape}-10000.csv")
            paths[-1].write_text(series_parallel(10_000, shape))
        for path in paths:
            results, seconds, _ = zip(*(whole_process(path) for _ in range(3)), strict=True)
            rows.append([path.name, results[0]["exact"], f"{statistics.median(seconds):.2f}"])
    table(["File", "Exact", "Seconds"], rows)


def series_parallel(size, shape):
    """A table of tasks joined at random, or each in turn with all before it."""
    chance = random.Random(0)
    groups, before = [([task], [task]) for task in range(size)], [[] for _ in range(size)]
    while len(groups) > 1:
        (firsts, lasts), (more_firsts, more_lasts) = (
            groups.pop(chance.randrange(len(groups)) if shape == "balanced" else -1) for _ in range(2)
        )
        if chance.random() < 0.5:
            groups.append((firsts + more_firsts, lasts + more_lasts))
        else:
            for task in more_firsts:
                before[task] += lasts
            groups.append((firsts, more_lasts))
    return "task,predecessors\n" + "".join(f"t{t},{';'.join(f't{b}' for b in each)}\n" for t, each in enumerate(before))


def main():
    parts = {part.__name__: part for part in (exact, peer, coverage, scale)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds expected.tsv")
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(parts)}; all if none is given")
    parser.add_argument("--lecount", help="the LEcount binary; without it the peer is left out")
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    with (options.data / "expected.tsv").open() as stream:
        graphs = list(csv.DictReader(stream, delimiter="\t"))
    for name in options.parts or [name for name in parts if name != "peer" or options.lecount]:
        parts[name](graphs, options)


if __name__ == "__main__":
    main()
