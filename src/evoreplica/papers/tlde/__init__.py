"""Luo, Huang and Hu: niching two-layered differential evolution."""
