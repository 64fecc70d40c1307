"""The live map over the image: when it is due, the thread that makes it, and the layer that shows it."""
