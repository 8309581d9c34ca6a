"""What every algorithm and problem shares: compilation, random streams, evaluation."""

from evoreplica.core.kernel_cache import protect

protect()  # before any kernel is defined
