"""Counting the ways to build a product from subassemblies, and finding the cheapest."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from buildorder.api._checks import check_effort
from buildorder.api._reading import read_for_planning
from buildorder.api.shop import shop as checked_shop
from buildorder.formats.documents import result_document
from buildorder.messages import say_all
from buildorder.model.message import Message
from buildorder.runtime.progress import Stages


@dataclass(frozen=True)
class TreeCount:
    """The size of an AND/OR graph. Unless `exact`, time ran out, and both figures are lower bounds."""

    exact: bool
    subassemblies: int
    """Single pieces and the product included."""
    trees: str
    """In decimal."""


@dataclass(frozen=True)
class AssemblyTrees:
    """Fasteners go with the joins that they cross, and are not counted as parts."""

    name: str
    distinct: TreeCount
    merged: TreeCount
    """With like parts interchangeable."""
    cheapest: tuple[tuple[tuple[str, ...], tuple[str, ...]], ...]
    """The joins of the cheapest tree, in order: the ids that move, and those that they join. Empty if time ran out."""
    cheapest_seconds: float | None
    """An estimate that leaves out tool changes and turn-overs."""
    warnings: tuple[str, ...] = ()
    warning_messages: tuple[Message, ...] = ()

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        return result_document("trees", self)


def assembly_trees(
    path: str | PathLike[str],
    *,
    unit: str | None = None,
    encoding: str | None = None,
    shop: str | PathLike[str] | None = None,
    constraints: str | PathLike[str] | None = None,
    time_limit: float = 30.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> AssemblyTrees:
    """Expand the AND/OR graph of a CAD model. The arguments are those of `plan`. Raises InputError."""
    from buildorder.cad.early import early_reader
    from buildorder.formats.constraints_file import constraints_for
    from buildorder.formats.known_parts_file import known_parts_for

    check_effort(time_limit, seed, None)
    with early_reader(path, unit, encoding) as read:
        loaded, rules, stages = checked_shop(shop), constraints_for(Path(path), constraints), Stages(progress)
        known = known_parts_for(Path(path), rules)
        product, memo = read_for_planning(path, read, time_limit, stages)

    from buildorder.assembly.queries.trees import expand
    from buildorder.assembly.settings import Settings

    found = expand(
        product, Settings(loaded, rules, time_limit, seed, known=known.parts if known else None), stages, memo
    )
    distinct, merged = (
        TreeCount(each.exact, each.subassemblies, str(each.trees)) for each in (found.distinct, found.merged)
    )
    return AssemblyTrees(
        product.name, distinct, merged, found.cheapest, found.cheapest_seconds, say_all(found.warnings), found.warnings
    )
