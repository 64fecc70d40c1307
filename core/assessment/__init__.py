"""Accuracy figures, area estimates and reports."""
