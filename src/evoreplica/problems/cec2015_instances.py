"""Instances of the CEC 2015 suite: the official one from its files, or one made by its recipe.

The official data carries no licence, so the project does not hold it.
"""

import hashlib
import zipfile
import zlib
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from pathlib import Path, PurePosixPath

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.settings import InputError
from evoreplica.core.text import decode
from evoreplica.problems.cec2015 import COMPONENTS, DIM, Placement
from evoreplica.problems.cec2015_bases import HYBRID_1, HYBRIDS

Instance = dict[int, list[Placement]]

# Of each function's numbers in the official instance, as `checksum` computes it.
_OFFICIAL_CHECKSUMS = [
    "c897e3ef",
    "4bee434b",
    "3650d21d",
    "991116e0",
    "8f81d9d9",
    "25629ae8",
    "716e05f0",
    "9221cc4b",
    "5a97ba42",
    "b69a83e9",
    "dfb6f634",
    "046efcc3",
    "632f4f40",
    "2481336f",
    "e3a8f868",
]
_LARGEST_FILE = 1_000_000
_HYBRID_CONDITIONS = ((1, 1, 1), (1, 2, 1, 2), (1, 2, 1, 2, 1))
_BIASES = {
    9: (0, 100, 200),
    10: (0, 100, 200),
    11: (0, 100, 200, 300, 400),
    12: (0, 100, 100, 200, 200),
    13: (0, 100, 200, 300, 400),
    14: (0, 100, 200, 300, 300, 400, 400),
    15: (0, 100, 100, 200, 200, 300, 300, 400, 400, 500),
}


def checksum(placements: list[Placement]) -> str:
    numbers = np.concatenate([np.ravel(part) for placed in placements for part in placed])
    return hashlib.sha256(numbers.astype("<f8").tobytes()).hexdigest()[:8]


def _reader(source: Path) -> Callable[[str], bytes]:
    """Finds a file by its name at any depth of a folder or a zip."""
    if source.is_dir():
        found = {path.name: path for path in sorted(source.rglob("*.txt"), reverse=True)}
        return lambda name: found[name].read_bytes()
    if not source.exists():
        raise InputError(f"cec2015: {source} does not exist")
    try:
        with zipfile.ZipFile(source) as archive:
            names = [name for name in archive.namelist() if name.endswith(".txt")]
            wanted = [name for name in names if "_D" not in name or name.endswith("_D10.txt")]
            contents = {PurePosixPath(n).name: archive.open(n).read(_LARGEST_FILE) for n in wanted}
    except (OSError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(
            f"cec2015: {source} is neither a folder nor a whole zip ({error})"
        ) from None
    return contents.__getitem__


def _read_table(
    read: Callable[[str], bytes], name: str, rows: int, columns: int, flat: bool
) -> Floats:
    """The first rows and columns; surplus entries are normal. `flat` ignores the line breaks."""
    try:
        lines = [line.split() for line in decode(read(name)).splitlines() if line.strip()]
        if flat:
            words = [word for line in lines for word in line]
            lines = [words[start : start + columns] for start in range(0, len(words), columns)]
        if len(lines) < rows or any(len(line) < columns for line in lines[:rows]):
            raise InputError(f"cec2015: {name} is truncated; it needs {rows} x {columns} numbers")
        return np.array([line[:columns] for line in lines[:rows]], dtype=np.float64)
    except KeyError:
        raise InputError(f"cec2015: {name} is missing") from None
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"cec2015: cannot read numbers from {name} ({error})") from None


def _read_function(read: Callable[[str], bytes], number: int) -> list[Placement]:
    kinds = [component.kind for component in COMPONENTS[number]]
    count = len(kinds)
    shifts = _read_table(read, f"shift_data_{number}.txt", count, DIM, flat=False)
    matrices = _read_table(read, f"M_{number}_D10.txt", count * DIM, DIM, flat=True)
    matrices = matrices.reshape(count, DIM, DIM)
    biases = _read_table(read, f"bias_{number}.txt", 1, count, flat=True)[0] if count > 1 else [0.0]
    if max(kinds) >= HYBRID_1:
        orders = _read_table(read, name := f"shuffle_data_{number}_D10.txt", count, DIM, flat=True)
        if (np.sort(orders) != np.arange(1, DIM + 1)).any():
            raise InputError(f"cec2015: {name} does not hold permutations of 1 to {DIM}")
        for c in np.flatnonzero(np.array(kinds) >= HYBRID_1):
            matrices[c] = matrices[c, orders[c].astype(int) - 1]
    return [Placement(*parts) for parts in zip(shifts, matrices, biases, strict=True)]


def official(source: str | Path) -> Instance:
    """From the organisers' `cec15-c-code.zip`, or a folder with its files."""
    read = _reader(Path(source).expanduser())
    instance = {number: _read_function(read, number) for number in COMPONENTS}
    for (number, placements), expected in zip(instance.items(), _OFFICIAL_CHECKSUMS, strict=True):
        if checksum(placements) != expected:
            raise InputError(
                f"cec2015: the files of function {number} in {source} do not hold the official "
                "instance's numbers"
            )
    return instance


def _normal(pairs: int, generator: np.random.RandomState) -> Floats:
    """The generator's `standard_normal` (Marsaglia's polar method), without the C library."""
    values: list[float] = []
    while len(values) < 2 * pairs:
        a, b = 2.0 * generator.random_sample(2) - 1.0
        if 0.0 < (square := a * a + b * b) < 1.0:
            factor = np.sqrt(-2.0 * float(Decimal(square).ln()) / square)
            values += [factor * b, factor * a]
    return np.array(values)


def _orthonormal(rows: Floats) -> Floats:
    """Gram-Schmidt, since LAPACK's last bits depend on the platform."""
    for i in range(len(rows)):
        for earlier in rows[:i]:
            rows[i] -= (rows[i] * earlier).sum() * earlier
        rows[i] /= np.sqrt((rows[i] ** 2).sum())
    return rows


def _matrix(kind: int, generator: np.random.RandomState) -> Floats:
    """Blocks P diag(c^u) Q on the diagonal, with the coordinates then shuffled."""
    is_hybrid = kind >= HYBRID_1
    sizes = [size for _, size in HYBRIDS[kind - HYBRID_1] if size] if is_hybrid else [3, 3, 4]
    conditions = _HYBRID_CONDITIONS[kind - HYBRID_1] if is_hybrid else (1, 2, 1)
    matrix, start = np.zeros((DIM, DIM)), 0
    for size, condition in zip(sizes, conditions, strict=True):
        u = generator.random_sample(size)
        stretch = [float(condition ** Decimal(e)) for e in (u - u.min()) / (np.ptp(u) or 1.0)]
        P, Q = map(_orthonormal, _normal(size * size, generator).reshape(2, size, size))
        matrix[start : start + size, start : start + size] = ((P * stretch)[:, :, None] * Q).sum(1)
        start += size
    order = generator.permutation(DIM)
    return matrix[:, order] if is_hybrid else matrix[order][:, order]  # a hybrid undoes the rows'


@cache
def generated(number: int, seed: int) -> list[Placement]:
    generator = np.random.RandomState([seed, number])  # NumPy never changes this stream
    components = COMPONENTS[number]
    if len(components) == 1:
        shifts, biases = -80 + 160 * generator.random_sample((1, DIM)), np.zeros(1)
    else:
        strata = np.array([generator.permutation(10) for _ in range(DIM)]).T
        shifts = -80 + 16 * (strata + generator.random_sample((10, DIM)))
        biases = np.array(_BIASES[number], dtype=float)
        generator.shuffle(biases[1:] if number in (9, 11, 14) else biases)
    return [
        Placement(shift, _matrix(component.kind, generator), bias)
        for component, shift, bias in zip(components, shifts, biases, strict=False)
    ]
