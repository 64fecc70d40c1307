"""The page for drawing: its sections, and the tools on the map."""
