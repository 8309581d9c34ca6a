"""No paper: every method on common ground. Users' studies run on the same machinery."""
