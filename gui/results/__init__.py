"""The page for cover per plot, change between dates and polygons."""
