"""From Snakemake's `--config` and the files in experiments/ to a paper's validated settings."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from evoreplica.core.settings import InputError, choose, explain, refuse_unknown
from evoreplica.files import workflow_root
from evoreplica.papers.design import PAPERS, paper_module
from evoreplica.yaml_files import read_mapping

SCALES = ("paper", "quick")


def scale_of(config: Mapping[str, Any]) -> str:
    return choose("scale", config.get("scale", "paper"), SCALES)


def _overlay(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, Mapping) and isinstance(base.get(key), Mapping)
        merged[key] = _overlay(base[key], value) if nested else value
    return merged


def load_settings(paper: str, config: Mapping[str, Any]) -> Any:
    """settings.yaml, then quick.yaml at quick scale, then `--config <paper>={...}`."""
    refuse_unknown("setting", config, ["scale", *PAPERS])
    folder = workflow_root() / "experiments" / paper
    given = read_mapping(folder / "settings.yaml")
    if scale_of(config) == "quick":
        given = _overlay(given, read_mapping(folder / "quick.yaml"))
    changes = config.get(paper, {})
    if not isinstance(changes, Mapping):
        raise InputError(f"{paper} takes a mapping, as in --config '{paper}={{seeds: 5}}'")
    try:
        return paper_module(paper, "design").Settings.model_validate(_overlay(given, changes))
    except ValidationError as error:
        raise InputError(f"settings of {paper}: {explain(error)}") from None
