"""A variant keeps the settings that it changes, so that its name alone asks for them again."""

import json
from typing import Any

from evoreplica.core.files import write_text
from evoreplica.core.settings import InputError
from evoreplica.experiment import protocol
from evoreplica.experiment.format import FORMAT_VERSION, check_version
from evoreplica.experiment.paths import Paths, output_root, overrides_file
from evoreplica.experiment.provenance import read_provenance
from evoreplica.experiment.settings import (
    Config,
    load_settings,
    overlay,
    subjects_of,
    validated,
    variant_of,
)
from evoreplica.experiment.subjects import subjects


def _recorded(config: Config) -> dict[str, Any]:
    """Of a variant without the file: how the settings of its results differ from the usual."""
    found: dict[str, Any] = {}
    for key, subject in subjects().items() if "study" not in config else ():
        for instance in subject.instances:
            if (paths := Paths.under(output_root(config), subject, instance)).provenance.exists():
                provenance = read_provenance(paths)
                found["scale"] = provenance["scale"]
                usual = load_settings(subject, {"scale": found["scale"]})
                both = usual, validated(subject, provenance["settings"])
                now, then = (settings.model_dump(mode="json") for settings in both)
                # A later setting's default says what the earlier ones meant.
                plain = {k for k, value in then.items() if isinstance(value, str | int | float)}
                own = {k: then[k] for k in then if k in provenance["settings"] or k in plain}
                found[key] = protocol.changes(now, overlay(now, own))
    return found


def stored_overrides(config: Config) -> dict[str, Any]:
    """Those that apply: of each subject for which none are given, and the scale if none are."""
    if not variant_of(config):
        return {}
    if (file := overrides_file(config)).exists():
        try:
            content = json.loads(file.read_bytes())
            check_version(file, content["format_version"])
            stored = dict(content["overrides"])
        except (json.JSONDecodeError, UnicodeError, KeyError, TypeError) as error:
            raise InputError(f"{file} is damaged ({error}); delete it and run again") from None
    else:
        stored = _recorded(config)
    if config.keys() & subjects().keys() or stored.get("scale") == "paper":
        stored.pop("scale", None)
    return {key: value for key, value in stored.items() if value and key not in config}


def store_overrides(config: Config) -> None:
    if variant_of(config):
        overrides = {key: config[key] for key in ("scale", *subjects_of(config)) if key in config}
        content = {"format_version": FORMAT_VERSION, "overrides": overrides}
        write_text(overrides_file(config), json.dumps(content, indent=1) + "\n")
