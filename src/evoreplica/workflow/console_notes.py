"""What the Snakefile tells the console, which Snakemake's log does not carry."""

from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class ConsoleNotes:
    seconds: dict[str, float] = field(default_factory=dict)  # of one job of each rule
    cores: int | None = None
    targets: list[str] = field(default_factory=list)  # to suggest for a mistyped one
    pages: list[Path] = field(default_factory=list)  # to open afterwards


NOTES = ConsoleNotes()
