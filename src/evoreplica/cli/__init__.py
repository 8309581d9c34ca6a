"""A file per command, and the steps that the workflow's rules call."""
