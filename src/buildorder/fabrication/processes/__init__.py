"""Stage 3: the only place that knows a kind of part. To add a process, write a `Process` and list it in `PROCESSES`.

Reading any shop file needs this list, so each process loads its planner, and the geometry, only when it plans.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from buildorder.fabrication.processes.milling import MillingProcess
from buildorder.fabrication.processes.printing import PrintingProcess
from buildorder.fabrication.processes.profiles import ProfileProcess
from buildorder.fabrication.processes.sheet_metal import SheetMetalProcess
from buildorder.fabrication.processes.traits import Traits
from buildorder.fabrication.processes.turning import TurningProcess
from buildorder.fabrication.processes.wood import WoodProcess
from buildorder.formats.toml.reading import suggestion
from buildorder.model.errors import InputError
from buildorder.model.shop import COMMON_KINDS, Kinds

if TYPE_CHECKING:
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.features.recognise import RecognisedPart, Shape
    from buildorder.fabrication.process_plan import ProcessPlan
    from buildorder.fabrication.tolerances import Requirements
    from buildorder.model.features import Form


class Process(Protocol):
    """One way to make a part."""

    name: str
    """The `kind` of its routes."""
    traits: Traits

    def applies(self, shape: Shape, context: Context) -> Form | None:
        """The form as which it would make the part in this shop and material; None if it would not."""

    def plan(self, part: RecognisedPart, tolerances: Requirements, context: Context) -> ProcessPlan:
        """The stock, and the work that turns it into the part. The features are those of the form that it chose."""


PROCESSES: tuple[Process, ...] = (
    MillingProcess(), TurningProcess(), SheetMetalProcess(), ProfileProcess(), PrintingProcess(), WoodProcess(),
)  # fmt: skip
"""Each that applies offers a route, and the cheapest sound one is taken."""


def offers(shape: Shape, context: Context) -> list[tuple[Process, Form]]:
    """Each process that applies, with its form; the shape's likeliest form first."""
    found = [(process, form) for process in PROCESSES if (form := process.applies(shape, context))]
    found = [each for each in found if each[1] == "printed" or not shape.body.solid.is_mesh]
    return sorted(found, key=lambda offer: ("printed", *shape.forms).index(offer[1]))


def traits_of(kind: str) -> Traits:
    """By a route's `kind`. Raises InputError if no process has that name."""
    known = {process.name: process.traits for process in PROCESSES}
    if kind not in known:
        raise InputError(kind, "no process makes this kind of part", suggestion(kind, known))
    return known[kind]


def known_kinds() -> Kinds:
    """The kinds of machine and tool that a shop file or a rules file may name."""
    traits = [process.traits for process in PROCESSES]
    machines = [kind for each in traits for kind in (each.machine, *each.other_machines)]
    tools = [kind for each in traits for kind in each.tools]
    return Kinds(
        tuple(dict.fromkeys([*machines, *COMMON_KINDS.machines])), tuple(dict.fromkeys([*tools, *COMMON_KINDS.tools]))
    )
