"""The tables of published standards. Each file names the standards that it follows."""
