"""Decide which parts are fasteners, and what each holds. Shape decides, place confirms, a name only hints."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from functools import partial

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.fasteners.clamped_parts import joined_ring, joined_shaft
from buildorder.assembly.parts.fasteners.classify import Verdict, ring_kind, rod_kind
from buildorder.assembly.parts.fasteners.fastener import SHAFTED, Kinds, RecognisedFastener, sized
from buildorder.assembly.parts.fasteners.named_threads import named_thread
from buildorder.assembly.parts.fasteners.odd_threads import barrels, odd_nuts
from buildorder.assembly.parts.fasteners.proportions import BLIND_RIVET
from buildorder.assembly.parts.fasteners.shapes import Ring, Rod, measure_form, peg_form, rod_form
from buildorder.assembly.parts.fasteners.sizing import NEAR_METRIC
from buildorder.assembly.parts.fasteners.surroundings import Passage, Surroundings
from buildorder.assembly.parts.fasteners.t_slots import in_empty_slots
from buildorder.assembly.parts.name_hints import Vocabulary
from buildorder.assembly.parts.retaining_rings import RetainingRing
from buildorder.geometry.contacts import Contacts
from buildorder.geometry.profile import measure_profile
from buildorder.geometry.scene import Scene, workers
from buildorder.model.message import message
from buildorder.model.plan import FastenerKind


def find_fasteners(
    scene: Scene,
    contacts: Contacts,
    likeness: Sequence[PartIndex],
    names: Sequence[str],
    vocabulary: Vocabulary,
    kinds: Kinds,
    retaining_rings: Collection[RetainingRing] = (),
) -> dict[PartIndex, RecognisedFastener]:
    """The fasteners, by part. Shafts come first, as they are what confirms a ring."""
    hints: list[frozenset[str]] = [vocabulary.fastener_kinds(name) for name in names]
    forms = _forms(scene, hints)
    for part, name in enumerate(names):
        if isinstance(form := forms[part], Ring) and not hints[part] and (rod := _drilled_screw(form, name)):
            forms[part], hints[part] = rod, frozenset({"screw"})
        if forms[part] and not hints[part] and vocabulary.find("component", name) and not named_thread(name):
            forms[part] = None  # a diode or a capacitor on its leads looks like a head on a shank
    for clip in retaining_rings:
        # A groove and its ring hold an axle as a thread and a nut would. Only a drive shows that it is a screw as well.
        forms[clip.part], host = None, forms[clip.host]
        if clip.on_shaft and not (isinstance(host, Rod) and host.drive):
            forms[clip.host] = None
    clips = {clip.part for clip in retaining_rings}
    contacts = [{o: c for o, c in each.items() if o not in clips} for each in contacts] if clips else contacts
    for part, kind in kinds.items():
        forms[part] = kind and _form_as(kind, forms[part], scene, part)
    rods = {part: form for part, form in enumerate(forms) if isinstance(form, Rod)}
    rings = {part: form for part, form in enumerate(forms) if isinstance(form, Ring)}
    surroundings = Surroundings(scene, contacts, forms)
    found, shafts = surroundings.found, surroundings.shafts

    def adopt(verdicts: dict[PartIndex, Verdict | None], among: Mapping[PartIndex, Rod | Ring]) -> None:
        """Like parts are of one kind, so a copy whose place says nothing follows the others."""
        verdicts |= {part: (kind, message("fastener-by-constraints")) for part in among if (kind := kinds.get(part))}
        shared = {likeness[part]: verdict for part, verdict in sorted(verdicts.items(), reverse=True) if verdict}
        for part, form in among.items():
            if like := shared.get(likeness[part]):
                kind, evidence = verdicts[part] or (like[0], message("fastener-like-another", kind=like[0]))
                found[part] = sized(scene, part, form, kind, evidence, names[part])

    ways = {part: surroundings.way(part, rod) for part, rod in rods.items()}
    adopt({part: rod_kind(surroundings, rod, ways[part], hints[part]) for part, rod in rods.items()}, rods)
    shafts |= {part: ways[part] for part in found}
    for part in set(barrels(surroundings)) - {part for part in kinds if kinds[part]}:
        del found[part], shafts[part]
    adopt({part: ring_kind(surroundings, part, ring, hints[part], likeness) for part, ring in rings.items()}, rings)
    for part, ring in rings.items():
        if part not in found and (rivet := _blind_rivet(surroundings, part, ring, hints[part], names[part])):
            shafts[part] = rivet
    for part, way in shafts.items():
        found[part] = joined_shaft(surroundings, found[part], way)
    for part, ring in rings.items():
        if part in found and part not in shafts:
            found[part] = joined_ring(surroundings, found[part], ring)
    nuts = odd_nuts(
        surroundings, [frozenset({"nut"}) if kinds.get(n) == "nut" else each for n, each in enumerate(hints)]
    )
    found |= {part: nut for part, nut in nuts.items() if kinds.get(part, "nut") == "nut"}
    found |= {screw.part: screw for screw in in_empty_slots(scene, found)}
    return dict(sorted(found.items()))


def _drilled_screw(ring: Ring, name: str) -> Rod | None:
    """A short screw with a bore reads as a ring. It is one if its name gives the thread and length that it has."""
    named = named_thread(name)
    rod = rod_form(ring.profile) if named and named.length_mm else None
    fits = rod and named and abs(rod.diameter / named.thread.diameter_mm - 1) < NEAR_METRIC
    return rod if fits and rod and rod.drive else None


def _blind_rivet(
    surroundings: Surroundings, part: PartIndex, ring: Ring, hints: frozenset[str], name: str
) -> list[Passage] | None:
    """If a ring is a hollow rivet, add it to what is found, and give its way."""
    rod = surroundings.scene.memo(("rod", surroundings.scene.surfaces[part].digest), partial(rod_form, ring.profile))
    if not rod or not rod.head or rod.diameter > BLIND_RIVET.largest_mm or ring.outline != "round":
        return None
    way = surroundings.way(part, rod)
    if any(passage.part in surroundings.found for passage in way) or any(
        o in surroundings.found for o in surroundings.contacts[part]
    ):
        return None  # a flanged bush on a screw
    verdict = rod_kind(surroundings, rod, way, hints)
    if not verdict or verdict[0] != "rivet":
        return None
    surroundings.found[part] = sized(surroundings.scene, part, rod, *verdict, name)
    return way


def _form_as(kind: FastenerKind, form: Rod | Ring | None, scene: Scene, part: PartIndex) -> Rod | Ring | None:
    """The reading of a shape that suits a kind, if there is one."""
    if kind not in SHAFTED:
        return form if isinstance(form, Ring) else None
    if isinstance(form, Rod):
        return form
    profile = measure_profile(scene, part)
    return rod_form(profile) or peg_form(profile) if profile and profile.outer.any() else None


def _forms(scene: Scene, hints: Sequence[frozenset[str]]) -> list[Rod | Ring | None]:
    """Each part's form, measured once for each distinct mesh."""

    def measure(part: PartIndex, peg: bool) -> Rod | Ring | None:
        profile = measure_profile(scene, part)
        return (
            (measure_form(profile, scene.surfaces[part]) or (peg_form(profile) if peg else None)) if profile else None
        )

    keys = [("form", surface.digest, hint == {"pin"}) for surface, hint in zip(scene.surfaces, hints, strict=True)]
    unknown = {key: part for part, key in enumerate(keys) if key not in scene.memo}
    for key, form in zip(unknown, workers().map(lambda key: measure(unknown[key], key[2]), unknown), strict=True):
        scene.memo[key] = form
    return [scene.memo[key] for key in keys]
