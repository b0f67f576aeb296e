"""An open process planner: from a CAD model to how to assemble the product.

What `__all__` names is the public API. Everything else may change.
"""

from buildorder.api.planning import PlanResult, example, plan
from buildorder.model.errors import BuildorderError, InputError, OutputError
from buildorder.model.plan import Plan

__all__ = ["BuildorderError", "InputError", "OutputError", "Plan", "PlanResult", "example", "plan"]
