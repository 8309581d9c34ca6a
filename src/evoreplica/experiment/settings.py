"""From Snakemake's `--config` and the files in experiments/ to a subject's validated settings."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from evoreplica.core.settings import InputError, choose, explain, refuse_unknown
from evoreplica.experiment.subjects import Subject, study_subject, subjects
from evoreplica.experiment.yaml_files import read_mapping, read_value

SCALES = ("paper", "quick")
Config = Mapping[str, Any]


def scale_of(config: Config) -> str:
    return choose("scale", config.get("scale", "paper"), SCALES)


def variant_of(config: Config) -> str:
    if "variant" not in config:
        return ""
    name = config["variant"]
    if isinstance(name, float):  # 0.7 and 0.70 would share a folder
        raise InputError(f"variant is read as the number {name}; start it with a letter: v{name}")
    if name is None or not re.fullmatch(r"[^\W_][\w.-]{0,99}(?<!\.)", str(name)):
        raise InputError(
            f"variant must be a plain folder name, not {name!r}: up to 100 letters, digits, "
            "'_', '-' and '.', starting with a letter or a digit"
        )
    return str(name)


def study_file(config: Config) -> Path:
    return Path(str(config["study"])).expanduser()


def subjects_of(config: Config) -> dict[str, Subject]:
    return {study_subject().key: study_subject()} if "study" in config else subjects()


def overlay(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, Mapping) and isinstance(base.get(key), Mapping)
        merged[key] = overlay(base[key], value) if nested else value
    return merged


def _typed(value: Any) -> Any:
    """Snakemake hands over the values within a mapping as text, numbers too."""
    if isinstance(value, Mapping):
        return {key: _typed(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_typed, value))
    if isinstance(value, str) and re.fullmatch(
        r"[-+]?\.?\d[-+.\deE_]*|(?i:true|false|null)", value
    ):
        typed = read_value(value, value)
        return typed if typed is None or isinstance(typed, int | float) else value
    return value


def validated(subject: Subject, given: Mapping[str, Any], source: object = None) -> Any:
    try:
        return subject.module("design").Settings.model_validate(given)
    except ValidationError as error:
        raise InputError(f"settings of {source or subject.key}: {explain(error)}") from None


def with_data(settings: Any, data: Mapping[str, str | None]) -> Any:
    """With other paths of benchmark data, unchecked. An empty one stands for absent data."""
    return settings.model_copy(update=data)


def load_settings(subject: Subject, config: Config) -> Any:
    """settings.yaml, then quick.yaml at quick scale, then `--config <subject>={...}`."""
    data_settings = [key for other in subjects().values() for key in other.data_settings]
    refuse_unknown("setting", config, ["scale", "variant", "study", *subjects(), *data_settings])
    study = study_file(config) if subject.is_study else None
    if study:
        if scale_of(config) != "paper":
            raise InputError("scale does not apply to a study; lower its budget or seeds instead")
        given = {str(key).strip().lower(): value for key, value in read_mapping(study).items()}
        given["folder"] = str(study.resolve().parent)
    else:
        given = read_mapping(subject.folder / "settings.yaml")
        if scale_of(config) == "quick":
            given = overlay(given, read_mapping(subject.folder / "quick.yaml"))
    changes = config.get(subject.key, {})
    if not isinstance(changes, Mapping):
        raise InputError(
            f"{subject.key} takes a mapping, as in --config '{subject.key}={{seeds: 5}}'"
        )
    data = {key: str(config[key]) for key in subject.data_settings if key in config}
    return validated(subject, overlay(given, {**_typed(changes), **data}), study)
