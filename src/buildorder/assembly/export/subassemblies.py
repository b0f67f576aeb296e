"""Naming the subassemblies of a plan, and telling which are copies of each other."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence

from buildorder.assembly.indices import PartSet
from buildorder.assembly.parts.like_parts import are_copies
from buildorder.assembly.parts.names import tidy
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.selection.assembly_tree import AssemblyTree
from buildorder.model.bitsets import members
from buildorder.model.plan import Item, Subassembly


def list_subassemblies(
    survey: Survey,
    products: Sequence[AssemblyTree],
    items: Sequence[Item],
    name_of: Callable[[PartSet], str],
    originals: Mapping[PartSet, PartSet],
) -> tuple[Subassembly, ...]:
    """In the order in which they are built. One for which `name_of` has no name is called after its base.

    Separate products are listed too, but the last one only if it is a copy. `originals` has, for each group whose
    plan was carried over, the group that it came from.
    """
    item_of = {part: item.number for item in items for piece in item.pieces for part in piece}
    numbers = [item_of[part.id] for part in survey.parts]
    first_of: dict[PartSet, PartSet] = {}
    firsts: dict[Hashable, list[PartSet]] = {}
    by_source: dict[PartSet, PartSet] = {}
    found = []
    for tree in (each for product in products for each in product.walk()):
        group = first_of[tree.group] = tree.group
        if not tree.disassembly.moves:
            continue
        recipe = (
            tuple(sorted(numbers[part] for part in members(group & ~sum(tree.subassemblies)))),
            tuple(sorted(first_of[each] for each in tree.subassemblies)),
        )
        alike = firsts.setdefault(recipe, [])
        source = group
        while source in originals:
            source = originals[source]
        known = (other for other in alike if other == by_source.get(source))
        measured = (other for other in alike if are_copies(survey.scene, numbers, other, group))
        first = next(known, 0) or next(measured, 0)
        by_source[source] = first or group
        if first:
            first_of[group] = first
        else:
            alike.append(group)
        name = name_of(group) or tidy(survey.largest(tree.disassembly.base).name)
        if first or tree is not products[-1]:
            found.append(Subassembly(name, survey.ids(group), survey.ids(first)))
    return tuple(found)
