"""Stage 7: the Plan. Nothing here asks a new question of the geometry."""
