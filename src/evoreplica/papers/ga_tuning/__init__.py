"""Tarkowski: genetic algorithm formulation and tuning with use of test functions."""
