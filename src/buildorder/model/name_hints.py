"""The lists of words by which a part's name hints at what it is: one language's, or a shop's own."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from buildorder.model.table import Table

Words = tuple[Annotated[str, Field(pattern=r"[^\W_]", max_length=100)], ...]


class NameHints(Table):
    """Letter case and punctuation do not count. A * at either end stands for more letters, and # for a number."""

    screw: Words = ()
    set_screw: Words = ()
    nut: Words = ()
    washer: Words = ()
    insert: Words = ()
    pin: Words = ()
    rivet: Words = ()
    lock_nut: Words = ()
    """These show that a nut locks itself."""
    self_tapping: Words = ()
    """These show that a screw cuts its own thread."""
    bought: Words = ()
    """Products that arrive whole, however many bodies the model shows, such as a motor."""
    bought_part: Words = ()
    """Single parts from a catalogue, such as a magnet."""
    motor: Words = ()
    bearing: Words = ()
    bush: Words = ()
    magnet: Words = ()
    electrical: Words = ()
    """Switches, sensors, connectors and the like, which heat and force would harm."""
    circuit_board: Words = ()
    component: Words = ()
    """The packages of what is soldered to a circuit board."""
    made: Words = ()
    """These show the designer's own work, as in "motor bracket"."""
    accessory: Words = ()
    """Parts that serve a bought or flexible part and are not one, as in "belt guide"."""
    agent: Words = ()
    """These, right after a flexible part's word, name what acts on such a part, as in "belt tightener"."""
    qualifier: Words = ()
    """These tell like parts apart, and do not change what a name means, as in "belt upper"."""
    stand_in: Words = ()
    """These mark a vendor's simplified model."""
    flexible: Words = ()
    profile: Words = ()
    """Metal stock, which designers often draw solid."""
    timber: Words = ()
    glazing: Words = ()
    print_support: Words = ()
    """These, on a thin-walled body, show that it only serves the printing of another."""
    foot: Words = ()
    """What a product stands on."""
    base: Words = ()
    """The part on which the others are built."""
