"""What the user knows and the model does not show. See docs/reference/project-files.md."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from buildorder.model.plan import Bond, FastenerKind, Role, Vector
from buildorder.model.table import Table

Patterns = Annotated[tuple[str, ...], Field(min_length=1)]
Text = Annotated[str, Field(min_length=1)]
WORDS_ONLY = ("note", "wording", "manual", "label", "page", "text", "supply")
"""The keys that change what the manual says, and no step."""
AXES: dict[str, Vector] = {
    "+x": (1.0, 0.0, 0.0),
    "-x": (-1.0, 0.0, 0.0),
    "+y": (0.0, 1.0, 0.0),
    "-y": (0.0, -1.0, 0.0),
    "+z": (0.0, 0.0, 1.0),
    "-z": (0.0, 0.0, -1.0),
}


class Before(Table):
    """All of `first` is in place before any of `then`."""

    first: Patterns
    then: Patterns


class Together(Table):
    """Parts that form one unit, or one subassembly."""

    parts: Patterns
    name: str = ""


class Direction(Table):
    """The side of the model from which parts come."""

    parts: Patterns
    side: tuple[float, float, float] = Field(alias="from")
    unchecked: bool = False
    """They go in this way even if the model says that they cannot. Their steps are then marked as not checked."""


class Added(Table):
    """An operation that follows the last of some parts."""

    name: Text
    after: Patterns
    seconds: Annotated[float, Field(ge=0, le=1e9)] | None = None
    note: str = ""


class Kept(Table):
    """One group's order: its base, then what is added. A subassembly stands as its own base."""

    parts: Patterns


class Correction(Table):
    """What some parts are, where their shape misleads."""

    parts: Patterns
    kind: FastenerKind | Literal["none"]


class StatedRole(Table):
    """What some parts are."""

    parts: Patterns
    role: Role


class StatedAttachment(Table):
    """What joins some parts to others, wherever they touch."""

    parts: Patterns
    to: Patterns = ("*",)
    kind: Bond | Literal["none"]


class ImpliedScrews(Table):
    """Confirms, changes or refuses some of the screws that the model lacks."""

    size: str | None = None
    """As the plan has it, with its length or without: "M3x10" or "M3". None for every size."""
    parts: Patterns = ("*",)
    """Only the screws that hold one of these."""
    use: Annotated[str, Field(min_length=1, max_length=100)] | None = None
    """The size to use in their place."""
    refuse: bool = False


class Note(Table):
    """For the step that first takes up each of some parts."""

    parts: Patterns
    text: str = ""
    torque_nm: Annotated[float, Field(gt=0, le=1e9)] | None = None
    picture: str | None = None
    """A file in or below the folder of the constraints."""
    before: bool = False
    """It is read before the step, as a preparation is."""
    safety: bool = False
    """It warns of a danger. It too is read before the step."""


class OwnText(Table):
    """The user's words in place of one of a step's sentences."""

    step: Text
    """The step's id."""
    code: str
    """The sentence's code in the catalogue."""
    text: str
    """Empty to hide the sentence."""


class Manual(Table):
    """What the manual says of itself."""

    title: str = ""
    author: str = ""
    revision: str = ""
    licence: str = ""
    hide: tuple[str, ...] = ()
    """The codes of sentences that no page is to show."""


class Label(Table):
    """The builder's name for the items that some parts belong to."""

    parts: Patterns
    name: Text
    subassembly: bool = False
    """It names the smallest subassembly that holds them all, and no item."""


class Page(Table):
    """A change to the page of a step."""

    step: Text
    """The step's id, or the name of the part that it adds."""
    begins: bool | None = None
    """True to begin a new page at this step. False to join its page to the one before."""
    view: tuple[float, Annotated[float, Field(ge=-90, le=90)]] | None = None
    """In degrees: round the work, and above the bench."""
    chapter: str = ""
    """The name of a chapter that begins on this page."""
    sign_off: bool = False
    record: str = ""
    """What the builder is to measure and write down."""


class OwnPage(Table):
    """A page of text, or a photograph."""

    step: Text
    after: bool = False
    """It follows that step's page, and does not come before it."""
    title: str = ""
    text: str = ""
    picture: str | None = None


class Needed(Table):
    """An item that the model lacks, such as wire, glue or grease."""

    name: Text
    quantity: str = ""
    step: Text | None = None
    """The step that uses it."""


class Constraints(Table):
    """A buildorder constraints file."""

    format: Literal[1] = 1
    base: str | None = None
    leave_out: tuple[str, ...] = ()
    split: tuple[str, ...] = ()
    before: tuple[Before, ...] = ()
    unit: tuple[Together, ...] = ()
    subassembly: tuple[Together, ...] = ()
    direction: tuple[Direction, ...] = ()
    operation: tuple[Added, ...] = ()
    order: tuple[Kept, ...] = ()
    fastener: tuple[Correction, ...] = ()
    note: tuple[Note, ...] = ()
    wording: tuple[OwnText, ...] = ()
    build: tuple[str, ...] = ()
    """Parts that are built, though they look like alternatives or print supports."""
    upright: tuple[float, float, float] | None = None
    """The direction of the model that points up when the product is used."""
    role: tuple[StatedRole, ...] = ()
    attachment: tuple[StatedAttachment, ...] = ()
    implied: tuple[ImpliedScrews, ...] = ()
    manual: Manual = Manual()
    label: tuple[Label, ...] = ()
    page: tuple[Page, ...] = ()
    text: tuple[OwnPage, ...] = ()
    supply: tuple[Needed, ...] = ()

    @property
    def pictures(self) -> list[str]:
        """The files that it names."""
        return [*filter(None, (*(each.picture for each in self.note), *(each.picture for each in self.text)))]
