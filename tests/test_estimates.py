"""The package shows a mean by the same rule as the console and the report."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import symbio
from symbio import plots

ENDS = ["mean", "ci_low", "ci_high"]
ROWS = pd.DataFrame(
    {
        "scheme": "bspd",
        "tags": [1, 2, 3, 4, 5],
        "realizations": [2000, 2000, 2000, 2000, 1],
        "gap_db_mean": 2.0,
        "gap_db_ci_low": 1.0,
        "gap_db_ci_high": [3.0, 3.0, 3.0, 3.0, np.inf],
        "gap_db_count": [2000, 2000, 1312, 16, 1],
        "gap_db_ci_reliable": [True, False, True, False, False],
        "gap_db_withheld": [False, False, False, True, False],
    }
)


def test_a_mean_is_marked_counted_or_withheld():
    assert plots.cells(ROWS, "gap_db", ".0f") == ["2 (1 to 3)", "2 (1 to 3)*", "2 (1 to 3) (n = 1,312)", "–", "2"]


def test_a_stored_dagger_is_shown():
    rows = ROWS.assign(gap_db_misses_targets=[True, True, False, True, False])

    assert plots.marks(rows, "gap_db") == ["†", "*†", " (n = 1,312)", "", ""]


def test_a_share_keeps_the_digits_that_show_its_outage():
    rows = pd.DataFrame({"targets_met_share": [639_990 / 640_000], "targets_met_ci_low": 0.5, "targets_met_ci_high": 1})

    assert plots.cells(rows, "targets_met", ".1f") == ["99.9984 (50.0 to 100.0)"]


def test_only_symbios_own_sinrs_are_put_in_decibels():
    rows = pd.DataFrame({f"{name}_{end}": [100.0] for name in ["primary_sinr", "eve_sinr"] for end in ENDS})

    assert [plots.estimate(rows, name)[0, 0] for name in ["primary_sinr", "eve_sinr"]] == [20, 100]


def test_results_of_format_1_withhold_the_same_means():
    old = ROWS.drop(columns=["gap_db_ci_reliable", "gap_db_withheld"])

    np.testing.assert_array_equal(plots.estimate(old, "gap_db"), plots.estimate(ROWS, "gap_db"))


def test_a_curve_carries_its_marks_and_the_legend_explains_them():
    (ax,) = plots.panels(1, "")

    plots.curves(ax, ROWS, "tags", "gap_db", ["bspd"])
    plots.add_legend([ax])

    np.testing.assert_array_equal(ax.lines[0].get_ydata(), [2, 2, 2, np.nan, 2])
    assert [(text.xy[0], text.get_text()) for text in ax.texts] == [(2, "*"), (3, "n=1,312")]
    assert ax.figure.legends[0].get_title().get_text() == "* Unreliable"
    plt.close(ax.figure)


def test_the_results_of_the_first_release_open_and_say_what_they_lack():
    (summary,) = symbio.DATA.parent.glob("spark-job/src/test/resources/**/format-1/summary.parquet")

    results = symbio.Results(summary.parent)

    assert len(results.table("realizations")) == results.summary["realizations"].sum()
    assert "An earlier release stored these results" in repr(results)
    assert "Primary rate (bit/s/Hz)" in repr(results)
    assert 0 < len(results.sweep("plain")) < len(results.summary)
    assert not (summary.parent / "overview.json").exists()
    with pytest.raises(FileNotFoundError, match="no table 'timing', only: realizations, convergence, paired, summary"):
        results.table("timing")
