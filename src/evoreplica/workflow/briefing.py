"""What the Snakefile tells the console about the run, which Snakemake's log does not carry."""

from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Briefing:
    seconds: dict[str, float] = field(default_factory=dict)  # of one job of each rule
    cores: int | None = None
    pages: list[Path] = field(default_factory=list)  # to open afterwards


BRIEFING = Briefing()
