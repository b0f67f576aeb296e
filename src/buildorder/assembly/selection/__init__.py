"""Stage 6: the best of several assembly trees."""
