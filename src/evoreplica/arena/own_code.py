"""Functions that a study names as `module:function`."""

import hashlib
import sys
from collections.abc import Callable
from importlib import import_module
from inspect import signature
from pathlib import Path
from typing import Any

from evoreplica.core.settings import InputError


def is_reference(name: str) -> bool:
    return ":" in name


def load(reference: str, folder: str) -> Callable[..., Any]:
    """The module is looked for beside the study file first."""
    module_name, _, name = (part.strip() for part in reference.partition(":"))
    if folder not in sys.path:
        sys.path.insert(0, folder)
    try:
        module = import_module(module_name)
    except Exception as error:
        raise InputError(
            f"cannot import {module_name!r}: {type(error).__name__}: {error}"
        ) from None
    if not callable(function := getattr(module, name, None)):
        offered = [key for key, value in vars(module).items() if callable(value) and key[0] != "_"]
        raise InputError(
            f"{module_name} has no function {name!r}; choose from: {', '.join(offered)}"
        )
    return function  # type: ignore[no-any-return, unused-ignore]


def check_call(function: Callable[..., Any], arguments: list[str], options: dict[str, Any]) -> None:
    try:
        signature(function).bind(*arguments, **options)
    except TypeError as error:
        call = f"function({', '.join(arguments)}, **options)"
        raise InputError(f"it is called as {call}, but: {error}") from None


def source_hash(references: list[str], folder: str) -> str:
    """Of the Python files beside the study and in the named packages, so that edits rerun."""
    files = set(Path(folder).glob("*.py")) if references else set()
    for reference in references:
        load(reference, folder)
        top = sys.modules[reference.partition(":")[0].strip().partition(".")[0]]
        files |= {
            file for path in getattr(top, "__path__", []) for file in Path(path).rglob("*.py")
        }
        if file := getattr(top, "__file__", None):
            files.add(Path(file))
    return hashlib.sha256(b"\0".join(file.read_bytes() for file in sorted(files))).hexdigest()[:16]
