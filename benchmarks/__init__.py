"""Speed beside peer libraries, on one core: `python -m benchmarks [paper ...]`."""
