"""Symbio beside its peers: the same channels, one thread each. Only Symbio's time includes the draw and the scoring."""

import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from harness import bare_loop, job, milliseconds, table
from numpy_bspd import full_bspd, reduced_bspd
from relaxation import SOLVERS, Relaxation
from scene import Array, Channels, score

COUNT, FEW, ITERATIONS, ROUNDS = 512, 32, 300, 3


@dataclass(frozen=True)
class Result:
    seconds: float
    sinr: Array
    met: Array


def ours(scheme: str, shown: int, **parameters: float) -> Result:
    result = bare_loop(job("score", scheme, COUNT, 3, **parameters))[0]
    return Result(result["seconds"], np.array(result["sinr"][:shown]), np.array(result["met"][:shown]))


def theirs(solve: Callable[[Channels], Array], channels: Channels) -> Result:
    solve(channels[:2])
    began = time.perf_counter()
    v = solve(channels)
    return Result((time.perf_counter() - began) / len(channels), *score(channels, v))


def relaxed(relaxation: Relaxation, bound: Array, channels: Channels) -> Array:
    """Solves the first realizations, and checks on the way that the two bounds agree."""
    v, their_bound = relaxation.solve(channels)
    np.testing.assert_allclose(their_bound, bound[: len(channels)], rtol=2e-4, err_msg="the bounds differ")
    return v


def race(title: str, bound: Array, methods: dict[str, Callable[[], Result]]) -> None:
    """The methods take turns, and each keeps its fastest round, so that a busy moment favours none. Symbio is first."""
    rounds = [[run() for run in methods.values()] for _ in range(ROUNDS)]
    best = [min(results, key=lambda result: result.seconds) for results in zip(*rounds, strict=True)]
    rows = []
    for name, result in zip(methods, best, strict=True):
        gap = 10 * np.log10(bound[: len(result.sinr)] / result.sinr)[result.met]
        speed = [milliseconds(result.seconds), f"{result.seconds / best[0].seconds:.1f}"]
        rows.append(
            [name, str(len(result.sinr)), *speed, f"{result.met.mean():.1%}", f"{np.median(gap):.4f}, {gap.max():.4f}"]
        )
    table(title, ["Method", "Realizations", "ms each", "× Symbio", "Targets met", "Gap: median, worst (dB)"], rows)


def compare(scratch: Path) -> None:
    file = scratch / "channels.bin"
    bound = np.array(bare_loop(f"dump\t{file}\t{COUNT}", job("score", "exact", COUNT, 0))[1]["bound"])
    channels = Channels.read(file)
    bspd: dict[str, Callable[[], Result]] = {
        "Symbio bspd": partial(ours, "bspd", COUNT, tolerance=0, max_iterations=ITERATIONS),
        "NumPy, reduced basis": partial(theirs, partial(reduced_bspd, iterations=ITERATIONS), channels),
        "NumPy, full dimension": partial(theirs, partial(full_bspd, iterations=ITERATIONS), channels[:FEW]),
    }
    race(f"BSPD, {ITERATIONS} iterations", bound, bspd)

    warnings.filterwarnings("ignore", "Solution may be inaccurate")  # the table shows how accurate it is
    exact: dict[str, Callable[[], Result]] = {"Symbio exact, ψ = 1e6": partial(ours, "exact", FEW, barrier_psi=1e6)}
    for solver in SOLVERS:
        exact[f"CVXPY with {solver}"] = partial(theirs, partial(relaxed, Relaxation(solver), bound), channels[:FEW])
    race("A design with its bound", bound, exact)
