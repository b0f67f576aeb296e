import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import networkx
import openpyxl
import pytest

from buildorder.api.tasks.counting import count, draw_tasks, read_tasks
from buildorder.model.errors import InputError
from buildorder.model.tasks import TaskGraph
from buildorder.precedence.read.constraints import quoted

EXAMPLES = Path(__file__).parents[2] / "examples" / "tasks"
ARCS = {("1", "3"), ("2", "3"), ("2", "4")}
TABLE = 'Task,Predecessors,Time\nTür,,1.5\nGriff,Tür,1:30\nLack,"Tür, Griff",2 min\n'


def saved(folder, name, content):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name


def named_arcs(graph):
    return {(graph.names[a], graph.names[b]) for a, b in graph.arcs}


def run(*arguments, typed=None):
    command = [sys.executable, "-m", "buildorder", *map(str, arguments)]
    return subprocess.run(command, input=typed, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", "id,name,predecessors\n1,a,-\n2,b,\n3,c,1,2\n4,d,2\n"),
        ("a.tsv", "task\tsuccessors\n1\t3\n2\t3 4\n3\n4\n"),
        ("a.txt", "1, 2 < 3  # both\n4 > 2\n"),
        ("a.txt", "0 0 1 0\n0 0 1 1\n0 0 0 0\n0 0 0 0\n"),
        ("a.json", '{"tasks": [1, 2, {"name": 3, "after": [1, 2]}, 4], "constraints": ["2 < 4"]}'),
        ("a.dot", 'digraph g { rankdir=LR; node [label="]"]; {1 "2"} -> 3 // 3 -> 4\n 2:e -> 4 [color=red] }'),
        ("a.IN2", b"4\r\n1\r\n1\r\n1\r\n1\r\n1,3\r\n2,3\r\n2,4\r\n-1,-1\r\n3,4 \xfc\x1a"),
    ],
)
def test_each_form_gives_the_same_graph(tmp_path, name, content):
    assert named_arcs(read_tasks(saved(tmp_path, name, content))) == ARCS


def test_workbooks_and_networkx(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Line 2"], [], ["Task", "Predecessors"], [1], [2], [3, "1, 2"], [4.0, 2]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert named_arcs(read_tasks(tmp_path / "a.xlsx")) == named_arcs(read_tasks(networkx.DiGraph(ARCS))) == ARCS


@pytest.mark.parametrize(
    "content",
    [
        *(TABLE.encode(codec) for codec in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        "My door;;\r\n\r\n" + TABLE.replace(",", ";").replace("1.5", "1,5").replace("\n", "\r\n"),
    ],
)
def test_tables_as_people_save_them(tmp_path, content):
    expected = TaskGraph(("Tür", "Griff", "Lack"), ((0, 1), (0, 2), (1, 2)), times=(1.5, 90, 120))
    assert read_tasks(saved(tmp_path, "a.csv", content)) == expected


def test_a_plan_is_read_with_its_alternatives(tmp_path):
    steps = [{"id": "a"}, {"id": "b", "after": []}, {"id": "c", "after_any": [["a", "b"]]}]
    saved(tmp_path, "plan.json", json.dumps({"format": 1, "steps": steps}))
    assert count(tmp_path).count == 4


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", "x < a\na < b\nb < c\nc < a\n", r"a < b < c < a \(lines 2, 3, 4\)"),
        ("a.csv", "task,after\nbase,\nlid,bsae\n", "line 3: no task is called 'bsae'.*'base'"),
        ("a.txt", "tasks: base, lid\nbase < lit", "line 2: .*'lid'"),
        ("a.txt", "a < b or", "line 1: expected a task"),
        ("a.csv", 'task,time\na,"1,234"\n', "line 2: .*thousands"),
        ("a.csv", "a,b\n", "no header"),
        ("a.dot", "digraph { a -> ", "not closed"),
        ("a.xlsx", "text", "not a readable"),
        ("a.json", '{"format": 2, "tasks": []}', "format 2"),
    ],
)
def test_refusals(tmp_path, name, content, message):
    with pytest.raises(InputError, match=message):
        read_tasks(saved(tmp_path, name, content))


def test_names_stay_text(tmp_path):
    names = ("<b>&", 'say "or" # x', "a or b", "tasks: c")
    graph = read_tasks(saved(tmp_path, "a.tasks", " < ".join(map(quoted, names))))
    assert graph.names == names
    assert tuple(text.text for text in ElementTree.fromstring(draw_tasks(graph)).findall(".//{*}text")) == names


def test_commands_print_json_and_report_contradictions(tmp_path):
    result = json.loads(run("count", EXAMPLES / "bracket.tasks", "--json").stdout)
    listed = json.loads(run("orders", EXAMPLES / "bracket.tasks", "--json").stdout)
    assert (result["exact"], result["count"], len(listed["orders"]), listed["complete"]) == (True, "8", 8, True)
    impossible = saved(tmp_path, "a.tasks", "a < b < c\nb < a or c < a")
    assert [run(command, impossible).returncode for command in ("count", "orders")] == [1, 1]


def test_a_small_count_loads_nothing_heavy():
    code = "import sys; from buildorder.api.tasks.counting import count; count(sys.argv[1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code, EXAMPLES / "lamp.csv"], text=True).split()
    assert "buildorder.precedence.counting" in loaded
    assert not {"numba", "numpy", "OCP"}.intersection(loaded)


def test_an_answer_of_thousands_of_digits_is_asked_again(tmp_path):
    arguments = "interview", saved(tmp_path, "joints.txt", "a\nb\n"), "-o", tmp_path / "out.tasks"
    done = run(*arguments, typed="7" * 5000 + "\n2\n\n\n\n")
    assert done.returncode == 0
    assert count(tmp_path / "out.tasks").count == 1


def test_an_interview_resumes_skips_and_refuses_cycles(tmp_path):
    arguments = "interview", saved(tmp_path, "joints.txt", "a\nb\nc\n"), "-o", tmp_path / "out.tasks"
    assert run(*arguments, typed="2\nundo\n\n2, c\n").returncode == 1
    second = run(*arguments, typed="\na\n3\n")
    assert second.returncode == 0
    assert "cycle" in second.stderr
    assert "[1/3]" not in second.stderr
    assert "[3/3]" not in second.stderr
    assert count(tmp_path / "out.tasks").count == 1
