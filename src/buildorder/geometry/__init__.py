"""Contacts and blocking, on bare arrays."""
