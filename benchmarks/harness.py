"""Starts Symbio's side of a benchmark, and prints tables."""

import json
import os
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
TARGET = ROOT / "benchmarks" / "target"
JAVA = [
    str(Path(os.environ["JAVA_HOME"], "bin", "java")) if os.environ.get("JAVA_HOME") else "java",
    "-cp",
    f"{TARGET / 'classes'}{os.pathsep}{TARGET / 'dependency' / '*'}",
]


def job(kind: str, schemes: str, count: int, seconds: float, **parameters: float) -> str:
    """One argument of BareLoop."""
    return "\t".join([kind, schemes, str(count), str(seconds), *(f"{k}={v}" for k, v in parameters.items())])


def bare_loop(*jobs: str) -> list[dict[str, Any]]:
    """Runs jobs in one JVM. Its collector is the serial one, so that all the work is on one thread."""
    command = [*JAVA, "-XX:+UseSerialGC", "io.symbio.benchmark.BareLoop", *jobs]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def symbio(*arguments: str | Path) -> float:
    """Runs bin/symbio, and returns the seconds from command to exit."""
    began = time.perf_counter()
    done = subprocess.run([ROOT / "bin" / "symbio", *arguments], capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)
    return time.perf_counter() - began


def table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Prints a table in Markdown."""
    widths = [max(len(row[i]) for row in [header, *rows]) for i in range(len(header))]
    print(f"\n{title}\n")
    for row in [header, ["-" * width for width in widths], *rows]:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) + " |", flush=True)


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:.3g}" if seconds < 0.1 else f"{seconds * 1e3:.0f}"
