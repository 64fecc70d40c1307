"""Segmentation, and labelling by graph cuts."""
