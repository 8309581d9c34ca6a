"""Reading YAML that people have edited."""

import io
import re
from pathlib import Path
from typing import Any

import yaml

from evoreplica.core.settings import InputError


class _Loader(yaml.SafeLoader):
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
# YAML 1.1 would read 1e5 as text.
_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^[-+]?\d+\.?\d*[eE][-+]?\d+$"), list("-+0123456789")
)


def _decode(content: bytes) -> str:
    for marks, encoding in (
        ((b"\xff\xfe\0\0", b"\0\0\xfe\xff"), "utf-32"),
        ((b"\xff\xfe", b"\xfe\xff"), "utf-16"),
    ):
        if content.startswith(marks):
            return content.decode(encoding)
    return content.decode("utf-8-sig")


def read_mapping(path: Path) -> dict[str, Any]:
    try:
        text = io.StringIO(_decode(path.read_bytes()), newline=None)
        text.name = path.name
        content = yaml.load(text, _Loader)
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: not UTF-8 text; save the file as UTF-8") from None
    except (OSError, yaml.YAMLError) as error:
        raise InputError(f"cannot read {path}: {error}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path} must hold `key: value` lines")
    return content
