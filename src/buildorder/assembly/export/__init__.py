"""Stage 7: the Plan, from what the earlier stages decided. Nothing here tries a motion."""
