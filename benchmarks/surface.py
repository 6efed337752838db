"""`exact` on four users and a surface, beside SciPy's L-BFGS and Pymanopt's conjugate gradient, at equal quality."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pymanopt
from scipy.optimize import minimize

from harness import PLAIN, VECTOR, Case, figure, milliseconds, table
from scene import Array

ANTENNAS, USERS, ELEMENTS, COUNT, POWER_DBM = 4, 4, 100, 32, 0
SCENE: dict[str, float | str] = {
    "tx_antennas": ANTENNAS,
    "rx_antennas": 1,
    "users": USERS,
    "tags": 0,
    "surface_elements": ELEMENTS,
    "tx_power_dbm": POWER_DBM,
    "utility": "primary-rate",
}
AMPLITUDE = 10 ** ((POWER_DBM + 100) / 20)

# A peer takes more starts until its mean rate is within this share of Symbio's, or its time is up.
EQUAL, MOST_SECONDS = 1e-3, 15


@dataclass(frozen=True)
class Link:
    """Scaled to unit power and unit noise."""

    direct: Array
    to_surface: Array
    from_surface: Array

    def rate(self, v: Array, phases: Array) -> tuple[float, Array, Array]:
        """The sum rate in bits, and its gradients by V and by the complex phases."""
        seen = self.direct.conj().T + (self.from_surface * phases) @ self.to_surface.conj().T
        received = seen @ v
        powers = received.real**2 + received.imag**2
        total = 1 + powers.sum(1)
        others = total - powers.diagonal()
        slopes = 2 / np.log(2) * received * (1 / total[:, None] - (1 - np.eye(USERS)) / others[:, None])
        by_phases = (self.from_surface.conj() * (slopes @ (v.conj().T @ self.to_surface))).sum(0)
        return float(np.log2(total / others).sum()), seen.conj().T @ slopes, by_phases

    def start(self, rng: np.random.Generator) -> tuple[Array, Array]:
        """Random phases, with regularized zero forcing for them."""
        phases = np.exp(2j * np.pi * rng.random(ELEMENTS))
        seen = self.direct.conj().T + (self.from_surface * phases) @ self.to_surface.conj().T
        v = seen.conj().T @ np.linalg.inv(seen @ seen.conj().T + USERS * np.eye(USERS))
        return v / np.linalg.norm(v), phases


def with_scipy(link: Link, v: Array, phases: Array) -> float:
    def loss(x: Array) -> tuple[float, Array]:
        free, turns = x[:-ELEMENTS].view(complex).reshape(v.shape), np.exp(1j * x[-ELEMENTS:])
        length = np.linalg.norm(free)
        rate, by_v, by_phases = link.rate(free / length, turns)
        by_free = (by_v - np.vdot(free, by_v).real * free / length**2) / length
        return -rate, -np.r_[by_free.ravel().view(float), (by_phases * turns.conj()).imag]

    # At this length V is about as stiff as the phases, which halves the iterations.
    start = np.r_[10 * v.ravel().view(float), np.angle(phases)]
    return -float(minimize(loss, start, jac=True, method="L-BFGS-B").fun)


def with_pymanopt(link: Link, v: Array, phases: Array) -> float:
    manifolds = pymanopt.manifolds
    manifold = manifolds.Product([manifolds.Sphere(2 * v.size), manifolds.ComplexCircle(ELEMENTS)])

    def cost(x: Array, turns: Array) -> float:
        return -link.rate(x.view(complex).reshape(v.shape), turns)[0]

    def gradient(x: Array, turns: Array) -> list[Array]:
        _, by_v, by_phases = link.rate(x.view(complex).reshape(v.shape), turns)
        return [-by_v.ravel().view(float), -by_phases]

    wrap = pymanopt.function.numpy(manifold)
    problem = pymanopt.Problem(manifold, wrap(cost), euclidean_gradient=wrap(gradient))
    optimizer = pymanopt.optimizers.ConjugateGradient(verbosity=0, min_gradient_norm=1e-4)
    return -float(optimizer.run(problem, initial_point=[v.ravel().view(float), phases]).cost)


def links(scratch: Path) -> list[Link]:
    file = scratch / "channels.bin"
    PLAIN.run("BareLoop", "\t".join(["dump", str(file), str(COUNT), *(f"{k}={v}" for k, v in SCENE.items())]))
    rows = np.fromfile(file, ">c16").astype(complex).reshape(COUNT, -1)
    parts = np.split(rows, [ANTENNAS * USERS, ANTENNAS * (USERS + ELEMENTS)], axis=1)
    return [
        Link(AMPLITUDE * d.reshape(ANTENNAS, -1), AMPLITUDE * f.reshape(ANTENNAS, -1), b.reshape(USERS, -1))
        for d, f, b in zip(*parts, strict=True)
    ]


def race(solve: Callable[[Link, Array, Array], float], some: list[Link], goal: float) -> list[tuple[int, float, float]]:
    """Returns the starts, the seconds for a realization and the mean rate: after one start, and at the end."""
    rng, best, began = np.random.default_rng(1), np.zeros(len(some)), time.perf_counter()
    rounds: list[tuple[int, float, float]] = []
    while time.perf_counter() - began < MOST_SECONDS and best.mean() < (1 - EQUAL) * goal:
        best = np.maximum(best, [solve(link, *link.start(rng)) for link in some])
        rounds.append((len(rounds) + 1, (time.perf_counter() - began) / len(some), float(best.mean())))
    return rounds[:1] + rounds[1:][-1:]


def weighted_rate(scratch: Path) -> None:
    """Four users and a surface, beside SciPy and Pymanopt."""
    larger = SCENE | {"surface_elements": 10 * ELEMENTS}
    ours, large = VECTOR.fastest([Case("exact", COUNT, SCENE, 0.2), Case("exact", 8, larger, 0)], 6, "score")
    goal = float(np.mean(ours["rate"]))
    rows = [["Symbio `exact`", "", milliseconds(ours["seconds"]), "1", f"{goal:.4f}"]]
    for name, solve in [("SciPy's L-BFGS", with_scipy), ("Pymanopt", with_pymanopt)]:
        for starts, seconds, rate in race(solve, links(scratch), goal):
            rows.append([name, str(starts), milliseconds(seconds), figure(seconds / ours["seconds"]), f"{rate:.4f}"])
    times = [milliseconds(large["seconds"]), figure(large["seconds"] / ours["seconds"])]
    rows.append([f"Symbio `exact`, {10 * ELEMENTS:,} elements", "", *times, ""])
    header = ["Method", "Starts", "ms each", "× Symbio", "Mean sum rate (bit/s/Hz)"]
    table(f"{USERS} users and {ELEMENTS} elements, {COUNT} realizations", header, rows)
