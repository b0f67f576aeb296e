"""Sawing, drilling and turning wood."""
