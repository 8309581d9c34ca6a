"""Whatever happens to the cache of kernels, a run goes on and gives the right value."""

import resource
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import ROOT, replace_once, run

CALLEE = "from evoreplica.core.jit import kernel\n@kernel\ndef factor(): return 2\n"
CALLER = """from evoreplica.core.callee import factor, kernel
@kernel
def doubled(x): return factor() * x
"""


@pytest.fixture
def toy(tmp_path):
    """Prints what a kernel that doubles gives, in a new process."""
    package = shutil.copytree(ROOT / "src/evoreplica/core", tmp_path / "evoreplica/core")
    (package.parent / "__init__.py").touch()
    (package / "callee.py").write_text(CALLEE)
    (package / "caller.py").write_text(CALLER)

    def toy(*values, first="", cache=tmp_path / "kernels", most_bytes=resource.RLIM_INFINITY):
        code = f"{first}\nfrom evoreplica.core.caller import *\nprint(*map(doubled, {values}))"
        env = {"NUMBA_CACHE_DIR": str(cache), "PYTHONDONTWRITEBYTECODE": "1"}
        limit = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes,) * 2)  # noqa: E731
        done = run(sys.executable, "-c", code, cwd=tmp_path, env=env, preexec_fn=limit)
        return done.stdout.strip(), done.stderr

    toy.package, toy.files = package, lambda: set(tmp_path.rglob("doubled-*/*/*.nbc"))
    return toy


def test_an_edit_to_a_callee_is_compiled_and_nothing_else_is(toy):
    assert toy(1, 1.25) == ("2 2.5", "")
    assert len(kept := toy.files()) == 2
    assert toy(1.25, 1) == ("2.5 2", "")
    assert toy.files() == kept
    replace_once(toy.package / "callee.py", "return 2", "return 30")
    assert toy(1) == ("30", "")


def test_a_write_that_is_cut_short_after_an_edit_changes_no_later_result(toy):
    """numba's own index would then send 1.25 to the code for whole numbers."""
    toy(1)
    replace_once(toy.package / "caller.py", "* x", "* x  # a comment")
    value, said = toy(1.25, most_bytes=3000)
    assert value == "2.5"
    assert "cannot keep compiled kernels in" in said
    assert "(File too large)" in said
    assert toy(1.25) == ("2.5", "")


def test_processes_share_a_cold_cache(toy):
    with ThreadPoolExecutor() as pool:
        assert list(pool.map(toy, [1, 1.25, 1])) == [("2", ""), ("2.5", ""), ("2", "")]
    assert toy(1.25, 1) == ("2.5 2", "")


def test_damaged_files_are_replaced_with_a_warning(toy):
    toy(1, 1.25)
    emptied, altered = toy.files()
    emptied.write_bytes(b"")
    altered.write_bytes(altered.read_bytes().replace(b"doubled", b"tripled"))
    value, said = toy(1, 1.25)
    assert (value, said.count("had damaged files")) == ("2 2.5", 1)
    assert toy(1, 1.25) == ("2 2.5", "")


def test_an_unwritable_cache_gives_a_warning_and_the_right_value(toy, tmp_path):
    (tmp_path / "file").touch()
    value, said = toy(1.25, cache=tmp_path / "file/cache")
    assert value == "2.5"
    assert "set NUMBA_CACHE_DIR to a writable folder" in said
    assert not toy.files()


def test_versions_of_numba_are_kept_apart_and_no_lock_is_needed(toy):
    toy(1)
    assert toy(1, first="import numba, fcntl; numba.__version__ += '1'; del fcntl.flock")[0] == "2"
    assert len({file.parent for file in toy.files()}) == 2


@pytest.mark.parametrize(
    ("old", "new"), [("codegen.JITCodeLibrary", "codegen.Gone"), ("._data_layout", "._gone")]
)
def test_where_the_shortcut_fails_callees_are_compiled_plainly(toy, old, new):
    replace_once(toy.package / "numba_shortcut.py", old, new)
    value, said = toy(1.25)
    assert value == "2.5"
    assert "so compiling takes longer" in said
