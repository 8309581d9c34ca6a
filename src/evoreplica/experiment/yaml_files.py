"""Reading YAML that people have edited."""

import io
import re
from pathlib import Path
from typing import Any

import yaml

from evoreplica.core.settings import InputError
from evoreplica.core.text import decode

_MOST_BYTES = 1_000_000
_TEXT = "tag:yaml.org,2002:str"
# What word processors put in place of a space, a minus and quotes.
_TYPOGRAPHY = str.maketrans("\u00a0\u2212\u201c\u201d", ' -""')


class _Loader(yaml.SafeLoader):
    def construct_document(self, node: yaml.Node) -> Any:
        _keep_names(node, set())
        return super().construct_document(node)

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    raise yaml.MarkedYAMLError(
                        problem=f"{key.value!r} is set twice", problem_mark=key.start_mark
                    )
                seen.add(key.value)
        return super().construct_mapping(node, deep)


def _decimal_integer(loader: _Loader, node: yaml.ScalarNode) -> int | str:
    """YAML 1.1 would read 0505 as octal 325, and 1:30 as 90."""
    text = loader.construct_scalar(node)
    return int(text) if re.fullmatch(r"[-+]?(0|[1-9](_?\d)*)", text) else text


_Loader.add_constructor("tag:yaml.org,2002:int", _decimal_integer)
_Loader.add_constructor("tag:yaml.org,2002:timestamp", lambda _, node: node.value)  # stays text
# YAML 1.1 would read 1e5 as text.
_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^[-+]?\d+\.?\d*[eE][-+]?\d+$"), list("-+0123456789")
)


def _keep_names(node: yaml.Node, seen: set[yaml.Node]) -> None:
    """Names such as 1.10 and off stay as they are spelt. Options are their function's affair."""
    if node in seen or isinstance(node, yaml.ScalarNode):
        return
    seen.add(node)
    pairs = node.value if isinstance(node, yaml.MappingNode) else [(node, n) for n in node.value]
    for key, value in pairs:
        word = key.value.strip().lower() if isinstance(key, yaml.ScalarNode) else ""
        names = [value] * (word in ("name", "reference"))
        if word == "budgets" and isinstance(value, yaml.MappingNode):
            names = [name for name, _ in value.value]
        for name in names:
            name.tag = _TEXT if name.tag.endswith((":bool", ":int", ":float")) else name.tag
        if word != "options":
            _keep_names(value, seen)


def _text(path: Path) -> str:
    with path.open("rb") as file:
        content = file.read(_MOST_BYTES + 1)
    if len(content) > _MOST_BYTES:
        raise InputError(f"{path} is larger than the limit of 1 MB")
    try:
        text = decode(content)
    except UnicodeDecodeError:
        text = content.decode("cp1252")
    return text.translate(_TYPOGRAPHY).expandtabs(2).rstrip("\x1a")


def read_value(text: str, source: str) -> Any:
    try:
        return yaml.load(text, _Loader)
    except (yaml.YAMLError, RecursionError) as error:
        raise InputError(f"cannot read {source}: {error}") from None


def read_mapping(path: Path) -> dict[str, Any]:
    """A file that is not Unicode is taken as Windows-1252."""
    try:
        text = io.StringIO(_text(path), newline=None)
        text.name = path.name
        content = yaml.load(text, _Loader)
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: not UTF-8 text; save the file as UTF-8") from None
    except (OSError, yaml.YAMLError, RecursionError) as error:
        raise InputError(f"cannot read {path}: {error}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path} must hold `key: value` lines")
    return content
