"""Snakemake finds logger plugins by this package's name."""

from evoreplica.workflow.console import Console as LogHandler

__all__ = ["LogHandler"]
