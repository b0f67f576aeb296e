"""What an author has made of a plan's manual. A page is known by the id of a part: see `PageEdit.step`."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class PageEdit:
    """A change to one page."""

    step: str
    """The id of one of its steps; or else that of a part which it is the first to take up."""
    begins: bool | None = None
    """True to begin a page at this step, and False to join its page to the one before."""
    view: tuple[float, float] | None = None
    """In degrees: round the work, and above the bench."""
    chapter: str = ""
    """The name of a chapter that begins here."""
    sign_off: bool = False
    record: str = ""
    """What the builder is to measure and write down."""


@dataclass(frozen=True)
class TextPage:
    """A page of the author's own. It has no step number."""

    step: str
    after: bool = False
    """It follows that step's page, and does not come before it."""
    title: str = ""
    text: str = ""
    picture: str | None = None
    """The name of one of the plan's pictures."""


@dataclass(frozen=True)
class Supply:
    """Something that the builder needs and the model lacks, such as wire, glue or grease."""

    name: str
    quantity: str = ""
    step: str = ""
    """Empty if it belongs to no page."""


@dataclass(frozen=True)
class Edition:
    """All the author's changes but notes, wordings and labels, which the steps and items hold."""

    title: str = ""
    author: str = ""
    revision: str = ""
    licence: str = ""
    hidden: tuple[str, ...] = ()
    """The codes of sentences that no page shows."""
    pages: tuple[PageEdit, ...] = ()
    texts: tuple[TextPage, ...] = ()
    supplies: tuple[Supply, ...] = ()


AS_PLANNED = Edition()
