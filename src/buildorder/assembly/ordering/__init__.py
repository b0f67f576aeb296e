"""Stage 5: the cheapest order of the same joins."""
