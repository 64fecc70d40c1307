"""A map's pixels, counted by class and against a reference."""
