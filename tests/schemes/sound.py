"""Python schemes, channels and a metric that work."""

import numpy as np

import symbio


def shadowed(problem):
    shadow = np.array([rng.lognormal() for rng in problem.random()])
    return {"direct": shadow[:, None, None] * problem.direct, "shadow": shadow}


def weighted(problem, design, scores):
    return scores["primary_rate"] * problem.extra["shadow"]


def direct_only(problem):
    direct = problem.direct
    mode = (direct @ np.linalg.eigh(direct.conj().mT @ direct).eigenvectors[:, :, -1:])[:, :, 0]
    return np.sqrt(problem.power_budget) * mode / np.linalg.norm(mode, axis=1, keepdims=True)


def everything(problem):
    """Chooses a random beam, and all else that a design may hold."""
    count, m, k = problem.forward.shape
    v = np.array([rng.normal(size=m) + 1j * rng.normal(size=m) for rng in problem.random()])
    v *= np.sqrt(problem.power_budget) / np.linalg.norm(v, axis=1, keepdims=True)
    u = np.concatenate([problem.direct.conj().mT @ v[:, :, None], problem.backward], axis=2)
    reflection = np.full((count, k), problem.parameters["alpha"])
    return symbio.Design(v, u, reflection, iterations=problem.realizations, converged=problem.realizations % 2 == 0)
