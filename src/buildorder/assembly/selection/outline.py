"""The bare order of an assembly tree: which piece each group starts with, and what follows."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.selection.assembly_tree import AssemblyTree


@dataclass(eq=False)
class Outline:
    """A base, and the pieces and subassemblies that are added to it in turn. A lone piece has none."""

    base: PartSet
    added: list[Outline]

    @staticmethod
    def of(tree: AssemblyTree) -> Outline:
        inner = tree.subassemblies
        added = [Outline.of(inner[each]) if each in inner else Outline(each, []) for each in tree.added]
        return Outline(tree.disassembly.base, added)

    @property
    def group(self) -> PartSet:
        return self.base + sum(each.group for each in self.added)

    def walk(self) -> Iterator[Outline]:
        """Each group, in the order of the work."""
        for each in self.added:
            yield from each.walk()
        if self.added:
            yield self

    def rows(self) -> Iterator[tuple[PartSet, ...]]:
        """As a constraints file has it: for each group its pieces, where a subassembly stands as its base."""
        return ((level.base, *(each.base for each in level.added)) for level in self.walk())


def outline_from(rows: Sequence[Sequence[PartSet]], planned: AssemblyTree, graph: LiaisonGraph) -> Outline | None:
    """The user's rows, with what they do not name placed as in the planner's own tree. None if they form no tree."""
    locked = [tree.disassembly.base for tree in planned.walk() if tree.disassembly.deadlock]

    def piece(parts: PartSet) -> PartSet:
        return next((unit for unit in locked if unit & parts), graph.whole(parts) & planned.group)

    outline = _nested(rows, piece)
    if outline:
        _complete(outline, Outline.of(planned), graph.around)
    return outline


def _nested(rows: Sequence[Sequence[PartSet]], piece: Callable[[PartSet], PartSet]) -> Outline | None:
    """Parts that have since become one unit count where the first of them stands."""
    added_to: dict[PartSet, list[PartSet]] = {}
    added: set[PartSet] = set()
    for row in rows:
        pieces = [each for each in dict.fromkeys(map(piece, row)) if each]
        if new := [each for each in pieces[1:] if each not in added]:
            added_to.setdefault(pieces[0], []).extend(new)
            added.update(new)
    roots = [base for base in added_to if base not in added]

    def grow(base: PartSet) -> Outline:
        return Outline(base, [grow(each) for each in added_to.pop(base, ())])

    if len(roots) != 1:
        return None
    outline = grow(roots[0])
    return None if added_to else outline


def _complete(outline: Outline, own: Outline, around: Callable[[PartSet], PartSet]) -> None:
    """Each unnamed piece or subassembly goes right after what it touches and follows in the planner's order."""
    earlier = 0
    for each in [Outline(own.base, []), *own.added]:
        named = outline.group
        if not each.group & named:
            touching = around(each.group) & named
            _insert(outline, each, touching & earlier or touching & -touching or named)
        elif each.group & ~named:
            _complete(outline, each, around)
        earlier |= each.group


def _insert(outline: Outline, new: Outline, after: PartSet) -> None:
    places = [number for number, each in enumerate(outline.added) if each.group & after]
    inner = outline.added[places[0]] if places else None
    if inner and inner.added and not after & ~inner.group:
        _insert(inner, new, after)
    else:
        outline.added.insert(places[-1] + 1 if places else 0, new)
