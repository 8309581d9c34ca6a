"""A variant keeps the settings that it changes, so that its name alone asks for them again."""

import json
from typing import Any

from evoreplica.core.files import write_text
from evoreplica.core.settings import InputError
from evoreplica.experiment import protocol
from evoreplica.experiment.about import keys
from evoreplica.experiment.archive import Archive
from evoreplica.experiment.folders import overrides_file
from evoreplica.experiment.format import FORMAT_VERSION, check_version
from evoreplica.experiment.paper import papers
from evoreplica.experiment.settings import Config, load_settings, overlay, validated, variant_of


def _recorded(config: Config) -> dict[str, Any]:
    """Of a variant without the file: how the settings of its results differ from the usual."""
    found: dict[str, Any] = {}
    for paper in papers({"variant": config["variant"]}) if "study" not in config else ():
        if (archive := Archive(paper)).record.exists():
            found["scale"], recorded = archive.provenance["scale"], archive.provenance["settings"]
            usual = load_settings(paper.about, {"scale": found["scale"]})
            both = usual, validated(paper.about, recorded)
            now, then = (settings.model_dump(mode="json") for settings in both)
            # A later setting's default says what the earlier ones meant.
            plain = {key for key, value in then.items() if isinstance(value, str | int | float)}
            own = {key: then[key] for key in then if key in recorded or key in plain}
            found[paper.key] = protocol.changes(now, overlay(now, own))
    return found


def stored_overrides(config: Config) -> dict[str, Any]:
    """Those that apply: of each paper for which none are given, and the scale if none are."""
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
    if config.keys() & keys() or stored.get("scale") == "paper":
        stored.pop("scale", None)
    return {key: value for key, value in stored.items() if value and key not in config}


def store_overrides(config: Config) -> None:
    if variant_of(config):
        overrides = {key: config[key] for key in ("scale", *keys()) if key in config}
        content = {"format_version": FORMAT_VERSION, "overrides": overrides}
        write_text(overrides_file(config), json.dumps(content, indent=1) + "\n")
