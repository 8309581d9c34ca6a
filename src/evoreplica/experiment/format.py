"""The versions of stored results: of their format, and of the numbers that seeds give."""

from pathlib import Path

from evoreplica.core.settings import InputError

FORMAT_VERSION = 1
# Raised when seeds stop giving the digits that they gave. A record without it has version 1.
RUNS_VERSION = 2
EARLIER_RELEASES = {1: "405ae3d", 2: "f6e792e"}  # by their version; they recorded no analysis code


def check_version(path: Path, version: int) -> None:
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path} has format version {version}, and this evoreplica reads up to "
            f"{FORMAT_VERSION}; upgrade evoreplica"
        )
