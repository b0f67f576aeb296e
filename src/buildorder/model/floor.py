"""The floor file: how far the build of one product has come. See docs/guide/studio.md."""

from __future__ import annotations

from typing import Literal

from pydantic import Field

from buildorder.model.table import Table


class Floor(Table):
    """A buildorder floor file."""

    format: Literal[1] = 1
    done: tuple[str, ...] = ()
    """The ids of steps."""
    missing: tuple[str, ...] = ()
    """The ids of parts that have not arrived."""
    onto: dict[str, str] = Field(default_factory=dict)
    """For a step that is done, the base that it added to. By this a later plan with other bases knows what is built."""
