"""The tutorial's code prints what it shows, and the NumPy example does what it says."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import symbio

ROOT = Path(__file__).resolve().parent.parent

BLOCK = re.compile(r"(?:as `(?P<file>[\w.]+)`:\n\n)?```(?P<language>\w+)\n(?P<text>.*?)```", re.DOTALL)
NUMBER = re.compile(r"(?<![\w.])-?\d[\d.]*(?:e-?\d+)?")


def assert_shows(printed, shown):
    """Each shown line is printed, in order. A solver's last digits may move, so its numbers need only be close."""
    lines = iter(printed.replace("*", "").splitlines())
    for line in shown.replace("*", "").splitlines():
        words = NUMBER.sub("#", line).split()
        match = next((other for other in lines if NUMBER.sub("#", other).split() == words), None)
        assert match is not None, f"not printed: {line}\n{printed}"
        numbers = [[float(number) for number in NUMBER.findall(text)] for text in (match, line)]
        assert numbers[0] == pytest.approx(numbers[1], rel=0.02, abs=0.02), line


def test_the_tutorial(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    command = f'symbio() {{ "{sys.executable}" -m symbio "$@"; }}\n'
    environment = os.environ | {"PYTHONPATH": str(ROOT / "python")}
    notebook, printed, outputs = {"__name__": "__main__"}, "", 0

    for block in BLOCK.finditer((ROOT / "docs/tutorial.md").read_text(encoding="utf-8")):
        if block["file"]:
            Path(block["file"]).write_text(block["text"], encoding="utf-8")
        elif block["language"] == "python":
            exec(block["text"], notebook)
            printed, messages = capsys.readouterr()
            assert "warning" not in messages.lower()
        elif block["language"] == "sh":
            script = ["bash", "-c", command + block["text"]]
            done = subprocess.run(script, env=environment, capture_output=True, text=True, timeout=600)
            assert "Computed 0 rows and reused 1,200" in done.stderr
        else:
            assert_shows(printed, block["text"])
            outputs += 1

    assert outputs == 4
    assert (tmp_path / "targets.pdf").read_bytes().startswith(b"%PDF")


def test_the_numpy_example_buys_targets_with_its_margin(tmp_path):
    results = symbio.run(ROOT / "examples/numpy/study.yaml", tmp_path, overrides={"realizations": 40})

    mine = results.summary[results.summary["scheme"] == "steering.py:design"]
    assert list(mine["margin_db"]) == [0, 1, 3]
    assert mine["targets_met_share"].iloc[0] < 0.9 < mine["targets_met_share"].iloc[-1]
    assert mine["primary_rate_mean"].is_monotonic_decreasing
    assert mine["gap_db_p50"].iloc[-1] < 0.5
