"""`find` and `tails` on a scheme and a metric in Python, and the table of the reproduction that `tails` fills."""

import numpy as np
import pytest

import reproduction
import symbio

# With one antenna at each end, a Rayleigh link and no echo, the primary SINR is exponential. At 10 dBm, its mean is
# 110 dB over the noise, with 12 dB of antenna gains and the path loss of 200 m.
LINK = {"tx_antennas": 1, "rx_antennas": 1, "tags": 1, "reflection": 0, "direct_channel": "rayleigh"}
MEAN_SINR = 10**12.2 * (0.33 / (4 * np.pi)) ** 2 / 200**3.5


def backed_off(problem):
    return np.full((len(problem), 1), np.sqrt(problem.parameters["share"] * problem.power_budget))


def faded(problem, design, scores):
    return scores["primary_sinr"] < 1


def amplitude(problem, design, scores):
    return np.sqrt(scores["primary_sinr"])


def test_questions_about_ones_own_code_match_the_closed_forms(tmp_path):
    search = {"parameter": "share", "between": [0.01, 1], "metric": "faded", "reaches": 0.2, "within": 0.2}
    study = {
        "realizations": 20,
        "schemes": [backed_off],
        "parameters": LINK,
        "own_parameters": {"share": 1.0},
        "metrics": {"faded": faded, "amplitude": amplitude},
        "find": {"back-off": search},
        "tails": {"deep": {"metric": "amplitude", "below": 0.02, "max_evaluations": 60_000}},
    }

    results = symbio.run(study, out=tmp_path)

    found, tail = results.table("found").iloc[0], results.table("tails").iloc[0]
    assert (found["status"], tail["stop_reason"]) == ("found", "cap")
    assert found["value"] == pytest.approx(-1 / (MEAN_SINR * np.log(0.8)), abs=0.15)
    assert tail["estimate"] == pytest.approx(0.02**2 / MEAN_SINR, rel=0.6)
    assert not tail["ci_reliable"], "the cap leaves only a few runs"


def test_the_reproductions_ber_table_has_each_power(tmp_path):
    study = {
        "realizations": 20,
        "schemes": ["superposition"],
        "parameters": {"tx_power_dbm": [-5, 0]},
        "tails": {"ber": {"mean_of": "worst_tag_ber", "max_evaluations": 3000}},
    }
    results = symbio.run(study, out=tmp_path)

    lines = reproduction.ber_table(results).splitlines()[2:]

    estimates = results.table("tails")["estimate"]
    assert [line.split(" | ")[0] for line in lines] == ["| −5", "| 0"]
    assert all(
        f"| {reproduction.number(value, '.2e')}\\* (" in line for value, line in zip(estimates, lines, strict=True)
    )
