"""What the readers have to say is data: under other words, nothing else changes."""

import pytest
from cad_builders import Item, box, write_step, write_stl
from nonsense import MARK, differences, nonsense_words

from buildorder.cad.read import read_product, read_single_part
from buildorder.messages import say_all
from buildorder.model.errors import MeshOnlyError


def meshes(folder):
    """An open mesh with no unit, under a wrong extension."""
    (folder / "a.stl").write_text("o lid\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    return folder / "a.stl", ["cad-wrong-extension", "cad-flaw", "cad-unit-assumed"]


def step_with(name, author):
    def write(folder):
        path = write_step(folder / "a.step", [Item("@name@", box(0.1, 0.2, 0.3))])
        text = path.read_text().replace("@name@", name).replace("FILE_NAME('", f"FILE_NAME('{author}")
        path.write_text(text, "cp1252")
        return path, ["cad-unit-doubted"] if name.isascii() else ["cad-encoding-guessed", "cad-unit-doubted"]

    return write


def reading(path):
    stages = []
    product = read_product(path, progress=stages.append)
    parts = [(part.id, part.name, part.vertices.tolist()) for part in product.parts]
    facts = {"parts": parts, "unit": (product.unit, product.unit_origin), "messages": product.warning_messages}
    return facts | {"words": [*stages, *say_all(product.warning_messages)]}


@pytest.mark.parametrize(
    "write",
    [meshes, step_with("Gehäuse", ""), step_with("lid", "Müller")],
    ids=["meshes", "a guess that shows", "a guess that changes no name"],
)
def test_a_product_is_the_same_in_nonsense_words(tmp_path, write):
    path, codes = write(tmp_path)
    english = reading(path)
    with nonsense_words(tmp_path):
        nonsense = reading(path)
    assert [each.code for each in english["messages"]] == codes
    assert differences(english, nonsense) == []
    assert all(MARK in each for each in nonsense["words"])


def test_a_single_part_is_the_same_in_nonsense_words(tmp_path):
    path = write_step(tmp_path / "a.step", [Item("pin", box(0.1, 0.2, 0.3)), Item("speck", box(0.01, 0.01, 0.01))])
    _, solid, warnings = read_single_part(path, None, None)
    with nonsense_words(tmp_path):
        _, same_solid, same_warnings = read_single_part(path, None, None)
        with pytest.raises(MeshOnlyError):
            read_single_part(write_stl(tmp_path / "a.stl", [Item("", box(1, 2, 3))]), None, None)
    assert [each.code for each in warnings] == ["cad-specks-left-out", "cad-faces-outside", "cad-part-size-doubted"]
    assert (same_solid.numbers, same_warnings) == (solid.numbers, warnings)
