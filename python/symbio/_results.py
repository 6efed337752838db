"""A result folder, as DataFrames, queries and figures."""

import glob
import html
import json
import os
import warnings
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from symbio._command import BadInputError, execute
from symbio._estimates import in_shown_unit, marks
from symbio._overview import Overview, Quantity
from symbio._values import text_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MOST_PANELS = 12


class Results:
    """A local result folder.

    Attributes:
        folder: Its full path.
        summary: A row for each point and scheme.
        schemes: The schemes' names, in the study's order.
    """

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder).expanduser().absolute()
        if not (self.folder / "summary.parquet").exists():
            raise FileNotFoundError(f"{self.folder} has no results. Make them with: symbio run STUDY --out FOLDER")
        manifest = self.folder / "manifest.json"
        run = json.loads(manifest.read_bytes()) if manifest.exists() else {"state": "complete"}
        self._stored = Overview.stored_in(self.folder, run.get("finished") if run["state"] == "complete" else None)
        if run["state"] != "complete":
            warnings.warn(f"the latest run into {self.folder} has not finished; this is an earlier one", stacklevel=2)
        self.summary = self.table("summary")
        self.schemes: list[str] = list(self.summary["scheme"].unique())

    def table(self, name: str) -> pd.DataFrame:
        """Reads `summary`, `paired`, `convergence`, `timing`, `found`, `tails` or `realizations`.

        The last holds the latest study's rows, by point, realization and scheme. For more than fit in memory, `query`.
        """
        if name == "realizations":
            return self._realizations()
        if not (self.folder / f"{name}.parquet").exists():
            names = ["realizations", *sorted(file.stem for file in self.folder.glob("*.parquet"))]
            raise FileNotFoundError(f"{self.folder} has no table '{name}', only: {', '.join(names)}")
        return pd.read_parquet(self.folder / f"{name}.parquet")

    def sweep(self, name: str) -> pd.DataFrame:
        """Returns the summary's rows for the points of a named sweep."""
        sweeps = self._overview.sweeps
        if name not in sweeps:
            known = f", only: {', '.join(sweeps)}" if sweeps else f". {self._overview.notes[0]}"
            raise ValueError(f"{self.folder} has no sweep '{name}'{known}")
        return self.summary[self.summary["point_id"].isin(sweeps[name])]

    def query(self, sql: str, **parameters: object) -> pd.DataFrame:
        """Runs DuckDB's SQL over the views `realizations`, which streams from disk, and `summary`.

        `$name` stands for a parameter.
        """
        import duckdb

        folder = glob.escape(str(self.folder))
        with duckdb.connect() as connection:
            connection.read_parquet(f"{folder}/realizations/**/*.parquet", union_by_name=True).create_view("stored")
            connection.register("summary", self.summary)
            connection.register("wanted", self.summary[["point_id", "scheme", "realizations"]])
            # The folder keeps the rows of earlier, larger studies too.
            connection.execute(
                "CREATE VIEW realizations AS SELECT stored.* FROM stored JOIN wanted USING (point_id, scheme)"
                " WHERE realization < wanted.realizations"
            )
            return connection.execute(sql, parameters).df()

    def export(
        self,
        to: str | os.PathLike[str],
        point: str | None = None,
        *,
        realizations: str = "all",
        schemes: Sequence[str] | None = None,
        overwrite: bool = False,
        jars: Sequence[str | os.PathLike[str]] = (),
    ) -> Path:
        """Writes a point's channels, designs and scores as the command `export` does, and returns the file's path.

        Args:
            to: A `.npz` or `.mat` file.
            point: A `point_id`, which a study of one point can do without.
            realizations: "all", or a range such as "0-99", with both ends included.
            schemes: Only these of the study's schemes.
            overwrite: Whether to replace the file if it exists.
            jars: The jars of the study's Java plug-ins.
        """
        points = self.summary["point_id"].unique()
        if point is None and len(points) > 1:
            raise BadInputError(f"{self.folder} has {len(points):,} points; give the point_id of one")
        file = Path(to).expanduser().absolute()
        options = {"point": point or points[0], "realizations": realizations, "to": file, "overwrite": overwrite}
        chosen = None if schemes is None else schemes or "none"
        execute("export", self.folder, options | {"schemes": chosen, "jars": jars})
        return file

    def plot(
        self, x: str, metric: str = "primary_rate", sweep: str | None = None, *, along: str | None = None
    ) -> "Figure":
        """Draws each scheme's mean with its 95% interval, in a plot for each value of the other swept parameters.

        Args:
            x: A parameter; or a second metric, as for a rate region.
            metric: What the vertical axis shows.
            sweep: Only this sweep's points.
            along: Where x is a metric, the parameter that traces each curve. It is needed if several are swept.
        """
        from symbio import plots

        rows = self.summary if sweep is None else self.sweep(sweep)
        swept = _swept(rows)
        if x in _parameters(rows) and along is None:

            def draw(ax: "Axes", own: pd.DataFrame) -> None:
                self.curves(ax, own, x, metric)
                quantity, points = self._quantity(metric, own), plots.along(own, x).drop_duplicates("point_id")
                bound = pd.Series([quantity.bound.get(point) for point in points["point_id"]], dtype=float)
                counts = [quantity.bound_counts[p] for p in points["point_id"] if p in quantity.bound_counts]
                label = quantity.bound_label + (f", n ≥ {min(counts):,}" if counts else "")
                if bound.notna().any():
                    ax.plot(points[x], bound, **plots.BOUND | {"label": label, "marker": "_"})

            return self._figure(rows, self._others(swept, x), draw)
        if f"{x}_ci_low" not in rows:
            kind = "a metric" if along else "a parameter or a metric"
            raise ValueError(f"'{x}' is not {kind}; the study sweeps: {', '.join(swept) or 'nothing'}")
        tracer = along or (swept[0] if swept else "point_id")
        if along not in (None, *swept) or (along is None and self._others(swept, tracer)):
            raise ValueError(f"along must name the parameter that traces each curve, one of: {', '.join(swept)}")

        def draw_both(ax: "Axes", own: pd.DataFrame) -> None:
            for scheme, lines in plots.along(own, tracer).groupby("scheme", sort=False):
                plots.trade_off(ax, lines, x, metric, self.style(str(scheme)))
            first, second = self._quantity(x, own), self._quantity(metric, own)
            ax.set(xlabel=first.title, xscale=_scale(first), ylabel=second.title, yscale=_scale(second))

        return self._figure(rows, self._others(swept, tracer), draw_both)

    def cdf(self, metric: str = "objective", sweep: str | None = None, **settings: object) -> "Figure":
        """Draws how a column of the rows is distributed under each scheme, in a plot for each point.

        `settings` choose among the points, as in `cdf("worst_tag_sinr", tx_power_dbm=10)`.
        """
        from symbio import plots

        rows = self.summary if sweep is None else self.sweep(sweep)
        for name, value in settings.items():
            if name not in rows or text_of(value) not in set(rows[name].map(text_of)):
                raise ValueError(f"no point has {name} = {text_of(value)}; the study sweeps: {', '.join(_swept(rows))}")
            rows = rows[rows[name].map(text_of) == text_of(value)]
        columns = self.query("DESCRIBE realizations").query("column_type in ('DOUBLE', 'INTEGER')")["column_name"]
        known = [name for name in columns if f"{name}_mean" in rows]
        if metric not in known:
            raise ValueError(f"the rows have no number '{metric}', only: {', '.join(known)}")

        def draw(ax: "Axes", own: pd.DataFrame) -> None:
            quantity = self._quantity(metric, own)
            bound = "objective_bound" if metric == "objective" else "NULL"
            stored = self.query(
                f'SELECT scheme, "{metric}" AS value, {bound}::DOUBLE AS bound FROM realizations WHERE point_id = $id',
                id=own["point_id"].iloc[0],
            )
            for scheme, mark in zip(own["scheme"], marks(own, metric), strict=True):
                values, look = stored.loc[stored["scheme"] == scheme, "value"].dropna(), self.style(scheme)
                look["label"] += "†" if "†" in mark else ""
                look["label"] += f", n = {len(values):,}" if len(values) < own["realizations"].iloc[0] else ""
                plots.cdf(ax, in_shown_unit(values, metric), look)
            plots.cdf(ax, stored["bound"].to_numpy(dtype=float), plots.BOUND)
            ax.set(xlabel=quantity.title, xscale=_scale(quantity), ylabel="Cumulative probability")

        return self._figure(rows, _swept(rows), draw)

    def curves(self, ax: "Axes", rows: pd.DataFrame, x: str, metric: str) -> None:
        """Plots each scheme's mean and 95% band from summary rows, of which each scheme has one for each x."""
        from symbio import plots

        quantity = self._quantity(metric, rows)
        plots.curves(ax, rows, x, metric, self.schemes, labels=self._overview.labels, logarithmic=quantity.logarithmic)
        ax.set(xlabel=plots.LABELS.get(x, self._overview.parameters.get(x, x)), ylabel=quantity.title)

    def style(self, scheme: str) -> dict[str, Any]:
        """Returns a scheme's look and label in the report, as keywords for Matplotlib's `plot`."""
        from symbio import plots

        return plots.style(scheme, self.schemes, self._overview.labels)

    def __repr__(self) -> str:
        table, notes = self._shown()
        return "\n".join([table.to_string(index=False), *notes])

    def _repr_html_(self) -> str:
        table, notes = self._shown()
        return table.to_html(index=False) + "".join(f"<p>{html.escape(note)}</p>" for note in notes)

    def _shown(self) -> tuple[pd.DataFrame, list[str]]:
        headings, *lines = self._overview.table
        notes = [f"Means with 95% intervals, from {self.folder}.", *self._overview.notes]
        return pd.DataFrame(lines, columns=headings), notes

    @cached_property
    def _overview(self) -> Overview:
        return self._stored or Overview.worked_out(self.folder)

    def _quantity(self, metric: str, rows: pd.DataFrame) -> Quantity:
        """Returns how the report draws a metric at these points."""
        from symbio import plots

        found = [
            quantity
            for quantity in self._overview.quantities
            if quantity.metric == metric and (quantity.points is None or rows["point_id"].isin(quantity.points).any())
        ]
        if len(found) > 1:
            titles = "; ".join(quantity.title for quantity in found)
            raise ValueError(f"these points have different objectives, which cannot share an axis: {titles}")
        return found[0] if found else Quantity(metric, plots.LABELS.get(metric, metric), metric.endswith("_ber"))

    def _others(self, swept: list[str], x: str) -> list[str]:
        """Returns the swept parameters that do not step with x."""
        with_x = {x, *(name for names in self._overview.together if x in names for name in names)}
        return [name for name in swept if name not in with_x]

    def _figure(self, rows: pd.DataFrame, apart: list[str], draw: Callable[["Axes", pd.DataFrame], None]) -> "Figure":
        """Returns a figure of the report's size, with a plot for each combination of the parameters set apart."""
        import matplotlib

        from symbio import plots

        titles = ["\n".join(f"{name} = {text_of(row[name])}" for name in apart) for _, row in rows.iterrows()]
        groups = rows.groupby(pd.Series(titles, index=rows.index), sort=False)
        if groups.ngroups > MOST_PANELS:
            raise ValueError(f"{', '.join(apart)} would take {groups.ngroups} plots; name a sweep, or use curves")
        with matplotlib.rc_context(plots.PRINT):
            axes = plots.panels(groups.ngroups, "", for_print=True)
            for ax, (title, own) in zip(axes, groups, strict=True):
                draw(ax, own)
                ax.set_title(plots.literal(str(title)), fontsize="medium")
            plots.add_legend(axes)
        plots.embed_fonts()
        figure = axes[0].get_figure(root=True)
        assert figure is not None
        return figure

    def _realizations(self) -> pd.DataFrame:
        rows = pd.read_parquet(self.folder / "realizations")
        wanted = self.summary[["point_id", "scheme", "realizations"]].assign(
            point=pd.factorize(self.summary["point_id"])[0], line=range(len(self.summary))
        )
        keys = rows[["point_id", "scheme", "realization"]].merge(wanted, how="left", on=["point_id", "scheme"])
        kept = keys[keys["realization"] < keys["realizations"]].sort_values(["point", "realization", "line"])
        return rows.iloc[kept.index].reset_index(drop=True)


def _parameters(rows: pd.DataFrame) -> list[str]:
    """The summary has the parameters between `point_id` and `scheme`."""
    names = list(rows.columns)
    return names[1 : names.index("scheme")]


def _swept(rows: pd.DataFrame) -> list[str]:
    points = rows.drop_duplicates("point_id")
    return [name for name in _parameters(rows) if points[name].map(text_of).nunique() > 1]


def _scale(quantity: Quantity) -> str:
    return "log" if quantity.logarithmic else "linear"
