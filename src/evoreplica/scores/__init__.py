"""`evoreplica stats`: rank tests on a table of the user's own results."""
