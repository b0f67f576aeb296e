"""The public API, which `buildorder` itself offers under the same names."""

from buildorder.api.balancing import Balance, balance
from buildorder.api.building import NextJoins, Verification, next_joins, verify
from buildorder.api.counting import Count, Share, changed, count, draw_tasks, read_tasks, share
from buildorder.api.evaluation import Evaluation, evaluate
from buildorder.api.liaisons import Interview
from buildorder.api.making import MakeResult, make
from buildorder.api.orders import SearchLimitError, orders, sample_orders
from buildorder.api.planning import PlanResult, example, plan
from buildorder.api.routing import FeaturesResult, RouteResult, features, route
from buildorder.api.sequencing import SequenceResult, sequence
from buildorder.api.shop import new_shop, shop, shop_schema
from buildorder.api.trees import AssemblyTrees, assembly_trees
from buildorder.model.errors import BuildorderError, InputError, OutputError
from buildorder.model.plan import Plan
from buildorder.model.route import Route
from buildorder.model.tasks import TaskGraph

__all__ = [
    "AssemblyTrees",
    "Balance",
    "BuildorderError",
    "Count",
    "Evaluation",
    "FeaturesResult",
    "InputError",
    "Interview",
    "MakeResult",
    "NextJoins",
    "OutputError",
    "Plan",
    "PlanResult",
    "Route",
    "RouteResult",
    "SearchLimitError",
    "SequenceResult",
    "Share",
    "TaskGraph",
    "Verification",
    "assembly_trees",
    "balance",
    "changed",
    "count",
    "draw_tasks",
    "evaluate",
    "example",
    "features",
    "make",
    "new_shop",
    "next_joins",
    "orders",
    "plan",
    "read_tasks",
    "route",
    "sample_orders",
    "sequence",
    "share",
    "shop",
    "shop_schema",
    "verify",
]
