"""What the MFCAD++ data set calls a feature. This is for the output only: rules use kinds and traits."""

from __future__ import annotations

from buildorder.model.features import Feature

CLASSES: dict[str, tuple[str, ...]] = {
    "chamfer": ("chamfer",),
    "round": ("fillet",),
    "through_hole": ("hole", "through"),
    "blind_hole": ("hole", "blind"),
    "Oring": ("groove", "ring"),
    "rectangular_passage": ("passage", "rectangular"),
    "triangular_passage": ("passage", "triangular"),
    "6sides_passage": ("passage", "hexagonal"),
    "rectangular_pocket": ("pocket", "rectangular"),
    "triangular_pocket": ("pocket", "triangular"),
    "6sides_pocket": ("pocket", "hexagonal"),
    "circular_end_pocket": ("pocket", "round-ended"),
    "rectangular_through_slot": ("slot", "rectangular", "through"),
    "triangular_through_slot": ("slot", "triangular", "through"),
    "circular_through_slot": ("slot", "round", "through"),
    "rectangular_blind_slot": ("slot", "rectangular", "blind"),
    "h_circular_end_blind_slot": ("slot", "round-ended", "blind", "sideways"),
    "v_circular_end_blind_slot": ("slot", "round-ended", "blind"),
    "rectangular_through_step": ("step", "rectangular", "through"),
    "2sides_through_step": ("step", "two-sided", "through"),
    "slanted_through_step": ("step", "slanted", "through"),
    "rectangular_blind_step": ("step", "rectangular", "blind"),
    "triangular_blind_step": ("step", "triangular", "blind"),
    "circular_blind_step": ("step", "round", "blind"),
}
"""A feature has the first class whose words are all among its kind and traits."""


def dataset_class(feature: Feature, on_box: bool) -> str | None:
    """`on_box` tells whether the feature lies in a side of the part's box."""
    words = {feature.kind, *feature.traits}
    if feature.kind == "flange" or (feature.kind == "face" and (on_box or "turned" in words)):
        return "stock"
    if "keyway" in words:
        return "rectangular_through_slot"
    return next((name for name, needed in CLASSES.items() if words.issuperset(needed)), None)
