"""Ctrl-C at a set moment."""

import signal
import time
from contextlib import contextmanager

import pytest

PATIENCE = 3  # CPU seconds; the calls under test would take minutes


@contextmanager
def interrupted_after(seconds):
    """The block must end by the interrupt, and soon. CPU time, so that load does not matter."""
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    started = time.process_time()
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
    assert time.process_time() - started < seconds + PATIENCE
