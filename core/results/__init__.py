"""Answers from a class map: cover per plot, change between dates, and simplified polygons."""
