"""Keeps numba's disk cache usable when it is shared or cannot be written.

Nothing here bears on a result, so no kernel imports it and no fingerprint covers it.
"""

import atexit
import os
import shutil
import tempfile
import threading
import warnings
from typing import Any

from numba.core import event

from evoreplica.core.jit import cache_folder


def _ensure_writable() -> None:
    """Left to itself, numba would fail, or cache beside the sources without their fingerprint."""
    try:
        cache_folder().mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=cache_folder()).close()
    except OSError as error:
        warnings.warn(
            f"cannot keep compiled kernels in {cache_folder()} ({error.strerror}), so each start "
            "compiles them anew; set NUMBA_CACHE_DIR to a writable folder",
            stacklevel=1,
        )
        os.environ["NUMBA_CACHE_DIR"] = folder = tempfile.mkdtemp(prefix="evoreplica-")
        atexit.register(shutil.rmtree, folder, ignore_errors=True)


class _SavingInTurn(event.Listener):  # type: ignore[misc]
    """Lets one process at a time save a kernel, while all compile side by side.

    numba numbers a kernel's versions, one per signature and processor, without a lock. Two
    processes can take the same number, and one's index entry then points at the other's code.
    It saves between the end of a compilation and the release of the compiler lock around it.
    """

    def __init__(self) -> None:
        self._thread = threading.local()

    def on_start(self, happening: Any) -> None:
        if happening.kind == "numba:compiler_lock":
            vars(self._thread).setdefault("held", []).append(None)

    def on_end(self, happening: Any) -> None:
        held = getattr(self._thread, "held", [])
        if not held:
            return
        if happening.kind == "numba:compiler_lock":
            if lock := held.pop():
                lock.release()
        elif _is_saved_by_us(happening.data["dispatcher"]):
            from filelock import FileLock  # a warm start does without it

            held[-1] = FileLock(cache_folder() / "saving.lock")
            held[-1].acquire()


def _is_saved_by_us(dispatcher: Any) -> bool:
    return hasattr(dispatcher, "stats") and str(dispatcher.stats.cache_path).startswith(
        str(cache_folder())
    )


def protect() -> None:
    _ensure_writable()
    listener = _SavingInTurn()
    event.register("numba:compiler_lock", listener)
    event.register("numba:compile", listener)
