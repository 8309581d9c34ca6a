"""The parameter mapping approach: genetic programming as a numerical optimiser."""
