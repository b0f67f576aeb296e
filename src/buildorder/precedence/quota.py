"""What a method of counting may use: a budget of work, room for tables, and perhaps compiled code."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from buildorder.runtime.budget import Budget
from buildorder.runtime.kernel_loading import loading_kernels
from buildorder.runtime.progress import Progress

DEFAULT_MEMORY_MB = 2000.0
RESIDENT_MB = 250.0
"""Python, NumPy and the compiler take about this much, which the tables cannot have."""
LEAST_TABLE_MB = 16.0


class OverQuotaError(Exception):
    """A method gave up. With more work, or a longer wait, it might succeed."""


class TablesFullError(OverQuotaError):
    """A method gave up, and more work would not help."""


@dataclass
class Compiler:
    """One count's leave to use compiled code."""

    progress: Progress | None = None
    is_used: bool = False
    """By this count. What the process loaded before does not matter, or equal calls would give unequal results."""


def table_bytes(memory_mb: float) -> int:
    """The room for tables in a process of this size."""
    return int(max(memory_mb - RESIDENT_MB, LEAST_TABLE_MB) * 1e6)


@dataclass(frozen=True)
class Quota:
    """Methods nest deeply, so one that passes its quota raises, and whoever gave it the turn catches that."""

    budget: Budget = field(default_factory=Budget)
    table_bytes: int = table_bytes(DEFAULT_MEMORY_MB)
    compiler: Compiler | None = None

    @property
    def left(self) -> float:
        """The work that remains."""
        return self.budget.left

    def spend(self, work: float, table_bytes: float = 0) -> None:
        """Charge some steps. Raises if that ends the budget, or if tables of this size would not fit."""
        self.budget.spend(work)
        if table_bytes > self.table_bytes:
            raise TablesFullError
        self.check()

    def check(self) -> None:
        """Raises if the budget is over."""
        if self.budget.is_over():
            raise OverQuotaError

    def part(self, work: float) -> Quota:
        return replace(self, budget=self.budget.part(work))

    def share(self, fraction: float) -> Quota:
        return replace(self, budget=self.budget.share(fraction))

    def beside(self, table_bytes: int) -> Quota:
        """What remains while other tables of this size are held."""
        return replace(self, table_bytes=self.table_bytes - table_bytes)

    @contextmanager
    def loading(self) -> Iterator[None]:
        """Round the loading of compiled code, which is no part of the wait."""
        assert self.compiler is not None
        self.compiler.is_used = True
        with self.budget.wait.paused(), loading_kernels(self.budget.wait, self.compiler.progress):
            yield
