"""Fasteners, from geometry: `forms` judges a shape alone, `recognise` its place among the other parts."""
