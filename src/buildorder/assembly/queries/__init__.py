"""Questions about a finished plan."""
