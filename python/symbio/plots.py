"""Matplotlib figures in the report's style. `Results.plot` draws a whole one; these parts are for your own."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from numpy.typing import NDArray

from symbio._estimates import MEANINGS, cells, db, estimate, marks, withheld
from symbio._values import is_number, text_of

__all__ = [
    "BOUND",
    "LABELS",
    "TARGET",
    "UPPER_LIMIT",
    "add_legend",
    "annotate",
    "cells",
    "curves",
    "db",
    "estimate",
    "marks",
    "panels",
    "show",
    "style",
    "withheld",
]

# Colour, marker and dashes, as in the report.
STYLES = {
    "bspd": ("#0072b2", "o", ()),
    "bspd-paper": ("#6f4c9b", "o", (4, 1.5)),
    "exact": ("#009e73", "x", (2, 1.5)),
    "saa": ("#56b4e9", "+", (8, 2)),
    "direct-only": ("#d55e00", "s", (4, 1.5)),
    "superposition": ("#e69f00", "^", (5, 1.5, 1, 1.5)),
    "best-tag": ("#cc79a7", "D", (8, 2)),
    "random": ("#8c6d31", "+", (2, 1.5)),
    "maximum-ratio": ("#cc6677", "s", (8, 2)),
    "zero-forcing": ("#44aa99", "D", (5, 1.5, 1, 1.5)),
    "random-phases": ("#7f7f9f", "^", (2, 1.5)),
}
PLUG_IN_COLORS = ["#332288", "#882255", "#999933", "#117733", "#aa4499"]
PLUG_IN_MARKERS = [
    "<",
    ">",
    [(-1, -1), (1, -1), (-1, 1), (1, 1), (-1, -1)],
    [(-1, -1), (-1, 1), (1, -1), (1, 1), (-1, -1)],
]
BOUND: dict[str, Any] = {"color": "#000000", "linestyle": (0, (5, 2)), "linewidth": 1, "label": "Bound (targets met)"}
TARGET: dict[str, Any] = {"color": "#555555", "linestyle": (0, (1, 1.5)), "linewidth": 1, "label": "Target"}
UPPER_LIMIT: dict[str, Any] = {"linestyle": "", "marker": r"$\downarrow$", "fillstyle": "full", "mew": 0, "ms": 12}

# An IEEE journal's column and page, in inches, and the report's type and lines, in points.
COLUMN_WIDTH, PAGE_WIDTH = 3.5, 7.16
PRINT: dict[Any, Any] = {"font.size": 8, "lines.linewidth": 1.1, "lines.markersize": 4.5, "lines.markeredgewidth": 0.8}
MOST_DECADES = 9

LABELS = {
    "tx_antennas": "Transmit antennas",
    "rx_antennas": "Receive antennas",
    "tx_power_dbm": "Transmit power (dBm)",
    "pilot_power_dbm": "Pilot power (dBm)",
    "target_sinr_db": "Tags' target SINR (dB)",
    "primary_target_sinr_db": "Primary target SINR (dB)",
    "objective": "Objective",
    "outage": "Outage probability",
    "primary_rate": "Primary rate (bit/s/Hz)",
    "primary_sinr": "Primary SINR (dB)",
    "worst_tag_sinr": "Worst tag SINR (dB)",
    "worst_tag_ber": "Worst tag BER",
    "targets_met": "Targets met (%)",
    "used_power_dbm": "Power used (dBm)",
    "tags_awake_fraction": "Tags awake (%)",
    "gap_db": "Gap to the bound (dB)",
}


def style(scheme: str, schemes: Sequence[str], labels: Mapping[str, str] | None = None) -> dict[str, Any]:
    """Returns the look of one of a study's schemes, as keywords for `plot`."""
    look: dict[str, Any] = {"label": literal((labels or {}).get(scheme, scheme)), "fillstyle": "none"}
    if scheme in STYLES:
        color, marker, dashes = STYLES[scheme]
        return look | {"color": color, "marker": marker, "linestyle": (0, dashes) if dashes else "-"}
    i = [name for name in schemes if name not in STYLES].index(scheme)
    return look | {"color": PLUG_IN_COLORS[i % 5], "marker": PLUG_IN_MARKERS[i % 4], "linestyle": "-"}


def literal(text: str) -> str:
    """Returns a name that Matplotlib prints as it is: no formula, and no `_` in front, which hides a legend's entry."""
    return (" " if text.startswith("_") else "") + text.replace("$", r"\$")


def curves(
    ax: Axes,
    rows: pd.DataFrame,
    x: str,
    metric: str,
    schemes: Sequence[str],
    *,
    labels: Mapping[str, str] | None = None,
    logarithmic: bool = False,
) -> None:
    """Plots each scheme's mean and 95% band from summary rows, of which each scheme has one for each x.

    On a logarithmic axis an arrow stands for what is lower than drawn: a zero at its interval's upper end, or a value
    under the axis.
    """
    rows = along(rows, x)
    floor = bottom = -np.inf
    if logarithmic:
        ax.set_yscale("log")
        means, _, highs = estimate(rows, metric)
        floor = (np.nanmax(means, initial=0) or np.nanmax(highs, initial=0) or 1) / 10**MOST_DECADES
        bottom = np.nanmin(_drawn(means, highs, floor), initial=floor * 10**MOST_DECADES) / 3
    for scheme, own in rows.groupby("scheme", sort=False):
        look = style(str(scheme), schemes, labels)
        mean, low, high = estimate(own, metric)
        is_lower = mean < floor
        shown = _drawn(mean, high, floor)
        ax.plot(own[x], shown, **look, markevery=list(~is_lower), zorder=2 + 1 / (1 + schemes.index(str(scheme))))
        if is_lower.any():
            ax.plot(own[x][is_lower], shown[is_lower], **UPPER_LIMIT | {"ms": 8}, color=look["color"])
            ax.plot([], [], **UPPER_LIMIT | {"ms": 8}, color="black", label="Lower or zero")
        ax.fill_between(
            own[x], np.maximum(low, bottom), np.maximum(high, floor), color=look["color"], alpha=0.18, linewidth=0
        )
        _write_marks(ax, own[x], shown, marks(own, metric), look["color"])
    if logarithmic:
        ax.set_ylim(bottom=bottom)
    ax.set(xlabel=LABELS.get(x, x), ylabel=LABELS.get(metric, metric))


def _drawn(mean: NDArray[np.float64], high: NDArray[np.float64], floor: float) -> NDArray[np.float64]:
    return np.maximum(np.where((mean == 0) & (floor > 0), high, mean), floor)


def along(rows: pd.DataFrame, x: str) -> pd.DataFrame:
    """Returns summary rows in the order of x. If x has a list, a choice or an unset value, its values become names."""
    if all(map(is_number, rows[x])):
        rows = rows.sort_values(x, kind="stable")
    else:
        rows = rows.assign(**{x: [literal(text_of(value)) for value in rows[x]]})
    if rows.duplicated([x, "scheme"]).any():
        raise ValueError(f"these rows differ in more than {x}; select one value of each other swept parameter")
    return rows


def trade_off(ax: Axes, rows: pd.DataFrame, x: str, y: str, look: Mapping[str, Any]) -> None:
    """Plots one scheme's means of two metrics against each other, in the rows' order, with both 95% intervals."""
    (xs, left, right), (ys, low, high) = estimate(rows, x), estimate(rows, y)
    ax.plot(xs, ys, **look)
    ax.hlines(ys, left, right, color=look["color"], linewidth=0.5)
    ax.vlines(xs, low, high, color=look["color"], linewidth=0.5)
    both = [
        "".join(sign for sign in MEANINGS if sign in first + second)
        + " ".join(dict.fromkeys([first.lstrip("*†"), second.lstrip("*†")]))
        for first, second in zip(marks(rows, x), marks(rows, y), strict=True)
    ]
    _write_marks(ax, xs, ys, both, look["color"])


def cdf(ax: Axes, values: NDArray[np.float64], look: Mapping[str, Any]) -> None:
    """Plots the share of the values that is at most each. NaN is left out, and −∞ lifts the curve's start."""
    ordered = np.sort(values[~np.isnan(values)])
    shares = np.arange(1, len(ordered) + 1) / max(1, len(ordered))
    is_finite = np.isfinite(ordered)
    if is_finite.any():
        xs, ys = ordered[is_finite], shares[is_finite]
        ax.step([xs[0], *xs], [ys[0] - 1 / len(ordered), *ys], where="post", markevery=max(1, len(xs) // 7), **look)


def annotate(ax: Axes, rows: pd.DataFrame, x: str, metric: str, color: str = "black") -> None:
    """Writes each plotted mean's `marks` beside it."""
    _write_marks(ax, rows[x], estimate(rows, metric)[0], marks(rows, metric), color)


def _write_marks(ax: Axes, xs: Any, ys: NDArray[np.float64], texts: Sequence[str], color: str) -> None:
    for x, y, mark in zip(xs, ys, texts, strict=True):
        if mark.strip() and np.isfinite(y):
            text = mark.replace("(n = ", "n=").replace(")", "").strip()
            size = "medium" if text == "*" else "small"
            ax.annotate(text, (x, y), (3, 3), textcoords="offset points", color=color, size=size, in_layout=False)


def panels(count: int, title: str, *, for_print: bool = False) -> list[Axes]:
    """Starts a figure with that many plots, at most three to a row. For print, it is a column or a page wide."""
    embed_fonts()
    rows = math.ceil(count / 3)
    columns = math.ceil(count / rows)
    size = (max(6.0, 4.0 * columns), 0.6 + 3.2 * rows)
    if for_print:
        size = (COLUMN_WIDTH if count == 1 else PAGE_WIDTH, 0.6 + 2.3 * rows)
    figure = plt.figure(figsize=size, layout=ConstrainedLayoutEngine(w_pad=0.1), FigureClass=_ShownOnce)
    figure.suptitle(title)
    axes = [figure.add_subplot(rows, columns, i + 1, axisbelow=True) for i in range(count)]
    for ax in axes:
        ax.grid(color="#e2e2e2")
        if for_print:
            ax.tick_params(which="both", labelsize=7.5)
    return axes


def embed_fonts() -> None:
    """Has Matplotlib embed TrueType fonts from now on, since publishers refuse its default, Type 3."""
    plt.rcParams.update({"pdf.fonttype": 42, "ps.fonttype": 42})


def add_legend(axes: Sequence[Axes]) -> None:
    """Puts one legend for all of a figure's plots under them, with the meaning of each mark that they have."""
    entries: dict[str, Artist] = {}
    for ax in axes:
        handles, labels = ax.get_legend_handles_labels()
        entries.update(zip(labels, handles, strict=True))
    written = "".join(text.get_text() for ax in axes for text in ax.texts)
    written += "†" if any("†" in label for label in entries) else ""
    meanings = [meaning for sign, meaning in MEANINGS.items() if sign in written]
    if entries or meanings:
        columns = 3 if len(axes) == 1 else 4 if len(entries) > 7 else max(1, len(entries))
        axes[0].figure.legend(
            list(entries.values()),
            list(entries),
            loc="outside lower center",
            ncols=2 if axes[0].figure.bbox.width <= COLUMN_WIDTH * axes[0].figure.dpi else columns,
            frameon=False,
            title="    ".join(meanings) or None,
            title_fontsize=8,
        )


def show(axes: Sequence[Axes]) -> None:
    """Shows a figure, with one legend for all its plots under them."""
    add_legend(axes)
    plt.show()


class _ShownOnce(Figure):
    """A notebook would show a cell's figure twice: as the cell's value, and again as a figure that is still open."""

    def _repr_html_(self) -> None:
        plt.close(self)
