"""Reading labelled features, placing them on a grid, and writing layers."""
