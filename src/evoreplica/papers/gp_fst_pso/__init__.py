"""Pietropolli, Menara and Castelli: GP-FST-PSO surrogate models."""
