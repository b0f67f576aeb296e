"""Families of stored parts: by shape and by routing, where like parts are routed apart, and changes to a whole one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from buildorder.api._checks import check_effort
from buildorder.api.library.looking_up import FAMILY_LIKENESS, Answer, Place, library_path
from buildorder.library import store
from buildorder.library.records import Family
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.runtime.progress import tell

if TYPE_CHECKING:
    from buildorder.library.rerouting import Rerouted


@dataclass(frozen=True)
class OddRoute:
    """A part that is routed unlike the usual one of its shape family, material and shop."""

    family: str
    like: str
    usual: str
    """That part's routing."""
    needless: bool
    """Planned again to follow that part, it came out with the usual routing and nothing more unmade."""
    trial: Rerouted


@dataclass(frozen=True)
class PartFamilies(Answer):
    """Every part is in one shape family, and every routed part in one routing family. The largest come first."""

    shape: tuple[Family, ...]
    routing: tuple[Family, ...]
    odd_routes: tuple[OddRoute, ...]
    unchecked: int
    """Odd routes beyond the most that were to be tried."""


@dataclass(frozen=True)
class RouteChange(Answer):
    """A change to many routes; a preview, unless it is `applied`."""

    what: str
    applied: bool
    considered: int
    parts: tuple[Rerouted, ...]
    """Those whose routes it touches. One with a `refusal` keeps its route."""
    what_message: Message | None = None


def library_families(
    *,
    likeness: float = FAMILY_LIKENESS,
    trials: int = 50,
    time_limit: float = 5.0,
    seed: int = 0,
    library: Place | None = None,
    progress: Callable[[str], None] | None = None,
) -> PartFamilies:
    """Group the stored parts by shape and by the machines that they visit, and find like parts that are routed apart.

    A part joins the shape family whose first member is nearest, if their likeness is at least `likeness`. Each odd
    route is put to the test by planning its part again, up to `trials` times in all, each within `time_limit`.
    The library is not changed.
    """
    from buildorder.library.families import families_of, odd_ones
    from buildorder.library.rerouting import Change, fetch, reroute

    check_effort(time_limit, seed)
    _check_likeness(likeness)
    with store.reading(library_path(library)) as database:
        families = families_of(database, likeness)
        odd = odd_ones(database, families)
        held = [
            (each, fetch(database, families.ids[each.part.name]), fetch(database, families.ids[each.usual.name]))
            for each in odd[: max(trials, 0)]
        ]
    tried = []
    for each, part, usual in held:
        tell(progress, message("library-progress-trying", part=each.part.name, like=each.usual.name))
        trial, _ = reroute(part, Change(pattern=usual.stored), time_limit, seed)
        needless = not trial.refusal and trial.routing == each.usual.routing
        tried.append(OddRoute(each.family.name, each.usual.name, each.usual.routing or "", needless, trial))
    return PartFamilies(families.shape, families.routing, tuple(tried), len(odd) - len(tried))


def _check_likeness(likeness: float) -> None:
    if not 0 < likeness <= 1:
        raise InputError("likeness", f"{likeness} is not over 0 and up to 1", f"The default is {FAMILY_LIKENESS}")


def library_change(
    family: str | None = None,
    *,
    retire: Sequence[str] = (),
    use: str | None = None,
    shop: Place | None = None,
    like: str | None = None,
    apply: bool = False,
    likeness: float = FAMILY_LIKENESS,
    time_limit: float = 5.0,
    seed: int = 0,
    library: Place | None = None,
    progress: Callable[[str], None] | None = None,
) -> RouteChange:
    """Preview one change to the routes of a family, or of all parts; and with `apply`, make it.

    `family` is a name from `library_families`, or a part's, which stands for its shape family. `retire` names machines
    that are gone, and `use` the one that is to take their work where it can. `shop` is the shop as it now is. With
    `like`, the routes follow that part's. Edits by hand are kept. Each new route ranks first, above the old one, and
    all are stored or none. A part that could no longer be made is reported and left alone. `time_limit` is for each.
    """
    from buildorder.api.shop import shop as load_shop
    from buildorder.library.changing import apply_change, preview
    from buildorder.library.families import routed_members, routed_parts
    from buildorder.library.rerouting import Change, check_machines
    from buildorder.library.reuse import named_route

    check_effort(time_limit, seed)
    _check_likeness(likeness)
    retire = [retire] if isinstance(retire, str) else list(retire)
    if not (retire or shop or like) or (use and not retire):
        raise InputError("change", "none is described", "Give --retire MACHINE (with --use MACHINE), --shop or --like")
    path, new_shop = library_path(library), None if shop is None else load_shop(shop)
    with store.reading(path) as database:
        name = family or like
        members = routed_parts(database) if name is None else routed_members(database, name, likeness)
        pattern = None if like is None else named_route(database, like)
        change = Change(*check_machines(database, retire, use, new_shop), new_shop, pattern)
    tried = preview(path, members, change, time_limit, seed, progress)
    if apply and tried.accepted:
        apply_change(path, change, tried.accepted)
    what = change.described()
    return RouteChange(say(what), apply, len(members), tried.touched, what)
