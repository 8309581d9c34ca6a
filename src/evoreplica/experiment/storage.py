"""The stored form of runs: Parquet, with a format version and a note of their origin."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from evoreplica.core.files import replacing
from evoreplica.core.settings import InputError
from evoreplica.experiment.format import FORMAT_VERSION, check_version

_METADATA_KEY = b"evoreplica"


def table_of(rows: Sequence[dict[str, Any]]) -> pa.Table:
    """Rows may differ in their keys; what a row lacks is null."""
    columns = dict.fromkeys(key for row in rows for key in row)
    return pa.table({key: [row.get(key) for row in rows] for key in columns})


def joined(tables: Sequence[pa.Table]) -> pa.Table:
    return pa.concat_tables(tables, promote_options="permissive")


def write_runs(path: Path, runs: pa.Table, origin: dict[str, Any]) -> None:
    note = json.dumps({"format_version": FORMAT_VERSION, **origin})
    with replacing(path) as partial:
        pq.write_table(
            runs.replace_schema_metadata({_METADATA_KEY: note}),
            partial,
            compression="zstd",
            write_page_checksum=True,
        )


def read_runs(path: Path) -> tuple[pa.Table, dict[str, Any]]:
    try:
        runs = pq.ParquetFile(path, page_checksum_verification=True).read()
        origin = json.loads((runs.schema.metadata or {})[_METADATA_KEY])
    except (OSError, pa.ArrowException, KeyError) as error:
        raise InputError(
            f"{path} is not a complete result file ({error}); delete it and run again"
        ) from None
    check_version(path, origin["format_version"])
    return runs, origin
