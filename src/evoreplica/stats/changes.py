"""Has a number changed between two sets of our own runs?"""

from collections.abc import Sequence

import numpy as np
from scipy import stats

from evoreplica.stats.exact import rank_sum


def p_of_change(first: Sequence[float], second: Sequence[float]) -> float:
    """Two-sided, from the single runs: Fisher's test for yes and no, otherwise Mann-Whitney."""
    if not {*first, *second} <= {0.0, 1.0}:
        return rank_sum(
            *(np.nan_to_num(s, nan=np.inf, posinf=np.inf) for s in (first, second))
        ).p_value
    return float(stats.fisher_exact([[sum(s), len(s) - sum(s)] for s in (first, second)]).pvalue)
