"""Rasters, vectors and model files."""
