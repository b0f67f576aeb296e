"""Edits of a user's TOML leave everything else in the file as it was."""

import tomllib

import pytest

from buildorder.formats.constraints_file import read_constraints
from buildorder.formats.toml.editing import ChangedElsewhere, append_entry, edit_toml, remove_entries, stamp
from buildorder.formats.toml.reading import read_toml
from buildorder.model.errors import InputError, OutputError

TEXT = """# Rules for the gearbox
leave_out = ["jig"]   # not shipped

[[unit]]
parts = "crank"  # from the supplier

# The motor comes wired.
[[unit]]
parts = ["motor", "cable"]

# Ask Quality first.
[[before]]
first = "Fuß"
then = "*"
"""


def pin_and_group(document):
    document["base"] = "plate"
    append_entry(document, "unit", {"parts": ["a", "b"]})
    append_entry(document, "subassembly", {"parts": ["c", "d"]})


@pytest.fixture
def path(tmp_path):
    (tmp_path / "rules.toml").write_text(TEXT, encoding="utf-8")
    return tmp_path / "rules.toml"


@pytest.mark.filterwarnings("ignore:.*is not UTF-8")
@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_every_line_survives_in_its_encoding_and_line_ends(path, codec, end):
    path.write_bytes(TEXT.rstrip().replace("\n", end).encode(codec))
    edit_toml(path, pin_and_group, check=read_constraints)
    lines = iter(path.read_bytes().decode(codec).split(end))
    assert all(line in lines for line in TEXT.splitlines() if line)
    rules = read_constraints(path).rules
    assert (rules.base, rules.unit[-1].parts, rules.subassembly[0].parts) == ("plate", ("a", "b"), ("c", "d"))


@pytest.mark.filterwarnings("ignore:.*is not UTF-8")
def test_an_edit_that_tips_the_guess_of_the_encoding_changes_no_value(path):
    path.write_bytes('base = "Gehäuse"\ntext = "Ã¼r"\n'.encode("cp1252"))  # only the base says that this is no UTF-8
    before = read_toml(path).data["text"]
    edit_toml(path, lambda document: document.pop("base"))
    assert read_toml(path).data["text"] == before


def test_a_comment_stays_above_the_table_that_it_speaks_of(path):
    edit_toml(path, pin_and_group)
    edit_toml(path, lambda document: remove_entries(document, "unit", lambda entry: entry["parts"] == "crank"))
    assert '# The motor comes wired.\n[[unit]]\nparts = ["motor", "cable"]' in path.read_text(encoding="utf-8")
    assert "# Ask Quality first.\n[[before]]" in path.read_text(encoding="utf-8")
    assert [unit["parts"] for unit in read_toml(path).data["unit"]] == [["motor", "cable"], ["a", "b"]]


@pytest.mark.parametrize(
    "text", ['unit = [{parts = "a"}]', '[unit]\n# mine\nparts = "a"', 'unit = {parts = "a"}', '[[unit]]\nparts = "a"']
)
def test_entries_are_added_and_removed_however_the_others_are_written(path, text):
    path.write_text(text)
    edit_toml(path, lambda document: append_entry(document, "unit", {"parts": "b"}))
    assert tomllib.loads(path.read_text(encoding="utf-8")) == {"unit": [{"parts": "a"}, {"parts": "b"}]}
    assert ("# mine" in path.read_text(encoding="utf-8")) == ("# mine" in text)
    path.write_text(text)
    edit_toml(path, lambda document: remove_entries(document, "unit", lambda entry: True))
    assert not tomllib.loads(path.read_text(encoding="utf-8")).get("unit")


def test_a_file_changed_elsewhere_is_left_alone(path):
    seen = stamp(path.read_bytes())
    path.write_text(TEXT + "# theirs\n")
    with pytest.raises(ChangedElsewhere):
        edit_toml(path, pin_and_group, seen=seen)

    def slow(document):
        path.write_text("# saved meanwhile\n")
        pin_and_group(document)

    with pytest.raises(ChangedElsewhere):
        edit_toml(path, slow)
    assert path.read_text(encoding="utf-8") == "# saved meanwhile\n"
    assert list(path.parent.iterdir()) == [path]


def test_an_edit_that_the_reader_refuses_is_not_made(path):
    with pytest.raises(InputError, match=r"rules\.toml: the change was not made.*base"):
        edit_toml(path, lambda document: document.update(base=3), check=read_constraints)
    assert path.read_text(encoding="utf-8") == TEXT


def test_undoing_restores_the_bytes_or_the_absence(path):
    for each in path, path.with_name("new.toml"):
        edit = edit_toml(each, pin_and_group)
        edit.reversed().apply()
        with pytest.raises(ChangedElsewhere):
            edit.reversed().apply()
    assert [each.read_text(encoding="utf-8") for each in path.parent.iterdir()] == [TEXT]


@pytest.mark.posix
def test_a_link_and_the_permissions_are_kept(path):
    path.chmod(0o640)
    link = path.with_name("link.toml")
    link.symlink_to(path)
    edit_toml(link, pin_and_group)
    assert link.is_symlink() and read_toml(path).data["base"] == "plate" and path.stat().st_mode & 0o777 == 0o640
    with pytest.raises((InputError, OutputError)):
        edit_toml(path / "below-a-file.toml", pin_and_group)
