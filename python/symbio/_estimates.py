"""Reads means from the summary, with the decisions that the run stored beside them."""

import re
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

MEANINGS = {"†": "† Misses targets", "*": "* Unreliable"}
SINRS = re.compile(r"(feasible_)?(primary_|worst_tag_)?sinr_bound|(primary|worst_tag)_sinr")


def db(ratio: ArrayLike) -> NDArray[np.float64]:
    """Returns decibels; −∞ for zero."""
    with np.errstate(divide="ignore"):
        return np.asarray(10 * np.log10(np.asarray(ratio, dtype=float)))


def estimate(rows: pd.DataFrame, metric: str) -> NDArray[np.float64]:
    """Returns a metric's means, lower ends and upper ends from summary rows: SINRs in dB, and shares in percent.

    The outage stays a probability. A mean that is withheld, as that of a few lucky channels, is NaN.
    """
    is_share = f"{metric}_share" in rows
    if not is_share and f"{metric}_mean" not in rows:
        known = [name.removesuffix("_ci_low") for name in rows.columns if name.endswith("_ci_low")]
        raise ValueError(f"there is no metric '{metric}', only: {', '.join(known)}")
    values = rows[[f"{metric}_{end}" for end in ("share" if is_share else "mean", "ci_low", "ci_high")]]
    numbers = np.where(withheld(rows, metric), np.nan, values.to_numpy(dtype=float).T)
    return 100 * numbers if _is_percent(rows, metric) else in_shown_unit(numbers, metric)


def in_shown_unit(values: ArrayLike, metric: str) -> NDArray[np.float64]:
    """Puts Symbio's SINRs in dB. A study's own metric stays as it is, whatever its name."""
    return db(values) if SINRS.fullmatch(metric) else np.asarray(values, dtype=float)


def withheld(rows: pd.DataFrame, metric: str) -> NDArray[np.bool_]:
    """Returns, for each row, whether too few realizations have the metric for its mean to be shown."""
    if f"{metric}_withheld" in rows:
        return rows[f"{metric}_withheld"].to_numpy(dtype=bool)
    count, total = _counts(rows, metric)
    return (count > 0) & (10 * count < total)  # results of format 1 lack the column


def marks(rows: pd.DataFrame, metric: str) -> list[str]:
    """Returns what must stand beside each mean.

    That is * if its interval is unreliable, † if it takes in designs that miss the targets, and its count if it is of a
    subset.
    """
    count, total = _counts(rows, metric)
    reliable = rows[f"{metric}_ci_reliable"] if f"{metric}_ci_reliable" in rows else np.ones(len(rows), dtype=bool)
    shown = (count > 0) & ~withheld(rows, metric)
    stars = np.where(shown & (count > 1) & ~np.asarray(reliable, dtype=bool), "*", "")
    daggers = np.where(shown & np.asarray(rows.get(f"{metric}_misses_targets", False), dtype=bool), "†", "")
    return [
        f"{star}{dagger} (n = {n:,.0f})" if is_subset else f"{star}{dagger}"
        for star, dagger, n, is_subset in zip(stars, daggers, count, shown & (count < total), strict=True)
    ]


def cells(rows: pd.DataFrame, metric: str, form: str) -> list[str]:
    """Returns each mean as text, with its 95% interval and its marks. `form` is a format such as ".3f".

    A percentage that would be rounded to 0 or 100 gets the digits that show its distance from there.
    """

    def text(value: float) -> str:
        distance = min(value, 100 - value)
        if _is_percent(rows, metric) and distance > 0 and float(f"{value:{form}}") in (0, 100):
            return f"{value:.{max(1, 1 - int(np.floor(np.log10(distance))))}f}"
        return f"{value:{form}}"

    texts = []
    for (mean, low, high), mark in zip(estimate(rows, metric).T, marks(rows, metric), strict=True):
        interval = f" ({text(low)} to {text(high)})" if np.isfinite(high) else ""
        texts.append("–" if np.isnan(mean) else f"{text(mean)}{interval}{mark}")
    return texts


def _is_percent(rows: pd.DataFrame, metric: str) -> bool:
    return metric == "tags_awake_fraction" or (f"{metric}_share" in rows and metric != "outage")


def _counts(rows: pd.DataFrame, metric: str) -> tuple[NDArray[Any], NDArray[Any]]:
    """Returns how many realizations each mean is over, and how many there are. Paired rows know only the first."""
    total = rows.get("realizations", rows.get("pairs"))
    if total is None:
        return np.full(len(rows), np.inf), np.full(len(rows), np.inf)
    return np.asarray(rows.get(f"{metric}_count", total), dtype=float), np.asarray(total, dtype=float)
