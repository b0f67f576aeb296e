"""Routes that start from a stored route."""
