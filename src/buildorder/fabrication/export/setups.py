"""A clamping as the route gives it: its fixture, its frame, and what to say of holding the work."""

from __future__ import annotations

from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.operations.tooling import holders
from buildorder.fabrication.processes.regions import setup_frame
from buildorder.fabrication.records import mm, said
from buildorder.fabrication.work import STOCK_RANK, Clamping
from buildorder.model.message import Message, message, verbatim
from buildorder.model.route import RouteSetup
from buildorder.model.shop import Shop

BARE_MACHINES = ("laser", "press_brake", "sander", "broach", "waterjet", "rolls", "press")  # these need no fixture
FREEHAND = ("saw", None)  # nor does a saw or the station, though they use one that they have
NOTED_MACHINES = ("mill", "lathe", "drill_press")  # a clamping's note is about these


def route_setup(number: int, clamping: Clamping, machine: str | None, part: RecognisedPart, shop: Shop) -> RouteSetup:
    kind = shop.machines[machine].kind if machine else None
    is_held = clamping.needs_fixture and kind not in BARE_MACHINES
    fixture = next(iter(holders(clamping, machine, shop)), None) if is_held else None
    lacks_fixture = is_held and fixture is None and kind not in FREEHAND
    held = message("setup-no-fixture") if lacks_fixture else None
    if fixture:
        held = _workholding(clamping, fixture, shop.fixtures[fixture].kind, kind)
    in_vice = fixture is not None and shop.fixtures[fixture].kind == "vice"
    return RouteSetup(
        number=number,
        machine=machine,
        up=clamping.up,
        datum_faces=tuple(part.body.solid.numbers[face] for face in clamping.datum_faces),
        frame=setup_frame(part.body, part.spindle, clamping.up),
        spinning=clamping.spinning,
        saws_stock=clamping.rank == STOCK_RANK,
        fixture=fixture,
        lacks_fixture=lacks_fixture,
        axis_level=clamping.axis_level,
        on_mandrel=clamping.on_mandrel,
        grip_depth_mm=clamping.grip_depth_mm if in_vice else None,
        **said(name=clamping.name, workholding=held, locate_on=clamping.locate_on),
    )


def _workholding(clamping: Clamping, fixture: str, fixture_kind: str, machine_kind: str | None) -> Message:
    held, note = verbatim(fixture), clamping.note
    if clamping.axis_level and fixture_kind in ("vice", "clamps") and machine_kind != "saw":
        held = message("setup-vee-block", fixture=fixture)
    if clamping.grip_depth_mm is not None:
        note = message(
            "setup-lowest" if fixture_kind == "vice" else "setup-risers", depth_mm=mm(clamping.grip_depth_mm)
        )
    return message("setup-noted", fixture=held, note=note) if note and machine_kind in NOTED_MACHINES else held
