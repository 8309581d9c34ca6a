"""Functions that a study names as `module:function`."""

import ast
import hashlib
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from importlib import import_module
from inspect import signature
from itertools import product
from pathlib import Path
from typing import Any

from evoreplica.core.settings import InputError

_ADDED_TO_THE_PATH: set[str] = set()  # by users' modules, as they were imported


def is_reference(name: str) -> bool:
    return ":" in name


def load(reference: str, folder: str) -> Callable[..., Any]:
    """The module is looked for beside the study file first."""
    module_name, _, name = (part.strip() for part in reference.partition(":"))
    if folder not in sys.path:
        sys.path.insert(0, folder)
    before = Counter(sys.path)
    try:
        module = import_module(module_name)
    except Exception as error:
        raise InputError(
            f"cannot import {module_name!r}: {type(error).__name__}: {error}"
        ) from None
    _ADDED_TO_THE_PATH.update(Counter(sys.path) - before)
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


def _imported(file: Path, roots: list[Path]) -> Iterator[Path]:
    """The files under `roots` that its import statements name, within functions too."""
    try:
        tree = ast.parse(file.read_bytes())
    except (SyntaxError, ValueError):  # a compiled module, or a script that the study never loads
        return
    for node in ast.walk(tree):
        if not isinstance(node, ast.Import | ast.ImportFrom):
            continue
        package, level = getattr(node, "module", None) or "", getattr(node, "level", 0)
        for root, alias in product(file.parents[level - 1 : level] if level else roots, node.names):
            for part in f"{package}.{alias.name}".strip(".").split("."):
                root /= part
                yield from filter(Path.is_file, [root.parent / f"{part}.py", root / "__init__.py"])


def source_hash(references: list[str], folder: str) -> str:
    """Of the Python files beside the study and in the named packages, and those that they import.

    Imports are followed beside the study, in the working folder, and in folders added to the path.
    """
    files = set(Path(folder).glob("*.py")) if references else set()
    for reference in references:
        load(reference, folder)
        top = sys.modules[reference.partition(":")[0].strip().partition(".")[0]]
        files |= {
            file for path in getattr(top, "__path__", []) for file in Path(path).rglob("*.py")
        }
        if file := getattr(top, "__file__", None):
            files.add(Path(file))
    on_the_path = [*_ADDED_TO_THE_PATH, *os.environ.get("PYTHONPATH", "").split(os.pathsep)]
    roots, pending = [Path(folder), Path.cwd(), *map(Path, on_the_path)], set(files)
    while pending:
        known = set(map(Path.resolve, files))
        pending = {found.resolve() for file in pending for found in _imported(file, roots)} - known
        files |= pending
    return hashlib.sha256(b"\0".join(file.read_bytes() for file in sorted(files))).hexdigest()[:16]
