"""A whole study beside the same one in NumPy and in Numba: draw, design, score, store and summarize, on every core."""

import multiprocessing
import os
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from harness import DEFAULT_SCHEMES, figure, symbio, table
from numba_bspd import numba_bspd
from numpy_bspd import reduced_bspd
from scene import BUDGET_DBM, REFLECTION, SNR, Array, Channels, K, M, N, adjoint, power, unit

COUNT, BATCH, POWERS = 10_000, 250, [10, 14, 18, 22, 26, 30]

# The peers have no stopping rule. This is the fewest iterations that Symbio's allows.
ITERATIONS = 32

TRANSMITTER, RECEIVER = np.array([100, 0]), np.array([100, 200])
TAGS_FROM, TAGS_TO = (99, 198), (101, 199.5)

Solver = Callable[..., Array]


def gain(metres: Array | float, exponent: float) -> Array:
    return np.asarray(np.sqrt(0.33**2 * 10**1.2 / (4 * np.pi) ** 2 / metres**exponent))


def draw(rng: np.random.Generator) -> Channels:
    """The default scene."""

    def rayleigh(columns: int) -> Array:
        return np.asarray(rng.standard_normal((BATCH, M, 2 * columns)).view(complex) * (SNR / 2) ** 0.5)

    tags = rng.uniform(TAGS_FROM, TAGS_TO, (BATCH, 1, K, 2))
    phases = np.exp(2j * np.pi * rng.random((BATCH, N, K)))
    return Channels(
        rayleigh(N) * gain(float(np.linalg.norm(RECEIVER - TRANSMITTER)), 3.5),
        rayleigh(K) * gain(np.linalg.norm(tags - TRANSMITTER, axis=3), 3.5),
        phases * gain(np.linalg.norm(tags - RECEIVER, axis=3), 2) * REFLECTION**0.5,
    )


def baselines(channels: Channels) -> dict[str, Array]:
    def turned(v: Array) -> Array:
        return np.asarray(v * (abs(v[:, :1]) / v[:, :1]))

    modes = np.linalg.eigh(adjoint(channels.direct) @ channels.direct)[1]
    mode = turned(unit((channels.direct @ modes[..., -1:])[..., 0]))
    tags = turned(channels.forward / np.sqrt(power(channels.forward))[:, None])
    best = tags[np.arange(BATCH), :, (power(channels.forward) * power(channels.backward)).argmax(1)]
    return {"direct-only": mode, "superposition": unit(mode + tags.sum(2)), "best-tag": unit(mode + best)}


def batch(solve: Solver, seed: int) -> pa.Table:
    """The powers share a draw and the baselines' beams."""
    drawn, tables = draw(np.random.default_rng(seed)), []
    beams = baselines(drawn)
    for dbm in POWERS:
        scale = 10 ** ((dbm - BUDGET_DBM) / 20)
        channels = Channels(scale * drawn.direct, scale * drawn.forward, drawn.backward)
        for scheme, v in ({"bspd": unit(solve(channels, ITERATIONS))} | beams).items():
            rate, worst = np.log2(1 + channels.receivers(v)[1]), channels.tag_sinr(v).min(1)
            tables.append(pa.table({"dbm": [dbm] * BATCH, "scheme": [scheme] * BATCH, "rate": rate, "worst": worst}))
    return pa.concat_tables(tables)


def run_peer(solve: Solver, scratch: Path) -> tuple[float, float]:
    """Returns the seconds, without Numba's compiling, and BSPD's mean rate."""
    batch(solve, 0)
    began = time.perf_counter()
    with multiprocessing.get_context("fork").Pool() as pool:
        rows = pa.concat_tables(pool.map(partial(batch, solve), range(COUNT // BATCH)))
    pq.write_table(rows, scratch / "rows.parquet")
    means = rows.group_by(["dbm", "scheme"]).aggregate([(c, f) for c in ("rate", "worst") for f in ("mean", "stddev")])
    return time.perf_counter() - began, mean_rate(means, "rate_mean")


def mean_rate(summary: pa.Table, column: str) -> float:
    return float(np.mean([row[column] for row in summary.to_pylist() if row["scheme"] == "bspd"]))


def beside_peers(scratch: Path) -> None:
    """A whole study beside NumPy and Numba."""
    study = scratch / "study.yaml"
    study.write_text(f"realizations: {COUNT}\nschemes: [{DEFAULT_SCHEMES}]\nparameters: {{tx_power_dbm: {POWERS}}}\n")
    ours = min(symbio("run", study, "--out", scratch / f"results-{turn}") for turn in range(2))
    rate = mean_rate(pq.read_table(scratch / "results-0" / "summary.parquet"), "primary_rate_mean")
    results = {"`bin/symbio run`, with its report": (ours, rate)}
    results |= {"Numba": run_peer(numba_bspd, scratch), "NumPy, batched": run_peer(reduced_bspd, scratch)}
    rows = [[name, figure(seconds), figure(seconds / ours), f"{mean:.3f}"] for name, (seconds, mean) in results.items()]
    title = f"{COUNT:,} realizations at {len(POWERS)} powers, the four default schemes, {os.cpu_count()} cores"
    table(title, ["Method", "Seconds", "× Symbio", "BSPD's mean rate (bit/s/Hz)"], rows)
