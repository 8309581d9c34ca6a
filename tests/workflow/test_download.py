"""Against a server of our own, on loopback."""

import hashlib
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from evoreplica.workflow.download import Source, fetch

CONTENT = b"the archive"


@pytest.fixture
def source_of(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    for name, content in {"whole": CONTENT, "short": CONTENT[:4], "other": CONTENT.upper()}.items():
        (tmp_path / name).write_bytes(content)
    with HTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)
    ) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        url, digest = f"http://127.0.0.1:{server.server_port}", hashlib.sha256(CONTENT).hexdigest()
        yield lambda name: Source(f"{url}/{name}", len(CONTENT), digest)
        server.shutdown()


def test_a_whole_file_arrives(source_of, tmp_path):
    fetch(source_of("whole"), tmp_path / "out.zip")
    assert (tmp_path / "out.zip").read_bytes() == CONTENT


@pytest.mark.parametrize(
    ("name", "message"), [("short", "ended after 4 of 11"), ("other", "SHA-256"), ("absent", "404")]
)
def test_anything_else_is_refused_and_not_kept(source_of, tmp_path, name, message):
    with pytest.raises(ValueError, match=message):
        fetch(source_of(name), tmp_path / "out.zip")
    assert not (tmp_path / "out.zip").exists()
