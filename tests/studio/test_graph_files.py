"""What lies behind the graph editor: edits of the task file, the reductions, and the AND/OR graph."""

import codecs
import random
from itertools import permutations

import pytest

from buildorder.api.assembly.planning import example, plan
from buildorder.api.tasks.counting import contractions, count, read_tasks
from buildorder.formats.toml.editing import ChangedElsewhere
from buildorder.model.errors import InputError
from buildorder.model.tasks import Before, TaskGraph, after_any
from buildorder.precedence.task_file_editor import TaskFileEditor, plan_tasks

LISTED = """# Top.
format: 1
tasks: a, b, c  # three
tasks: "d # e", f g

a, b < c < "d # e"  # chain
# Alone.
f g > a; b -> f g
"""
UNLISTED = '# Top.\na, b < c < "d # e"  # chain\n# Alone.\nf g > a and b -> f g  # three\n'
AWKWARD = [
    "and",
    "x < y",
    "tasks: z",
    "format: 2",
    'say "no"',
    "<b>bold</b>",
    "a, b",
    "back\\slash",
    "Größe",
    "#1",
    "7",
]


def named_arcs(graph):
    return {(graph.names[first], graph.names[second]) for first, second in graph.arcs}


@pytest.mark.parametrize("text", [LISTED, UNLISTED], ids=["listed", "unlisted"])
@pytest.mark.parametrize("seed", range(6))
def test_random_edits_do_to_the_file_what_they_do_to_plain_sets(tmp_path, text, seed):
    (path := tmp_path / "t.tasks").write_text(text, encoding="utf-8")
    names, arcs, chance = set(read_tasks(path).names), named_arcs(read_tasks(path)), random.Random(seed)
    for _ in range(25):
        file, verb = TaskFileEditor(path), chance.choice(["add", "rename", "remove", "link", "link", "unlink"])
        one, other = chance.sample(sorted(names), 2)
        fresh = chance.choice(sorted(set(AWKWARD) - names))
        if verb == "add":
            file.add_task(fresh, after=one)
            names, arcs = names | {fresh}, arcs | {(one, fresh)}
        elif verb == "rename":
            file.rename_task(one, fresh)
            names, arcs = names - {one} | {fresh}, {tuple(fresh if end == one else end for end in arc) for arc in arcs}
        elif verb == "remove" and len(names) > 2:
            file.remove_task(one)
            names, arcs = names - {one}, {arc for arc in arcs if one not in arc}
        elif verb == "unlink" and arcs:
            file.remove_arc(*(arc := chance.choice(sorted(arcs))))
            arcs -= {arc}
        elif verb == "link":
            later = {other}
            for _ in names:
                later |= {second for first, second in arcs if first in later}
            if one in later:
                with pytest.raises(InputError, match="cycle"):
                    file.add_arc(one, other)
            else:
                file.add_arc(one, other)
                arcs |= {(one, other)}
        assert (set(read_tasks(path).names), named_arcs(read_tasks(path))) == (names, arcs)
    assert all(comment in path.read_text(encoding="utf-8") for comment in ("# Top.", "# three", "# chain", "# Alone."))


@pytest.mark.parametrize(("mark", "codec"), [(b"", "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le"), (b"", "cp1252")])
def test_an_edit_leaves_the_other_lines_as_they_were_saved(tmp_path, mark, codec):
    text = "# Für\xa0das Gehäuse\r\nDeckel   >  Gehäuse\r\nDeckel < Prüfung, Etikett  # später\r\n"
    (path := tmp_path / "t.txt").write_bytes(mark + text.encode(codec))
    edit = TaskFileEditor(path).remove_task("Etikett")
    assert path.read_bytes() == mark + text.replace(", Etikett", "").encode(codec)
    edit.reversed().apply()
    TaskFileEditor(path).add_task("検査")
    assert set(read_tasks(path).names) == {"Deckel", "Gehäuse", "Prüfung", "Etikett", "検査"}


def test_a_rule_goes_with_any_of_its_tasks_and_answers_follow_a_new_name(tmp_path):
    (path := tmp_path / "t.tasks").write_text("tasks: a, b, c, d\n(a < c or b < c) and c < d\n")
    TaskFileEditor(path).answer("a", "before", [])
    TaskFileEditor(path).rename_task("a", "first")
    file = TaskFileEditor(path)
    assert (file.answered, file.question().side) == (1, "after")
    assert [rule.text for rule in file.rules] == ["first < c or b < c"]
    with pytest.raises(InputError, match="no order"):
        file.answer("c", "after", ["first", "b"])
    file.remove_task("b")
    assert (read_tasks(path).rules, named_arcs(read_tasks(path))) == ((), {("c", "d")})
    with pytest.raises(ChangedElsewhere):
        file.remove_task("c")


@pytest.mark.parametrize("seed", range(30))
def test_the_factors_of_the_reductions_multiply_to_the_number_of_orders(seed):
    chance = random.Random(seed)
    arcs = tuple({tuple(sorted(chance.sample(range(6), 2))) for _ in range(chance.randrange(8))})
    rules = [(), (after_any(5, [0, 1]),), (Before(5, 4, or_together=False),) * ((4, 5) not in arcs)][seed % 3]
    graph = TaskGraph(tuple("abcdef"), arcs, rules)
    orders, steps = sum(map(graph.allows, permutations(range(6)))), contractions(graph)
    low, _, high = steps[-1].product.partition(" to ")
    assert int(low) <= orders <= int(high or low)
    left = set(range(6))
    for step in steps:
        assert left >= set(step.parts)
        left -= set() if step.kind == "twins" else set(step.parts) - {min(step.parts)}
    assert left == {0}


def test_the_toy_car_has_its_published_and_or_graph(tmp_path):
    (rules := tmp_path / "car.toml").write_text('[[unit]]\nparts = "Body and top"\n')
    car = plan(example("toy_car"), constraints=rules)
    merged = car._measured().explorer().excerpt()
    assert (len(merged.nodes), merged.trees) == (13, "14")
    assert sum(join.planned for node in merged.nodes for join in node.joins) >= 1

    explorer = car._measured().explorer(merge=False)
    excerpt = explorer.excerpt([])
    while any(node.joins is None for node in excerpt.nodes):
        assert excerpt.trees is None
        excerpt = explorer.excerpt([node.key for node in excerpt.nodes])
    assert (len(excerpt.nodes), excerpt.trees) == (35, "184")
    assert sum(join.planned for node in excerpt.nodes for join in node.joins) == 6
    assert len(car._measured().liaisons()) == 6  # each axle in the body, and each wheel on its axle
    assert count(plan_tasks(car.plan)).count == int(car.plan.orders.count)
