"""Stage 6: the route as it is handed out. Here its messages are said."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from buildorder.fabrication.records import said
from buildorder.model.message import Wording
from buildorder.model.route import Route

NUMBER_STEP = 10  # leaves room for lines that are added by hand


def with_notes(route: Route, assumptions: Sequence[Wording] = (), warnings: Sequence[Wording] = ()) -> Route:
    """They come before the route's own."""
    assumed = [*assumptions, *wordings(route.assumptions, route.assumption_messages)]
    warned = [*warnings, *wordings(route.warnings, route.warning_messages)]
    return replace(route, **said(assumptions=assumed, warnings=warned))


def wordings(texts: Sequence[str], messages: Sequence[Wording]) -> Sequence[Wording]:
    """Some sentences' messages; or the sentences as they are, if they come from a file that lacks those."""
    return messages if len(messages) == len(texts) else texts
