"""Parts that a STEP file places with a transformation operator, which may mirror and scale (ISO 10303-42).

OpenCascade inverts such an operator and loses its mirror. So it gets a plain shift, by which the part is found.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from OCP.STEPConstruct import STEPConstruct_Assembly
from OCP.StepGeom import StepGeom_CartesianPoint, StepGeom_CartesianTransformationOperator3d
from OCP.StepShape import StepShape_ContextDependentShapeRepresentation
from OCP.TCollection import TCollection_HAsciiString
from OCP.XSControl import XSControl_WorkSession

from buildorder.cad.kernel.step_model import entities, length_unit
from buildorder.model.product import Floats

MARK_MM = 1e7
"""The shift of the first operator. No part lies ten kilometres away."""


class Operators:
    """Made before the shapes are built."""

    def __init__(self, session: XSControl_WorkSession) -> None:
        self._matrices: list[Floats] = []
        uses = [
            (use, operator)
            for use in entities(session, StepShape_ContextDependentShapeRepresentation)
            if isinstance(operator := _operator_of(use), StepGeom_CartesianTransformationOperator3d)
        ]
        unit = (length_unit(session) if uses else None) or 1.0
        for use, operator in uses:
            is_reversed = STEPConstruct_Assembly.CheckSRRReversesNAUO_s(session.Graph(), use)
            self._matrices.append(np.linalg.matrix_power(_matrix(operator, unit), -1 if is_reversed else 1))
        for number, (_, operator) in enumerate(uses, start=1):
            origin = StepGeom_CartesianPoint()
            origin.Init3D(TCollection_HAsciiString(""), number * MARK_MM / unit, 0.0, 0.0)
            operator.SetLocalOrigin(origin)
            for unset in (operator.UnSetAxis1, operator.UnSetAxis2, operator.UnSetAxis3, operator.UnSetScale):
                unset()

    def not_placed(self, sessions: Sequence[XSControl_WorkSession]) -> int:
        """How many others the files hold. Those of external files and of mapped items are left to the kernel."""
        found = sum(1 for each in sessions for _ in entities(each, StepGeom_CartesianTransformationOperator3d))
        return max(0, found - len(self._matrices))

    def placement(self, found: Floats, scale: float) -> Floats:
        """(4, 4): what the file means, where the kernel has found this. Lengths are multiplied by `scale`."""
        number = round(abs(found[0, 3]) / scale / MARK_MM)
        if not 1 <= number <= len(self._matrices):
            return found
        matrix = self._matrices[number - 1].copy()
        matrix[:3, 3] *= scale
        return matrix


def _operator_of(use: Any) -> Any:
    relation = use.RepresentationRelation()
    return relation.TransformationOperator().Value() if hasattr(relation, "TransformationOperator") else None


def _matrix(operator: Any, unit: float) -> Floats:
    """The third axis is kept, the first is made square to it, and the second to both."""
    axes: list[Floats] = []
    for number in (3, 1, 2):
        given = getattr(operator, f"Axis{number}")() if getattr(operator, f"HasAxis{number}")() else None
        wanted = np.array([given.DirectionRatiosValue(n) for n in (1, 2, 3)]) if given else np.eye(3)[number - 1]
        rests = (each - sum(each @ axis * axis for axis in axes) for each in (wanted, *np.eye(3)))
        rest = next(each for each in rests if np.linalg.norm(each) > 1e-9)
        axes.append(rest / np.linalg.norm(rest))
    matrix, origin = np.eye(4), operator.LocalOrigin()
    matrix[:3, :3] = np.array([axes[1], axes[2], axes[0]]).T * (operator.Scale() if operator.HasScale() else 1.0)
    matrix[:3, 3] = [unit * origin.CoordinatesValue(n) for n in (1, 2, 3)]
    return matrix
