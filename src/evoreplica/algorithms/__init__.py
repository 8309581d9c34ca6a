"""Optimisers. They know no paper's experiment and no file."""
