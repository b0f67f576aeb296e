"""One planner for each kind of part. Each chooses the stock and the setups, and says what must be made."""
