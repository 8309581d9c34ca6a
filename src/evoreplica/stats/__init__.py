"""Intervals, rank tests and the verdict rules."""
