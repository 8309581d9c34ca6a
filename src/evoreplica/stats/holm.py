"""Holm's correction. statsmodels' runs a full garbage collection on every call, which was half of
the time of building tables; the tests compare the two.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray


def holm_corrected(p_values: ArrayLike) -> NDArray[np.float64]:
    given = np.asarray(p_values, dtype=np.float64)
    order, corrected = np.argsort(given), np.empty(len(given))
    corrected[order] = np.maximum.accumulate(given[order] * np.arange(len(given), 0, -1))
    return np.minimum(corrected, 1.0)
