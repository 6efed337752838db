"""The parts of bin/benchmark."""

import argparse
import os
import platform
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

import peers
from harness import JAVA, ROOT, bare_loop, job, milliseconds, symbio, table

DEFAULT_SCHEMES = "bspd,direct-only,superposition,best-tag"
SWEEP_SECONDS = 125


def schemes(_: Path) -> None:
    """BSPD against SAA and exact: quality, time and memory."""
    count, samples = 1024, (10, 1000, 100_000)
    for power in (10, 0):
        names = ["exact", "bspd", "bspd's start", *(f"saa, {n:,} samples" for n in samples)]
        results = bare_loop(
            job("score", "exact", count, 2, tx_power_dbm=power),
            job("score", "bspd", count, 2, tx_power_dbm=power),
            job("score", "bspd", count, 2, tx_power_dbm=power, max_iterations=0),
            *(job("score", "saa", count, 2 * (n <= 1000), tx_power_dbm=power, saa_samples=n) for n in samples),
        )
        bound, rows = np.array(results[0]["bound"]), []
        for name, result in zip(names, results, strict=True):
            met = np.array(result["met"])
            gap = np.quantile(10 * np.log10(bound[met] / np.array(result["sinr"])[met]), [0.5, 0.99])
            cost = [milliseconds(result["seconds"]), f"{result['bytes'] / 1024:.0f}"]
            rows.append([name, f"{met.mean():.1%}", f"{gap[0]:.3f}, {gap[1]:.3f}", *cost])
        header = ["Scheme", "Targets met", "Gap to the bound: median, 99% (dB)", "ms each", "KiB allocated"]
        table(f"{count} realizations at {power} dBm, ψ = 1", header, rows)


def growth(_: Path) -> None:
    """A whole realization's time against M, N and K."""
    sizes = [(m, 16, 4) for m in (64, 256, 1024)] + [(64, n, 4) for n in (64, 160)] + [(64, 16, k) for k in (10, 40)]
    rows = []
    for m, n, k in sizes:
        # More tags need more power, or a lower target when they outnumber the antennas, to stay feasible.
        point = {"tx_antennas": m, "rx_antennas": n, "tags": k, "tx_power_dbm": 10 if k == 4 else 20}
        point["target_sinr_db"] = 5 if k <= n else -5
        times = bare_loop(job("time", "bspd", 64, 2, tolerance=0, **point), job("time", "exact", 64, 2, **point))
        rows.append([*map(str, point.values()), *(milliseconds(result["seconds"]) for result in times)])
    table("A whole realization", ["M", "N", "K", "dBm", "Target (dB)", "bspd, 300 iterations (ms)", "exact (ms)"], rows)


def sweep(scratch: Path) -> None:
    """What Spark, Parquet and the summary add, and what a second core gives."""
    count = int(round(SWEEP_SECONDS / bare_loop(job("time", DEFAULT_SCHEMES, 1024, 3))[0]["seconds"], -4))
    study = scratch / "sweep.yaml"
    study.write_text(f"realizations: {count}\nschemes: [{DEFAULT_SCHEMES}]\n")

    def bare(threads: int) -> float:
        with ThreadPoolExecutor(threads) as pool:
            shares = list(pool.map(bare_loop, [job("time", DEFAULT_SCHEMES, count // threads, 0)] * threads))
        return float(np.mean([share[0]["seconds"] for share in shares])) * count / threads

    def spark(threads: int) -> float:
        return symbio("run", study, "--out", scratch / f"sweep-{threads}", "--master", f"local[{threads}]")

    bare_one, one, two, bare_two = bare(1), spark(1), spark(2), bare(2)
    rows = [
        ["Bare loop", f"{bare_one:.1f}", f"{bare_two:.1f}", f"{bare_one / bare_two:.2f}"],
        ["bin/symbio run", f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}"],
        ["Added", f"{one / bare_one - 1:+.1%}", f"{two / bare_two - 1:+.1%}", ""],
    ]
    table(f"{count:,} realizations of the four default schemes", ["", "One core (s)", "Two cores (s)", "Ratio"], rows)


def commands(scratch: Path) -> None:
    """From command to exit."""
    studies = ROOT / "data" / "studies"
    rows = []
    for command, name in [("check", "paper"), ("run", "quick"), ("run", "paper")]:
        out: list[str | Path] = ["--out", scratch / name, "--overwrite"] if command == "run" else []
        times = [symbio(command, studies / f"{name}.yaml", *out) for _ in range(5)]
        rows.append([f"{command} {name}.yaml", f"{statistics.median(times):.2f}", f"{max(times):.2f}"])
    table("Commands, five runs each", ["Command", "Median (s)", "Slowest (s)"], rows)


def kernels(scratch: Path) -> None:
    """The JMH benchmarks."""
    summary = scratch / "jmh.txt"
    options = ["-f", "3", "-wi", "3", "-w", "500ms", "-i", "4", "-r", "500ms", "-foe", "true", "-rf", "text", "-rff"]
    subprocess.run([*JAVA, "org.openjdk.jmh.Main", *options, summary], check=True, stdout=subprocess.DEVNULL)
    print(f"\nJMH\n\n{summary.read_text()}")


PARTS: dict[str, Callable[[Path], None]] = {
    "peers": peers.compare,
    "schemes": schemes,
    "growth": growth,
    "sweep": sweep,
    "commands": commands,
    "kernels": kernels,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bin/benchmark", description="Measures Symbio. Run it on an idle machine.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"all, {', '.join(PARTS)} (default: peers)")
    names = parser.parse_args().parts or ["peers"]
    if unknown := set(names) - {"all", *PARTS}:
        parser.error(f"no part is called {', '.join(sorted(unknown))}; choose from all, {', '.join(PARTS)}")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, NumPy {np.__version__}")
    with tempfile.TemporaryDirectory(prefix="symbio-benchmark-") as scratch:
        for name in PARTS if "all" in names else names:
            PARTS[name](Path(scratch))


if __name__ == "__main__":
    main()
