"""The cost of an order and the search for the cheapest, for assembly and machining alike."""
