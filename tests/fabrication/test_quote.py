"""Quotes, and fitting a shop to timed jobs."""

import shutil
from collections import Counter
from dataclasses import astuple

import openpyxl
import pytest
from cad_builders import Item, box, cut, cylinder, fuse, write_step
from made_parts import plate

import buildorder
from buildorder.fabrication.calibration import time_shares


def test_a_parts_price_is_its_route_with_waste_and_margin(tmp_path):
    model = write_step(tmp_path / "a.step", [Item("a", plate(8))])
    quote = buildorder.quote(model, quantities=[50, 1]).quote
    for each in quote.quantities:
        route = buildorder.route(model, lot=each.quantity).route
        assert each.cost_each == pytest.approx(route.cost + 0.1 * route.stock.cost, abs=0.01)
        assert each.cost_each == pytest.approx(sum(astuple(each.costs)), abs=0.01)
        assert each.price_each == pytest.approx(each.cost_each / 0.75, abs=0.01)
    assert ([each.quantity for each in quote.quantities], quote.unpriced) == ([1, 50], ())
    assert quote.quantities[0].costs.setups == pytest.approx(50 * quote.quantities[1].costs.setups, rel=1e-3)
    with pytest.raises(buildorder.InputError, match="1,10,100"):
        buildorder.quote(model, quantities=[0])


def test_bought_parts_have_the_users_prices_or_are_listed_and_names_stay_text(tmp_path):
    model = shutil.copy(buildorder.example("boards"), tmp_path)
    bare = buildorder.quote(model, quantities=[1]).quote
    bought = [each for each in bare.lines if each.kinds == ("bought",)]
    assert bare.unpriced == tuple(each.item for each in bought) and bare.quantities[0].costs.bought == 0
    name = "=1+1</style><script>alert(1)</script>"
    (tmp_path / "boards.bom.csv").write_text(
        f"Name,Label,Material,Price\n{bought[0].name},,,0.25\nboard,{name},brass,\n"
    )
    result = buildorder.quote(model, quantities=[1])
    quote = result.quote
    assert (quote.quantities[0].costs.bought, quote.unpriced) == (0.25 * bought[0].count, bare.unpriced[1:])
    assert {each.material for each in quote.lines if each.name == name} == {"brass"}
    assert "<script>alert" not in result.write(tmp_path / "out").read_text(encoding="utf-8")
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "out/quote.xlsx")["Items"] for cell in row]
    assert {cell.data_type for cell in cells if cell.value == name} == {"s"}


def test_every_entry_for_an_item_counts(tmp_path):
    model = shutil.copy(buildorder.example("boards"), tmp_path)
    entries = ['material = "mild steel"', 'finish = "zinc plate"']
    (tmp_path / "boards.review.toml").write_text("".join(f'[[part]]\nname = "board*"\n{each}\n' for each in entries))
    route = buildorder.make(model).making.made[0].route
    assert route.material == "mild steel" and "zinc plate" in [each.service for each in route.operations]


@pytest.mark.slow
def test_a_robot_arm_is_printed_and_a_shredder_is_cut_sawn_and_welded(shared):
    arm = buildorder.quote(shared / "data/assemblies/koch-arm.step", quantities=[1]).quote
    assert Counter(each.kinds[0] for each in arm.lines if each.item not in arm.unpriced) == {"printed": 7}
    shredder = buildorder.quote(shared / "data/machines/pp-shredder.step", quantities=[1]).quote
    kinds = Counter(each.kinds[0] for each in shredder.lines)
    assert kinds["sheet"] >= 20 and kinds["profile"] >= 12 and 2 <= kinds["turned"] + kinds["milled"] <= 3
    assert [each.kinds for each in shredder.lines if "028504" in each.name] == [("bought",)]
    assert shredder.quantities[0].costs.welding > 0 and not shredder.unmade


@pytest.mark.slow
def test_calibration_finds_the_factors_that_made_the_times(tmp_path):
    shapes = plate(8), cut(box(150, 90, 40), box(120, 90, 30, (15, 0, 10))), fuse(cylinder(8, 20), cylinder(4.5, 45))
    rows = ["part;pieces;minutes"]
    for number, shape in enumerate(shapes):
        model = write_step(tmp_path / f"{number}.step", [Item("a", shape)])
        for lot in (1, 60):
            setup, cutting, handling = time_shares(buildorder.route(model, lot=lot).route)
            rows.append(
                f"{model.name};{lot};{(1.5 * setup + 2 * cutting + handling) / 60:.2f}".replace(".", ",").replace(
                    ",step", ".step"
                )
            )
    (tmp_path / "jobs.csv").write_text("\n".join(rows))
    found = buildorder.calibrate(tmp_path / "jobs.csv", output=tmp_path / "mine.toml")
    assert (found.setup, found.cutting, found.handling) == pytest.approx((1.5, 2, 1), rel=0.06)
    assert found.error_left_out_percent < 3 < 20 < found.error_before_percent
    route = buildorder.route(tmp_path / "0.step", shop=tmp_path / "mine.toml").route
    assert route.seconds == pytest.approx(found.jobs[0].measured, rel=0.05)
    (tmp_path / "jobs.csv").write_text("\n".join([*rows, "0.step;1;soon"]))
    with pytest.raises(buildorder.InputError, match="line 8"):
        buildorder.calibrate(tmp_path / "jobs.csv")
