"""Fingerprints of source code, which key both Snakemake's and numba's caches.

Neither tool notices an edit to an imported module. A fingerprint covers a module and all that it
imports from this package. It ignores comments, docstrings, layout and the annotations of
functions, so that polishing the code does not cost hours of simulation.
"""

import ast
import hashlib
import json
import sys
from functools import cache
from pathlib import Path

from evoreplica.core import kernel_cache

_PACKAGE = Path(__file__).parents[1]


@cache
def _source_files() -> dict[str, Path]:
    return {
        ".".join(file.relative_to(_PACKAGE.parent).with_suffix("").parts).removesuffix(
            ".__init__"
        ): file
        for file in _PACKAGE.rglob("*.py")
    }


@cache
def _source(module: str) -> bytes:
    if module not in _source_files():
        raise ModuleNotFoundError(f"{module} is not a module of {_PACKAGE.name}")
    return _source_files()[module].read_bytes()


@cache
def remember(module: str) -> None:
    """Call this as `module` is imported, so that later edits do not enter its fingerprint."""
    for imported in _source_files().keys() & sys.modules.keys():
        _source(imported)


def _imported_names(node: ast.AST) -> list[list[str]]:
    """For each, the modules that it may mean, the likelier first."""
    if isinstance(node, ast.Import):
        return [[alias.name] for alias in node.names]
    if isinstance(node, ast.ImportFrom):
        return [[f"{node.module}.{alias.name}", str(node.module)] for alias in node.names]
    return []


def _strip_documentation(node: ast.AST) -> None:
    if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(node):
        del node.body[0]
    if isinstance(node, ast.FunctionDef):
        node.returns = None
    elif isinstance(node, ast.arg):
        node.annotation = None


def _spelled(node: object) -> str:
    """The same in every version of Python, unlike `ast.unparse` and `ast.dump`."""
    if isinstance(node, list):
        return f"[{','.join(map(_spelled, node))}]"
    if isinstance(node, ast.JoinedStr):  # some versions add empty pieces
        node.values = [piece for piece in node.values if getattr(piece, "value", None) != ""]
    if not isinstance(node, ast.AST):
        return ascii(node)
    fields = (f"{k}={_spelled(v)}" for k, v in ast.iter_fields(node) if v not in (None, []))
    return f"{type(node).__name__}({','.join(fields)})"


def _parsed(source: bytes) -> bytes:
    tree, imports = ast.parse(source), []
    for node in ast.walk(tree):
        imports += _imported_names(node)
        _strip_documentation(node)
    return json.dumps([kernel_cache.digest(_spelled(tree).encode()), imports]).encode()


@cache
def _code_and_imports(module: str) -> tuple[str, frozenset[str]]:
    """Kept on disk under the source's checksum, since parsing was a fifth of a job's start."""
    name = kernel_cache.digest(_source(module) + _source(__name__))
    folder = kernel_cache.cache_folder() / "sources" / name
    if not (parsed := next(kernel_cache.versions_in(folder), None)):
        kernel_cache.keep(folder, parsed := _parsed(_source(module)))
    code, imports = json.loads(parsed)
    ours = ([name for name in names if name in _source_files()] for names in imports)
    return code, frozenset(names[0] for names in ours if names)


def import_closure(module: str) -> set[str]:
    """`module` and the modules of this package that it imports, directly or not."""
    found: set[str] = set()
    pending = {module}
    while pending:
        found |= pending
        pending = {name for importer in pending for name in _code_and_imports(importer)[1]} - found
    return found


@cache
def fingerprint(module: str) -> str:
    digest = hashlib.sha256()
    for name in sorted(import_closure(module)):
        digest.update(f"{name}\0{_code_and_imports(name)[0]}\0".encode())
    return digest.hexdigest()[:16]
