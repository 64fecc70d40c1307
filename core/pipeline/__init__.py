"""Whole runs: sample, fit, predict tile by tile, write."""
