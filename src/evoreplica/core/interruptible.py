"""Lets a kernel answer Ctrl-C. Python handles signals, and switches threads, only while it runs."""

from evoreplica.core.jit import inlined
from evoreplica.core.numba_internals import give_python_a_turn

_WORTH_A_TURN = 1000  # arithmetic operations, beside which a turn costs a few percent


@inlined
def give_way(operations: int) -> None:
    """For a loop that is long in large runs, where each step takes about this many operations."""
    if operations >= _WORTH_A_TURN:
        give_python_a_turn()
