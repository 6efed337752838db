"""`symbio.run`: its errors, its progress, and stopping it."""

import os
import signal
import subprocess
import sys

import numpy as np
import pytest
from processes import is_running, wait_for_end, wait_until

import symbio
from symbio._progress import ERASE_LINE, Messages

# Stalls at realization 100 while the file `stall` exists, having written down its worker and its JVM.
SCRIPT = """
import os, sys, time
from pathlib import Path
import numpy as np
import symbio

def design(problem):
    if Path("stall").exists() and problem.realizations[-1] >= 100:
        Path("draft").write_text(f"{os.getpid()} {os.getppid()}")
        Path("draft").rename("stalled")
        time.sleep(600)
    return np.full((len(problem), 64), np.sqrt(problem.power_budget / 64))

try:
    if Path("stall").exists():
        symbio.run({"realizations": 100, "schemes": [design]}, out="out", master="local[1]")
    results = symbio.run({"realizations": 200, "schemes": [design]}, out="out", master="local[1]")
    print(results.schemes, len(results.table("realizations")), results.summary["failed"].sum())
except (KeyboardInterrupt, symbio.BadInputError) as error:
    print(repr(error))
"""


def start(folder):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, "-c", SCRIPT], cwd=folder, env=environment, **pipes)


@pytest.fixture
def stalled(tmp_path):
    """Gives a script that has stored some rows and stalled, with the ids of its worker and its JVM."""
    (tmp_path / "stall").touch()
    script, ids = start(tmp_path), tmp_path / "stalled"
    try:
        wait_until(lambda: script.poll() is not None or ids.exists())
        assert script.poll() is None, script.communicate()
        yield script, *ids.read_text().split()
    finally:
        script.kill()
        script.wait()


def test_an_interrupted_run_resumes_in_a_new_process(stalled, tmp_path):
    script, worker, jvm = stalled

    script.send_signal(signal.SIGINT)

    assert script.communicate()[0] == "KeyboardInterrupt()\n"
    assert not is_running(jvm)
    wait_for_end([worker])
    (tmp_path / "stall").unlink()
    out, err = start(tmp_path).communicate()
    assert out == "['design'] 200 0\n", err
    assert " and reused " in err


@pytest.mark.slow
@pytest.mark.parametrize("victim", ["script", "jvm"])
def test_a_kill_leaves_no_process_behind(stalled, victim):
    script, worker, jvm = stalled

    os.kill(script.pid if victim == "script" else int(jvm), signal.SIGKILL)

    assert script.communicate()[0] == ""
    wait_for_end([worker, jvm])


def test_an_override_may_be_longer_than_a_command_line(tmp_path):
    with pytest.raises(symbio.BadInputError, match="nosuch"):
        symbio.run("quick", tmp_path, overrides={"tx_power_dbm": np.linspace(0, 1, 8000), "schemes": ["nosuch"]})


def test_bad_input_raises_with_the_commands_message_and_leaves_nothing(tmp_path, capsys):
    overrides = {"schemes": ["exact", lambda problem: None], "tx_antenas": np.arange(2, 4)}

    with pytest.raises(symbio.BadInputError, match=r"^--set tx_antenas=\[2, 3\].*tx_antennas"):
        symbio.run("quick", tmp_path / "new/out", overrides=overrides)

    assert list(tmp_path.iterdir()) == []
    assert "tx_antenas" not in capsys.readouterr().err


@pytest.mark.parametrize(
    ("study", "out", "cause"),
    [
        ({"schemes": [lambda problem: 1, lambda problem: 2]}, "out", "two functions are called lambda"),
        ({"seed": object()}, "out", "a study cannot hold <object"),
        ({}, "hdfs://127.0.0.1/out", "out must be a local folder"),
    ],
)
def test_what_cannot_be_passed_on_is_refused(study, out, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    with pytest.raises(symbio.BadInputError, match=cause):
        symbio.run(study, out)


def test_a_terminal_gets_a_bar_and_whole_messages_however_the_bytes_arrive(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    messages = Messages(show_progress=True)

    for byte in f"{ERASE_LINE}[##--]  50%  1 of 2 rows{ERASE_LINE}warning: ψ\nerror: full\nTry again.\n".encode():
        messages.add(bytes([byte]))

    assert messages.take_error() == "full\nTry again."
    shown = capsys.readouterr().err
    assert f"{ERASE_LINE}[##--]  50%  1 of 2 rows{ERASE_LINE}" in shown
    assert shown.endswith(f"{ERASE_LINE}warning: ψ\n{ERASE_LINE}")
