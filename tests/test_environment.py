"""Surroundings that only a real process has: its user id, its home folder and its standard output."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
AS_NAMELESS_USER = ["unshare", "--user", "--map-user=54321", "--map-group=54321"]


@pytest.fixture(autouse=True)
def _built(symbio):
    symbio("--version")


def test_a_user_without_a_name_runs_a_study_into_the_home_folder(tmp_path):
    if not shutil.which("unshare") or subprocess.run([*AS_NAMELESS_USER, "true"], capture_output=True).returncode:
        pytest.skip("this machine cannot start a process under another user id")
    (tmp_path / "study.yaml").write_text("{realizations: 2, schemes: [direct-only]}")
    command = [*AS_NAMELESS_USER, ROOT / "bin/symbio", "run", "study.yaml", "--out=~/results", "--master=local[1]"]
    environment = os.environ | {"HOME": str(tmp_path / "home")}

    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=600)

    assert done.returncode == 0, done.stderr
    assert (tmp_path / "home/results/report.html").exists()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["home", "study.yaml"]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_output_that_cannot_be_written_is_a_failure():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([ROOT / "bin/symbio", "parameters"], stdout=full, stderr=subprocess.PIPE, text=True)

    assert done.returncode == 1
    assert "standard output cannot be written" in done.stderr
