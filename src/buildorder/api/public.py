"""The public API, which `buildorder` itself offers under the same names."""

from buildorder.api.assembly.building import NextJoins, Verification, next_joins, verify
from buildorder.api.assembly.planning import PlanResult, example, plan
from buildorder.api.assembly.publishing import Manual, manual
from buildorder.api.assembly.revising import MovedStep, kept_order, move_step
from buildorder.api.assembly.trees import AssemblyTrees, assembly_trees
from buildorder.api.batch import BatchResult, batch
from buildorder.api.critique.diff import diff
from buildorder.api.critique.judging import CritiqueResult, critique
from buildorder.api.fabrication.calibrating import Calibrated, calibrate
from buildorder.api.fabrication.making import MakeResult, make
from buildorder.api.fabrication.quoting import QuoteResult, quote
from buildorder.api.fabrication.routing import FeaturesResult, RouteResult, features, route
from buildorder.api.library.adding import AddedDesign, library_add
from buildorder.api.library.families import PartFamilies, RouteChange, library_change, library_families
from buildorder.api.library.looking_up import (
    FoundEntries,
    LibraryRecord,
    SimilarParts,
    library_attributes,
    library_export,
    library_find,
    library_remove,
    library_scheme,
    library_show,
    library_similar,
)
from buildorder.api.shop import new_shop, shop, shop_schema
from buildorder.api.simulation.cell import CellResult, simulate
from buildorder.api.simulation.fixtures import NestsResult, nests
from buildorder.api.simulation.removal import RemovalResult, simulate_route
from buildorder.api.simulation.stress import StressResult, stress
from buildorder.api.tasks.balancing import Balance, balance
from buildorder.api.tasks.counting import Count, Share, changed_tasks, count, draw_tasks, read_tasks, share_before
from buildorder.api.tasks.evaluation import Evaluation, evaluate
from buildorder.api.tasks.liaisons import Interview
from buildorder.api.tasks.orders import SearchLimitError, orders, sample_orders
from buildorder.api.tasks.sequencing import SequenceResult, sequence
from buildorder.model.changes import Changes
from buildorder.model.errors import BuildorderError, InputError, OutputError
from buildorder.model.plan import Plan
from buildorder.model.route import Route
from buildorder.model.tasks import TaskGraph

__all__ = [
    "AddedDesign",
    "AssemblyTrees",
    "Balance",
    "BatchResult",
    "BuildorderError",
    "Calibrated",
    "CellResult",
    "Changes",
    "Count",
    "CritiqueResult",
    "Evaluation",
    "FeaturesResult",
    "FoundEntries",
    "InputError",
    "Interview",
    "LibraryRecord",
    "MakeResult",
    "Manual",
    "MovedStep",
    "NestsResult",
    "NextJoins",
    "OutputError",
    "PartFamilies",
    "Plan",
    "PlanResult",
    "QuoteResult",
    "RemovalResult",
    "Route",
    "RouteChange",
    "RouteResult",
    "SearchLimitError",
    "SequenceResult",
    "Share",
    "SimilarParts",
    "StressResult",
    "TaskGraph",
    "Verification",
    "assembly_trees",
    "balance",
    "batch",
    "calibrate",
    "changed_tasks",
    "count",
    "critique",
    "diff",
    "draw_tasks",
    "evaluate",
    "example",
    "features",
    "kept_order",
    "library_add",
    "library_attributes",
    "library_change",
    "library_export",
    "library_families",
    "library_find",
    "library_remove",
    "library_scheme",
    "library_show",
    "library_similar",
    "make",
    "manual",
    "move_step",
    "nests",
    "new_shop",
    "next_joins",
    "orders",
    "plan",
    "quote",
    "read_tasks",
    "route",
    "sample_orders",
    "sequence",
    "share_before",
    "shop",
    "shop_schema",
    "simulate",
    "simulate_route",
    "stress",
    "verify",
]
