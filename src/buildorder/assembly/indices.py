"""What the planner's integers stand for."""

PartIndex = int
"""A part's place in `Survey.parts`."""
PartSet = int
"""Some parts: bit i stands for part i. A piece is a set that is handled as one: a single part, or a bought unit."""
DirectionId = int
"""A row of `Blocking.vectors`. `direction ^ 1` is its opposite."""
