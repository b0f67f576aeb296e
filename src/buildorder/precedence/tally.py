"""What is known of a count, and how such knowledge multiplies and adds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, hypot, log

from buildorder.precedence.modules import product


@dataclass(frozen=True)
class Estimate:
    """The natural logarithm of a count, which with 95% confidence is right to within `margin`."""

    ln: float
    margin: float


@dataclass(frozen=True)
class Tally:
    """Proven bounds, and perhaps an estimate."""

    lower: int
    upper: int
    methods: frozenset[str] = frozenset()
    estimate: Estimate | None = None

    @classmethod
    def exactly(cls, count: int, *methods: str) -> Tally:
        """A count that is proved."""
        return cls(count, count, frozenset(methods))

    @property
    def is_exact(self) -> bool:
        """Whether the bounds meet."""
        return self.lower == self.upper

    @property
    def best_estimate(self) -> Estimate | None:
        """The estimate; for an exact count above zero, that count."""
        if self.is_exact:
            return Estimate(log(self.lower), 0.0) if self.lower else None
        return self.estimate


def multiplied(tallies: Sequence[Tally]) -> Tally:
    """The product. Estimates must be independent."""
    lower = product([tally.lower for tally in tallies])
    upper = lower if all(tally.is_exact for tally in tallies) else product([tally.upper for tally in tallies])
    estimates = [estimate for tally in tallies if (estimate := tally.best_estimate)]
    estimate = Estimate(sum(each.ln for each in estimates), hypot(*(each.margin for each in estimates)))
    return Tally(lower, upper, _methods(tallies), estimate if len(estimates) == len(tallies) else None)


def added(tallies: Sequence[Tally]) -> Tally:
    """The sum."""
    terms = [tally for tally in tallies if tally.upper]
    estimates = [estimate for tally in terms if (estimate := tally.best_estimate)]
    estimate = None
    if terms and len(estimates) == len(terms):
        largest = max(each.ln for each in estimates)
        shares = [exp(each.ln - largest) for each in estimates]
        margin = sum(share * each.margin for share, each in zip(shares, estimates, strict=True)) / sum(shares)
        estimate = Estimate(largest + log(sum(shares)), margin)
    return Tally(sum(each.lower for each in terms), sum(each.upper for each in terms), _methods(tallies), estimate)


def _methods(tallies: Sequence[Tally]) -> frozenset[str]:
    return frozenset().union(*(tally.methods for tally in tallies))
