"""Neither the speed of the machine nor the words of the catalogue change a count, a sample, an order or a line."""

import json
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path
from random import Random

import pytest
from nonsense import MARK, clock_running, differences, nonsense_words
from sequencing.hand_plans import boards, document, saved

from buildorder.api.tasks.balancing import balance
from buildorder.api.tasks.counting import count, quick_count, read_tasks, share_before
from buildorder.api.tasks.evaluation import evaluate
from buildorder.api.tasks.orders import SearchLimitError, sample_orders
from buildorder.api.tasks.sequencing import sequence
from buildorder.runtime.budget import Budget, Wait

BRACKET = Path(__file__).parents[2] / "examples" / "tasks" / "bracket.tasks"


def task_table(folder, size, *, with_sets=False):
    """Each task waits for one or two of the earlier ones, which leaves far too many orders to count or to try."""
    random, rows = Random(size), ["task,predecessors,time,tool,orientation"]
    for task in range(size):
        earlier = [f"t{other}" for other in random.sample(range(task), min(task, random.choice([1, 2, 2])))]
        waits = (" or " if with_sets and task % 9 == 0 else ";").join(earlier)
        rows.append(f"t{task},{waits},{random.randint(20, 99)},tool {random.randrange(9)},up {random.randrange(5)}")
    path = folder / f"{size}.csv"
    path.write_text("\n".join(rows))
    return path


def sampled(path):
    try:
        return {"orders": sample_orders(path, 3, time_limit=1), "cut_short": False}
    except SearchLimitError:
        return {"cut_short": True}


JOBS = {
    "an exact count": lambda folder: count(task_table(folder, 45), time_limit=2).document(),
    "an estimate": lambda folder: count(task_table(folder, 120), time_limit=0.5).document(),
    "bounds": lambda folder: count(task_table(folder, 80, with_sets=True), method="exact", time_limit=0.3).document(),
    "a share": lambda folder: asdict(share_before(task_table(folder, 120), "t70", "t71", time_limit=0.6)),
    "a sample": lambda folder: sampled(task_table(folder, 70)),
    "an order": lambda folder: sequence(task_table(folder, 120), iterations=4, keep=2, time_limit=2).document(),
    "stations": lambda folder: balance(task_table(folder, 120), cycle=120, iterations=3, time_limit=1).document(),
    "a cycle": lambda folder: balance(
        task_table(folder, 80, with_sets=True), stations=35, iterations=3, time_limit=1
    ).document(),
}


@pytest.mark.parametrize("name", JOBS)
def test_a_result_that_is_not_cut_short_is_the_same_at_any_speed(name, tmp_path):
    results = {}
    for speed in (0, 0.1, 1, 10, 1e6):
        with clock_running(speed):
            results[speed] = JOBS[name](tmp_path)
    assert not results[0]["cut_short"] and results[1e6]["cut_short"]
    assert {json.dumps(each) for each in results.values() if not each["cut_short"]} == {json.dumps(results[0])}


def test_a_quick_count_needs_no_clock(tmp_path):
    graph, counts = read_tasks(task_table(tmp_path, 120, with_sets=True)), []
    for speed in (0.1, 1e6):
        with clock_running(speed):
            counts.append(quick_count(graph, Budget(0.25)))
    assert counts[0] == counts[1] and not counts[0].exact and not counts[0].cut_short


def test_a_fresh_process_counts_as_one_that_has_loaded_the_compiled_code(tmp_path):
    code = "import sys, buildorder as b; print(b.count(sys.argv[1], time_limit=600).method)"
    path, _ = task_table(tmp_path, 24), count(task_table(tmp_path, 45), time_limit=600)
    fresh = subprocess.run([sys.executable, "-c", code, path], capture_output=True, text=True, check=True)
    assert fresh.stdout.strip() == count(path, time_limit=600).method


def test_a_part_of_a_wait_that_ends_marks_the_whole_and_lets_it_go_on():
    whole = Budget(1, Wait(1000))
    with clock_running(1e9):
        assert whole.ending_by(1e-9).is_over()
    assert whole.cut_short and not whole.is_over()


def test_nonsense_words_change_only_text(tmp_path):
    plan, table = saved(tmp_path, document(boards(), "reference-cell")), task_table(tmp_path, 14, with_sets=True)

    def documents():
        counted = count(table, explain=True)
        results = [job(path) for job in (sequence, balance) for path in (plan, table)] + [evaluate(table), counted]
        return [[each.document() for each in results], counted.explanation]

    english = documents()
    with nonsense_words(tmp_path):
        nonsense = documents()
    assert differences(english, nonsense) == []
    sentences = [*nonsense[1], *(warning for each in nonsense[0] for warning in each.get("warnings", ()))]
    assert len(sentences) > 6 and all(MARK in each for each in sentences)


def test_a_small_count_loads_no_catalogue():
    command = [sys.executable, "-X", "importtime", "-m", "buildorder", "count", BRACKET]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "(exact)" in done.stdout and "buildorder.precedence" in done.stderr and "fluent" not in done.stderr
