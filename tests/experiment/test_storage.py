import pytest

from evoreplica.core.files import replacing
from evoreplica.experiment import storage


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    (file := tmp_path / "result").write_text("old")

    def write_half():
        with replacing(file) as partial:
            partial.write_text("half")
            raise OSError("disk full")

    with pytest.raises(OSError, match="disk full"):
        write_half()
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("result", "old")]


def test_round_trip_then_truncation(tmp_path):
    file = tmp_path / "seed0.parquet"
    storage.write_runs(file, storage.table_of([{"a": 1}, {"b": [0.5]}]), {"note": "x"})
    runs, origin = storage.read_runs(file)
    assert runs.to_pydict() == {"a": [1, None], "b": [None, [0.5]]}
    assert origin == {"format_version": 1, "note": "x"}
    file.write_bytes(file.read_bytes()[:-20])
    with pytest.raises(ValueError, match="not a complete result file"):
        storage.read_runs(file)


def test_a_newer_format_is_refused(tmp_path):
    storage.write_runs(file := tmp_path / "f", storage.table_of([{"a": 1}]), {"format_version": 99})
    with pytest.raises(ValueError, match="format version 99"):
        storage.read_runs(file)
