"""Many tiles as one virtual raster, which copies no pixel."""
