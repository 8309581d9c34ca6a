"""Fingerprints of source code, which key both Snakemake's and numba's caches.

Neither tool notices an edit to an imported module. A fingerprint covers a module and all that it
imports from this package. It ignores comments, docstrings, layout and the annotations of
functions, so that polishing the code does not cost hours of simulation.
"""

import ast
import hashlib
import sys
from functools import cache
from pathlib import Path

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


def _imported_modules(node: ast.AST) -> list[str]:
    ours = _source_files()
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names if alias.name in ours]
    if isinstance(node, ast.ImportFrom) and node.module in ours:
        members = [f"{node.module}.{alias.name}" for alias in node.names]
        return [member if member in ours else str(node.module) for member in members]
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


@cache
def _code_and_imports(module: str) -> tuple[str, frozenset[str]]:
    tree = ast.parse(_source(module))
    imports: set[str] = set()
    for node in ast.walk(tree):
        imports.update(_imported_modules(node))
        _strip_documentation(node)
    return _spelled(tree), frozenset(imports)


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
