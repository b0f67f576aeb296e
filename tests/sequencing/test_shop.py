import json
import re

import pytest

from buildorder.api.shop import new_shop, shop, shop_schema
from buildorder.formats.shop_file import built_in_shops
from buildorder.formats.toml.reading import read_toml
from buildorder.model.errors import InputError, OutputError
from buildorder.model.message import message
from buildorder.model.plan import Facts
from buildorder.sequencing.bounds import detours_never_pay
from buildorder.sequencing.costs import Setup, ShopCosts, seconds_of

BENCH = 'extends = "manual-bench"\n'


def written(tmp_path, text, name="mine.toml", encoding="utf-8"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return tmp_path / name


@pytest.mark.parametrize("name", built_in_shops())
def test_a_starter_file_is_its_built_in_shop(name, tmp_path):
    path = new_shop(tmp_path / f"{name}.toml", name)
    assert shop(path) == shop(name)
    assert json.loads((tmp_path / "shop.schema.json").read_text()) == shop_schema()
    with pytest.raises(OutputError, match="already there"):
        new_shop(path)


def test_the_schema_describes_keys_and_refuses_unknown_ones():
    schema = shop_schema()
    assert all(table["additionalProperties"] is False for table in (schema, *schema["$defs"].values()))
    assert "hex_key" in schema["$defs"]["Tool"]["properties"]["kind"]["enum"]
    assert "labour" in schema["$defs"]["Timing"]["properties"]["attended"]["description"]


def test_files_extend_each_other_key_by_key(tmp_path):
    written(tmp_path, BENCH + "[operations.fasten]\nseconds = 3\n", "site.toml")
    own = """extends = "site.toml"
        remove = ["tools.spanner"]
        [tools."power driver"]
        kind = "screwdriver"
        fits = ["screw"]"""
    mine = shop(written(tmp_path, own))
    assert (mine.name, mine.operations.fasten.seconds, mine.operations.fasten.travel_mm) == ("mine", 3, 800)
    assert ShopCosts(mine).tooling(Facts("screw", drive="hex_socket", drive_mm=3)).tool == "power driver"
    assert ShopCosts(mine).tooling(Facts("nut", drive_mm=8)).lacking == message("timing-tool-for", kind="nut")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            BENCH + "\n[rates]\nlabor_per_hour = 3",
            "line 4: rates.labor_per_hour: there is no such key.*'labour_per_hour'",
        ),
        (BENCH + "[ratse]\ncurrency = 'EUR'", "line 2: ratse: .*'rates'"),
        (BENCH + "[operations]\nclamp = { secs = 3 }", "line 3: operations.clamp.secs: .*'seconds'"),
        (BENCH + "[operations]\n\ntool_chnage.seconds = 3", "line 4: operations.tool_chnage: .*'tool_change'"),
        (BENCH + '[tools."hex key"]\nsize_mm = [3]', """line 3: tools."hex key".size_mm: .*'sizes_mm'"""),
        (BENCH + "[tools.x]\nknd = 'socket'", "line 3: tools.x.knd: .*'kind'"),
        (BENCH + "[tools.x]\nfits = ['nut']", "line 2: tools.x.kind: this key is missing"),
        (BENCH + "[tools.x]\nkind = 'spaner'", "line 3: tools.x.kind: 'spaner' is not a valid value.*'spanner'"),
        (
            BENCH + "[tools.spanner]\nsizes_mm = [\n 8,\n -1,\n 10]",
            r"line 5: tools.spanner.sizes_mm\[2\]: -1 should be gr",
        ),
        (BENCH + "[tools.spanner]\noperation = 'fastn'", "line 3: tools.spanner.operation: .*'fasten'"),
        (BENCH + "[rates]\nlabour_per_hour = '30 EUR'", "line 3: .* is text. Write a bare number"),
        (BENCH + "[rates]\nlabour_per_hour = true", "line 3: .*true should be a number"),
        (BENCH + "[rates]\nlabour_per_hour = nan", "line 3: rates.labour_per_hour"),
        (BENCH + "[rates]\nlabour_per_hour = 30,5", "line 3: .* is not valid TOML"),
        (BENCH + "labour_per_hour = 3", r"line 2: .*belongs under \[rates\]"),
        (BENCH + "[rates]\nremove = []", "line 3: .*top of the file"),
        (BENCH + "remove = ['tools.spaner']", "line 2: .*'tools.spanner'"),
        ("extends = 'manual-bnch'", "line 1: extends: .*'manual-bench'"),
        ("extends = 'mine.toml'", "would extend itself"),
        ("extend = 'manual-bench'", "line 1: extend: .*'extends'"),
        ("[rates]\nlabour_per_hour = 3", "extends no shop"),
        ("# nothing", "holds no settings"),
    ],
)
def test_a_mistake_is_named_with_its_line_and_the_nearest_valid_word(text, message, tmp_path):
    with pytest.raises(InputError) as refusal:
        shop(written(tmp_path, text))
    assert re.search(message, str(refusal.value)), str(refusal.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_saved_on_windows_reads_the_same(encoding, tmp_path):
    text = BENCH + 'name = "Müller"\n[rates]\nlabour_per_hour = 41\n'
    assert shop(written(tmp_path, text.replace("\n", "\r\n"), encoding=encoding)) == shop(written(tmp_path, text))


def test_lines_are_found_in_arrays_of_tables_and_after_long_strings(tmp_path):
    text = 'note = """\n[[rule]]\n"""\n[[rule]]\nfirst = 1\n[[rule]]\nfirst = 2\nrows = [\n{ a = 1 },\n{ a = 2 },\n]\n'
    file = read_toml(written(tmp_path, text))
    keys = [("rule", 0, "first"), ("rule", 1, "first"), ("rule", 1, "absent"), ("rule", 1, "rows", 1, "a")]
    assert [file.line(key) for key in keys] == [5, 7, 6, 10]


@pytest.mark.parametrize(
    ("facts", "bench", "cell"),
    [
        (Facts("part"), None, "gripper"),
        (Facts("bolt", drive="hex", drive_mm=13), None, "gripper"),
        (Facts("screw", drive="hex_socket", drive_mm=2.54), "2.5 mm hex key", "screw gun"),
        (Facts("screw", drive="cross"), "cross screwdriver", "screw gun"),
        (Facts("screw"), "screwdriver", "screw gun"),
        (Facts("nut", drive_mm=12.8), "13 mm spanner", "nut driver"),
    ],
)
def test_each_join_gets_its_tool(facts, bench, cell):
    assert [ShopCosts(shop(name)).tooling(facts).tool for name in (None, "reference-cell")] == [bench, cell]


def test_a_missing_size_is_reported_not_replaced():
    tooling = ShopCosts(shop()).tooling(Facts("screw", drive="hex_socket", drive_mm=3.5))
    assert tooling.tool == tooling.lacking == "3.5 mm hex key"


def test_handling_depends_on_size_symmetry_and_access():
    costs = ShopCosts(shop())
    plain = 1.8 + 800 / 1000
    assert costs.join(Facts(size_mm=(20, 20, 20), symmetry_degrees=0)).seconds == pytest.approx(plain)
    washer = Facts("washer", (7, 7, 0.5), 180, obstructed=True)
    assert costs.join(washer, "side").seconds == pytest.approx(plain + 0.2 + 0.7 + 0.6 + 2.5 + 1.5)


def test_only_the_bench_reaches_from_the_side_and_below():
    directions = [(0, 0, 2), (1, 0, 0), (0, 0, -1)]
    assert [ShopCosts(shop()).side(each, (0, 0, 1)) for each in directions] == ["above", "side", "below"]
    assert [ShopCosts(shop("reference-cell")).side(each, (0, 0, 1)) for each in directions] == ["above", None, None]


def test_reclamping_needs_the_gripper_and_no_change_over_has_a_short_cut():
    costs = ShopCosts(shop("reference-cell"))
    change = costs.change(Setup("screw gun", "top"), Setup("screw gun", "bottom"))
    assert [(each.kind, each.tool) for each in change] == [
        ("tool_change", "gripper"),
        ("turn_over", "gripper"),
        ("tool_change", "screw gun"),
    ]
    assert seconds_of(change) == 14
    assert detours_never_pay(costs.problem([], [Setup(tool, up) for tool in costs.shop.tools for up in "ab"]))
