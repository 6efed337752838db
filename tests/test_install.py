"""The package, installed as a user would, in a new environment outside the checkout. Both tests download."""

import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent

USE = """
import json, numpy as np, symbio

def even(problem):
    return np.full((len(problem), 64), np.sqrt(problem.power_budget / 64))

results = symbio.run("quick", out="quick", overrides={"schemes": ["exact", even]})
assert results.summary["failed"].sum() == 0 and len(results.table("realizations")) == 300
results.plot("tx_power_dbm").savefig("rate.pdf")
assert (symbio.DATA.parent.parent / "py.typed").exists()
problem = symbio.draw({"tx_antennas": 8}, realizations=5)
assert problem.evaluate(problem.design("exact"))["status"].tolist() == ["ok"] * 5
print(json.loads((results.folder / "manifest.json").read_text())["java_version"])
"""


def call(*words, **options):
    done = subprocess.run(words, capture_output=True, text=True, timeout=1800, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def install_and_use(requirement, folder, environment):
    """Installs into the environment `env` of the folder, and returns the version of the Java that ran."""
    call(sys.executable, "-m", "pip", "--python", folder / "env/bin/python", "install", "--no-compile", requirement)
    options = {"cwd": folder, "env": environment | {"HOME": str(folder)}}

    run = call(folder / "env/bin/symbio", "run", "quick", "--out", "quick", "--master", "local[2]", **options)

    assert run.stdout.startswith("Sweep main: 3 points")
    assert "warning" not in run.stderr.lower()
    assert (folder / "quick/report.html").exists()
    call(folder / "env/bin/symbio", "check", "own-channels", **options)
    return call(folder / "env/bin/python", "-c", USE, **options).stdout.strip()


def test_the_wheel_needs_no_java(tmp_path):
    """To be quick, the new environment borrows the libraries of this one. So pip fetches only the wheel's Java."""
    call(sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path, cwd=ROOT)
    (wheel,) = tmp_path.glob("symbio-*.whl")
    venv.create(tmp_path / "env", symlinks=True)
    (packages,) = tmp_path.glob("env/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    environment = {"PATH": str(tmp_path / "env/bin"), "SYMBIO_JAVA_OPTS": "-XX:TieredStopAtLevel=1"}

    assert install_and_use(wheel, tmp_path, environment).startswith("25")


@pytest.mark.slow
def test_a_git_url_builds_with_maven(tmp_path):
    venv.create(tmp_path / "env", symlinks=True)
    environment = {name: os.environ[name] for name in ("PATH", "JAVA_HOME") if name in os.environ}

    version = install_and_use(f"git+{ROOT.as_uri()}", tmp_path, environment)

    assert f'"{version.partition("+")[0]}' in call("java", "-version").stderr
    assert any(tmp_path.glob(".cache/symbio/*/*.jsa"))
