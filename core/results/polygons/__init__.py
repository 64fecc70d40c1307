"""Simplifying the polygons of a map together."""
