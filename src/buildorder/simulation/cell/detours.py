"""A way round obstacles in joint space, by OMPL's RRT-Connect."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from buildorder.model.product import Floats
from buildorder.runtime.extras import need

base, geometric, util = (need(f"ompl.{name}", "robot") for name in ("base", "geometric", "util"))
MOST_EDGES = 600
"""The search gives up after so many checks, so that its result does not depend on the clock."""
STRIDE_SECONDS = 0.25
"""The longest edge of the search's trees, as a time at full speed."""


def detour(
    start: Floats, goal: Floats, limits: Floats, speeds: Floats, is_free: Callable[[Floats, Floats], bool], seed: int
) -> list[Floats] | None:
    """Corners between which straight moves are free, within (2, joints) `limits`; None if none were found."""
    count, checks = len(start), 0
    util.setLogLevel(util.LOG_NONE)
    # OMPL seeds each sampler from one generator as it is made, so this makes the search independent of earlier ones.
    util.RNG.setSeed(seed % 2**31 + 1)
    space, bounds = base.RealVectorStateSpace(count), base.RealVectorBounds(count)
    for joint in range(count):  # the space is in seconds, so that near means quick
        bounds.setLow(joint, limits[0, joint] / speeds[joint] - 1e-9)
        bounds.setHigh(joint, limits[1, joint] / speeds[joint] + 1e-9)
    space.setBounds(bounds)

    def values(state: Any) -> Floats:
        return np.clip(np.array(state[0:count]) * speeds, *limits)

    class Validator(base.MotionValidator):  # type: ignore[name-defined]
        def checkMotion(self, one: Any, other: Any) -> bool:
            nonlocal checks
            checks += 1
            return bool(is_free(values(one), values(other)))  # OMPL refuses a NumPy truth value

    information = base.SpaceInformation(space)
    information.setStateValidityChecker(lambda state: True)  # the check of a motion covers its ends
    information.setMotionValidator(Validator(information))
    information.setup()
    ends = information.allocState(), information.allocState()
    ends[0][0:count], ends[1][0:count] = (start / speeds).tolist(), (goal / speeds).tolist()
    problem = base.ProblemDefinition(information)
    problem.setStartAndGoalStates(*ends)
    planner = geometric.RRTConnect(information)
    planner.setProblemDefinition(problem)
    planner.setRange(STRIDE_SECONDS)
    planner.setup()
    planner.solve(base.PlannerTerminationCondition(lambda: checks > MOST_EDGES))
    if not problem.hasExactSolution():
        return None
    corners = [start, *map(values, problem.getSolutionPath().getStates()[1:-1]), goal]
    return _tightened(_pruned(corners, is_free), is_free)


def _pruned(corners: list[Floats], is_free: Callable[[Floats, Floats], bool]) -> list[Floats]:
    """The arm stops at each corner, so from each go to the furthest that can be reached."""
    kept = [0]
    while (at := kept[-1]) < len(corners) - 1:
        further = range(len(corners) - 1, at + 1, -1)
        kept.append(next((to for to in further if is_free(corners[at], corners[to])), at + 1))
    return [corners[at] for at in kept]


def _tightened(corners: list[Floats], is_free: Callable[[Floats, Floats], bool]) -> list[Floats]:
    """Draw each corner towards the line between its neighbours, by halves."""
    for at in range(1, len(corners) - 1):
        for share in (0.5, 0.5, 0.25):
            nearer = corners[at] + share * ((corners[at - 1] + corners[at + 1]) / 2 - corners[at])
            if is_free(corners[at - 1], nearer) and is_free(nearer, corners[at + 1]):
                corners[at] = nearer
    return corners
