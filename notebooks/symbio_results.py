"""What the notebooks share: opening a result folder, and plots in the report's style."""

import glob
import math
import subprocess
from pathlib import Path
from typing import Any

import duckdb
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.layout_engine import ConstrainedLayoutEngine
from numpy.typing import ArrayLike, NDArray

ROOT = Path(__file__).resolve().parent.parent

# Colour, marker and dashes, as in the report.
STYLES = {
    "bspd": ("#0072b2", "o", ()),
    "exact": ("#009e73", "x", (2, 1.5)),
    "saa": ("#56b4e9", "+", (8, 2)),
    "direct-only": ("#d55e00", "s", (4, 1.5)),
    "superposition": ("#e69f00", "^", (5, 1.5, 1, 1.5)),
    "best-tag": ("#cc79a7", "D", (8, 2)),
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

LABELS = {
    "tx_antennas": "Transmit antennas",
    "rx_antennas": "Receive antennas",
    "tx_power_dbm": "Transmit power (dBm)",
    "pilot_power_dbm": "Pilot power (dBm)",
    "primary_rate": "Primary rate (bit/s/Hz)",
    "primary_sinr": "Primary SINR (dB)",
    "worst_tag_sinr": "Worst tag SINR (dB)",
    "targets_met": "Targets met (%)",
    "gap_db": "Gap to the bound (dB)",
}


class Results:
    """A local result folder. A relative path starts at the project's root.

    `results/NAME` is computed from `data/studies/NAME.yaml` if it does not exist yet.
    """

    def __init__(self, folder: str | Path) -> None:
        self.folder = ROOT / Path(folder).expanduser()
        study = ROOT / "data" / "studies" / f"{self.folder.name}.yaml"
        if self.folder.parent == ROOT / "results" and not self.folder.exists() and study.exists():
            print(f"Running {study.relative_to(ROOT)} into {self.folder.relative_to(ROOT)}")
            run = subprocess.run([ROOT / "bin/symbio", "run", study, "--out", self.folder], capture_output=True)
            if run.returncode:
                raise RuntimeError(run.stderr.decode(errors="replace"))
        if not (self.folder / "summary.parquet").exists():
            raise FileNotFoundError(f"{self.folder} has no results. Make them with: bin/symbio run STUDY --out FOLDER")
        self.summary = self.table("summary")
        self.schemes: list[str] = list(self.summary["scheme"].unique())

    def table(self, name: str) -> pd.DataFrame:
        """Reads `summary`, `paired` or `convergence`."""
        return pd.read_parquet(self.folder / f"{name}.parquet")

    def sweep(self, name: str) -> pd.DataFrame:
        """Returns the summary's rows for the points of a named sweep."""
        points = pd.read_csv(self.folder / "figures" / "sweeps.csv", dtype=str, keep_default_na=False)
        chosen = points.loc[points["sweep"].isin([name, f"'{name}"]), "point_id"]
        if chosen.empty:
            raise ValueError(f"{self.folder} has no sweep '{name}', only: {', '.join(points['sweep'].unique())}")
        return self.summary[self.summary["point_id"].isin(chosen)]

    def query(self, sql: str, **parameters: object) -> pd.DataFrame:
        """Runs DuckDB's SQL over the view `realizations`, streaming it from disk. `$name` stands for a parameter."""
        files = f"{glob.escape(str(self.folder))}/realizations/**/*.parquet"
        with duckdb.connect() as connection:
            connection.read_parquet(files, union_by_name=True).create_view("stored")
            connection.register("wanted", self.summary[["point_id", "scheme", "realizations"]])
            # The folder keeps the rows of earlier, larger studies too.
            connection.execute(
                "CREATE VIEW realizations AS SELECT stored.* FROM stored JOIN wanted USING (point_id, scheme)"
                " WHERE realization < wanted.realizations"
            )
            return connection.execute(sql, parameters).df()

    def style(self, scheme: str) -> dict[str, Any]:
        """Returns a scheme's look, as keywords for `plot`."""
        if scheme in STYLES:
            color, marker, dashes = STYLES[scheme]
            return {"color": color, "marker": marker, "linestyle": (0, dashes) if dashes else "-", "label": scheme}
        i = [name for name in self.schemes if name not in STYLES].index(scheme)
        return {"color": PLUG_IN_COLORS[i % 5], "marker": PLUG_IN_MARKERS[i % 4], "linestyle": "-", "label": scheme}

    def curves(self, ax: Axes, rows: pd.DataFrame, x: str, metric: str) -> None:
        """Plots each scheme's mean and 95% band from summary rows, of which each scheme has one for each x."""
        if rows.duplicated([x, "scheme"]).any():
            raise ValueError(f"these rows differ in more than {x}; select one value of each other swept parameter")
        for scheme in rows["scheme"].unique():
            own = rows[rows["scheme"] == scheme].sort_values(x)
            mean, low, high = estimate(own, metric)
            ax.plot(own[x], mean, **self.style(scheme), zorder=2 + 1 / (1 + self.schemes.index(scheme)))
            ax.fill_between(own[x], low, high, color=self.style(scheme)["color"], alpha=0.18, linewidth=0)
        ax.set(xlabel=LABELS.get(x, x), ylabel=LABELS.get(metric, metric))


def db(ratio: ArrayLike) -> NDArray[np.float64]:
    """Returns decibels; −∞ for zero."""
    with np.errstate(divide="ignore"):
        return np.asarray(10 * np.log10(np.asarray(ratio, dtype=float)))


def estimate(rows: pd.DataFrame, metric: str) -> NDArray[np.float64]:
    """Returns a metric's means, lower ends and upper ends from summary rows: SINRs in dB, and shares in percent."""
    is_share = f"{metric}_share" in rows
    values = rows[[f"{metric}_{end}" for end in ("share" if is_share else "mean", "ci_low", "ci_high")]]
    numbers: NDArray[np.float64] = values.to_numpy(dtype=float).T
    if is_share:
        return 100 * numbers
    return db(numbers) if "sinr" in metric else numbers


def panels(count: int, title: str) -> list[Axes]:
    """Starts a figure with that many plots, at most three to a row."""
    plt.rc("axes", grid=True, axisbelow=True)
    plt.rc("grid", color="#e2e2e2")
    plt.rc("markers", fillstyle="none")
    rows = math.ceil(count / 3)
    columns = math.ceil(count / rows)
    figure = plt.figure(figsize=(max(6, 4 * columns), 0.6 + 3.2 * rows), layout=ConstrainedLayoutEngine(w_pad=0.1))
    figure.suptitle(title)
    return [figure.add_subplot(rows, columns, i + 1) for i in range(count)]


def show(axes: list[Axes]) -> None:
    """Shows a figure, with one legend for all its plots under them."""
    entries: dict[str, Artist] = {}
    for ax in axes:
        handles, labels = ax.get_legend_handles_labels()
        entries.update(zip(labels, handles, strict=True))
    if entries:
        columns = 3 if len(axes) == 1 else 4 if len(entries) > 7 else len(entries)
        axes[0].figure.legend(
            list(entries.values()), list(entries), loc="outside lower center", ncols=columns, frameon=False
        )
    plt.show()
