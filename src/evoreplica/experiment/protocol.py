"""Whether settings are the paper's protocol.

Users edit settings.yaml and runs overwrite provenance.json, so neither can be the yardstick. That
is experiments/<key>/protocol.json, which `make protocol` writes.
"""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from evoreplica.core.files import write_text
from evoreplica.experiment.about import About, abouts
from evoreplica.experiment.settings import load_settings

_LONGEST = 70  # characters of a value


def protocol(about: About) -> dict[str, Any]:
    if (file := about.folder / "protocol.json").exists():
        return json.loads(file.read_text(encoding="utf-8"))
    return load_settings(about, {}).model_dump(mode="json")  # of a paper that is being added


def changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, Any]:
    """What `--config` must lay over `old` to give `new`. A removed setting is None."""
    found: dict[str, Any] = {}
    for key in {**old, **new}:
        before, after = old.get(key), new.get(key)
        if isinstance(before, Mapping) and isinstance(after, Mapping):
            if nested := changes(before, after):
                found[key] = nested
        elif before != after:
            found[key] = after
    return found


def _text(value: object) -> str:
    text = "unset" if value is None else json.dumps(value, ensure_ascii=False).replace('"', "")
    return text if len(text) <= _LONGEST else text[: _LONGEST - 3] + "..."


def _described(old: Mapping[str, Any], changed: Mapping[str, Any], path: str = "") -> Iterator[str]:
    for key, value in changed.items():
        if isinstance(value, Mapping) and isinstance(old.get(key), Mapping):
            yield from _described(old[key], value, f"{path}{key}.")
        else:
            yield f"{path}{key} = {_text(value)} in place of {_text(old.get(key))}"


def departures(about: About, settings: Mapping[str, Any]) -> list[str]:
    """Each setting that is not the protocol's, in words. A study has no protocol."""
    standard = settings if about.is_study else protocol(about)
    standard = {key: standard[key] for key in standard if key in settings}  # not those added since
    return list(_described(standard, changes(standard, settings)))


def notice(about: About, scale: str, settings: Mapping[str, Any]) -> str:
    """What a table or figure must say of the settings that it comes from, if anything."""
    if scale == "quick":
        return "Quick scale: not the paper's protocol, so there are no verdicts."
    standard = "the paper's protocol" if about.scored else "the standard protocol"
    found = departures(about, settings)
    return f"Not {standard}: {'; '.join(found)}." if found else ""


def declare_protocols() -> None:
    """Makes today's settings.yaml the protocol of each paper."""
    for about in abouts().values():
        settings = load_settings(about, {}).model_dump(mode="json")
        write_text(about.folder / "protocol.json", json.dumps(settings, indent=1) + "\n")
