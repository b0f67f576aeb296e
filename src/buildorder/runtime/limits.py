"""How large an input may be. Each limit is far above what users bring, and a variable of the environment raises it."""

from __future__ import annotations

import os
import sys
from dataclasses import dataclass
from os import PathLike

from buildorder.model.errors import InputError

MB = 10**6
FRAMES_PER_LEVEL = 8  # of Python's stack, for one level of nesting in the deepest reader


@dataclass(frozen=True)
class Limit:
    variable: str
    default: int
    unit: str
    """What is counted, in the plural."""
    otherwise: str
    """What to do, other than raise it."""

    @property
    def most(self) -> int:
        given = os.environ.get(self.variable, "").strip()
        if not given:
            return self.default
        if not (given.isdecimal() and len(given) < 19 and int(given) > 0):
            raise InputError(self.variable, f"{given!r} is not a whole number above zero", "Write digits only")
        return int(given)

    def check(self, amount: float, subject: str | PathLike[str], verb: str = "has") -> None:
        """Raise InputError if the amount is past the limit. The message reads "it has more than 5 parts"."""
        if amount > self.most:
            raise self.error(subject, verb)

    def error(self, subject: str | PathLike[str], verb: str = "has") -> InputError:
        cause = f"it {verb} more than the limit of {self.most:,} {self.unit}"
        return InputError(subject, cause, f"{self.otherwise}, or raise the limit by setting {self.variable}")


_SPLIT = "Export one subassembly at a time"
MODEL_MB = Limit("BUILDORDER_MAX_MODEL_MB", 2000, "MB", _SPLIT)
TEXT_MB = Limit("BUILDORDER_MAX_TEXT_MB", 250, "MB", "Check that it is the right file")
UNPACKED_MB = Limit("BUILDORDER_MAX_UNPACKED_MB", 2000, "MB", "Unpack it and name the model")
FILES = Limit("BUILDORDER_MAX_FILES", 20_000, "files", "Keep the model in a folder or archive of its own")
PARTS = Limit("BUILDORDER_MAX_PARTS", 200_000, "parts", _SPLIT)
NEIGHBOURS = Limit("BUILDORDER_MAX_NEIGHBOURS", 500_000, "pairs of parts that touch or nearly do", _SPLIT)
TRIANGLES = Limit("BUILDORDER_MAX_TRIANGLES", 100_000_000, "triangles", "Export a coarser mesh, or one subassembly")
TASKS = Limit("BUILDORDER_MAX_TASKS", 100_000, "tasks", "Split the work")
CONSTRAINTS = Limit("BUILDORDER_MAX_CONSTRAINTS", 1_000_000, "constraints", "Leave out those that others imply")
SETUPS = Limit("BUILDORDER_MAX_SETUPS", 5000, "setups of machine, tool and direction", "Offer fewer choices")
NESTING = Limit("BUILDORDER_MAX_NESTING", 100, "levels of nesting", "Make it flatter")
READ_SECONDS = Limit("BUILDORDER_MAX_READ_SECONDS", 300, "s", "Export a simpler model or one subassembly")


def make_room_for_nesting() -> None:
    """Let Python's stack follow a raised limit. For our own processes only."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), FRAMES_PER_LEVEL * min(NESTING.most, 10**6) + 200))
