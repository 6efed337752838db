"""A metric of one's own: the power that the worst tag gets from a nonlinear harvester, and whether that is enough."""

import numpy as np
from numpy.typing import NDArray

import symbio

# A logistic curve, in microwatts: no output at no input, steepest at its knee, and saturating. The values are made up.
SATURATION, KNEE, WIDTH, NEEDED = 20.0, 30.0, 10.0, 2.0

Numbers = NDArray[np.float64]


def harvested_uw(problem: symbio.Problem, design: symbio.Design, scores: dict[str, Numbers]) -> Numbers:
    absorbed = 1 - scores["tag_reflection"] * problem.parameters["activity"]
    microwatts = (absorbed * 1e3 * 10 ** (scores["tag_incident_dbm"] / 10)).min(axis=1)
    return np.asarray(SATURATION * (1 - np.exp(-microwatts / WIDTH)) / (1 + np.exp((KNEE - microwatts) / WIDTH)))


def powered(problem: symbio.Problem, design: symbio.Design, scores: dict[str, Numbers]) -> NDArray[np.bool_]:
    """Booleans make a share, with a binomial interval."""
    return harvested_uw(problem, design, scores) >= NEEDED


if __name__ == "__main__":
    room = {"tx_x_m": 0, "tx_y_m": 3, "rx_x_m": 0, "rx_y_m": -5, "forward_exponent": 2.2, "noise_power_dbm": -80}
    region = {"tag_x_min_m": -1.5, "tag_x_max_m": 1.5, "tag_y_min_m": -1, "tag_y_max_m": 1}
    study = {
        "schemes": ["superposition", "direct-only"],
        "metrics": {"harvested_uw": harvested_uw, "powered": powered},
        "parameters": room | region | {"tx_antennas": 16, "tx_power_dbm": [5, 10, 15]},
    }
    summary = symbio.run(study, out="results/harvester").summary
    print(summary[["tx_power_dbm", "scheme", "harvested_uw_mean", "powered_share"]].round(2))
