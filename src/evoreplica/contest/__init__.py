"""A study with `protocol:`, which enters a user's methods in a paper's own comparison.

The paper's `entry` module says how they run and are scored, and `entry_tables` makes its tables.
"""
