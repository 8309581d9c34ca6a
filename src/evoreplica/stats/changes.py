"""Has a number changed between two sets of our own runs?"""

from collections.abc import Sequence

from evoreplica.stats.claims import lower_rate, lower_values


def p_of_change(first: Sequence[float], second: Sequence[float]) -> float:
    """Two-sided, from the single runs: Fisher's test for yes and no, otherwise Mann-Whitney."""
    test = lower_rate if {*first, *second} <= {0.0, 1.0} else lower_values
    return test(first, second).p_value
