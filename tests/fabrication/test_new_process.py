"""A new way of making parts needs one class and one entry in the list. Here is a toy foundry."""

import json
import math

import pytest
from cad_builders import Item, box, write_step
from made_parts import plate, routed

import buildorder
from buildorder.fabrication import processes
from buildorder.fabrication.process_plan import ProcessPlan, RawStock
from buildorder.fabrication.processes.regions import bounded_region
from buildorder.fabrication.processes.traits import Traits
from buildorder.fabrication.work import Clamping, TimedWork
from buildorder.model.errors import InputError
from buildorder.model.message import verbatim

MM3_PER_SECOND = 10.0
SHOP = """extends = "job-shop"
[machines.toy]
kind = "mould"
per_hour = 3.6
work_mm = [200, 200, 200]
[materials.resin]
group = "plastic"
density_kg_per_m3 = 1250
price_per_kg = 20
"""


class Casting:
    """Its sentences are verbatim, where a process that is built in has entries in the catalogue."""

    name = "cast"
    traits = Traits(machine="mould")

    def applies(self, shape, context):
        return shape.forms[0] if context.material.group == "plastic" and context.has_machine("mould") else None

    def plan(self, part, tolerances, context):
        body, up = part.body, (0.0, 0.0, 1.0)
        volume, ids = body.solid.volume, tuple(each.id for each in part.features)
        resin = RawStock("block", verbatim("resin"), tuple(body.extents.tolist()), volume, None, verbatim(""))
        plan = ProcessPlan(resin, why=verbatim("It is of plastic."), makes_every_face=True)
        plan.add(
            TimedWork(
                name="pour",
                what=verbatim("Pour it"),
                machine="mould",
                seconds=volume / MM3_PER_SECOND,
                basis=verbatim("Its volume, at the ladle's flow"),
                clamping=Clamping(verbatim("in the mould"), up, 0, needs_fixture=False),
                features=ids,
                faces=tuple(body.meshed),
                region=bounded_region(body, ids, body.meshed, up),
            )
        )
        return plan


@pytest.fixture
def shop(tmp_path):
    (tmp_path / "foundry.toml").write_text(SHOP, encoding="utf-8")
    return tmp_path / "foundry.toml"


@pytest.fixture
def casting(monkeypatch):
    monkeypatch.setattr(processes, "PROCESSES", (Casting(), *processes.PROCESSES))


@pytest.mark.usefixtures("casting")
def test_it_gets_a_route_and_its_page(tmp_path, shop):
    result = buildorder.route(write_step(tmp_path / "part.step", [Item("part", plate(6))]), shop=shop, material="resin")
    route, volume = result.route, 80 * 40 * 12 - math.pi * 3**2 * 12
    [line] = [each for each in route.operations if each.features]
    assert (route.kind, line.process, line.machine, line.tool) == ("cast", "pour", "toy", None)
    assert (line.seconds, line.regions[0].levels_mm) == (pytest.approx(volume / MM3_PER_SECOND, abs=0.01), (0, 12))
    assert route.stock.cost == pytest.approx(volume * 1e-9 * 1250 * 20, abs=1e-3)
    assert (route.unmade, route.warnings, [each.lacks_fixture for each in route.setups]) == ((), (), [False])
    files = result.files()
    assert "Pour it" in files["route.html"]
    assert json.loads(files["route.json"])["kind"] == "cast"


@pytest.mark.usefixtures("casting")
@pytest.mark.parametrize(("length", "rules"), [(150, []), (250, ["part-too-large"])])
def test_its_critique_knows_the_mould_s_room(tmp_path, shop, length, rules):
    path = write_step(tmp_path / "part.step", [Item("part", box(length, 40, 12))])
    (spec := tmp_path / "spec.toml").write_text('process = "cast"')
    findings = buildorder.critique(path, shop=shop, material="resin", spec=spec).critique.findings
    assert [each.rule for each in findings] == rules
    assert all("200 × 200 × 200" in each.suggestion for each in findings)


@pytest.mark.usefixtures("casting")
def test_other_materials_are_still_cut(tmp_path):
    assert routed(plate(6), tmp_path, shop=SHOP, material="steel").kind == "sheet"


def test_without_it_the_shop_file_is_refused_at_its_line(shop):
    with pytest.raises(InputError, match=r"line 3: machines\.toy\.kind: 'mould' is not a valid value"):
        buildorder.shop(shop)


@pytest.mark.usefixtures("casting")
def test_with_it_a_misspelt_kind_gets_the_nearest_name(shop):
    shop.write_text(SHOP.replace('"mould"', '"muold"'), encoding="utf-8")
    with pytest.raises(InputError, match=r"line 3: .*nearest valid one is 'mould'"):
        buildorder.shop(shop)
