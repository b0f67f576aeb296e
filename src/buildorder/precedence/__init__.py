"""Constraints on the order of tasks: reading them, and counting, listing and drawing the orders that they allow."""
