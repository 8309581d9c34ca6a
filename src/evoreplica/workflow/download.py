"""Fetching data that the project may not redistribute."""

import hashlib
from http.client import HTTPException
from pathlib import Path
from typing import NamedTuple
from urllib.request import urlopen

from evoreplica.core.files import replacing
from evoreplica.core.settings import InputError


class Source(NamedTuple):
    url: str
    size: int
    sha256: str


CEC2015 = Source(
    "https://raw.githubusercontent.com/P-N-Suganthan/CEC2015-Learning-Based/"
    "244ce94f90a407fb928730d64734c3385670560c/cec15-c-code.zip",
    1_994_072,
    "cc982e02b5804df0fe2cef3230680f29a2ae6338c904c61306212321ac8d62e1",
)


def fetch(source: Source, target: Path) -> None:
    try:
        with urlopen(source.url, timeout=60) as response:
            content = response.read(source.size + 1)
    except (OSError, HTTPException) as error:
        raise InputError(f"cannot download {source.url}: {error}") from None
    if len(content) < source.size:
        raise InputError(f"{source.url} ended after {len(content):,} of {source.size:,} bytes")
    if hashlib.sha256(content).hexdigest() != source.sha256:
        raise InputError(f"{source.url} does not have the expected SHA-256, {source.sha256}")
    with replacing(target) as partial:
        partial.write_bytes(content)
