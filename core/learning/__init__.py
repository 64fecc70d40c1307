"""Learners whose fitted state is plain arrays."""
