"""The figures of `Results`, on a study with awkward axes and names."""

import shutil

import matplotlib.pyplot as plt
import numpy as np
import pypdf
import pytest

import symbio
from symbio import plots


def tiny_sinr(problem, design, scores):
    return 1e-9 * scores["primary_rate"]


def fast(problem, design, scores):
    return scores["primary_rate"] > 7


STUDY = {
    "realizations": 8,
    "schemes": ["exact", "best-tag"],
    "labels": {"best-tag": "$x^{$"},
    "metrics": {"tiny_sinr": tiny_sinr, "fast": fast},
    "parameters": {"tx_antennas": 8, "tags": 1},
    "sweeps": {
        "ber": {"tx_power_dbm": [-10, 0, 40], "symbol_simulation": "qpsk", "max_bits": 200},
        "lists": {"tags": 2, "per_tag_reflection": [[0.1, 0.2], [0.3, 0.4]]},
        "unset": {"tag_sensitivity_dbm": ["unset", -90]},
        "budget": {"utility": "least-power", "tx_power_dbm": [-10, 30]},
        "region": {"utility": "max-min", "primary_target_sinr_db": [24, 10, 20]},
        "arrays": {"together": ["tx_antennas", "rx_antennas"], "tx_antennas": [4, 8], "rx_antennas": [2, 4]},
        "mixed": {"utility": ["barrier", "least-power"]},
    },
}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plots") / "out"
    symbio.run(STUDY, out=folder, progress=False)
    shutil.rmtree(folder / "figures")
    yield symbio.Results(folder)
    plt.close("all")


def line(figure, label):
    figure.draw_without_rendering()
    (ax,) = figure.axes
    return next(one for one in ax.lines if one.get_label().startswith(label))


def rows_of(results, sweep, scheme):
    return results.sweep(sweep).query("scheme == @scheme")


def test_a_ber_with_no_errors_is_an_upper_limit(results):
    rows = rows_of(results, "ber", "best-tag")
    assert rows["measured_ber_mean"].iloc[-1] == 0

    figure = results.plot("tx_power_dbm", "measured_ber", "ber")

    drawn = line(figure, r"\$x^{\$").get_ydata()
    assert list(drawn) == [*rows["measured_ber_mean"][:2], rows["measured_ber_ci_high"].iloc[-1]]
    assert figure.axes[0].get_yscale() == "log"
    assert figure.axes[0].get_ylim()[0] < drawn[-1]
    assert "Lower or zero" in [text.get_text() for text in figure.legends[0].get_texts()]


@pytest.mark.parametrize(
    ("sweep", "x", "ticks"),
    [
        ("lists", "per_tag_reflection", ["[0.1, 0.2]", "[0.3, 0.4]"]),
        ("unset", "tag_sensitivity_dbm", ["unset", "-90"]),
        ("arrays", "tx_antennas", [4, 8]),
    ],
)
def test_every_kind_of_axis_is_drawn_whole(results, sweep, x, ticks):
    curve = line(results.plot(x, "primary_rate", sweep), "exact")

    assert list(curve.get_xdata()) == ticks
    assert list(curve.get_ydata()) == list(rows_of(results, sweep, "exact")["primary_rate_mean"])


def test_a_power_at_the_budget_is_marked_and_the_bound_is_drawn(results):
    rows = rows_of(results, "budget", "exact")

    figure = results.plot("tx_power_dbm", "objective", "budget")

    assert figure.axes[0].get_ylabel() == "Used power (dBm)"
    assert {(text.xy[0], text.get_text()) for text in figure.axes[0].texts} == {(-10, "†")}
    assert list(line(figure, "Bound").get_ydata()) == list(rows["objective_bound_mean"])
    assert "† Includes designs that miss the targets" in repr(results)


def test_different_objectives_share_no_axis(results):
    with pytest.raises(ValueError, match=r"different objectives.*Primary SINR \(dB\); Used power"):
        results.plot("utility", "objective", "mixed")


def test_one_metric_against_another_follows_the_swept_parameter(results):
    rows = rows_of(results, "region", "exact").sort_values("primary_target_sinr_db")

    curve = line(results.plot("primary_rate", "worst_tag_sinr", "region"), "exact")

    np.testing.assert_array_equal(
        curve.get_xydata().T, [rows["primary_rate_mean"], plots.db(rows["worst_tag_sinr_mean"])]
    )
    with pytest.raises(ValueError, match="along must name"):
        results.plot("primary_rate", "worst_tag_sinr")


def test_a_cdf_steps_at_each_row(results):
    point = rows_of(results, "ber", "exact")["point_id"].iloc[1]
    rows = results.table("realizations").query(f"point_id == '{point}' and scheme == 'exact'")

    curve = line(results.cdf("worst_tag_sinr", "ber", tx_power_dbm=0), "exact")

    np.testing.assert_array_equal(curve.get_xdata()[1:], np.sort(plots.db(rows["worst_tag_sinr"])))
    np.testing.assert_array_equal(curve.get_ydata(), np.arange(9) / 8)
    with pytest.raises(ValueError, match="no point has tx_power_dbm = 7"):
        results.cdf(sweep="ber", tx_power_dbm=7)


def test_own_metrics_take_the_path_of_built_in_ones(results):
    rows, paired = rows_of(results, "ber", "exact"), results.table("paired").set_index("metric")
    ends = ["difference_mean", "difference_ci_low", "difference_ci_high"]

    np.testing.assert_allclose(rows["tiny_sinr_ci_high"], 1e-9 * rows["primary_rate_ci_high"], rtol=1e-9)
    np.testing.assert_allclose(paired.loc["tiny_sinr", ends], 1e-9 * paired.loc["primary_rate", ends], rtol=1e-6)
    assert list(line(results.plot("tx_power_dbm", "tiny_sinr", "ber"), "exact").get_ydata()) == list(
        rows["tiny_sinr_mean"]
    )
    assert list(line(results.plot("tx_power_dbm", "fast", "ber"), "exact").get_ydata()[[0, 2]]) == [0, 100]
    assert len(line(results.cdf("tiny_sinr", "ber", tx_power_dbm=0), "exact").get_xdata()) == 9
    page = (results.folder / "report.html").read_text()
    assert all(f"figures/ber-{name}.pdf" in page for name in ["tiny-sinr", "tiny-sinr-cdf", "fast"])
    assert "fast (%)" in repr(results)


def test_a_saved_figure_is_a_column_wide_with_its_fonts_embedded(results, tmp_path):
    plt.rcdefaults()

    results.plot("tx_power_dbm", "outage", "ber").savefig(tmp_path / "outage.pdf")

    (page,) = pypdf.PdfReader(tmp_path / "outage.pdf").pages
    fonts = [font.get_object() for font in page["/Resources"]["/Font"].values()]
    assert page.mediabox.width == 3.5 * 72
    assert {font["/Subtype"] for font in fonts} == {"/Type0"}
    assert all("/FontFile2" in font["/DescendantFonts"][0].get_object()["/FontDescriptor"] for font in fonts)
    assert "$x^{$" in page.extract_text()
