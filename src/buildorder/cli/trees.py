"""`buildorder trees`."""

from __future__ import annotations

from buildorder.api.assembly import trees
from buildorder.cli._model_options import Constraints, Model, NameEncoding, Unit
from buildorder.cli._printing import emit_document, warn
from buildorder.cli._shop_options import ShopOption, mention_unused_shop
from buildorder.cli._terminal import Json, Seed, TimeLimit, progress_line, show
from buildorder.messages import say
from buildorder.messages.quantities import shortened
from buildorder.model.message import message

MOST_NAMED = 5


def command(
    model: Model,
    unit: Unit = None,
    encoding: NameEncoding = None,
    shop: ShopOption = None,
    constraints: Constraints = None,
    time_limit: TimeLimit = 30.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Count the ways to build a product from subassemblies, and find the cheapest."""
    mention_unused_shop(model, shop)
    with progress_line() as progress:
        result = trees.assembly_trees(
            model,
            unit=unit,
            encoding=encoding,
            shop=shop,
            constraints=constraints,
            time_limit=time_limit,
            seed=seed,
            progress=progress,
        )
    warn(result.warnings)
    if as_json:
        emit_document(result.document())
        return
    show(result.name)
    for merged, count in ((False, result.distinct), (True, result.merged)):
        nodes = message("summary-subassemblies", count=count.subassemblies)
        ways = message("trees-count", count=int(count.trees))
        size = message("trees-size", exact=count.exact, subassemblies=nodes, trees=ways)
        show(f"  {say(message('trees-label', merged=merged)):<21}{say(size)}")
    if result.cheapest:
        show(f"  {say(message('trees-cheapest', seconds=result.cheapest_seconds or 0.0))}")
    for number, (moving, onto) in enumerate(result.cheapest, start=1):
        join = message("trees-join", moving=shortened(moving, MOST_NAMED), onto=shortened(onto, MOST_NAMED))
        show(f"{number:>6}. {say(join)}")
