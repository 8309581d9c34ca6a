"""Runs in IOHprofiler's format, as one zip that IOHanalyzer opens."""

import json
import re
import zipfile
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.arena.collect import reference_values
from evoreplica.core.files import replacing

_FORMAT_VERSION = "0.4.2"  # of the `ioh` package whose layout the tests compare with


def _file_name(text: str) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "-", text).strip("-")[:60]


def _log(run: Any) -> str:
    """Every improvement, and the last evaluation. Readers know a new run by its evaluation 1."""
    lines = {1: np.inf} | dict(zip(run.improved_at, run.improved_to, strict=True))
    lines.setdefault(max(run.evaluations, 1), run.last)
    return "evaluations raw_y\n" + "".join(
        f"{n} {y - run.reference:.10f}\n" for n, y in lines.items()
    )


def _summary(run: Any) -> dict[str, Any]:
    found = run.improved_at[-1] if len(run.improved_at) else 0
    y, x = np.nan_to_num(run.best - run.reference), np.nan_to_num(run.best_x).tolist()
    best = {"evals": int(found), "y": float(y), "x": x}
    return {"instance": int(run.instance), "evals": int(run.evaluations), "best": best}


def _files(raw: pd.DataFrame) -> Iterator[tuple[str, str]]:
    """BBOB problems keep their numbers; all others count up from 101."""
    order = raw.groupby(["problem", "placement"], sort=False).ngroup()
    raw = raw.assign(
        reference=reference_values(raw),
        function_id=raw["bbob_function"].where(raw["bbob_function"] > 0, order + 101),
        order=order,
        folder=raw.groupby("algorithm", sort=False).ngroup() + 1,
    )
    for (folder, place), runs in raw.groupby(["folder", "order"]):
        first = runs.iloc[0]
        name = _file_name(f"{first['problem']} {first['placement']}") + f"-{place + 1}"
        number, dim = first["function_id"], len(first["best_x"])
        data = f"data_f{number}_{name}/IOHprofiler_f{number}_DIM{dim}.dat"
        scenario = {
            "dimension": dim,
            "path": data,
            "runs": [_summary(r) for r in runs.itertuples()],
        }
        index = {
            "version": _FORMAT_VERSION,
            "suite": "evoreplica",
            "function_id": int(number),
            "function_name": name,
            "maximization": False,
            "algorithm": {
                "name": first["algorithm"],
                "info": f"evoreplica {version('evoreplica')}",
            },
            "attributes": ["evaluations", "raw_y"],
            "scenarios": [scenario],
        }
        root = f"{folder}-{_file_name(first['algorithm'])}"
        yield f"{root}/IOHprofiler_f{number}_{name}.json", json.dumps(index, indent=1)
        yield f"{root}/{data}", "".join(map(_log, runs.itertuples()))


def export(raw: pd.DataFrame, path: Path) -> None:
    with replacing(path) as partial, zipfile.ZipFile(partial, "w") as archive:
        for name, text in _files(raw):
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
