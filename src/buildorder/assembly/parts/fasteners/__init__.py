"""Fasteners, from geometry: `forms` judges a shape alone, `kinds` the shape in its place, and `holding` its joint."""
