"""Facts that OpenCascade's document leaves out, taken from the STEP entities themselves."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from OCP.collections import IndexedMap_TopoDS_Shape_TopTools_ShapeMapHasher as ShapeMap
from OCP.STEPConstruct import STEPConstruct, STEPConstruct_UnitContext
from OCP.StepData import StepData_Factors
from OCP.StepShape import StepShape_ManifoldSolidBrep, StepShape_ShapeRepresentation, StepShape_ShellBasedSurfaceModel
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape
from OCP.XSControl import XSControl_WorkSession

ANY_RESULT = -1  # the kernel's mode for a search of everything transferred
BODIES = (StepShape_ManifoldSolidBrep, StepShape_ShellBasedSurfaceModel)


def entities(session: XSControl_WorkSession, kind: Any) -> Iterator[Any]:
    found = session.Model().Entities()
    found.SelectType(kind.get_type_descriptor_s(), True)
    found.Start()
    while found.More():
        yield found.Value()
        found.Next()


class BodyNames:
    """Looks up the name of the entity that a body was made from."""

    def __init__(self, sessions: list[XSControl_WorkSession]) -> None:
        self._bodies = ShapeMap()
        self._names: dict[int, str] = {}
        for session in sessions:
            process = session.TransferReader().TransientProcess()
            for entity in (each for kind in BODIES for each in entities(session, kind) if each.Name() is not None):
                if not (body := STEPConstruct.FindShape_s(process, entity)).IsNull():
                    with suppress(UnicodeError):  # an escape that the kernel decodes to no character
                        self._names.setdefault(self._bodies.Add(_bare(body)), str(entity.Name().ToCString()))

    def __call__(self, body: TopoDS_Shape) -> str:
        return self._names.get(self._bodies.FindIndex(_bare(body)), "")


def _bare(body: TopoDS_Shape) -> TopoDS_Shape:
    return body.Located(TopLoc_Location())


def length_unit(session: XSControl_WorkSession) -> float | None:
    """The length in millimetres of the unit that most of a file's shapes use; None if it states none."""
    lengths = Counter[float]()
    for representation in entities(session, StepShape_ShapeRepresentation):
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
