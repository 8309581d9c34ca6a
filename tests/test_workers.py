"""`workers`, beyond the contract that tests/test_minimize.py holds every method to."""

import _thread
import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from concurrent.futures import BrokenExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from support import run, started

import evoreplica as er
from evoreplica.library.workers import usable_cores

BOX = [(-3.0, 4.0)] * 3


@pytest.fixture(autouse=True)
def no_process_is_left():
    before = multiprocessing.active_children()
    yield
    assert multiprocessing.active_children() == before


def trace(function, bounds=BOX, **settings):
    return er.minimize(function, bounds, max_evals=400, seed=1, **settings).trace.tolist()


def rows(batch):
    return np.sum(batch**2, axis=1)


def vandal(x):
    value = x @ x
    x[:] = 1e9
    return value


def test_any_count_and_any_map_give_the_same_run():
    expected = trace(lambda x: x @ x)
    with ThreadPoolExecutor(2) as threads:
        assert trace(lambda x: vandal(x), workers=threads.map) == expected
    with multiprocessing.Pool(2) as pool:
        assert trace(vandal, workers=pool.map) == expected
    for count in (-1, np.int64(3)):
        assert trace(vandal, workers=count) == expected


def test_workers_override_vectorized():
    with pytest.warns(UserWarning, match="workers overrides vectorized") as warned:
        assert trace(rows, vectorized=True, workers=2) == trace(rows, vectorized=True)
    assert warned[0].filename == __file__


@pytest.mark.parametrize("name", ["tlde/f9", "tlde/f6", "mgpma/c4"])
def test_a_problem_gives_the_same_run_noise_included(name):
    assert trace(er.problem(name), None, workers=2) == trace(er.problem(name), None)


def meet(x, folder):
    """Returns only once two processes are inside it."""
    (folder / str(os.getpid())).write_text(str(np.random.random()))
    for _ in range(3000):
        if len([*folder.iterdir()]) == 2:
            return 0.0
        time.sleep(0.01)
    raise TimeoutError


def test_processes_work_side_by_side_with_noise_of_their_own(tmp_path):
    np.random.seed(0)
    er.minimize(meet, BOX, args=(tmp_path,), max_evals=2, workers=2)
    assert len({file.read_text() for file in tmp_path.iterdir()}) == 2


def disturb(x, how):
    """At x0. Every other point would outlast the test."""
    if x.any():
        time.sleep(60)
    if how == "crash":
        os._exit(1)
    if how == "ctrl-c":  # a terminal sends it to both
        time.sleep(0.2)
        os.kill(os.getpid(), signal.SIGINT)
        os.kill(multiprocessing.parent_process().pid, signal.SIGINT)
        time.sleep(60)
    raise LookupError("no such value")


@pytest.mark.parametrize(
    ("how", "error"),
    [("raise", LookupError), ("crash", BrokenExecutor), ("ctrl-c", KeyboardInterrupt)],
)
def test_trouble_comes_out_without_waiting_for_busy_workers(how, error):
    signal.signal(signal.SIGINT, signal.default_int_handler)  # background jobs ignore it
    box, started = [(-1, 1)] * 1000, time.monotonic()  # enough to fill the pipe to the workers
    with pytest.raises(error):
        er.minimize(disturb, box, args=(how,), x0=np.zeros(1000), workers=2)
    assert time.monotonic() - started < 30


def test_an_interrupt_that_wakes_no_thread_is_noticed():
    """As in a notebook on Windows, or if the signal comes just before the wait begins."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    trace(vandal)
    threading.Timer(0.3, _thread.interrupt_main).start()
    started = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        trace(disturb, args=("never",), workers=2)
    assert time.monotonic() - started < 30


def test_workers_that_are_spawned_as_on_macos_and_windows(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import multiprocessing, evoreplica as er\n"
        "def bowl(x): return x @ x\n"
        "if __name__ == '__main__':\n"
        "    multiprocessing.set_start_method('spawn')\n"
        f"    print(er.minimize(bowl, {BOX}, max_evals=400, seed=1, workers=2).fun)\n"
    )
    assert float(run(sys.executable, script).stdout) == trace(vandal)[-1][1]


class Diverged(Exception):
    def __init__(self, step, reason):
        super().__init__(f"step {step}: {reason}")
        self.step, self.lock = step, threading.Lock()


class Coded(Exception):
    def __init__(self, code):
        super().__init__(f"code {code}")


def fail(x, kind):
    class Local(Exception):
        pass

    errors = [Diverged(7, "too stiff"), Coded(3), OSError(2, "gone", "a.txt"), Local("no luck")]
    raise errors[kind]


@pytest.mark.parametrize(
    ("kind", "expected", "message"),
    [
        (0, Diverged, "step 7: too stiff"),
        (1, Coded, "code 3"),
        (2, FileNotFoundError, "[Errno 2] gone: 'a.txt'"),
        (3, RuntimeError, "fail.<locals>.Local: no luck"),
    ],
)
def test_an_exception_comes_out_with_its_type_message_and_traceback(kind, expected, message):
    with multiprocessing.Pool(1) as pool:
        for workers in (2, pool.map):
            with pytest.raises(expected) as raised:
                trace(fail, args=(kind,), workers=workers)
            assert str(raised.value) == message
            assert "raise errors[kind]" in "".join(traceback.format_exception(raised.value))
            assert getattr(raised.value, "step", None) == (7 if kind == 0 else None)


@pytest.mark.parametrize("platform", [sys.platform, "another"])
def test_workers_end_with_a_parent_that_is_terminated(tmp_path, platform):
    (script := tmp_path / "script.py").write_text(
        "import os, time, types, evoreplica as er, evoreplica.library.workers as workers\n"
        f"workers.sys = types.SimpleNamespace(platform={platform!r})\n"
        "def slow(x): os.write(1, b'busy\\n'); time.sleep(40); os.write(1, b'alive'); os._exit(0)\n"
        f"if __name__ == '__main__': er.minimize(slow, {BOX}, workers=2)\n"
    )
    with started(sys.executable, script, stderr=None, text=False) as parent:
        assert [parent.stdout.readline() for _ in range(2)] == [b"busy\n"] * 2
        parent.terminate()
        assert parent.stdout.read() == b""  # it returns once no process holds the pipe


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs processor affinity")
def test_one_worker_per_core_that_the_process_may_use():
    allowed, counts = os.sched_getaffinity(0), []
    os.sched_setaffinity(0, {min(allowed)})
    try:
        trace(
            vandal, workers=-1, callback=lambda _: counts.append(multiprocessing.active_children())
        )
    finally:
        os.sched_setaffinity(0, allowed)
    assert max(map(len, counts)) == 1
    assert usable_cores() == len(allowed)
