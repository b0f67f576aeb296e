"""What a format's reader is given and gives back: a tree of definitions, before naming and flattening."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import numpy as np

from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.model.product import Colour, Floats, Shape
from buildorder.runtime.cache import Memo
from buildorder.runtime.limits import Limit
from buildorder.standards.units import MILLIMETRES

MOST_LISTED = 40  # names in one warning
Flaw = Literal["gaps", "sheet", "faces_unmeshed", "loose_surfaces", "no_faces", "no_size"]
"""What is wrong with a body. One warning names all the bodies that share a flaw."""


@dataclass(frozen=True)
class Request:
    """What the caller asked for."""

    path: Path
    """Absolute."""
    subject: str
    """The path as the user gave it, for messages."""
    unit: str | None
    encoding: str | None
    exact: bool = False
    """Describe solids by their faces, and not as a product's meshes."""
    boxes: tuple[Floats, ...] = ()
    """With `exact`: the (2, 3) boxes of the solids that are wanted. If there are none, the file holds one part."""
    cached: bool = False
    """Keep the meshes in the user's cache folder, for the next reading of this path."""


@dataclass
class Job:
    """One reading under way."""

    request: Request
    scratch: Path
    """A folder that the parent process removes."""
    progress: Callable[[Message], None]
    warnings: list[Message] = field(default_factory=list)
    unit: str = "mm"
    unit_origin: str = "assumed"
    meshes: Memo = field(default_factory=Memo)
    """The bodies of exact solids, with those of an earlier reading."""

    def error(self, cause: str, remedy: str) -> InputError:
        """An error about the input, to raise."""
        return InputError(self.request.subject, cause, remedy)

    def check(self, limit: Limit, amount: float, verb: str = "has") -> None:
        """Refuse an input that is past a limit."""
        limit.check(amount, self.request.subject, verb)

    def settle_unit(self, stated: str | None) -> float:
        """Record the unit in force, given the one that the file states, and return its length in millimetres."""
        self.unit = self.request.unit or stated or "mm"
        self.unit_origin = "user" if self.request.unit else "file" if stated else "assumed"
        return MILLIMETRES[self.unit]


@dataclass(eq=False)
class Body:
    """One solid or sheet of a definition."""

    shape: Shape
    name: str = ""
    colour: Colour | None = None
    matrix: Floats = field(default_factory=lambda: np.eye(4))
    """(4, 4) from the shape's frame to the definition's, in millimetres. May scale and mirror."""
    flaw: Flaw | None = None
    hidden: bool = False


@dataclass(eq=False)
class Definition:
    """A part or subassembly, however often it is used."""

    name: str = ""
    bodies: list[Body] = field(default_factory=list)
    children: list[Instance] = field(default_factory=list)


@dataclass(eq=False)
class Instance:
    """One use of a definition."""

    definition: Definition
    name: str = ""
    matrix: Floats = field(default_factory=lambda: np.eye(4))
    """(4, 4) from the definition's frame to its parent's, in millimetres. May scale and mirror."""
    colour: Colour | None = None
    hidden: bool = False


def listing(names: Iterable[str]) -> Message:
    """Names for a message, each once and with its count."""
    counts = sorted(Counter(names).items())
    shown = [message("cad-name", name=name, count=count) for name, count in counts[:MOST_LISTED]]
    return message("cad-names", names=shown, more=len(counts) - len(shown))
