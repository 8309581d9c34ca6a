"""One package per paper: its cells, their simulation, and its tables and figures."""
