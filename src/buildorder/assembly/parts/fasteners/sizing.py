"""Standard thread sizes, and how measured ones are named."""

from __future__ import annotations

from fractions import Fraction

INCH = 25.4
# Nominal diameter: (socket head's diameter, ISO 4762; nut across flats, ISO 4032)
METRIC = {
    1.0: (2.0, 2.5), 1.2: (2.3, 3.0), 1.4: (2.6, 3.0), 1.6: (3.0, 3.2), 2.0: (3.8, 4.0), 2.5: (4.5, 5.0),
    3.0: (5.5, 5.5), 4.0: (7.0, 7.0), 5.0: (8.5, 8.0), 6.0: (10.0, 10.0), 8.0: (13.0, 13.0), 10.0: (16.0, 16.0),
    12.0: (18.0, 18.0), 14.0: (21.0, 21.0), 16.0: (24.0, 24.0), 18.0: (27.0, 27.0), 20.0: (30.0, 30.0),
    22.0: (33.0, 34.0), 24.0: (36.0, 36.0), 27.0: (40.0, 41.0), 30.0: (45.0, 46.0), 36.0: (54.0, 55.0),
}  # fmt: skip
UNIFIED = {f"#{number}": (0.06 + 0.013 * number) * INCH for number in (0, 2, 4, 6, 8, 10, 12)} | {
    f'{Fraction(sixteenths, 16)}"': sixteenths / 16 * INCH for sixteenths in (4, 5, 6, 7, 8, 10, 12, 14, 16)
}


def thread_size(measured: float, head: float | None = None) -> tuple[float, str]:
    """The nominal diameter and name of a male thread. Many models draw the shank undersize, so the head has a say."""
    for nominal, (socket_head, _) in METRIC.items():
        if head and abs(head - socket_head) < 0.012 * socket_head and 0.78 * nominal < measured < 1.01 * nominal:
            return nominal, f"M{nominal:g}"
    named = {f"M{nominal:g}": nominal for nominal in METRIC} | UNIFIED
    name = min(named, key=lambda name: abs(named[name] / measured - 1) + (0.006 if name in UNIFIED else 0))
    if abs(named[name] / measured - 1) < (0.015 if name in UNIFIED else 0.04):
        return round(named[name], 3), name
    return plain_size(measured)


def hole_size(bore: float, *, threaded: bool, flats: float | None = None) -> tuple[float, str]:
    """The metric thread that a nut's or insert's bore stands for, or that a washer's clears."""
    low, high = (0.76, 1.1) if threaded else (0.995, 1.14)
    fitting = [nominal for nominal in METRIC if low * nominal <= bore <= high * nominal]
    if not fitting:
        return plain_size(bore)
    if flats:
        nominal = min(fitting, key=lambda nominal: abs(METRIC[nominal][1] - flats))
    else:
        exact = [nominal for nominal in fitting if abs(bore / nominal - 1) < 0.015]
        nominal = min(exact or fitting, key=lambda nominal: abs(bore / nominal - (0.83 if threaded else 1.06)))
    return nominal, f"M{nominal:g}"


def plain_size(diameter: float) -> tuple[float, str]:
    """A diameter that is no standard thread."""
    return round(diameter, 2), f"Ø{round(diameter, 1):g}"


def with_length(size: str, length: float) -> str:
    """ "M3x12", or '#4x1/4"'."""
    if size in UNIFIED:
        sixteenths = Fraction(round(length / INCH * 16), 16)
        whole, rest = divmod(sixteenths, 1)
        return f'{size}x{"-".join(str(number) for number in (whole, rest) if number) or 0}"'
    return f"{size}x{round_length(length):g}"


def drive_size(measured: float | None) -> float | None:
    """Across the flats, to the half millimetre where the model is that near."""
    if measured is None:
        return None
    nearest = round(2 * measured) / 2
    return nearest if abs(measured - nearest) < 0.006 * measured + 0.01 else round(measured, 2)


def round_length(length: float) -> float:
    """To the millimetre where the model is that near, as lengths are sold."""
    return float(round(length)) if abs(length - round(length)) < min(0.26, 0.04 * length) else round(length, 1)
