"""Descriptions of pixels by colour, shape and texture. Images are (channels, rows, columns)."""
