"""The versions of stored results: of their format, and of the numbers that seeds give."""

from pathlib import Path

from evoreplica.core.settings import InputError

FORMAT_VERSION = 1
# Raised when seeds stop giving the digits that they gave.
RUNS_VERSION = 2


def check_version(path: Path, version: int) -> None:
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path} has format version {version}, and this evoreplica reads up to "
            f"{FORMAT_VERSION}; upgrade evoreplica"
        )
