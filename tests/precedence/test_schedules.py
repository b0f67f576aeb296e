"""Task tables as spreadsheets and project planners export them."""

import openpyxl
import pytest

import buildorder


def table(tmp_path, *lines):
    (tmp_path / "tasks.csv").write_text("\n".join(lines), encoding="utf-8")
    return buildorder.read_tasks(tmp_path / "tasks.csv")


def arcs(graph):
    return {f"{graph.names[first]}<{graph.names[second]}" for first, second in graph.arcs}


@pytest.mark.parametrize(
    ("name", "tasks", "orders"),
    [("gantt-summary-rows", 4, 1), ("gantt-links", 4, 2), ("predecessor-range", 4, 6), ("sum-row", 3, 2)],
)
def test_field_cases(shared, name, tasks, orders):
    graph = buildorder.read_tasks(shared / f"data/cases/{name}.csv")
    assert (len(graph.names), buildorder.count(graph).count) == (tasks, orders)


def test_field_cases_of_times(shared):
    assert buildorder.read_tasks(shared / "data/cases/centiminutes.csv").times == pytest.approx((1.2, 1.8))
    with pytest.raises(buildorder.InputError, match="line 3"):
        buildorder.balance(shared / "data/cases/one-time-missing.csv", stations=2)
    with pytest.raises(buildorder.InputError, match="cell B3"):
        buildorder.read_tasks(shared / "data/cases/formulas-uncached.xlsx")


@pytest.mark.parametrize("link", ["1FS", "1FS+2d", "1SS-1 day", "1FF+50%", "1EA+2 Tage", "1-FS=P-1D", "1 FS + 0.5 wks"])
def test_a_link_of_any_kind_means_after(tmp_path, link):
    assert arcs(table(tmp_path, "id,predecessors", "1,", f"2,{link}")) == {"1<2"}


@pytest.mark.parametrize(("names", "cell"), [("10 20 30", "10-30"), ("A B C", "A–C"), ("T08 T09 T10", "T08 to T10")])
def test_a_range_takes_all_between_its_ends(tmp_path, names, cell):
    graph = table(tmp_path, "id,after", *(f"{name}," for name in names.split()), "other,", f"last,{cell}")
    assert arcs(graph) == {f"{name}<last" for name in names.split()}


def test_a_heading_stands_for_its_tasks(tmp_path):
    graph = table(tmp_path, "id,outline level,predecessors", "1,1,", "2,2,", "3,3,", "4,2,", "5,1,1", "6,2,")
    assert (graph.names, arcs(graph), len(graph.warnings)) == (("3", "4", "6"), {"3<6", "4<6"}, 1)


def test_outline_numbers_and_ids_may_be_written_as_decimals(tmp_path):
    graph = table(tmp_path, "id;outline number;predecessors", "1.0;1;", "2.0;1,1;", "3.0;2;1FS")
    assert arcs(graph) == {"2.0<3.0"}


def test_a_nameless_row_that_is_no_sum_is_refused(tmp_path):
    with pytest.raises(buildorder.InputError, match="line 4"):
        table(tmp_path, "task,time", "a,10", "b,20", ",5")


def test_a_formula_with_no_value_does_no_harm_in_a_sum_or_a_column_of_remarks(tmp_path):
    book = openpyxl.Workbook()
    for row in ["task", "time", "share"], ["a", 1, "=B2/B4"], ["b", 2, "=B3/B4"], [None, "=SUM(B2:B3)"]:
        book.active.append(row)
    book.save(tmp_path / "tasks.xlsx")
    assert buildorder.read_tasks(tmp_path / "tasks.xlsx").times == (1, 2)
