"""Facts that OpenCascade's document leaves out, taken from the STEP entities themselves."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from OCP.STEPConstruct import STEPConstruct_UnitContext
from OCP.StepData import StepData_Factors
from OCP.StepShape import StepShape_ManifoldSolidBrep, StepShape_ShapeRepresentation, StepShape_ShellBasedSurfaceModel
from OCP.TopoDS import TopoDS_Shape
from OCP.XSControl import XSControl_WorkSession

ANY_RESULT = -1  # the kernel's mode for a search of everything transferred
MOST_COMPARISONS = 10**8  # each search scans every entity; body names are not worth more than a few seconds
BODIES = (StepShape_ManifoldSolidBrep, StepShape_ShellBasedSurfaceModel)


def _entities(session: XSControl_WorkSession, kind: Any) -> Iterator[Any]:
    entities = session.Model().Entities()
    entities.SelectType(kind.get_type_descriptor_s(), True)
    entities.Start()
    while entities.More():
        yield entities.Value()
        entities.Next()


class BodyNames:
    """Looks up the name of the entity that a body was made from."""

    def __init__(self, sessions: list[XSControl_WorkSession]) -> None:
        self._readers = [session.TransferReader() for session in sessions]
        entities = sum(reader.TransientProcess().NbMapped() for reader in self._readers)
        self._searches_left = MOST_COMPARISONS // max(entities, 1)

    def __call__(self, body: TopoDS_Shape) -> str:
        self._searches_left -= 1
        for reader in self._readers if self._searches_left >= 0 else ():
            entity = reader.EntityFromShapeResult(body, ANY_RESULT)
            if isinstance(entity, BODIES) and entity.Name() is not None:
                with suppress(UnicodeError):  # an escape that the kernel decodes to no character
                    return str(entity.Name().ToCString())
        return ""


def length_unit(session: XSControl_WorkSession) -> float | None:
    """The length in millimetres of the unit that most of a file's shapes use; None if it states none."""
    lengths = Counter[float]()
    for representation in _entities(session, StepShape_ShapeRepresentation):
        context = representation.ContextOfItems()
        if hasattr(context, "GlobalUnitAssignedContext"):
            context = context.GlobalUnitAssignedContext()
        if hasattr(context, "NbUnits"):
            units = STEPConstruct_UnitContext()
            units.ComputeFactors(context, StepData_Factors())
            if units.LengthDone():
                lengths[units.LengthFactor()] += 1
    return lengths.most_common(1)[0][0] if lengths else None


def load_faults(session: XSControl_WorkSession) -> int:
    """How many syntax errors and dangling references the parser passed over."""
    return int(session.Model().GlobalCheck(True).NbFails())
