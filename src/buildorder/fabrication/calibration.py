"""Fitting a shop's three factors on time to jobs that were measured."""

from __future__ import annotations

import numpy as np

from buildorder.model.product import Floats
from buildorder.model.route import Route

PULL = 0.05
"""How hard the factors are drawn toward each other, so that a few like jobs cannot drive them apart."""


def time_shares(route: Route) -> tuple[float, float, float]:
    """The lot's seconds of programming and setups, of cutting, and of handling."""
    setup = sum(line.lot_seconds for line in route.operations)
    worked = [line for line in route.operations if line.setup and line.process not in ("setup", "move")]
    cutting = route.lot * sum(line.seconds - line.tool_change_seconds for line in worked)
    return setup, cutting, max(route.lot * route.seconds - setup - cutting, 0.0)


def fitted(shares: Floats, measured: Floats) -> Floats:
    """(3,), for (jobs, 3) shares: the factors with the least squared error in the logarithm of each job's time."""
    from scipy.optimize import least_squares

    def misses(logarithms: Floats) -> Floats:
        return np.r_[np.log(shares @ np.exp(logarithms) / measured), PULL * (logarithms - logarithms.mean())]

    return np.exp(least_squares(misses, np.zeros(3)).x)


def left_out(shares: Floats, measured: Floats) -> Floats:
    """Each job's time, by factors that are fitted to all the others."""
    rest = ~np.eye(len(measured), dtype=bool)
    return np.array([own @ fitted(shares[others], measured[others]) for own, others in zip(shares, rest, strict=True)])
