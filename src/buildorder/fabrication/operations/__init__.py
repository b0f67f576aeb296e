"""Stage 4: the tools, machines and times for a process's work."""
