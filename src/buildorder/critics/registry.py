"""The built-in critics. Each declares its rules beside its code, with `@critic`, and is found by its folder.

A rule's name is public: it is never changed, or given to another rule.
"""

from __future__ import annotations

import pkgutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter
from importlib import import_module
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar

if TYPE_CHECKING:
    from buildorder.critics.faults import Fault

Need = Literal["plan", "route", "stress"]
"""An assembly's plan; a part's route; or a route, and leave to run finite elements."""
FOLDERS: dict[Need, str] = {"plan": "assembly", "route": "part", "stress": "part"}
Design = TypeVar("Design")


@dataclass(frozen=True)
class Critic(Generic[Design]):
    """A function that looks at a design, and the rules that it may find broken."""

    find: Callable[[Design], Iterable[Fault]]
    rules: tuple[str, ...]
    needs: Need
    after: tuple[str, ...]
    """Rules that are judged first, since their faults would explain what this critic sees."""

    def __call__(self, design: Design) -> list[Fault]:
        faults = list(self.find(design))
        if undeclared := {fault.rule for fault in faults}.difference(self.rules):
            raise ValueError(f"{self.find.__name__} does not declare {sorted(undeclared)}")
        return faults


def critic(
    *rules: str, needs: Need, after: Iterable[str] = ()
) -> Callable[[Callable[[Design], Iterable[Fault]]], Critic[Design]]:
    """Make a critic of a function in critics/assembly, which takes a `Case`, or in critics/part, a `Workpiece`."""
    return lambda find: Critic(find, rules, needs, tuple(after))


@cache
def critics(needs: Need) -> tuple[Critic[Any], ...]:
    """Those with this need, in the order in which to run them."""
    folder = import_module(f"{__package__}.{FOLDERS[needs]}")
    modules = [import_module(f"{folder.__name__}.{each.name}") for each in pkgutil.iter_modules(folder.__path__)]
    declared = [each for module in modules for each in vars(module).values() if isinstance(each, Critic)]
    by_rule = {rule: each for each in declared for rule in each.rules}
    earlier = {each: [by_rule[rule] for rule in each.after] for each in declared}
    return tuple(each for each in TopologicalSorter(earlier).static_order() if each.needs == needs)


def rule_names(*needs: Need) -> frozenset[str]:
    """Of the critics with any of these needs."""
    return frozenset(rule for need in needs for each in critics(need) for rule in each.rules)
