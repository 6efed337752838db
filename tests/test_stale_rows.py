"""Users' code is judged by what it does, and gives the same rows wherever and however it is run."""

import json
import os
import subprocess
import sys

import h5py
import numpy as np
import pandas as pd
import pytest
from conftest import ROOT
from processes import wait_until

import symbio

pytestmark = pytest.mark.slow

POINT = {"tx_antennas": 4, "rx_antennas": 2, "tags": 2}

# Each function spends a share of the budget that lies outside its source.
READERS = """
import os, runpy
from pathlib import Path
import numpy as np

HERE = Path(__file__).parent
BY_PATH = runpy.run_path(str(HERE / "by_path.py"))["SHARE"]
EXECUTED = {}
exec((HERE / "executed.py").read_text(), EXECUTED)
MAPPED = np.memmap(HERE / "mapped.bin", float, "r")

def spending(share, problem):
    v = problem.forward[:, :, 0]
    return np.sqrt(share * problem.power_budget) * v / np.linalg.norm(v, axis=1, keepdims=True)

def by_path(problem): return spending(BY_PATH, problem)
def executed(problem): return spending(EXECUTED["SHARE"], problem)
def mapped(problem): return spending(MAPPED[0], problem)
def opened(problem): return spending(float((HERE / "opened.txt").read_text()), problem)
def variable(problem): return spending(float(os.environ["POWER_SHARE"]), problem)
def hdf5(problem):
    import h5py
    with h5py.File(HERE / "share.h5") as file:
        return spending(file["share"][()], problem)
"""

MODEL = """
import os, time
import numpy as np

def nakagami(problem):
    m, rngs = problem.parameters["m"], problem.random()
    gains = np.array([rng.gamma(m, 1 / m, problem.forward.shape[1:]) for rng in rngs])
    eve = np.array([1e-5 * rng.normal(size=problem.direct.shape[1]) for rng in rngs])
    return {"forward": problem.forward * np.sqrt(gains), "eve": eve}

def mine(problem):
    time.sleep(float(os.environ.get("PAUSE", 0)))
    v = problem.forward.sum(axis=2) * np.array([rng.uniform(1, 2, 4) for rng in problem.random()])
    return np.sqrt(problem.power_budget) * v / np.linalg.norm(v, axis=1, keepdims=True)

def secrecy(problem, design, scores):
    heard = np.abs(np.sum(problem.extra["eve"] * design.v, axis=1)) ** 2
    return scores["primary_rate"] - np.log2(1 + heard / problem.noise_power)
"""

STUDY = """
realizations: 1000
channels: model.py:nakagami
schemes: [exact, "model.py:mine"]
metrics: {secrecy: "model.py:secrecy"}
own_parameters: {m: [1.0, 3.0]}
parameters: {tx_antennas: 4, rx_antennas: 2, tags: 2}
"""


def manifest(folder):
    return json.loads((folder / "manifest.json").read_text())


def test_a_change_outside_the_source_outdates_that_scheme_alone(tmp_path, monkeypatch):
    def write_hdf5(share):
        with h5py.File(tmp_path / "share.h5", "w") as file:
            file["share"] = share

    setters = {
        "by_path": lambda share: (tmp_path / "by_path.py").write_text(f"SHARE = {share}"),
        "mapped": lambda share: np.array([share]).tofile(tmp_path / "mapped.bin"),
        "variable": lambda share: monkeypatch.setenv("POWER_SHARE", str(share)),
        "executed": lambda share: (tmp_path / "executed.py").write_text(f"SHARE = {share}"),
        "opened": lambda share: (tmp_path / "opened.txt").write_text(str(share)),
        "hdf5": write_hdf5,
    }
    names = list(setters)
    (tmp_path / "readers.py").write_text(READERS)
    functions = {name: f"{tmp_path}/readers.py:{name}" for name in names}
    study = {"realizations": 4, "schemes": ["direct-only", *names], "python": functions, "parameters": POINT}
    powers = {"direct-only": 10}

    for changed, power in ((names, 10), (names[:3], -10), (names[3:], -10)):
        for name in changed:
            setters[name](10 ** (power / 10 - 1))
            powers[name] = power
        results = symbio.run(study, tmp_path / "out", master="local[1]", progress=False)

        rows = results.table("realizations")
        assert rows["used_power_dbm"].to_numpy() == pytest.approx(rows["scheme"].map(powers).to_numpy(float))
        assert manifest(tmp_path / "out")["rows_reused"] == (0 if changed == names else 16)


def test_own_channels_scheme_and_metric_give_the_same_rows_everywhere(tmp_path):
    (tmp_path / "model.py").write_text(MODEL)
    (tmp_path / "study.yaml").write_text(STUDY)
    (tmp_path / "home").mkdir()
    (tmp_path / "home/jars").symlink_to(ROOT / "runtime/target/jars")
    environment = os.environ | {"PYSPARK_PYTHON": sys.executable, "SPARK_LOCAL_IP": "127.0.0.1"}
    environment |= {"SPARK_HOME": str(tmp_path / "home"), "SPARK_SCALA_VERSION": "2.13"}

    def start(launcher, out, *options, **more):
        command = [*launcher, "run", "study.yaml", "--out", tmp_path / out, *options]
        return subprocess.Popen(command, cwd=tmp_path, env=environment | more, stdout=subprocess.DEVNULL)

    embedded = [ROOT / "bin/symbio"]
    settings = ["spark.ui.enabled=false", "spark.driver.host=127.0.0.1", "spark.executor.memory=512m"]
    submitted = [
        *("java", f"@{ROOT}/runtime/jvm.options", "-cp", "home/jars/*", "org.apache.spark.deploy.SparkSubmit"),
        *("--master", "local-cluster[2,1,1024]", "--py-files", "model.py"),
        *(word for setting in settings for word in ("--conf", setting)),
        ROOT / "spark-job/target/symbio.jar",
    ]
    subprocess.run([*embedded, "--version"], check=True)  # builds the jar, if need be
    with start(embedded, "killed", "--master", "local[1]", PAUSE="1") as doomed:
        wait_until(lambda: any((tmp_path / "killed/realizations").glob("*.parquet")))
        doomed.kill()
    assert start(embedded, "killed").wait() == 0
    assert start(embedded, "one", "--master", "local[1]").wait() == 0
    assert start(embedded, "two", "--master", "local[2]").wait() == 0
    assert start(submitted, "cluster").wait() == 0

    one = symbio.Results(tmp_path / "one")
    assert one.table("realizations")["secrecy"].count() == 4000
    assert 0 < manifest(tmp_path / "killed")["rows_reused"] < 4000
    for name in ("two", "killed", "cluster"):
        other = symbio.Results(tmp_path / name)
        assert manifest(tmp_path / name)["warnings"] == []
        pd.testing.assert_frame_equal(other.table("realizations"), one.table("realizations"), check_exact=True)
        pd.testing.assert_frame_equal(other.summary, one.summary, check_exact=True)
