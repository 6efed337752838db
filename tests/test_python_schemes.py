"""Schemes in Python files, through the JVM and its workers."""

import contextlib
import importlib
import io
import os
import re
import shutil
import signal
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from processes import wait_for_end, wait_until

import symbio
from symbio import _jvm

ROOT = Path(__file__).resolve().parent.parent
SCHEMES = ROOT / "tests/schemes"
SCORES = ["primary_sinr", "primary_rate", "worst_tag_sinr", "worst_tag_ber", "mean_tag_ber"]

PLACE = r"design \(faulty.py, line 14\)"
HARMLESS = ["none", "prints", "single-precision", "forgets-keepdims"]
FAULTS = {
    "raises": ("error", r"ValueError: no beam for this one \(faulty.py, line \d+, in design\)"),
    "calls-exit": ("error", r"SystemExit: 4 .*"),
    "exits": ("error", f"Python exited with status 7, in {PLACE}"),
    "crashes": ("error", f"Python crashed with a segmentation fault, in {PLACE}"),
    "hangs": ("error", rf"Python gave no answer within 2 s \(python_timeout\), in {PLACE}"),
    "returns-nan": ("invalid-design", f"v holds NaN, from {PLACE}"),
    "misshapen": ("invalid-design", rf"v must be R×M, here \(1, 8\), but has the shape \(8, 1\), from {PLACE}"),
    "overspends": ("over-budget", r"the design spends [34][.\d]* times the power budget"),
}


@pytest.fixture(scope="module")
def faulty(tmp_path_factory):
    """Returns the rows of a run with each fault at a point of its own, and what the run printed."""
    study = {
        "realizations": 8,
        "schemes": ["direct-only", "mine", "best-tag"],
        "python": {"mine": f"{SCHEMES}/faulty.py:design"},
        "python_timeout": 2,
        "own_parameters": {"fault": "none"},
        "parameters": {"fault": [*HARMLESS, *FAULTS], "tx_antennas": 8, "rx_antennas": 6, "tags": 2},
    }
    with contextlib.redirect_stderr(io.StringIO()) as printed:
        results = symbio.run(study, tmp_path_factory.mktemp("faulty"), master="local[1]")
    return results.table("realizations").set_index(["fault", "scheme", "realization"]).sort_index(), printed.getvalue()


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    return symbio.run(SCHEMES / "sound.yaml", tmp_path_factory.mktemp("sound"), master="local[1]")


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_fails_its_own_row_with_the_cause(faulty, fault):
    rows, _ = faulty
    status, message = FAULTS[fault]
    mine = rows.loc[fault, "mine"]

    assert mine.loc[3, "status"] == status
    assert re.fullmatch(message, mine.loc[3, "message"])
    pd.testing.assert_frame_equal(mine.drop(3)[SCORES], rows.loc["none", "mine"].drop(3)[SCORES], check_exact=True)


@pytest.mark.parametrize("fault", [*HARMLESS, *FAULTS])
def test_a_fault_leaves_the_other_schemes_rows_untouched(faulty, fault):
    rows = faulty[0].drop(columns="point_id").drop("mine", level="scheme")

    assert (rows.loc[fault, "status"] == "ok").all()
    pd.testing.assert_frame_equal(rows.loc[fault], rows.loc["none"], check_exact=True)


@pytest.mark.parametrize("fault", HARMLESS)
def test_printing_rounding_and_a_missing_keepdims_spoil_no_row(faulty, fault):
    rows, _ = faulty

    np.testing.assert_allclose(rows.loc[fault, "mine"][SCORES], rows.loc[fault, "direct-only"][SCORES], rtol=1e-4)


def test_what_a_scheme_prints_is_shown(faulty):
    assert "error: only a scheme's own words\n" in faulty[1]
    assert "and from C\n" in faulty[1]


def test_an_exception_and_a_hang_show_their_tracebacks(faulty):
    assert faulty[1].count("Traceback (most recent call last)") == 1
    assert faulty[1].count("mine raised ValueError (faulty.py, line 19, in design)") == 1
    assert re.search(r'Timeout .*\n.*\n  File ".*faulty.py", line 32 in design', faulty[1])


def test_a_scheme_that_fails_only_on_batches_is_warned_of(faulty):
    assert re.search(r"mine.* fails on a batch but not on its realizations alone.*ValueError \(faulty.py", faulty[1])


def test_a_hung_worker_ends_with_what_it_started(faulty):
    wait_for_end([pid for pair in re.findall(r"processes (\d+) (\d+)", faulty[1]) for pid in pair])


def test_direct_only_in_python_scores_as_the_built_in_one(sound):
    rows = sound.table("realizations").set_index("scheme")

    np.testing.assert_allclose(rows.loc["sound.py:direct_only", SCORES], rows.loc["direct-only", SCORES], rtol=1e-9)
    assert (rows["status"] == "ok").all()
    assert rows["weighted"].notna().all()


def test_a_design_carries_receivers_reflections_and_iterations(sound):
    rows = sound.table("realizations").query("scheme == 'everything'")
    first = rows.iloc[0]
    v = first["v_re"] + 1j * first["v_im"]
    u = (first["u_re"] + 1j * first["u_im"]).reshape(5, 16)
    rng = np.random.default_rng(np.random.SeedSequence(1, spawn_key=(0,)))
    drawn = rng.normal(size=64) + 1j * rng.normal(size=64)

    np.testing.assert_allclose(v, 0.1 * drawn / np.linalg.norm(drawn), rtol=1e-12)
    # The tags' receivers are their own channels, and the default one has one magnitude at all antennas.
    np.testing.assert_allclose(np.abs(u[1:]) / np.abs(u[1:, :1]), 1, rtol=1e-12)
    assert (np.stack(rows["tag_reflection"]) == 0.25).all()
    assert list(rows["iterations"]) == list(rows["realization"])
    assert list(rows["converged"]) == list(rows["realization"] % 2 == 0)


def test_the_stored_study_gives_the_same_rows_on_two_cores(sound, tmp_path):
    again = symbio.run(sound.folder / "study.yaml", tmp_path, master="local[2]")

    pd.testing.assert_frame_equal(again.table("realizations"), sound.table("realizations"), check_exact=True)


@pytest.mark.slow
def test_a_killed_run_resumes_to_the_same_rows(tmp_path):
    def run(name):
        return symbio.run(SCHEMES / "sound.yaml", tmp_path / name, overrides={"realizations": 3000})

    expected, jvm = run("whole").table("realizations"), _jvm.warm()._process.pid
    with ThreadPoolExecutor() as threads:
        killed = threads.submit(run, "killed")
        wait_until(lambda: any(tmp_path.glob("killed/realizations/*")))
        os.kill(jvm, signal.SIGKILL)

    assert isinstance(killed.exception(), symbio.RunError)
    pd.testing.assert_frame_equal(run("killed").table("realizations"), expected, check_exact=True)


@pytest.mark.slow
def test_a_cluster_gets_the_callers_functions_only_if_their_copies_agree(sound, tmp_path, monkeypatch):
    (tmp_path / "jars").symlink_to(ROOT / "runtime/target/jars")
    monkeypatch.setenv("SPARK_HOME", str(tmp_path))
    monkeypatch.setenv("SPARK_SCALA_VERSION", "2.13")
    monkeypatch.setattr(np, "only_in_caller", 0.5, raising=False)
    monkeypatch.syspath_prepend(SCHEMES)
    mine = vars(importlib.import_module("sound"))
    direct_only = mine["direct_only"]
    given = {"channels": mine["shadowed"], "metrics": {"weighted": mine["weighted"]}}

    def run(out, scheme):
        overrides = given | {"python": {"everything": scheme}}
        return symbio.run(SCHEMES / "sound.yaml", tmp_path / out, overrides=overrides, master="local-cluster[2,1,1024]")

    with pytest.raises(symbio.BadInputError, match="only on a local master, since it gives another result"):
        run("refused", lambda problem: getattr(np, "only_in_caller", 1) * direct_only(problem))
    rows = run("out", mine["everything"]).table("realizations")
    pd.testing.assert_frame_equal(rows, sound.table("realizations"), check_exact=True)


@pytest.mark.slow
def test_spark_submit_ships_a_scheme_to_a_standalone_cluster(sound, tmp_path):
    """The study, the scheme and its archive of modules lie in three folders, and only Spark brings them together."""
    for folder in ("home", "studies", "code", "lib"):
        (tmp_path / folder).mkdir()
    (tmp_path / "home/jars").symlink_to(ROOT / "runtime/target/jars")
    shutil.copy(SCHEMES / "sound.yaml", tmp_path / "studies")
    with zipfile.ZipFile(tmp_path / "lib/lab.zip", "w") as archive:
        archive.write(SCHEMES / "sound.py", "lab.py")
    (tmp_path / "code/sound.py").write_text(
        "import lab, sys\nfrom lab import *\n"
        f"with open({str(tmp_path / 'loaded')!r}, 'a') as log: print(sys.executable, __file__, lab.__file__, file=log)"
    )
    settings = {
        "spark.pyspark.python": sys.executable,
        "spark.ui.enabled": "false",
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.executor.memory": "512m",
    }
    environment = {"SPARK_HOME": str(tmp_path / "home"), "SPARK_SCALA_VERSION": "2.13"}
    environment |= {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_HOSTNAME": "localhost"}

    done = subprocess.run(
        [
            *("java", f"@{ROOT}/runtime/jvm.options", "-cp", "home/jars/*", "org.apache.spark.deploy.SparkSubmit"),
            *("--master", "local-cluster[2,1,1024]", "--py-files", "code/sound.py,lib/lab.zip"),
            *(word for key, value in settings.items() for word in ("--conf", f"{key}={value}")),
            *(ROOT / "spark-job/target/symbio.jar", "run", "studies/sound.yaml", "--out", tmp_path / "out"),
        ],
        cwd=tmp_path,
        env=os.environ | environment,
        capture_output=True,
        text=True,
        timeout=600,
    )

    assert done.returncode == 0, done.stderr[-3000:]
    rows = symbio.Results(tmp_path / "out").table("realizations")
    pd.testing.assert_frame_equal(rows, sound.table("realizations"), check_exact=True)
    loads = [line.split() for line in (tmp_path / "loaded").read_text().splitlines()]
    assert {python for python, _, _ in loads} == {sys.executable}
    on_executors = [(file, module) for _, file, module in loads if "/code/" not in file]
    assert on_executors
    assert all(Path(module).parent.parent == Path(file).parent for file, module in on_executors)
