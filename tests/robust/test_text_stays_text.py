"""Names that look like markup, formulas, commands or paths are only ever names."""

import csv
import io
import json
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import openpyxl
import pytest
from report.handmade import gearbox

from buildorder.api.tasks.counting import read_tasks
from buildorder.formats import quoting
from buildorder.formats.plan_json import plan_text, read_plan
from buildorder.model.errors import OutputError
from buildorder.precedence.read.constraints import quoted
from buildorder.report.manual.bom import bom_csv
from buildorder.report.manual.instructions import instructions_html
from buildorder.report.route.workbook import add_sheet
from buildorder.runtime.atomic_files import write_files

NAMES = (
    "</script><i id=planted>x</i>",
    "<!--<script>",
    '" onload="planted',
    "]]>&amp;{{ 7*7 }}",
    "=1+1",
    "@SUM(A1);-2+3",
    "x'); DROP TABLE entries;--",
    "\x1b[31mred\x1b]0;title\x07\x9b0m",
    "left\u202eright\u2028two",
    "../../up",
    "C:\\nul",
    "CON",
    "[/bold]%s{0}",
    "底板\uffff",
)
CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u202e]")


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.seen = []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.seen.append((tag, [name for name, _ in attributes]))


@pytest.fixture
def tasks(saved):
    entries = [{"name": name, "time": 5, "after": NAMES[max(n - 1, 0) : n]} for n, name in enumerate(NAMES)]
    return saved("tasks.json", json.dumps({"tasks": entries}))


def test_a_page_has_the_same_elements_whatever_the_names():
    plain = Tags(instructions_html(*gearbox("a", "b", "c"))).seen
    for name in NAMES[:4]:
        assert Tags(instructions_html(*gearbox(name, name + "2", name))).seen == plain


@pytest.mark.parametrize("name", NAMES)
def test_the_bill_of_materials_and_the_plan(saved, name):
    plan = gearbox(name)[1]
    text = bom_csv(plan).decode("utf-8-sig")
    for delimiter in ",;":
        rows = list(csv.reader(io.StringIO(text), delimiter=delimiter))
        assert len(rows) == len(plan.items) + 1
        assert not any(cell.startswith(tuple("=+-@")) or CONTROL.search(cell) for row in rows for cell in row)
    assert read_plan(saved("plan.json", plan_text(plan))) == plan


def test_a_workbook_holds_no_formula():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    add_sheet(book, "Names", [[name] for name in NAMES])
    book.save(stream)
    cells = [cell for (cell,) in openpyxl.load_workbook(stream)["Names"]]
    assert [(cell.data_type, cell.value) for cell in cells] == [("s", quoting.one_line(name)) for name in NAMES]


@pytest.mark.parametrize("command", [["draw"], ["balance", "--cycle", 20]])
def test_pictures(run, tasks, command):
    assert run(*command, tasks, "-o", "picture.svg").returncode == 0
    picture = ElementTree.parse(tasks.with_name("picture.svg"))
    assert not any("planted" in value for element in picture.iter() for value in element.attrib.values())
    titles = " ".join(title.text for title in picture.iterfind(".//{*}title"))
    assert all(quoting.one_line(name) in titles for name in NAMES)


@pytest.mark.parametrize("command", [["orders"], ["count", "--explain"], ["balance", "--cycle", 20]])
def test_the_terminal(run, tasks, command):
    for done in run(*command, tasks), run(*command, tasks, "--json"):
        assert done.returncode == 0
        assert not CONTROL.search(done.stdout + done.stderr)
    assert json.loads(done.stdout).get("orders", [list(NAMES)]) == [list(NAMES)]


@pytest.mark.posix
def test_a_message_about_a_name(run, saved):
    assert not CONTROL.search(run.refusal("count", saved("\x1b[2J.csv", f"task,after\n{NAMES[7]},{NAMES[7]}\n")))


def test_names_survive_our_own_text_form_and_dot(saved):
    assert read_tasks(saved("a.tasks", " < ".join(map(quoted, NAMES)))).names == NAMES
    nodes = " -> ".join('"' + name.replace('"', '\\"') + '"' for name in NAMES)
    assert read_tasks(saved("a.dot", f"digraph {{ {nodes} }}")).names == NAMES


def test_file_names(tmp_path):
    stems = [quoting.file_stem(name) for name in (*NAMES, "", "..", "a" * 999, "\ud800")]
    assert all(re.fullmatch(r"[^\W_][\w-]{0,50}", stem) and stem != "con" for stem in stems)
    with pytest.raises(OutputError):
        write_files(tmp_path / "out", {"../up": ""})
    assert not list(tmp_path.iterdir())
