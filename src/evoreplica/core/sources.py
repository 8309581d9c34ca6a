"""Fingerprints of source code, which key both Snakemake's and numba's caches.

Neither tool notices an edit to an imported module. A fingerprint covers a module and all that it
imports from this package. It ignores comments, docstrings, layout and the annotations of
functions, so that polishing the code does not cost hours of simulation.
"""

import ast
import hashlib
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]


def _source_file(module: str) -> Path | None:
    package, *parts = module.split(".")
    if package != _PACKAGE.name:
        return None
    stem = _PACKAGE.joinpath(*parts)
    candidates = (stem / "__init__.py", stem.with_suffix(".py"))
    # Comparing names keeps a class from matching a module on a case-insensitive file system.
    if not stem.parent.is_dir() or stem.name not in {p.stem for p in stem.parent.iterdir()}:
        return None
    return next((path for path in candidates if path.is_file()), None)


def _imported_modules(node: ast.AST) -> list[str]:
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names if _source_file(alias.name)]
    if isinstance(node, ast.ImportFrom) and node.module and _source_file(node.module):
        members = [f"{node.module}.{alias.name}" for alias in node.names]
        return [member if _source_file(member) else node.module for member in members]
    return []


def _strip_documentation(node: ast.AST) -> None:
    if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(node):
        del node.body[0]
    if isinstance(node, ast.FunctionDef):
        node.returns = None
    elif isinstance(node, ast.arg):
        node.annotation = None


@cache
def _code_and_imports(module: str) -> tuple[str, frozenset[str]]:
    path = _source_file(module)
    if path is None:
        raise ModuleNotFoundError(f"{module} is not a module of {_PACKAGE.name}")
    tree = ast.parse(path.read_bytes())
    imports: set[str] = set()
    for node in ast.walk(tree):
        imports.update(_imported_modules(node))
        _strip_documentation(node)
    return ast.unparse(tree), frozenset(imports)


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
