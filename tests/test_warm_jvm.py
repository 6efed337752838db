"""The JVM that a Python process keeps: it survives threads, forks and crashes, and ends with its parent."""

import gc
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from processes import wait_for_end

import symbio
from symbio import _jvm

SMALL = {"tx_antennas": 6, "rx_antennas": 3, "tags": 2}


def rates(seed):
    problem = symbio.draw(SMALL, 5, seed)
    return list(problem.evaluate(problem.design("best-tag"))["primary_rate"])


def jvm_id():
    return _jvm.warm()._process.pid


def test_threads_share_it():
    expected, before = list(map(rates, range(8))), jvm_id()

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(rates, range(8))) == expected

    assert jvm_id() == before


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_leaves_it_alone():
    expected, before = rates(1), jvm_id()

    with multiprocessing.get_context("fork").Pool(1) as children:
        assert children.map(rates, [1]) == [expected]
        its_own = children.apply(jvm_id)

    assert its_own != before
    assert (rates(1), jvm_id()) == (expected, before)
    wait_for_end([its_own])


def test_the_call_after_a_crash_works():
    problem = symbio.draw(SMALL, 5)
    expected = problem.design("random").v

    os.kill(jvm_id(), signal.SIGKILL)

    np.testing.assert_array_equal(problem.design("random").v, expected)


@pytest.mark.slow
def test_the_call_after_an_interrupt_works():
    expected, problem = rates(1), symbio.draw({"tags": 40, "tx_power_dbm": 20, "target_sinr_db": -5}, 500)

    threading.Timer(0.5, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        problem.design("bspd-paper")

    assert rates(1) == expected


@pytest.mark.slow
def test_an_idle_jvm_ends_and_the_next_call_starts_another(monkeypatch):
    monkeypatch.setenv("SYMBIO_JAVA_OPTS", os.environ["SYMBIO_JAVA_OPTS"] + " -Dsymbio.idleSeconds=2")
    expected = rates(1)

    wait_for_end([jvm_id()])

    assert rates(1) == expected


@pytest.mark.slow
def test_it_ends_with_a_killed_parent_whose_child_lives_on():
    script = "import os, time, symbio; symbio.draw(realizations=1)\n"
    script += "if child := os.fork(): print(child, symbio._jvm.warm()._process.pid, flush=True)\ntime.sleep(100)"
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen([sys.executable, "-c", script], env=environment, stdout=subprocess.PIPE) as parent:
        child, jvm = map(int, parent.stdout.readline().split())
        try:
            parent.kill()
            wait_for_end([jvm])
        finally:
            os.kill(child, signal.SIGKILL)


@pytest.mark.slow
def test_a_thousand_calls_leave_memory_level(tmp_path):
    def held():
        """The megabytes of each side's live objects, since allocators keep spare room as they please."""
        gc.collect()
        listing = subprocess.check_output(["jcmd", str(jvm_id()), "GC.class_histogram"], text=True)
        return np.array([int(listing.split()[-1]), tracemalloc.get_traced_memory()[0]]) / 2**20

    def calls(first, end):
        for turn in range(first, end):
            problem = symbio.draw(SMALL, 50, turn)
            problem.evaluate(problem.design("direct-only"))
            if turn % 10 == 0:
                study = {"realizations": 5, "schemes": ["exact", lambda given: given.design("random")]}
                symbio.run(study | {"parameters": SMALL}, tmp_path / str(turn), progress=False)

    calls(0, 100)
    tracemalloc.start()
    try:
        before = held()
        calls(100, 450)
        growth = held() - before
    finally:
        tracemalloc.stop()

    assert np.all(growth < 3), growth
