"""The catalogue's methods, in parts.

A paper imports its own part alone, so that an edit to another algorithm does not rerun it.
"""
