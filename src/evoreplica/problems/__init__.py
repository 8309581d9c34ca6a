"""Benchmark suites, one module per paper."""
