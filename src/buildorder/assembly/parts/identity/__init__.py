"""Each part keeps its id from one revision of a design to the next."""
