"""Channels and metrics that are Python functions, and the examples of them."""

import runpy
from pathlib import Path

import numpy as np
import pytest

import symbio

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
SMALL = {"tx_antennas": 6, "rx_antennas": 3, "tags": 2}


@pytest.fixture
def example(tmp_path, monkeypatch):
    """Runs an example as a script, and returns its variables and its results."""

    def run(name):
        real_run, results = symbio.run, []
        monkeypatch.setattr(symbio, "run", lambda study, out: results.append(real_run(study, tmp_path)) or results[0])
        assert len((EXAMPLES / name).read_text(encoding="utf-8").splitlines()) < 40
        return runpy.run_path(str(EXAMPLES / name), run_name="__main__"), results[0]

    return run


def test_the_nakagami_outage_covers_its_closed_form(example):
    _, results = example("nakagami.py")

    # The regularized incomplete gamma function P(m, m √10 / 10), from SciPy.
    expected = np.array([0.27111, 0.13270, 0.03967])
    assert list(results.summary["m"]) == [1, 2, 4]
    assert np.all((results.summary["outage_ci_low"] < expected) & (expected < results.summary["outage_ci_high"]))


def test_artificial_noise_buys_secrecy_against_a_strong_eavesdropper(example):
    names, results = example("secrecy.py")

    rows = results.table("realizations").query("eve_gain_db == -90").set_index("scheme")
    point = {"channels": names["eavesdropper"], "own_parameters": {"eve_gain_db": -90.0}}
    problem = symbio.draw(names["study"]["parameters"], **point)
    leak = np.abs(np.einsum("rm,rm->r", problem.extra["eve"].conj(), problem.design("exact").v)) ** 2
    expected = np.maximum(rows.loc["exact", "primary_rate"] - np.log2(1 + leak / problem.noise_power), 0)
    np.testing.assert_allclose(rows.loc["exact", "secrecy"], expected, atol=1e-12)
    assert rows.loc["jamming", "secrecy"].mean() > rows.loc["exact", "secrecy"].mean() + 1


def test_the_harvester_follows_the_logistic_curve_and_gives_a_share(example):
    _, results = example("harvester.py")

    rows = results.table("realizations")
    absorbed = (1 - rows["reflection"] * rows["activity"]) * 10 ** (3 + rows["tag_incident_dbm"].map(min) / 10)
    logistic, at_zero = 1 / (1 + np.exp((30 - absorbed) / 10)), 1 / (1 + np.exp(3))
    np.testing.assert_allclose(rows["harvested_uw"], 20 * (logistic - at_zero) / (1 - at_zero), atol=1e-12)
    shares = results.summary.query("scheme == 'superposition'")["powered_share"]
    assert shares.is_monotonic_increasing
    assert shares.iloc[0] < 0.5 < shares.iloc[-1]


def test_a_broken_metric_loses_no_rows_and_shows_its_traceback_once(tmp_path, capsys):
    def broken(problem, design, scores):
        return scores["primary_rate"] + problem.extra["absent"]

    metrics = {"broken": broken, "misshapen": lambda problem, design, scores: scores["tag_sinr"]}
    study = {"realizations": 5, "schemes": ["direct-only", "best-tag"], "metrics": metrics, "parameters": SMALL}

    rows = symbio.run(study, tmp_path, progress=False).table("realizations")

    assert list(rows["status"]) == ["ok"] * 10
    assert rows[["broken", "misshapen"]].isna().all(axis=None)
    printed = capsys.readouterr().err
    assert printed.count('+ problem.extra["absent"]') == 1
    assert "a metric must be of length R, here (1,), but has the shape (1, 2), from <lambda> (test_own" in printed


def test_channels_that_raise_end_the_run_with_their_line(tmp_path):
    def broken(problem):
        return {"direct": problem.extra["absent"]}

    study = {"realizations": 5, "schemes": ["direct-only"], "channels": broken, "parameters": SMALL}

    with pytest.raises((symbio.RunError, symbio.BadInputError), match=r"KeyError.*line \d+, in broken\)\nTraceback"):
        symbio.run(study, tmp_path, progress=False)
