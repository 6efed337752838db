"""Channels of one's own: a link's outage under Nakagami-m fading, beside its closed form."""

import math

import numpy as np
from numpy.typing import ArrayLike

import symbio

MEAN_GAIN, TARGET_DB = 1e-10, 5  # at the default 10 dBm and −100 dBm of noise, the mean SNR is 10


def nakagami(problem: symbio.Problem) -> dict[str, ArrayLike]:
    """Keeps the phases of the built-in draw, and gives the power a Gamma distribution of shape m."""
    m, shape = problem.parameters["m"], problem.direct.shape[1:]
    power = np.array([rng.gamma(m, MEAN_GAIN / m, shape) for rng in problem.random()])
    return {"direct": np.sqrt(power) * np.exp(1j * np.angle(problem.direct))}


def closed_form(m: int) -> float:
    x = m * 10 ** (TARGET_DB / 10) / 10
    return 1 - math.exp(-x) * sum(x**k / math.factorial(k) for k in range(m))


if __name__ == "__main__":
    study = {
        "realizations": 4000,
        "schemes": ["direct-only"],
        "channels": nakagami,
        "own_parameters": {"m": [1, 2, 4]},
        "parameters": {"tx_antennas": 1, "rx_antennas": 1, "tags": 0, "primary_target_sinr_db": TARGET_DB},
    }
    summary = symbio.run(study, out="results/nakagami").summary
    table = summary[["m", "outage_share", "outage_ci_low", "outage_ci_high"]]
    print(table.assign(closed_form=table["m"].astype(int).map(closed_form)).round(4).to_string(index=False))
