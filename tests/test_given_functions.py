"""A function that `symbio.run` is given gives what it gives in the caller."""

import functools
import importlib
import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import symbio

POINT = {"tx_antennas": 4, "rx_antennas": 2, "tags": 2}
LOCK = threading.Lock()


def spending(share, problem):
    v = problem.forward[:, :, 0]
    return np.sqrt(share * problem.power_budget) * v / np.linalg.norm(v, axis=1, keepdims=True)


@functools.lru_cache
def tenth():
    return 0.1


def memoized(problem):
    return spending(tenth(), problem)


def late_import(problem):
    import knobs

    return spending(knobs.SHARE if problem.realizations[0] else 0.1, problem)


def library_state(problem):
    return spending(getattr(np, "share_in_caller", 1), problem)


def unpicklable(problem):
    with LOCK, ThreadPoolExecutor() as threads:
        assert threads.submit(problem.evaluate, spending(1, problem)).result()["status"][0] == "ok"
        return spending(0.1, problem)


def variable(problem):
    return spending(float(os.environ["SHARE"]), problem)


def powers(results):
    return results.table("realizations").groupby("scheme")["used_power_dbm"].agg(lambda dbm: set(dbm.round(9)))


def test_each_function_sees_the_callers_state(tmp_path, monkeypatch, capsys):
    symbio.draw(POINT, 1)  # the JVM starts before the state changes
    (tmp_path / "knobs.py").write_text("SHARE = 1.0")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setitem(sys.modules, "knobs", knobs := importlib.import_module("knobs"))
    knobs.SHARE = 0.1
    monkeypatch.setenv("SHARE", "0.1")
    monkeypatch.setattr(np, "share_in_caller", 0.1, raising=False)
    schemes = [lambda problem: spending(knobs.SHARE, problem), late_import, memoized, variable]

    study = {"realizations": 7, "schemes": [*schemes, library_state, unpicklable], "parameters": POINT}
    results = symbio.run(study, tmp_path / "out", progress=False)

    assert list(powers(results)) == [{0}] * 6
    notes = sorted(line for line in capsys.readouterr().err.splitlines() if "is called in this process" in line)
    assert [note.split()[1] for note in notes] == ["library_state", "unpicklable"]
    assert notes[0].endswith("it gives another result in a worker")
    with pytest.raises(symbio.BadInputError, match="only the process that gave it"):
        results.export(tmp_path / "all.npz", schemes=["library_state"])


def test_a_rerun_sees_what_a_file_reads_as_it_is_now(tmp_path, capsys):
    (tmp_path / "share.txt").write_text("1")
    (tmp_path / "mine.py").write_text(
        f"from test_given_functions import spending\nSHARE = float(open({str(tmp_path / 'share.txt')!r}).read())\n"
        "def design(problem): return spending(SHARE, problem)"
    )
    study = {"schemes": ["direct-only", "mine"], "python": {"mine": f"{tmp_path}/mine.py:design"}, "parameters": POINT}
    symbio.run(study | {"realizations": 4}, tmp_path / "out")
    (tmp_path / "share.txt").write_text("0.01")

    results = symbio.run(study | {"realizations": 8}, tmp_path / "out")

    assert dict(powers(results)) == {"direct-only": {10}, "mine": {-10}}
    assert "Computed 12 rows and reused 4" in capsys.readouterr().err
    symbio.run(study | {"realizations": 8}, tmp_path / "out", redo="mine")
    assert "Computed 8 rows and reused 8" in capsys.readouterr().err
