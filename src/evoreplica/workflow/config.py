"""From Snakemake's `--config` and the files in experiments/ to a paper's validated settings."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from evoreplica.core.files import workflow_root
from evoreplica.core.settings import InputError, choose, explain, refuse_unknown
from evoreplica.experiment.yaml_files import read_mapping
from evoreplica.papers.design import PAPERS, paper_module

SCALES = ("paper", "quick")
# Settings of one paper that `--config` takes on their own.
_SHORTCUTS = {"cec2015": "mgpma"}


def scale_of(config: Mapping[str, Any]) -> str:
    return choose("scale", config.get("scale", "paper"), SCALES)


def study_file(paper: str, config: Mapping[str, Any]) -> Path | None:
    """A user's study takes the arena's place."""
    return (
        Path(str(config["study"])).expanduser() if paper == "arena" and "study" in config else None
    )


def _overlay(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, Mapping) and isinstance(base.get(key), Mapping)
        merged[key] = _overlay(base[key], value) if nested else value
    return merged


def load_settings(paper: str, config: Mapping[str, Any]) -> Any:
    """settings.yaml, then quick.yaml at quick scale, then `--config <paper>={...}`."""
    refuse_unknown("setting", config, ["scale", "study", *PAPERS, *_SHORTCUTS])
    if study := study_file(paper, config):
        if scale_of(config) != "paper":
            raise InputError("scale does not apply to a study; lower its budget or seeds instead")
        given = {str(key).strip().lower(): value for key, value in read_mapping(study).items()}
        given["folder"] = str(study.resolve().parent)
    else:
        folder = workflow_root() / "experiments" / paper
        given = read_mapping(folder / "settings.yaml")
        if scale_of(config) == "quick":
            given = _overlay(given, read_mapping(folder / "quick.yaml"))
    changes = config.get(paper, {})
    if not isinstance(changes, Mapping):
        raise InputError(f"{paper} takes a mapping, as in --config '{paper}={{seeds: 5}}'")
    shortcuts = [key for key, owner in _SHORTCUTS.items() if owner == paper and key in config]
    changes = {**changes, **{key: str(config[key]) for key in shortcuts}}
    try:
        return paper_module(paper, "design").Settings.model_validate(_overlay(given, changes))
    except ValidationError as error:
        raise InputError(f"settings of {study or paper}: {explain(error)}") from None
