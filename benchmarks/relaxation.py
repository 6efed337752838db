"""Peer: the semidefinite relaxation in CVXPY, in the reduced basis.

It is given a fair effort: the problem is scaled and compiled once, and one solve gives both a design and a bound.
"""

import cvxpy as cp
import numpy as np

from scene import ACTIVITY, TARGET, VARIANCE, Array, Channels, K, N, adjoint, apply, power, tag_sinr

SIZE = N + K

# SCS is at the loosest tolerance that costs it no quality.
SOLVERS: dict[str, dict[str, float]] = {"SCS": {"eps_abs": 1e-4, "eps_rel": 1e-4}, "CLARABEL": {}}


def repair(channels: Channels, v: Array) -> Array:
    """Lifts the tags that the relaxation leaves just under their targets. That is far cheaper than solving again."""
    h = channels.forward
    for _ in range(12):
        echoes = channels.echoes(v)
        lack = np.maximum(1, np.sqrt(1.0001 * TARGET / tag_sinr(echoes, channels.tag_receivers(echoes)))) - 1
        v = v + apply(h, lack * apply(adjoint(h), v) / power(h))
        v = v / np.sqrt(power(v))[:, None]
    return v


class Relaxation:
    """Maximizes tr(R X) over X >= 0 with tr X = 1 and h_k^H X h_k >= p_k."""

    def __init__(self, solver: str) -> None:
        self.solver = solver
        self.x = cp.Variable((SIZE, SIZE), hermitian=True)
        self.real, self.imaginary = cp.Parameter((K + 1, SIZE * SIZE)), cp.Parameter((K + 1, SIZE * SIZE))
        self.needs = cp.Parameter(K)
        flat = cp.vec(self.x, order="C")
        traces = self.real @ cp.real(flat) + self.imaginary @ cp.imag(flat)
        constraints = [self.x >> 0, cp.real(cp.trace(self.x)) == 1, traces[1:] >= self.needs]
        self.problem = cp.Problem(cp.Maximize(traces[0]), constraints)

    def solve(self, channels: Channels) -> tuple[Array, Array]:
        """Returns each realization's v, and its bound on the primary SINR."""
        basis, reduced = channels.reduced()
        h, g = reduced.forward, reduced.backward
        mean = reduced.direct + ACTIVITY * h @ adjoint(g)
        square = mean @ adjoint(mean) + VARIANCE * (h * power(g)[:, None]) @ adjoint(h)
        peak = np.linalg.eigvalsh(square)[:, -1]
        needs = reduced.least_lighting(1)
        strength = np.sqrt(power(h) * needs)
        designs, bounds = [], []
        for i in range(len(channels)):
            tags = np.einsum("ik,jk->kij", h[i], h[i].conj()) / strength[i][:, None, None]
            rows = np.concatenate([square[i][None] / peak[i], tags]).reshape(K + 1, -1)
            self.real.value, self.imaginary.value, self.needs.value = rows.real, rows.imag, needs[i] / strength[i]
            self.problem.solve(solver=self.solver, **SOLVERS[self.solver])
            designs.append(np.linalg.eigh(self.x.value)[1][:, -1])
            bounds.append(peak[i] * self.problem.value)
        return apply(basis, repair(reduced, np.array(designs))), np.array(bounds)
