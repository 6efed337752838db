"""A metric of one's own: the secrecy rate against an eavesdropper, with and without artificial noise."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

import symbio


def eavesdropper(problem: symbio.Problem) -> dict[str, ArrayLike]:
    """Adds a Rayleigh link e to an eavesdropper with one antenna, who receives eᴴv."""
    parts = np.array([rng.normal(size=(2, problem.direct.shape[1])) for rng in problem.random()])
    return {"eve": np.sqrt(10 ** (problem.parameters["eve_gain_db"] / 10) / 2) * (parts[:, 0] + 1j * parts[:, 1])}


def jamming(problem: symbio.Problem) -> symbio.Design:
    """Spends a fifth of the power on noise z that neither the receiver nor a tag hears, so the other scores hold."""
    heard, eve = np.concatenate([problem.direct, problem.forward], axis=2), problem.extra["eve"][:, :, None]
    z = (eve - heard @ np.linalg.pinv(heard) @ eve)[:, :, 0]
    z *= np.sqrt(0.2 * problem.power_budget) / np.linalg.norm(z, axis=1, keepdims=True)
    return symbio.Design(np.sqrt(0.8) * np.asarray(problem.design("exact").v), extra={"z": z})


def secrecy(problem: symbio.Problem, design: symbio.Design, scores: dict[str, NDArray[np.float64]]) -> ArrayLike:
    eve = problem.extra["eve"].conj()
    signal, noise = (np.abs(np.sum(eve * x, axis=1)) ** 2 for x in (design.v, design.extra.get("z", 0)))
    overheard: NDArray[np.float64] = np.log2(1 + signal / (noise + problem.noise_power))
    return np.maximum(scores["primary_rate"] - overheard, 0)


if __name__ == "__main__":
    study = {
        "schemes": ["exact", jamming],
        "channels": eavesdropper,
        "metrics": {"secrecy": secrecy},
        "own_parameters": {"eve_gain_db": [-110.0, -100.0, -90.0]},
        "parameters": {"tx_antennas": 16, "rx_antennas": 4, "tags": 2},
    }
    summary = symbio.run(study, out="results/secrecy").summary
    print(summary[["eve_gain_db", "scheme", "secrecy_mean", "secrecy_ci_low", "secrecy_ci_high"]].round(2))
