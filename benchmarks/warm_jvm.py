"""How long it takes to try an idea from Python, beside the shortest run of a release that had no warm JVM."""

import os
import subprocess
import sys
from pathlib import Path

import release
from harness import ROOT, figure, table

TURNS = 12

# Prints each case's name and its seconds. Every turn is a new scheme, as after an edit.
SCRIPT = """
import sys, time
import numpy as np
import symbio

def timed(name, call):
    began = time.perf_counter()
    call()
    print(name, time.perf_counter() - began)

def scheme(share):
    def mine(problem):
        return np.full(problem.direct.shape[:2], np.sqrt(share * problem.power_budget / 64), complex)
    return mine

turns = [scheme(1 / turn) for turn in range(1, int(sys.argv[2]) + 1)]
if sys.argv[1] == "release":
    for turn, mine in enumerate(turns):
        study = {"realizations": 1, "schemes": ["direct-only"]}
        timed("shortest", lambda: symbio.run(study, f"release-{turn}", progress=False))
else:
    for mine in turns:
        study = {"realizations": 200, "schemes": ["exact", mine]}
        timed("first" if mine is turns[0] else "rerun", lambda: symbio.run(study, "now", progress=False))
    problem = symbio.draw(realizations=200)
    for mine in turns:
        timed("evaluate", lambda: problem.evaluate(mine(problem)))
"""
CASES = {
    "shortest": "The release's shortest run: one baseline on one realization",
    "first": "The first run in a process: `exact` and a trivial scheme on 200 realizations",
    "rerun": "The same after an edit of that scheme",
    "evaluate": "`evaluate` on 200 realizations",
}


def loop(scratch: Path) -> None:
    """From an edit in Python to its number, beside the release's shortest run."""
    (scratch / "loop.py").write_text(SCRIPT)
    times: dict[str, list[float]] = {}
    for checkout, arguments in [(release.checkout(), ["release", "4"]), (ROOT, ["now", str(TURNS)])]:
        environment = os.environ | {"PYTHONPATH": str(checkout / "python")}
        printed = subprocess.check_output([sys.executable, "loop.py", *arguments], cwd=scratch, env=environment)
        for name, seconds in map(str.split, printed.decode().splitlines()):
            times.setdefault(name, []).append(float(seconds))
    shortest = min(times["shortest"])
    medians = {name: sorted(seconds)[len(seconds) // 2] for name, seconds in times.items()} | {"shortest": shortest}
    rows = [[label, figure(medians[name]), figure(shortest / medians[name])] for name, label in CASES.items()]
    table("Trying an idea: medians, beside the release's fastest", ["Call", "Seconds", "Times as fast"], rows)
