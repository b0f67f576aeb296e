"""Runners-up, for when several plans are wanted and the search met too few on its way."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, islice

from buildorder.sequencing.enumeration import TASK_PRICE
from buildorder.sequencing.jobs import Jobs, Picks
from buildorder.sequencing.record import Record

TASKS_TRIED = 30_000
"""The neighbours that are tried for each kept order hold this many tasks in all."""


def add_variants(record: Record) -> None:
    """Offer the neighbours of each kept order, the best first."""
    jobs = record.jobs
    visited = set()
    for _ in range(2 * record.keep):
        fresh = [(outline, picks) for _, outline, picks in record.ranked if outline not in visited]
        if not fresh:
            return
        visited.add(fresh[0][0])
        for tasks in islice(_neighbours(jobs, fresh[0][1]), 1 + TASKS_TRIED // jobs.count):
            if record.budget.is_over():
                return
            record.budget.spend(TASK_PRICE * len(tasks))
            if not jobs.problem.fault(tasks):
                record.offer(jobs.cheapest_picks(tasks))


def _neighbours(jobs: Jobs, picks: Picks) -> Iterator[list[int]]:
    """Orders in which one whole set-up, or else one task, has moved; the shortest moves first."""
    runs = [jobs.task[list(run)].tolist() for _, run in groupby(picks, lambda option: jobs.state[option])]
    singles = [[task] for run in runs for task in run]
    for distance in range(1, len(singles)):
        for blocks in (runs, singles) if len(runs) < len(singles) else (runs,):
            for low in range(len(blocks) - distance):
                head, middle, rest = blocks[:low], blocks[low : low + distance + 1], blocks[low + distance + 1 :]
                for turn in (1, distance) if distance > 1 else (1,):
                    yield [task for block in head + middle[turn:] + middle[:turn] + rest for task in block]
