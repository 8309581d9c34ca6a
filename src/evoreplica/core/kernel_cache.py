"""The files in which compiled kernels are kept. No fault here stops a run or changes a result.

A file is named by what was compiled and by its own checksum, and is never changed. So there is no
index that could point at other code, and nothing to lock.
"""

import hashlib
import os
import warnings
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from evoreplica.core.files import replacing

COMPILING = "evoreplica is compiling, which takes some seconds per method. Later runs reuse it.\n"


def cache_folder() -> Path:
    return Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("evoreplica"))


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:24]


@cache  # once is enough
def warn(fault: str) -> None:
    warnings.warn(f"{fault}; kernels are compiled anew, with the same results", stacklevel=1)


def versions_in(folder: Path) -> Iterator[bytes]:
    """The content of each whole file. A damaged one is removed."""
    with suppress(OSError):  # as where nothing has been kept yet
        for file in sorted(folder.glob("*.nbc")):
            if digest(content := file.read_bytes()) == file.stem:
                yield content
            else:
                warn(f"the cache of compiled kernels in {cache_folder()} had damaged files")
                file.unlink()


def keep(folder: Path, content: bytes) -> None:
    try:
        with replacing(folder / f"{digest(content)}.nbc") as partial:
            partial.write_bytes(content)
    except OSError as error:
        reason = (error.__cause__ if isinstance(error.__cause__, OSError) else error).strerror
        warn(
            f"cannot keep compiled kernels in {cache_folder()} ({reason}); set NUMBA_CACHE_DIR to "
            "a writable folder with room"
        )
