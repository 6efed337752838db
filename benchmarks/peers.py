"""Symbio beside its peers: the same channels, one thread each. Only Symbio's time includes the draw and the scoring."""

import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from harness import bare_loop, job, milliseconds, table
from numpy_bspd import full_bspd, reduced_bspd
from relaxation import SOLVERS, Relaxation
from scene import Array, Channels, score

COUNT, FEW, ITERATIONS = 512, 32, 300
HEADER = ["Method", "Realizations", "ms each", "× Symbio's time", "Targets met", "Gap to the bound: median, worst (dB)"]


def compare(scratch: Path) -> None:
    file = scratch / "channels.bin"
    _, bspd, exact = bare_loop(
        f"dump\t{file}\t{COUNT}",
        job("score", "bspd", COUNT, 4, tolerance=0, max_iterations=ITERATIONS),
        job("score", "exact", COUNT, 4, barrier_psi=1e6),
    )
    channels, bound = Channels.read(file), np.array(exact["bound"])

    def row(name: str, seconds: float, ours: dict[str, Any], sinr: Array, met: Array) -> list[str]:
        gap = 10 * np.log10(bound[: len(sinr)] / sinr)[met]
        quality = [f"{met.mean():.1%}", f"{np.median(gap):.4f}, {gap.max():.4f}"]
        return [name, str(len(sinr)), milliseconds(seconds), f"{seconds / ours['seconds']:.1f}", *quality]

    def own(name: str, ours: dict[str, Any], count: int) -> list[str]:
        return row(name, ours["seconds"], ours, np.array(ours["sinr"][:count]), np.array(ours["met"][:count]))

    def peer(name: str, ours: dict[str, Any], count: int, block: int, solve: Callable[[Channels], Array]) -> list[str]:
        solve(channels[:2])
        began = time.perf_counter()
        v = np.concatenate([solve(channels[first : first + block]) for first in range(0, count, block)])
        return row(name, (time.perf_counter() - began) / count, ours, *score(channels[:count], v))

    reduced, full = partial(reduced_bspd, iterations=ITERATIONS), partial(full_bspd, iterations=ITERATIONS)
    rows = [own("Symbio bspd", bspd, COUNT)]
    rows += [peer(f"NumPy, reduced, batches of {block}", bspd, COUNT, block, reduced) for block in (128, COUNT)]
    rows += [peer("NumPy, full dimension", bspd, FEW, FEW, full)]
    table(f"BSPD, {ITERATIONS} iterations", HEADER, rows)

    rows = [own("Symbio exact, ψ = 1e6", exact, FEW)]
    warnings.filterwarnings("ignore", "Solution may be inaccurate")  # the table shows how accurate it is
    for solver in SOLVERS:
        rows.append(peer(f"CVXPY with {solver}", exact, FEW, FEW, partial(design, Relaxation(solver), bound)))
    table("A design with its bound", HEADER, rows)


def design(relaxation: Relaxation, ours: Array, channels: Channels) -> Array:
    """Solves the first realizations, and checks on the way that the two bounds agree."""
    v, theirs = relaxation.solve(channels)
    np.testing.assert_allclose(theirs, ours[: len(theirs)], rtol=2e-4, err_msg="the bounds differ")
    return v
