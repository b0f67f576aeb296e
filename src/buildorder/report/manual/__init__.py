"""The assembly instructions and the bill of materials."""
