"""From Snakemake's `--config` and the files in experiments/ to a paper's validated settings."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from evoreplica.core.settings import InputError, choose, explain, refuse_unknown
from evoreplica.experiment.about import About, about_a_study, data_settings, keys
from evoreplica.experiment.yaml_files import read_mapping, read_value

SCALES = ("paper", "quick")
Config = Mapping[str, Any]
Place = tuple[str | int, ...]  # of a value within the settings
_NO_TEXT = re.compile(r"[-+]?\.?\d[-+.\deE_]*|(?i:true|false|null)")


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


def _study(config: Config) -> dict[str, Any]:
    return {str(key).strip().lower(): v for key, v in read_mapping(study_file(config)).items()}


def about_the_study(config: Config) -> About:
    protocol = _study(config).get("protocol")
    return about_a_study(None if protocol is None else str(protocol))


def overlay(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, Mapping) and isinstance(base.get(key), Mapping)
        merged[key] = overlay(base[key], value) if nested else value
    return merged


def _typed(value: Any, texts: Collection[Place], place: Place = ()) -> Any:
    """Snakemake hands over the values within a mapping as text, numbers too."""
    if isinstance(value, Mapping):
        return {key: _typed(item, texts, (*place, key)) for key, item in value.items()}
    if isinstance(value, list):
        return [_typed(item, texts, (*place, index)) for index, item in enumerate(value)]
    if isinstance(value, str) and place not in texts and _NO_TEXT.fullmatch(value):
        typed = read_value(value, value)
        return typed if typed is None or isinstance(typed, int | float) else value
    return value


def validated(about: About, given: Mapping[str, Any], source: object = None) -> Any:
    try:
        return about.module("design").Settings.model_validate(given)
    except ValidationError as error:
        raise InputError(f"settings of {source or about.key}: {explain(error)}") from error


def _changed(about: About, given: Config, changes: Config, source: object) -> Any:
    """What looks like a number is read as one, except where the setting takes text."""
    try:
        return validated(about, overlay(given, _typed(changes, ())), source)
    except InputError as error:
        faults = error.__cause__.errors() if isinstance(error.__cause__, ValidationError) else []
        texts = {fault["loc"] for fault in faults if fault["type"] == "string_type"}
        if not texts:
            raise
        return validated(about, overlay(given, _typed(changes, texts)), source)


def with_data(settings: Any, data: Mapping[str, str | None]) -> Any:
    """With other paths of benchmark data, unchecked. An empty one stands for absent data."""
    return settings.model_copy(update=data)


def load_settings(about: About, config: Config) -> Any:
    """settings.yaml, then quick.yaml at quick scale, then `--config <paper>={...}`."""
    refuse_unknown("setting", config, ["scale", "variant", "study", *keys(), *data_settings()])
    study = study_file(config) if about.is_study else None
    if study:
        if scale_of(config) != "paper":
            raise InputError("scale does not apply to a study; lower its budget or seeds instead")
        given = _study(config)
        given["folder"] = str(study.resolve().parent)
    else:
        given = read_mapping(about.folder / "settings.yaml")
        if scale_of(config) == "quick":
            given = overlay(given, read_mapping(about.folder / "quick.yaml"))
    changes = config.get(about.key, {})
    if not isinstance(changes, Mapping):
        raise InputError(f"{about.key} takes a mapping, as in --config '{about.key}={{seeds: 5}}'")
    data = {k: str(config[k]) for k in data_settings(about.enters or about.key) if k in config}
    return _changed(about, given, {**changes, **data}, study)
