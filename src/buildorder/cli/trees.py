"""`buildorder trees`."""

from __future__ import annotations

from buildorder.api.assembly import trees
from buildorder.cli._model_options import Constraints, Model, NameEncoding, Unit
from buildorder.cli._printing import emit_document, warn
from buildorder.cli._shop_options import ShopOption, mention_unused_shop
from buildorder.cli._terminal import Json, Seed, TimeLimit, counted, progress_line, say

MOST_NAMED = 4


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
    say(result.name)
    for label, count in (("Every part distinct", result.distinct), ("Like parts merged", result.merged)):
        least = "" if count.exact else "at least "
        verdict = "exact" if count.exact else "time ran out"
        nodes = counted(count.subassemblies, "subassembly", "subassemblies")
        say(f"  {label:<21}{least}{nodes}, {least}{counted(int(count.trees), 'tree')} ({verdict})")
    if result.cheapest:
        say(f"  The cheapest takes {result.cheapest_seconds:.1f} s (estimated, without tool changes and turn-overs):")
    for number, (moving, onto) in enumerate(result.cheapest, start=1):
        say(f"{number:>6}. {_listed(moving)}  onto  {_listed(onto)}")


def _listed(parts: tuple[str, ...]) -> str:
    return " + ".join(parts[:MOST_NAMED]) + f" + {len(parts) - MOST_NAMED} more" * (len(parts) > MOST_NAMED)
