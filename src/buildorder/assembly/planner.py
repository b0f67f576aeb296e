"""From a product to its plan: the stages, in order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.gravity import BONDS, GravityCheck
from buildorder.assembly.feasibility.tool_access import ToolSizes
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.user_rules import UserRules, resolve, with_roles
from buildorder.assembly.ordering.schedule import Scheduler
from buildorder.assembly.parts.identity.following import follow
from buildorder.assembly.parts.merge_bodies import merge_bodies
from buildorder.assembly.parts.patterns import one_part
from buildorder.assembly.parts.survey import Survey, survey_product
from buildorder.assembly.parts.units import RigidUnit, find_units
from buildorder.assembly.queries.service import left_whole
from buildorder.assembly.replanner import Replanner
from buildorder.assembly.selection.conflicts import search_within
from buildorder.assembly.settings import Settings
from buildorder.model.product import Product
from buildorder.runtime.budget import MOST_WORK, Budget, TimeLimit, Wait
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Headway, Stage, Stages
from buildorder.sequencing.costs import ShopCosts

KNOTS_SHARE = 0.1
"""Of the time limit: the work for ways out in several moves. Few parts need one, and a real knot would take it all."""


def plan_assembly(
    product: Product,
    settings: Settings,
    stages: Stages,
    memo: Memo | None = None,
    wait: Wait | None = None,
    limit: TimeLimit | None = None,
) -> Replanner:
    """The plan, with all that was measured for it. `limit` is the command's, if that has more to do than this.

    A caller with a `wait` of its own gives that in place of any limit, for the plan and for later questions.
    """
    limit = limit or TimeLimit(settings.time_limit)
    merged, settings = follow(merge_bodies(product), settings, memo)
    costs = ShopCosts(settings.shop)
    rules = resolve(settings, merged.parts)
    target = None if settings.remove is None else one_part(settings.remove, merged.parts)
    for _, extra in rules.extras:  # an operation that the shop cannot time is refused before the long work
        costs.extra(extra)
    survey = survey_product(merged, settings.seed, stages, memo, rules.kinds, settings.shop.name_hints, limit)
    with stages(Stage.DISASSEMBLY):
        rules = with_roles(settings, rules, survey)
        units = find_units(survey, rules.units, rules.split)
        renews, wait = wait is None, wait or limit.search(interrupt=settings.interrupt)
        headway = stages.headway(Stage.DISASSEMBLY, len(survey.parts))
        scheduler = _scheduler(survey, units, rules, settings, wait, headway)
        search, conflicts = search_within(scheduler, rules.order_rules)
        if target is not None:
            units = left_whole(search.checks, search.draft(search.graph.placed), target, wait)
            search, _ = search_within(_scheduler(survey, units, rules, settings, wait), ())
            rules = replace(rules, extras=[], kept_order=[])
    with stages(Stage.ORDERING):
        trees = [search.finish(search.draft(parts)) for parts in search.graph.products]
        return Replanner(product, merged, settings, rules, search, trees, conflicts, target, renews=renews)


def _scheduler(
    survey: Survey,
    units: Sequence[RigidUnit],
    rules: UserRules,
    settings: Settings,
    wait: Wait,
    headway: Headway | None = None,
) -> Scheduler:
    """The graph, the checks on it, and what orders its moves."""
    shop, for_service = settings.shop, settings.remove is not None
    graph = LiaisonGraph(survey, units, rules.left_out, rules.stated, one_product=for_service)
    checks = MotionChecks(survey, graph, ToolSizes.of(shop), headway)
    gravity = None if shop.assembly.fixture_holds_all else GravityCheck(checks)
    for parts, extra in rules.extras:
        if gravity and extra.name in BONDS:
            gravity.stick(parts, parts if graph.has_several(parts) else graph.placed)
    knots = Budget(min(KNOTS_SHARE * settings.time_limit, MOST_WORK), wait)
    return Scheduler(checks, gravity, ShopCosts(shop), settings.seed, settings.method, knots)
