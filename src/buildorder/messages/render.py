"""From a message to its sentence. Fluent is loaded at the first one, so a command that says nothing starts sooner."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.model.message import Wording

if TYPE_CHECKING:
    from buildorder.messages.catalogue import Catalogue

ENGLISH = Path(__file__).with_name("en.ftl")
CATALOGUE_VARIABLE = "BUILDORDER_CATALOGUE"
"""Names a catalogue to use in place of the English one, so that a translator can try it."""
Names = Callable[[Sequence[str]], str]
"""What to call some parts, given their ids."""
_chosen: ContextVar[Catalogue | None] = ContextVar("language", default=None)


def say(wording: Wording, names: Names | None = None) -> str:
    """The sentence. Without `names`, parts are called by their ids."""
    return wording if isinstance(wording, str) else catalogue().render(wording, names)


def say_all(wordings: Iterable[Wording], names: Names | None = None) -> tuple[str, ...]:
    return tuple(say(each, names) for each in wordings)


def catalogue() -> Catalogue:
    """The one in use."""
    return _chosen.get() or _loaded(os.environ.get(CATALOGUE_VARIABLE) or ENGLISH)


def languages() -> list[str]:
    """The codes of those that come with the package."""
    return sorted(path.stem for path in ENGLISH.parent.glob("*.ftl"))


@contextmanager
def in_language(file: Path) -> Iterator[None]:
    """Within this, all is said in another language, as far as its file goes."""
    from buildorder.messages.catalogue import Catalogue

    token = _chosen.set(Catalogue(file, _loaded(ENGLISH)))
    try:
        yield
    finally:
        _chosen.reset(token)


@cache
def _loaded(path: str | Path) -> Catalogue:
    from buildorder.messages.catalogue import Catalogue

    return Catalogue(Path(path))
