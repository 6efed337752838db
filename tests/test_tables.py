"""The result tables, as pandas and DuckDB see them."""

import json

import numpy as np
import pandas as pd
import pytest

import symbio_results as sr

DEFAULTS = {
    "tx_antennas": 64,
    "rx_antennas": 16,
    "tags": 4,
    "tx_power_dbm": 10,
    "noise_power_dbm": -100,
    "reflection": 0.1,
    "activity": 0.5,
    "spreading_length": 128,
    "target_sinr_db": 5,
    "backward_channel": "random-phase",
    "residual_interference": 0,
    "utility": "barrier",
    "barrier_psi": 1,
    "batch_size": 10,
}
POINT = {"point_id", *DEFAULTS, "max_iterations", "tolerance"}
SCALARS = ["primary_sinr", "primary_rate", "worst_tag_sinr", "worst_tag_ber", "utility_value", "iterations"]


@pytest.fixture(scope="module")
def folder(symbio, tmp_path_factory):
    """Holds 6 realizations of the default point, from a study that was then cut to 5."""
    work = tmp_path_factory.mktemp("tables")
    (work / "study.yaml").write_text("schemes: [bspd, exact, direct-only]\nsave: [beamformers]\n")
    for count in (6, 5):
        symbio("run", work / "study.yaml", "--out", work / "out", "--set", f"realizations={count}")
    return work / "out"


def test_rows_have_the_promised_columns(folder):
    rows = pd.read_parquet(folder / "realizations")

    promised = {"realization", "scheme", "tag_sinr", "tag_ber", "targets_met", "converged", "status"}
    assert POINT | promised | set(SCALARS) <= set(rows.columns)
    assert len(rows) == 18
    assert rows[list(DEFAULTS)].drop_duplicates().to_dict("records") == [DEFAULTS]
    assert rows["targets_met"].dtype == rows["converged"].dtype == bool
    np.testing.assert_array_equal(np.stack(rows["tag_sinr"]).min(axis=1), rows["worst_tag_sinr"])
    np.testing.assert_array_equal(np.stack(rows["tag_ber"]).max(axis=1), rows["worst_tag_ber"])
    np.testing.assert_allclose(np.log2(1 + rows["primary_sinr"]), rows["primary_rate"], rtol=1e-12)


def test_the_bound_is_on_exacts_rows(folder):
    rows = pd.read_parquet(folder / "realizations")
    exact = rows["scheme"] == "exact"

    assert set(rows.loc[exact, "feasibility"]) == {"feasible"}
    assert (rows.loc[exact, "primary_sinr_bound"] >= rows.loc[exact, "primary_sinr"]).all()
    assert rows.loc[~exact, "primary_sinr_bound"].isna().all()


def test_beamformers_are_in_watts(folder):
    rows = pd.read_parquet(folder / "realizations")
    v = np.stack(rows["v_re"]) + 1j * np.stack(rows["v_im"])

    assert v.shape == (18, 64)
    assert np.stack(rows["u_re"]).shape == np.stack(rows["u_im"]).shape == (18, 5 * 16)
    np.testing.assert_allclose(np.linalg.norm(v, axis=1) ** 2, 0.01, rtol=1e-3)


def test_summary_agrees_with_pandas(folder):
    summary = pd.read_parquet(folder / "summary.parquet").set_index("scheme")
    rates = pd.read_parquet(folder / "realizations").query("realization < 5").groupby("scheme")["primary_rate"]

    statistics = {f"{name}_{end}" for name in SCALARS for end in ["mean", "ci_low", "ci_high", "p05", "p50", "p95"]}
    shares = {"targets_met_share", "targets_met_ci_low", "targets_met_ci_high"}
    assert POINT | statistics | shares | {"realizations"} <= set(summary.columns)
    np.testing.assert_allclose(summary["primary_rate_mean"], rates.mean()[summary.index], rtol=1e-12)
    np.testing.assert_allclose(summary["primary_rate_p50"], rates.median()[summary.index], rtol=1e-12)


def test_convergence_and_manifest_open(folder):
    traces = pd.read_parquet(folder / "convergence.parquet")

    assert {"point_id", "realization", "iteration", "utility_value", "primary_sinr", "tag_sinr"} <= set(traces.columns)
    assert set(traces["scheme"]) == {"bspd"}
    assert json.loads((folder / "manifest.json").read_text())["state"] == "complete"


def test_queries_see_only_the_latest_study(folder):
    counts = sr.Results(folder).query("SELECT count(*) AS n FROM realizations WHERE scheme = $scheme", scheme="bspd")

    assert list(counts["n"]) == [5]


def test_a_wrong_folder_or_sweep_is_named(folder):
    with pytest.raises(FileNotFoundError, match="nothing has no results"):
        sr.Results(folder / "nothing")
    with pytest.raises(ValueError, match="no sweep 'power', only: main"):
        sr.Results(folder).sweep("power")
