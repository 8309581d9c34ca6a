"""The forking GAs and their baseline."""

from evoreplica.algorithms.forking.genesis import GENESIS
from evoreplica.algorithms.forking.variants import FORKING_GAS

METHODS = {"genesis": GENESIS, **FORKING_GAS}
