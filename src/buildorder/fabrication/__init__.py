"""How to make a part: its features, its stock, its setups and its operations."""
