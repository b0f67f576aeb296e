"""Budgets, caches, limits and child processes: how the program runs, whatever it computes."""
