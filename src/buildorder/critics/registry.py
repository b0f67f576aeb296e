"""The names of the built-in rules. They are public: a name is never changed, or given to another rule."""

ASSEMBLY_RULES = (
    "screw-short", "screw-bottoms-out", "screw-too-fat", "screw-no-thread", "screw-no-hole", "screw-misaligned",
    "screw-interference", "screw-doubled", "screw-misnamed", "screw-unreachable", "screw-unstocked",
    "screw-overloaded", "screw-could-be-rivet", "nut-unreachable", "fastener-missing", "fastener-unstocked",
    "fastener-variety", "holes-misaligned", "interference", "part-doubled", "part-floating", "part-apart",
    "part-trapped", "part-unheld", "parts-could-merge", "fit-overlap", "insertion-unchamfered", "base-unsteady",
    "many-turn-overs", "many-directions", "part-too-small", "part-too-large",
)  # fmt: skip
MACHINING_RULES = (
    "feature-unreachable", "feature-too-small", "feature-unmade", "corner-sharp", "hole-too-deep", "part-too-large",
    "wall-thin", "part-slender", "part-hard-to-hold", "part-deflects", "hole-off-size", "stock-off-size",
    "hole-near-edge", "tolerance-too-tight", "tolerance-costly",
)  # fmt: skip
