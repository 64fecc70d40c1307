"""Reading images as surveys, and writing maps with their legends."""
