"""From a claim's verdicts under several readings to one, and from those to a paper's outcome.

docs/verdicts.md states these rules in words.
"""

from collections.abc import Collection
from fractions import Fraction

from evoreplica.stats.standard import Support

DEPENDS = "depends"
REPLICATES, PARTLY, DOES_NOT = "replicates", "partly replicates", "does not replicate"


def one_verdict(named: Collection[str], selected: Collection[str], signs: Collection[int]) -> str:
    """`selected` are those of a reading that was picked for its fit, and `signs` a sweep's."""
    if all(verdict == Support.INCONCLUSIVE for verdict in named):
        return Support.INCONCLUSIVE
    verdicts = [Support(verdict) for verdict in (*named, *selected)]
    against = [verdict for verdict in Support if verdict.is_against and verdict in verdicts]
    if Support.SUPPORTED not in verdicts and 1 not in signs:
        return against[0]  # the milder
    return DEPENDS if against or -1 in signs else Support.SUPPORTED


def outcome(agree: int, compared: int, headlines: Collection[str]) -> str:
    """From the published numbers that agree, and the verdicts of the headline claims."""
    supported = [verdict == Support.SUPPORTED for verdict in headlines]
    if compared and Fraction(agree, compared) >= Fraction(4, 5) and all(supported):
        return REPLICATES
    return DOES_NOT if 2 * agree < compared and not any(supported) else PARTLY
