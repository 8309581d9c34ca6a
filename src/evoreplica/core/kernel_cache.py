"""The folder in which compiled kernels are kept."""

import atexit
import os
import shutil
import tempfile
import warnings
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

COMPILING = "evoreplica is compiling, which takes some seconds per method. Later runs reuse it.\n"


@cache
def cache_folder() -> Path:
    """Always writable: else numba would cache beside the sources, without their fingerprint."""
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("evoreplica"))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        warnings.warn(
            f"cannot keep compiled kernels in {folder} ({error.strerror}), so each start "
            "compiles them anew; set NUMBA_CACHE_DIR to a writable folder",
            stacklevel=1,
        )
        folder = Path(tempfile.mkdtemp(prefix="evoreplica-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder
