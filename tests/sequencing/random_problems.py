"""Seeded problems, and a brute force that shares no code with the search."""

import random
from itertools import pairwise, permutations, product

from buildorder.sequencing.problem import Option, Problem, Task


def small_problem(seed):
    """Up to six tasks: a path, shared set-ups or any matrix; with twins, "at least one" sets and alternatives."""
    rng = random.Random(seed)
    size = rng.randint(2, 6)
    kind = rng.choice(["path", "setups", "setups", "any"])
    states = size if kind == "path" else 4
    scale = rng.choice([1, 0.5, 0.37219])
    if kind == "setups":
        change = [[(3 * (a % 2 != b % 2) + 5 * (a // 2 != b // 2)) * scale for b in range(4)] for a in range(4)]
        start, end = change[rng.randrange(4)], [row[0] for row in change]
    else:
        change = [[rng.randint(0, 20) * scale for _ in range(states)] for _ in range(states)]
        start, end = ([rng.randint(0, 9) for _ in range(states)] for _ in range(2))
    paired = kind != "path" and size > 3 and rng.random() < 0.4
    alternatives = [rng.sample(range(size), 2)] if paired else []
    tasks = []
    for number in range(size):
        own = [number] if kind == "path" else rng.sample(range(4), rng.randint(1, 2))
        options = tuple(Option(state, rng.choice([0, 1, 4]) * scale) for state in own)
        after = tuple(other for other in range(number) if rng.random() < 0.2)
        after_any = ()
        if number and not paired and rng.random() < 0.3:
            after_any = ((rng.randrange(number), rng.choice([other for other in range(size) if other != number])),)
        if tasks and kind != "path" and rng.random() < 0.25:
            options, after = tasks[-1].options, tasks[-1].after
        tasks.append(Task(f"t{number}", options, after, after_any))
    return Problem.of(tasks, change, start, end, alternatives)


def is_valid(problem, order):
    grouped = {task for group in problem.alternatives for task in group}
    if sorted(set(order) - grouped) != [task for task in range(len(problem.tasks)) if task not in grouped]:
        return False
    if len(set(order)) < len(order) or any(len(set(group) & set(order)) != 1 for group in problem.alternatives):
        return False
    place = {task: at for at, task in enumerate(order)}
    return all(
        all(place.get(other, -1) < at for other in problem.tasks[task].after)
        and all(any(place[other] < at for other in others) for others in problem.tasks[task].after_any)
        for at, task in enumerate(order)
    )


def cost_of(problem, options):
    changes = sum(problem.change[a.state][b.state] for a, b in pairwise(options))
    return problem.start[options[0].state] + changes + sum(o.cost for o in options) + problem.end[options[-1].state]


def brute_force(problem):
    length = len(problem.tasks) - sum(len(group) - 1 for group in problem.alternatives)
    return min(
        cost_of(problem, options)
        for order in permutations(range(len(problem.tasks)), length)
        if is_valid(problem, order)
        for options in product(*(problem.tasks[task].options for task in order))
    )


def assembly_problem(size, seed, side_price=None):
    """Parts and their screws, in ten tools and six orientations, each waiting for a few recent parts."""
    rng = random.Random(seed)
    states = list(product(range(10), range(6)))

    def change(a, b):
        return 4.5 * (a[0] != b[0]) if a[1] == b[1] else 5 + 4.5 * (a[0] != 0) + 4.5 * (b[0] != 0)

    def options(tool, ups):
        sides = [up for up in range(6) if side_price and all(up // 2 != own // 2 for own in ups)]
        return (*(Option(6 * tool + up, 5) for up in ups), *(Option(6 * tool + up, 5 + side_price) for up in sides))

    tasks, parts = [], []
    while len(tasks) < size:
        ups = list({rng.choice([0, 0, 0, 1, 1, 2, 3, 4, 5]) for _ in range(rng.randint(1, 2))})
        recent = range(max(0, len(tasks) - 60), len(tasks))
        after = tuple(rng.sample(recent, min(len(recent), rng.randint(0, 3))))
        after_any = (tuple(rng.sample(parts, 2)),) if len(parts) > 2 else ()
        parts.append(len(tasks))
        tasks.append(Task(f"part {len(tasks)}", options(0, ups), after, after_any))
        screw = options(rng.randint(1, 9), ups[:1])
        tasks += [Task(f"screw {len(tasks) + each}", screw, (parts[-1],)) for each in range(rng.choice([0, 0, 2, 4]))]
    start = [14.5 + 4.5 * (tool != 0) for tool, _ in states]
    end = [4 + 4.5 * (tool != 0) for tool, _ in states]
    return Problem.of(tasks[:size], [[change(a, b) for b in states] for a in states], start, end)
