"""Load cases for one part: the one that is assumed, and the checks on one that is given."""

from __future__ import annotations

from buildorder.formats.toml.reading import TomlFile
from buildorder.model.loads import LoadCase, Support
from buildorder.model.solid import Solid


def own_weight(solid: Solid) -> LoadCase:
    """The case for a part that was given none: it is held by its largest flat face, and only gravity acts."""
    largest = max(range(len(solid.faces)), key=lambda at: (solid.faces[at].surface == "plane", solid.faces[at].area))
    return LoadCase(gravity_g=(0, 0, -1), supports=(Support(faces=(solid.numbers[largest],)),))


def check_case(case: LoadCase, solid: Solid, source: TomlFile) -> None:
    """Raises InputError, at its line in `source`, for a case that cannot be solved on this part."""
    for key, face in case.named_faces():
        if face not in solid.numbers:
            remedy = (
                f"Its faces are {min(solid.numbers)} to {max(solid.numbers)}: `buildorder features` lists them, and "
                "stress.html names the one that you point at"
            )
            raise source.error(key, f"the part has no face {face}", remedy)
    if not case.supports:
        raise source.error((), "nothing holds the part", "Add [[supports]], with the faces that are held")
    sizes = [(each.pressure_mpa, *(each.force_n or ()), *(each.moment_nm or ())) for each in case.loads]
    if not any(map(any, sizes)) and not any(case.gravity_g or ()):
        raise source.error((), "nothing loads the part", "Add [[loads]], with faces and a force_n that is not zero")
