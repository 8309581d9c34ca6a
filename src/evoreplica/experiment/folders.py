"""The folders that a `--config` writes."""

import re
from pathlib import Path

from evoreplica.experiment.settings import Config, scale_of, study_file, variant_of


def _base(config: Config) -> Path:
    return Path("variants", variant) if (variant := variant_of(config)) else Path()


def _study_name(config: Config) -> str:
    file = study_file(config)
    return re.sub(r"[^\w.-]", "_", f"{file.resolve().parent.name}-{file.stem}")


def study_folder(config: Config) -> Path:
    return _base(config) / "studies" / _study_name(config)


def output_root(config: Config) -> Path:
    """The folder that holds paper_tables/ and figures/."""
    quick = scale_of(config) == "quick" and not variant_of(config)
    return Path("results", "quick") if quick else _base(config)


def raw_root(config: Config) -> Path:
    """The folder that holds the seed files and the logs."""
    if "study" in config:
        return _base(config) / "results" / "studies" / _study_name(config)
    return _base(config) / "results" / scale_of(config)


def lock_file(config: Config) -> Path:
    """A variant's two scales write the same tables, so they share a lock."""
    return (_base(config) / "results" if variant_of(config) else raw_root(config)) / ".lock"


def overrides_file(config: Config) -> Path:
    """Where a variant keeps the settings that it changes."""
    return (study_folder(config) if "study" in config else _base(config)) / "overrides.json"


def site_files(config: Config) -> list[Path]:
    """Those that belong to no one paper, the first page first. A study has none."""
    names = ("index.html", "verdicts.html", "findings.png", "findings.pdf", "findings_narrow.png")
    files = [Path("figures", name) for name in names]
    files += [Path("paper_tables", name) for name in ("summary.csv", "summary_claims.csv")]
    return [output_root(config) / file for file in files if "study" not in config]
