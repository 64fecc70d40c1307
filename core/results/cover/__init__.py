"""The area of each class in each plot."""
