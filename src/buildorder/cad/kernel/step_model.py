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
from OCP.XSControl import XSControl_Utils, XSControl_WorkSession

BODIES = (StepShape_ManifoldSolidBrep, StepShape_ShellBasedSurfaceModel)


def _entities(session: XSControl_WorkSession, kind: Any) -> Iterator[Any]:
    entities = session.Model().Entities()
    entities.SelectType(kind.get_type_descriptor_s(), True)
    entities.Start()
    while entities.More():
        yield entities.Value()
        entities.Next()


def body_names(sessions: list[XSControl_WorkSession]) -> list[tuple[TopoDS_Shape, str]]:
    """Each transferred body with its name. The kernel's own option for this misses some, and labels every edge."""
    names = []
    for session in sessions:
        process = session.TransferReader().TransientProcess()
        for index in range(1, process.NbMapped() + 1):  # through the bindings, process.Find finds nothing
            body = process.Mapped(index)
            if isinstance(body, BODIES) and body.Name() is not None:
                shape = XSControl_Utils().BinderShape(process.MapItem(index))
                with suppress(UnicodeError):  # an escape that the kernel decodes to no character
                    names += [] if shape.IsNull() else [(shape, body.Name().ToCString())]
    return names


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
