"""Symbio beside its peers: the same channels, one thread each. Only Symbio's time includes the draw and the scoring."""

import time
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from harness import ALL_ITERATIONS, ITERATIONS, PATHS, PLAIN, Case, figure, milliseconds, table
from numba_bspd import numba_bspd
from numpy_bspd import full_bspd, reduced_bspd
from relaxation import SOLVERS, GreatestSinr, LeastPower, Relaxation
from scene import BUDGET_DBM, TARGET, Array, Channels, power, unit

COUNT, FEW, FEWEST = 512, 32, 8
# In a round, each JVM takes this many turns of about a second, most of them after its compiler has finished. A peer
# repeats for half as many seconds.
ROUNDS, TURNS, TURN_SECONDS = 3, 10, 0.4
PRIMARY_TARGET_DB = 20


@dataclass(frozen=True)
class Result:
    """A method's time for a realization, and for each its objective in dB, signed so that more is better."""

    seconds: float
    objective: Array
    met: Array


@dataclass(frozen=True)
class Goal:
    """What is optimized, as each side measures it: the objective and its bound from Symbio, and a peer's score."""

    ours: Callable[[dict[str, Any]], tuple[Array, Array]]
    theirs: Callable[[Channels, Array], tuple[Array, Array]]
    bound_in_decibels: Callable[[Array], Array]


def decibels(ratio: Array | Sequence[float]) -> Array:
    return np.asarray(10 * np.log10(ratio))


def score_sinr(channels: Channels, v: Array) -> tuple[Array, Array]:
    v = unit(v)
    return decibels(channels.receivers(v)[1]), channels.tag_sinr(v).min(1) >= TARGET


def score_power(channels: Channels, v: Array) -> tuple[Array, Array]:
    met = (channels.tag_sinr(v).min(1) >= TARGET) & (decibels(channels.receivers(v)[1]) >= PRIMARY_TARGET_DB)
    return -BUDGET_DBM - decibels(power(v)), met & (power(v) <= 1)


GREATEST_SINR = Goal(lambda ours: (decibels(ours["sinr"]), decibels(ours["sinr_bound"])), score_sinr, decibels)
LEAST_POWER = Goal(
    lambda ours: (-np.array(ours["dbm"]), -np.array(ours["dbm_bound"])),
    score_power,
    lambda share: -BUDGET_DBM - decibels(share),
)


def run_peer(goal: Goal, solve: Callable[[Channels], Array], channels: Channels) -> Result:
    """A first call, which is not timed, compiles whatever the peer compiles."""
    solve(channels[:2])
    turns: list[float] = []
    while sum(turns) < TURNS / 2:
        began = time.perf_counter()
        v = solve(channels)
        turns.append(time.perf_counter() - began)
    return Result(min(turns) / len(channels), *goal.theirs(channels, v))


def run_symbio(goal: Goal, case: Case, shown: int) -> dict[str, Result]:
    """Runs both paths, and checks on the way that they give the same bits."""
    outputs = [path.fastest([case], TURNS, "score")[0] for path in PATHS]
    objectives = [goal.ours(output)[0] for output in outputs]
    np.testing.assert_array_equal(objectives[0], objectives[1], err_msg="the two paths differ")
    return {
        f"Symbio, {path.name}": Result(output["seconds"], objective[:shown], np.array(output["met"][:shown]))
        for path, output, objective in zip(PATHS, outputs, objectives, strict=True)
    }


def race(
    title: str,
    goal: Goal,
    case: Case,
    bound: Array,
    peers: Mapping[str, tuple[Callable[[Channels], Array], Channels]],
) -> None:
    """The methods take turns, and each keeps its fastest round, so that a busy moment favours none."""
    shown = max(len(channels) for _, channels in peers.values())
    rounds = [
        run_symbio(goal, case, shown) | {name: run_peer(goal, *peer) for name, peer in peers.items()}
        for _ in range(ROUNDS)
    ]
    best = {name: min((results[name] for results in rounds), key=lambda result: result.seconds) for name in rounds[0]}
    ours = list(best.values())[: len(PATHS)]
    rows = []
    for name, result in best.items():
        gap = (bound[: len(result.met)] - result.objective)[result.met]
        speed = [milliseconds(result.seconds), *(figure(result.seconds / path.seconds) for path in ours)]
        quality = [f"{result.met.mean():.1%}", f"{np.median(gap):.4f}, {gap.max():.4f}" if len(gap) else ""]
        rows.append([name, str(len(result.met)), *speed, *quality])
    ratios = [f"× {path.name}" for path in PATHS]
    table(title, ["Method", "Realizations", "ms each", *ratios, "Targets met", "Gap: median, worst (dB)"], rows)


def default_channels(scratch: Path) -> Channels:
    file = scratch / "channels.bin"
    PLAIN.run("BareLoop", f"dump\t{file}\t{COUNT}")
    return Channels.read(file)


def bound_of(goal: Goal, parameters: Mapping[str, float | str]) -> Array:
    return goal.ours(PLAIN.fastest([Case("exact", COUNT, parameters, 0)], 1, "score")[0])[1]


def bspd(scratch: Path) -> None:
    """BSPD beside Numba and NumPy."""
    channels = default_channels(scratch)
    peers = {
        "Numba, in the reduced basis": (partial(numba_bspd, iterations=ITERATIONS), channels),
        "NumPy, batched, in the reduced basis": (partial(reduced_bspd, iterations=ITERATIONS), channels),
        "NumPy, batched, in full dimension": (partial(full_bspd, iterations=ITERATIONS), channels[:FEWEST]),
    }
    case = Case("bspd", COUNT, ALL_ITERATIONS, TURN_SECONDS)
    race(f"`bspd`, {ITERATIONS} iterations", GREATEST_SINR, case, bound_of(GREATEST_SINR, {}), peers)


def race_cvxpy(
    title: str,
    goal: Goal,
    parameters: Mapping[str, float | str],
    relaxation: Callable[[str], Relaxation],
    channels: Channels,
) -> None:
    bound = bound_of(goal, parameters)

    def solve(problem: Relaxation, first: Channels) -> Array:
        v, theirs = problem.solve(first)
        np.testing.assert_allclose(
            goal.bound_in_decibels(theirs), bound[: len(first)], rtol=0, atol=5e-3, err_msg="the bounds differ"
        )
        return v

    warnings.filterwarnings("ignore", "Solution may be inaccurate")  # the table shows how accurate it is
    peers = {
        f"CVXPY with {name}": (partial(solve, relaxation(name)), channels[: FEW if name == "SCS" else FEWEST])
        for name in SOLVERS
    }
    race(title, goal, Case("exact", COUNT, parameters, TURN_SECONDS), bound, peers)


def exact(scratch: Path) -> None:
    """The greatest primary SINR, with its bound, beside CVXPY."""
    title = "`exact` with its bound, ψ = 1e6"
    race_cvxpy(title, GREATEST_SINR, {"barrier_psi": 1e6}, GreatestSinr, default_channels(scratch))


def least_power(scratch: Path) -> None:
    """The least power, with its bound, beside CVXPY."""
    title = f"`exact` under `least-power`, with its bound and a primary target of {PRIMARY_TARGET_DB} dB"
    parameters: dict[str, float | str] = {"utility": "least-power", "primary_target_sinr_db": PRIMARY_TARGET_DB}
    relaxation = partial(LeastPower, primary_target=10 ** (PRIMARY_TARGET_DB / 10))
    race_cvxpy(title, LEAST_POWER, parameters, relaxation, default_channels(scratch))
