"""Turning from bar."""
