"""What a shape alone says: headed, a plain rod, or a ring. Ratios are to the shank's or the bore's diameter."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from buildorder.geometry.profile import ANGLES, SLICES, Profile
from buildorder.geometry.surface import Surface
from buildorder.model.product import Floats


@dataclass(frozen=True)
class Rod:
    """A screw, pin or rivet, if its place agrees. The profile's axis runs from tip to head, or to the drive."""

    profile: Profile
    diameter: float
    shank: float
    """The length under the head; all of it if there is no head."""
    head: str | None
    head_diameter: float
    drive: str | None
    drive_mm: float | None
    threaded: bool
    hollow: bool
    upset: bool
    """It has a second head, as a closed rivet does."""


@dataclass(frozen=True)
class Ring:
    """A nut, washer or insert, if its place agrees."""

    profile: Profile
    bore: float
    width: float
    """The least, across flats."""
    reach: float
    """The greatest, across corners."""
    outline: str
    """`round`, `hex`, `square`, `knurled` or `other`."""
    plain: bool
    """No further holes or pockets."""
    capped: bool
    """One end is closed, or nearly."""


def measure_form(profile: Profile, surface: Surface) -> Rod | Ring | None:
    """None for a shape that cannot be a fastener."""
    if surface.volume <= 0 or not profile.outer.any():
        return None
    open_slices = (profile.inner > 0).mean(axis=1) > 0.9
    ends = max(_rim(profile)[: SLICES // 4].max(), _rim(profile)[-SLICES // 4 :].max())
    stubby = profile.length < 5 * ends
    if open_slices.mean() > 0.6 and stubby and (ring := _ring(profile, surface, open_slices)):
        return ring
    return _rod(profile, open_slices)


def rod_form(profile: Profile) -> Rod | None:
    """The shape read as a rod, though it might be a ring too, as a blind rivet is."""
    return _rod(profile, (profile.inner > 0).mean(axis=1) > 0.9)


def peg_form(profile: Profile) -> Rod | None:
    """A rougher reading, for what is named a pin: a split or barbed shank with a head at the wider end."""
    rim = _rim(profile)
    if rim[: SLICES // 8].max() > rim[-SLICES // 8 :].max():
        profile, rim = profile.flipped(), rim[::-1]
    radius = float(np.median(rim))
    if not 0 < 2 * radius < profile.length or rim.max() > 2.5 * radius:
        return None
    neck = int(np.flatnonzero(rim <= 1.1 * radius)[-1]) + 1
    head = "round" if neck < SLICES else None
    return Rod(
        profile, 2 * radius, profile.length * neck / SLICES, head, 2 * rim.max(), None, None, False, False, False
    )


def _rim(profile: Profile) -> Floats:
    return profile.outer.max(axis=1)


def _lobes(outlines: Floats) -> list[tuple[int, float]]:
    """For each row of radii: how many lobes it has, and its greatest radius over its least. No lobes if it is round."""
    ratios = outlines.max(axis=1) / np.maximum(outlines.min(axis=1), 1e-9)
    counts = np.abs(np.fft.rfft(outlines - outlines.mean(axis=1, keepdims=True))).argmax(axis=1)
    return list(zip(np.where(ratios < 1.06, 0, counts).tolist(), ratios.tolist(), strict=True))


def _nan_percentile(rows: Floats, percent: float) -> Floats:
    """As NumPy's along each row, which is slow."""
    ranks = (np.isfinite(rows).sum(axis=1) - 1) * percent / 100
    ordered, each = np.sort(rows, axis=1), np.arange(len(rows))
    low, high = ordered[each, np.floor(ranks).astype(int)], ordered[each, np.ceil(ranks).astype(int)]
    return low + (high - low) * (ranks % 1)


def _polygon(outer: Floats) -> tuple[str | None, float]:
    """Whether a good share of the slices are hexagons or squares, and the size across flats."""
    lobes = _lobes(outer)
    for name, sides, most in (("hex", 6, 1.2), ("square", 4, 1.45)):
        rows = [row for row, (count, ratio) in enumerate(lobes) if count == sides and ratio < most]
        if rows and len(rows) >= 0.25 * len(outer):
            return name, 2 * float(np.median(outer[rows].min(axis=1)))
    return None, 0.0


def _recess(profile: Profile) -> tuple[str | None, float | None]:
    """The drive that is sunk in the top end."""
    hollow = (profile.inner[::-1] > 0).all(axis=1)
    depth = SLICES if hollow.all() else int(hollow.argmin())
    votes: list[tuple[str, float]] = []
    slices = profile.inner[::-1][: min(depth, SLICES * 3 // 4)]
    for inner, (count, ratio) in zip(slices, _lobes(np.minimum(slices, profile.outer.max())), strict=True):
        if not np.isfinite(inner).any():
            continue
        width = 2 * float(inner.min())
        if count == 6:
            votes.append(("hex_socket" if ratio < 1.22 else "torx", width))
        elif count == 4 and ratio > 1.2:
            votes.append(("square" if 1.3 < ratio < 1.43 else "cross", width))
        elif count == 2 and ratio > 2:
            votes.append(("slot", width))
    if not votes or len(votes) < 0.3 * min(depth, SLICES * 3 // 4):
        return None, None
    kinds = [kind for kind, _ in votes]
    drive = "cross" if "cross" in kinds else max(sorted(set(kinds)), key=kinds.count)
    flats = float(np.median([width for kind, width in votes if kind == drive]))
    return drive, round(flats, 2) if drive in ("hex_socket", "square") else None


def _rod(profile: Profile, open_slices: np.ndarray) -> Rod | None:
    rim = _rim(profile)
    widest = np.flatnonzero(rim > 0.97 * rim.max())
    if widest.mean() < (SLICES - 1) / 2:
        profile, open_slices = profile.flipped(), open_slices[::-1]
    hollow = bool(open_slices[: SLICES // 2].mean() > 0.8)
    return _headed(profile, hollow) or _headless(profile, hollow)


def _headed(profile: Profile, hollow: bool) -> Rod | None:
    rim, step = _rim(profile), profile.length / SLICES
    upset = rim[: SLICES // 6].max() > 1.25 * np.percentile(rim[SLICES // 3 : SLICES * 2 // 3], 90)
    radius = float(np.percentile(rim[SLICES // 3 : SLICES * 2 // 3] if upset else rim[: SLICES * 2 // 5], 85))
    wide = np.flatnonzero(rim > 1.15 * radius)
    wide = wide[wide >= SLICES // 3] if upset else wide
    if not len(wide) or radius <= 0 or wide[0] < SLICES * 0.3 or rim.max() < 1.28 * radius:
        return None
    neck = int(wide[0])
    head, shank = rim[neck:], rim[:neck]
    # A shank keeps its diameter, but for its point, its thread and a relief. A head is one lump, and a short one.
    if (shank > 0.72 * radius).mean() < 0.62 or wide[-1] - neck + 1 > len(wide) + 1 or wide[-1] < SLICES * 0.75:
        return None
    if np.abs(np.log(np.maximum(profile.outer[neck // 2], 1e-9) / radius)).max() > 0.6:
        return None
    height, ratio = (SLICES - neck) * step / (2 * radius), float(head.max() / radius)
    drive, drive_mm = _recess(profile)
    polygon, flats = _polygon(profile.outer[neck:])
    if polygon and not drive:
        drive, drive_mm = polygon, round(flats, 2)
    if ratio > (3.4 if drive else 2.7) or height > (3 if polygon else 2.2 if drive else 1.25):
        return None
    if neck * step < 0.8 * radius or (drive in ("slot", "cross") and radius > 8):
        return None
    peak = int(np.flatnonzero(head > 0.985 * head.max())[0])
    if polygon == "hex":
        style = "hex"
    elif (
        peak >= max(1, 0.45 * len(head))
        and head[0] < radius + 0.55 * (head.max() - radius)
        and peak * step > 0.3 * (head.max() - radius)
    ):
        style = "countersunk"
    elif drive in ("hex_socket", "torx"):
        style = "button" if head[len(head) * 2 // 3] < 0.88 * head.max() else "socket"
    else:
        style = "pan" if drive else "round"
    under = _under_head(profile, neck, radius)
    body = profile.outer[neck // 5 : neck * 3 // 4]
    threaded = bool(len(body) and np.median(body.max(axis=1) / np.maximum(body.min(axis=1), 1e-9)) > 1.08)
    diameter = 2 * float(np.percentile(shank[neck // 3 :] if upset else shank, 85))
    return Rod(profile, diameter, under, style, 2 * float(head.max()), drive, drive_mm, threaded, hollow, bool(upset))


def _under_head(profile: Profile, neck: int, radius: float) -> float:
    """The shank's length, finer than the slices give it: to the nearest corner that stands out from the shank."""
    rough = neck * profile.length / SLICES
    heights, radii = profile.corners.T
    heights = heights + profile.length / 2
    near = heights[(radii > 1.15 * radius) & (np.abs(heights - rough) <= profile.length / SLICES)]
    return float(near.min()) if len(near) else rough


def _headless(profile: Profile, hollow: bool) -> Rod | None:
    rim = _rim(profile)
    radius = float(np.percentile(rim, 85))
    if radius <= 0 or rim.max() > 1.1 * radius or (rim > 0.78 * radius).mean() < 0.7:
        return None
    middle = profile.outer[SLICES // 4 : SLICES * 3 // 4]
    roundness = float(np.median(np.percentile(middle, 15, axis=1) / np.maximum(middle.max(axis=1), 1e-9)))
    if roundness < 0.72 or _polygon(middle)[0]:
        return None
    drive, drive_mm = _recess(profile)
    if not drive:
        profile = profile.flipped()
        drive, drive_mm = _recess(profile)
    hollow = hollow or bool((profile.inner > 0).all(axis=1).mean() > 0.1)
    return Rod(profile, 2 * radius, profile.length, None, 0.0, drive, drive_mm, roundness < 0.93, hollow, False)


def _ring(profile: Profile, surface: Surface, open_slices: np.ndarray) -> Ring | None:
    met = np.isfinite(profile.inner) & (profile.inner > 0) & open_slices[:, None]
    rows = met.mean(axis=1) > 0.8
    if rows.mean() < 0.4:
        return None
    inner, outer = np.where(met, profile.inner, np.nan)[rows], np.where(met, profile.outer, np.nan)[rows]
    least, most = np.nanmin(inner, axis=1), np.nanmax(inner, axis=1)
    bore = 2 * float(np.percentile(least, 30))
    polygon, flats = _polygon(profile.outer)
    recessed = np.mean([count in (4, 6) for count, _ in _lobes(inner[~np.isnan(inner).any(axis=1)])] or [False]) > 0.3
    if recessed or np.median(most / least) > 1.35 or not (open_slices.all() or polygon):
        return None
    narrow, broad = _nan_percentile(outer, 8), np.nanmax(outer, axis=1)
    ripple = (np.abs(np.diff(outer, 2, axis=1)) > 0.01 * broad[:, None]).mean(axis=1)
    if polygon:
        outline = polygon
    elif np.mean(ripple > 0.5) > 0.15 and np.median(broad / narrow) < 1.25:
        outline = "knurled"
    else:
        outline = "round" if np.percentile(broad / narrow, 80) < 1.06 else "other"
    filled = np.where(np.isfinite(profile.inner), profile.outer**2 - np.minimum(profile.inner, profile.outer) ** 2, 0)
    turned_volume = filled.sum() * np.pi / ANGLES * profile.length / SLICES
    width = flats if polygon else 2 * float(np.median(narrow))
    plain, capped = surface.volume > 0.96 * turned_volume, np.median(profile.inner, axis=1).min() < 0.3 * bore
    return Ring(profile, bore, width, 2 * float(broad.max()), outline, bool(plain), bool(capped))
