"""Every page agrees with the real commands, readers and files."""

import ast
import re
import runpy
import tomllib
from itertools import takewhile

import pytest
from manual.pages import PAGES, ROOT, blocks, name, prose, words
from typer.main import get_command

import buildorder
from buildorder.cli import application
from buildorder.critics.registry import rule_names
from buildorder.fabrication.rules import load_rules
from buildorder.fabrication.side_file import read_side_file
from buildorder.formats.constraints_file import read_constraints
from buildorder.formats.loads_file import read_case
from buildorder.formats.review_file import read_review
from buildorder.library.schemes import read_scheme
from buildorder.sequencing.task_file import read_task_file

TOML_READERS = {
    "extends": buildorder.shop,
    "tasks": read_task_file,
    "digits": read_scheme,
    "scripts": load_rules,
    "callouts": read_side_file,
    "supports": read_case,
    "overrule": read_review,
    "rule": read_review,
    "wording": read_constraints,
    "before": read_constraints,
    "order": read_constraints,
    "page": read_constraints,
}
"""By a key that only that kind of file has."""
GRAPH_SUFFIXES = {"csv": ".csv", "text": ".tasks", "json": ".json"}

each_page = pytest.mark.parametrize("page", PAGES, ids=name)


@pytest.fixture(scope="module")
def program():
    return get_command(application())


def check_line(program, line, *, whole):
    """Raises if the line does not parse. One in a sentence may leave out arguments, and have capitals for values."""
    command, arguments = program, list(takewhile(lambda word: word not in ("|", ">"), words(line)[1:]))
    while hasattr(command, "commands") and arguments and not arguments[0].startswith("-"):
        if arguments[0].isupper():
            return
        command = command.commands[arguments.pop(0)]
    if whole:
        command.make_context(command.name, arguments)
    else:
        flags = {flag for each in command.params for flag in (*each.opts, *each.secondary_opts)} | {"--help"}
        assert {word for word in arguments if re.match(r"--?[a-z]", word)} <= flags, line


@each_page
def test_each_command_line_parses(page, program):
    for language, code in blocks(page):
        for line in code.splitlines() if language in ("sh", "console") else ():
            if re.match(r"(\$ )?(\w+=\S+ )*buildorder ", line):
                check_line(program, line, whole=True)
    for line in re.findall(r"`([^`]+)`", prose(page)):
        if line.startswith("buildorder "):
            check_line(program, line, whole=False)
        elif " --" in line and line.split()[0] in program.commands:
            check_line(program, f"buildorder {line}", whole=False)


@pytest.mark.parametrize("line", ["plan a.step --fast", "plan", "library lose x", "plan a.step --keep many"])
def test_a_wrong_line_does_not_parse(line, program):
    with pytest.raises(Exception, match=r"(?i)--fast|missing|lose|many"):
        check_line(program, f"buildorder {line}", whole=True)


@each_page
def test_each_example_file_loads(page, tmp_path):
    for language, code in blocks(page):
        if language == "toml":
            keys = tomllib.loads(code).keys() & TOML_READERS.keys()
            assert keys, f"no reader is known for:\n{code}"
            (tmp_path / "example.toml").write_text(code, encoding="utf-8")
            TOML_READERS[min(keys)](tmp_path / "example.toml")
        elif language == "python":
            ast.parse(code)
        elif page.name == "task-files.md" and language in GRAPH_SUFFIXES:
            file = tmp_path / f"example{GRAPH_SUFFIXES[language]}"
            file.write_text(code, encoding="utf-8")
            assert buildorder.count(file).count > 0


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    targets = re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose(page)))
    for file, _, anchor in (target.partition("#") for target in targets if "://" not in target):
        yield (page.parent / file).resolve() if file else page.resolve(), anchor


@each_page
def test_each_link_leads_somewhere(page):
    broken = [(file, at) for file, at in links(page) if not file.exists() or (at and at not in anchors(file))]
    assert not broken


@each_page
def test_the_functions_and_benchmarks_that_it_names_exist(page):
    text = page.read_text(encoding="utf-8")
    assert set(re.findall(r"(?<![\w/-])buildorder\.(?!api\.)([A-Za-z]\w*)", text)) <= set(buildorder.__all__)
    assert all((ROOT / script).is_file() for script in re.findall(r"benchmarks/[a-z_]+\.py", text))


def test_the_indexes_are_whole(program):
    def quoted(page):
        return set(re.findall(r"`([\w.]+)`", prose(ROOT / "docs" / page)))

    assert program.commands.keys() <= quoted("reference/commands.md")
    assert set(buildorder.__all__) <= quoted("reference/api.md")
    scripts = {path.name for path in ROOT.glob("benchmarks/*.py") if "__main__" in path.read_text(encoding="utf-8")}
    assert scripts <= set(re.findall(r"`(\w+\.py)", prose(ROOT / "docs/design/measurements.md")))
    linked = {file for page in PAGES for file, _ in links(page) if file != page.resolve()}
    assert {path.resolve() for path in (*ROOT.glob("docs/**/*.md"), *ROOT.glob("schemas/*.json"))} <= linked


def test_the_tables_of_options_are_current():
    script = runpy.run_path(str(ROOT / "scripts" / "options.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["current_page"](), "run python scripts/options.py"


@pytest.mark.parametrize("page", ["docs/architecture.md", "docs/design/contributing.md"])
def test_the_source_files_that_it_names_exist(page):
    paths = re.findall(r"`((?:[a-z_]+/)+(?:[a-z_]+\.[a-z]+)?)`", prose(ROOT / page))
    package = ROOT / "src" / "buildorder"
    assert paths
    assert not [path for path in paths if not (ROOT / path).exists() and not any(package.rglob(path.rstrip("/")))]


def test_the_design_rules_that_it_lists_are_the_critics():
    page = prose(ROOT / "docs/reference/design-rules.md").partition("## Your own rules")[0]
    listed = re.findall(r"`([a-z-]+)`", " ".join(re.findall(r"(?m)^\|[^|]*", page)))
    assert set(listed) == rule_names("plan", "route", "stress")


def test_the_quick_tests_cover_every_folder_of_tests():
    files = [ROOT / line.partition("::")[0] for line in (ROOT / "tests/quick.txt").read_text(encoding="utf-8").split()]
    assert all(file.exists() for file in files)
    assert {file.parent for file in files} == {path.parent for path in ROOT.glob("tests/*/test_*.py")}
