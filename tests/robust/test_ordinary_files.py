"""A file as people really save it gives what a clean one gives."""

import datetime
import itertools
import json
import os
import unicodedata
from pathlib import PureWindowsPath

import openpyxl
import pytest

from buildorder.api.tasks.counting import count, read_tasks
from buildorder.fabrication.rules import load_rules
from buildorder.formats.constraints_file import read_constraints
from buildorder.formats.parts_list_file import read_parts_list
from buildorder.formats.shop_file import load_shop
from buildorder.formats.tables.amounts import count_in
from buildorder.formats.tables.times import parse_seconds
from buildorder.formats.text import read_text
from buildorder.formats.timed_jobs_file import read_timed_jobs
from buildorder.formats.toml.reading import read_toml
from buildorder.library import store
from buildorder.model.errors import GuessWarning, InputError
from buildorder.model.part_spec import PartSpec
from buildorder.model.tasks import TaskGraph

NAMES = ("Gehäuse", "écrou", "Tür öffnen", "piñón")
ARCS, TIMES, ORDERS = ((0, 2), (1, 2), (1, 3)), (1.5, 90, 90, 120), 5
UNICODE = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
SCRIPTS = {
    "cp1250": ("łożysko", "śruba", "nakrętka", "wałek"),
    "cp1251": ("Корпус", "винт", "крышка", "шайба"),
    "cp1253": ("βίδα", "παξιμάδι", "Βάση", "καπάκι"),
    "cp1254": ("cıvata", "dişli", "gövde", "bağlantı"),  # noqa: RUF001
    "cp850": NAMES,
    "mac-roman": NAMES,
    "cp932": ("ボルト", "底板", "ねじ", "検査"),
    "gb18030": ("底板", "螺钉", "外壳", "轴承"),
    "cp950": ("螺釘", "外殼", "軸承", "墊圈"),
    "cp949": ("볼트", "너트 조립", "덮개 검사", "베어링"),
}


def table(names=NAMES, header=("TASK", "Predecessors", "Time"), mark=";", end="\r\n", decimal=",", gap=""):
    a, b, c, d = names
    rows = [("Line 2 (draft)", "", ""), ("", "", ""), header, (a, "", f'"1{decimal}5"'), (b, "-", "1:30"), ()]
    rows += [(c, f'"{a}, {b}"', "90 s"), (d, b, "2 min"), ("", "", "")]
    return "".join(mark.join(f"{gap}{cell}{gap}" for cell in row) + end for row in rows)


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_command_counts_the_same_in_each_encoding(run, saved, codec):
    text = "Montage à l'atelier\r\n\r\nTASK;Predecessors\r\nGehäuse;\r\nécrou;\r\nTür;Gehäuse, écrou\r\npiñón;écrou\r\n"
    done = run("count", saved("my tasks/Line 2.CSV", text.encode(codec)), "--json")
    assert (done.returncode, json.loads(done.stdout)["count"]) == (0, str(ORDERS))
    assert ("was read as CP1252" in done.stderr) == (codec == "cp1252")


def test_every_combination_of_forms(saved):
    headers = [("TASK", "Predecessors", "Time"), ("task", "PREDECESSORS", "time (s)")]
    forms = itertools.product((*UNICODE, "cp1252"), headers, ";,\t|", ("\n", "\r\n", "\r", "\r\r\n"), ".,", ("", "  "))
    for (codec, *form), name in zip(forms, itertools.cycle(("a b.CSV", "a.Tsv", "a.TXT"))):
        named = None if codec in UNICODE else codec  # four words of three languages do not always settle a code page
        graph = read_tasks(saved(name, table(NAMES, *form).encode(codec)), encoding=named)
        assert graph == TaskGraph(NAMES, ARCS, times=TIMES), (codec, form)
    assert count(graph).count == ORDERS


@pytest.mark.parametrize("codec", SCRIPTS)
def test_names_in_any_script(saved, codec):
    for each in (codec, *UNICODE):
        graph = read_tasks(saved("a.csv", table(SCRIPTS[codec]).encode(each)))
        assert graph == TaskGraph(SCRIPTS[codec], ARCS, times=TIMES)
        assert any("--encoding" in warning for warning in graph.warnings) == (each == codec)


def test_a_code_page_can_be_named_and_decomposed_accents_match(saved):
    hebrew = ("בורג", "אום", "מכסה", "בסיס")
    assert read_tasks(saved("a.csv", table(hebrew).encode("cp1255")), encoding="cp1255").names == hebrew
    assert read_tasks(saved("a.csv", unicodedata.normalize("NFD", table()))).names == NAMES


def test_a_row_of_units_under_the_header(saved):
    assert read_tasks(saved("a.csv", "task,after,time\n,,[min]\na,,1.5\n")).times == (90,)


def test_rows_of_units_and_of_totals_are_neither_parts_nor_jobs(saved):
    assert read_tasks(saved("a.csv", "task,after,time\n,-,-\na,,2\n")).times == (2,)
    listed = read_parts_list(saved("b.csv", "Name,Quantity,Price\n,pcs,$\nlid,2,1.5\nTotal,2,3\n"))
    assert [(row.name, row.quantity, row.price) for row in listed.rows] == [("lid", 2, 1.5)]
    jobs = read_timed_jobs(saved("c.csv", "part;pieces;time\n;-;h\na.step;1.200;1,5\nTotal;1.200;1,5\n"))
    assert [(job.part.name, job.pieces, job.seconds) for job in jobs] == [("a.step", 1200, 5400)]


@pytest.mark.parametrize(
    ("cell", "count"), [("1,200", 1200), ("1 200", 1200), ("12,0", 12), ("12.00", 12), ("1.5", None)]
)
def test_a_count_of_pieces(cell, count):
    assert count_in(cell) == count


def test_a_keyword_may_have_any_case_and_a_name_keeps_its_own(saved):
    file = saved("a.toml", '[[fastener]]\nparts = "SCREW"\nkind = "Screw"')
    (rule,) = read_constraints(file).rules.fastener
    assert (rule.parts, rule.kind) == (("SCREW",), "screw")


def test_a_library_may_have_any_path(tmp_path):
    with store.writing(
        path := tmp_path / f"our parts{'?' * (os.name == 'posix')}mode=ro #1 100%" / "bibliothèque.sqlite"
    ):
        assert path.is_file()
    assert store.uri(PureWindowsPath("C:\\a b\\c")) == "file:///C:/a%20b/c"
    assert store.uri(PureWindowsPath("\\\\server\\share\\c")) == "file:////server/share/c"


@pytest.mark.parametrize("name", ["a.XLSX", "misnamed.csv"])
def test_a_time_typed_into_a_spreadsheet_means_what_it_shows(tmp_path, name):
    book = openpyxl.Workbook()
    rows = [["Task", "Time"], ["a", datetime.time(1, 30)], ["b", datetime.time(0, 1, 30)], ["c", 90]]
    for row in rows:
        book.active.append(row)
    book.active["B2"].number_format = "h:mm"
    book.active["XFD1048576"].number_format = "0"  # a stray format makes the sheet as large as it can be
    book.save(tmp_path / name)
    assert read_tasks(tmp_path / name).times == (90, 90, 90)


@pytest.mark.parametrize(
    "text", ["90", "90 S", "1:30", "0:01:30", "1:30 min", "1,5 min", "1 min 30 s", "1m30s", "9e1", "\uff19\uff10"]
)
def test_ninety_seconds(text):
    assert parse_seconds(text, None) == 90


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", 'task,after,note\na,,"5 inch\nb,a,\n', "line 2: a quote is not closed"),
        ("a.csv", "task\ttime\na\t1,234\n", "line 2: .*thousands"),
        ("a.csv", "task,time\na,1,5\n", "line 2: .*more cells"),
        ("a.csv", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
    ],
)
def test_a_doubt_is_named(saved, name, content, message):
    with pytest.raises(InputError, match=message):
        read_tasks(saved(name, content))


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_a_stray_byte_in_utf8_is_never_passed_over_in_silence(saved, mark):
    path = saved("a.csv", mark + "task,after\nGröße,\nTür,\n".encode() + b"\xe9crou,\n")
    assert "is not UTF-8" in read_tasks(path).warnings[0]
    with pytest.raises(InputError, match="line 4: this is not utf-8"):
        read_tasks(path, encoding="utf-8")


@pytest.mark.parametrize("codec", UNICODE)
@pytest.mark.parametrize(
    "start", ["", "BM", "MZ", "ID3", "+/v8", "~{", "# coding: latin-1\n", "a\n" * 150_000], ids=len
)
def test_unicode_is_read_whatever_comes_before_its_first_accent(saved, codec, start):
    text = f"{start} Ø8 for the lid\n"
    assert read_text(saved("a.txt", text.encode(codec))) == text


def test_a_byte_order_mark_outranks_a_named_code_page(saved):
    assert read_text(saved("a.txt", "Tür".encode("utf-16")), "cp1251") == "Tür"


SETTINGS = {
    "shop": (
        load_shop,
        'name = "Süd"\nextends = "reference-cell"\n[operations]\nclamp = { seconds = 90 }\n',
        'Name = "Süd"\nEXTENDS = "reference-cell"\n\n  [Operations]  \nClamp = { Seconds = "1:30" }\n',
    ),
    "constraints": (
        lambda path: read_constraints(path).rules,
        'base = "Gehäuse"\n[[operation]]\nname = "prüfen"\nafter = "Tür"\nseconds = 90\n',
        'BASE = "Gehäuse"\n[[Operation]]\nName = "prüfen"\nAfter = "Tür"\nSeconds = "1,5 min"\n',
    ),
    "tolerances": (
        lambda path: read_toml(path).validate(PartSpec),
        'finish = "brüniert"\n[[callouts]]\ndiameter_mm = 8\nfit = "H7"\n',
        'Finish = "brüniert"\n[[CALLOUTS]]\nDiameter_mm = 8\nFIT = "H7"\n',
    ),
}


@pytest.mark.parametrize("kind", SETTINGS)
def test_settings_files(saved, kind):
    read, clean, loose = SETTINGS[kind]
    expected = read(saved("a.toml", clean))
    for codec, end in itertools.product(UNICODE, ("\n", "\r\n", "\r")):
        assert read(saved("my shop/A.TOML", loose.replace("\n", end).encode(codec))) == expected
    with pytest.warns(GuessWarning, match="CP1252"):
        assert read(saved("a.toml", loose.encode("cp1252"))) == expected


def test_a_command_tells_of_a_guess_in_a_settings_file(run, saved):
    done = run("shop", saved("a.toml", SETTINGS["shop"][2].encode("cp1252")))
    assert (done.returncode, done.stderr.count("\n")) == (0, 1)
    assert done.stderr.startswith("warning: a.toml is not UTF-8")
    assert "Süd" in done.stdout


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Our rules\nformat = 1\n", "line 1: .*Begin a title or a comment with #"),
        ("# a\nseconds = 1:30\n", "line 2: .*put the time in quotes"),
        ("# a\nseconds = 1,5\n", "line 2: .*a point for decimals"),
        ("format = 1\nFormat = 1\n", "Format: there is no such key"),
    ],
)
def test_what_toml_forbids_is_explained(saved, text, message):
    with pytest.raises(InputError, match=message):
        load_rules(saved("a.toml", text))


def test_the_line_of_a_key_in_a_long_array(saved):
    rows = "".join(f'  {{ name = """t]\n{n}""", "a.b" = [{n}, \'#\'] }},  # [x]\n' for n in range(500))
    file = read_toml(saved("a.toml", f"tasks = [\n{rows}]\n[[x.y]]\n[[x.y]]\nz.w = 1\n"))
    keys = [("tasks", 499), ("tasks", 499, "a.b", 1), ("x", "y", 1, "z", "w"), ("x", "y", 0, "z")]
    assert [file.line(key) for key in keys] == [1000, 1001, 1005, 1003]


def test_a_plan_is_made_and_replayed_without_networkx(run):
    """trimesh, which reads parts.glb, uses it where it can."""
    code = "import sys; sys.modules['networkx'] = None; from buildorder import cli; cli.main()"
    assert run("example", "boards", "-o", "out", code=code).returncode == 0
    assert run("verify", "out", code=code).returncode == 0
