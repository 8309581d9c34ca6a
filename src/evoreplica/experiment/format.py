"""The version of the format in which results are stored."""

from pathlib import Path

from evoreplica.core.settings import InputError

FORMAT_VERSION = 1


def check_version(path: Path, version: int) -> None:
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path} has format version {version}, and this evoreplica reads up to "
            f"{FORMAT_VERSION}; upgrade evoreplica"
        )
