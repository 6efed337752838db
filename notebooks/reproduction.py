"""Rewrites the tables of docs/reproduction.md from the results of the four studies that it names."""

import argparse
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import pandas as pd

import symbio_results as sr

PAGE = sr.ROOT / "docs/reproduction.md"
PUBLISHED = pd.read_csv(sr.ROOT / "data/paper/table.csv", index_col="scheme")

# The points of bspd-paper.yaml at which the versions of BSPD stand side by side.
SCENES: dict[str, tuple[str, dict[str, float]]] = {
    "The paper's": ("power", {"tx_power_dbm": 10}),
    "ψ = 1e4": ("sharp-barrier", {}),
    "0 dBm": ("power", {"tx_power_dbm": 0}),
    "−5 dBm": ("power", {"tx_power_dbm": -5}),
    "N = 4": ("rx-antennas", {"rx_antennas": 4}),
}


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def number(value: float, form: str) -> str:
    return re.sub(r"e-0", "e-", format(value, form)).replace("-", "−")


def with_interval(mean: float, low: float, high: float, reliable: bool, form: str) -> str:
    """Adds an asterisk if the interval is unreliable. A BER's is far from even, so both its ends are given."""
    if pd.isna(mean):
        return "–"
    value = number(mean, form) + ("" if reliable else r"\*")
    if form.endswith("e"):
        return f"{value} ({number(low, form)} to {number(high, form)})"
    return f"{value}±{number(max(high - mean, mean - low), form.removeprefix('+'))}"


def cell(row: pd.DataFrame, metric: str, form: str) -> str:
    """Returns a single summary row's estimate."""
    if len(row) != 1:
        raise ValueError(f"expected one row for {metric}, but the results have {len(row)}")
    mean, low, high = sr.estimate(row, metric)[:, 0]
    return with_interval(mean, low, high, row[f"{metric}_ci_reliable"].iloc[0], form)


def where(rows: pd.DataFrame, **values: object) -> pd.DataFrame:
    for column, value in values.items():
        rows = rows[rows[column] == value]
    return rows


def with_printed(rows: pd.DataFrame, printed: sr.Results) -> pd.DataFrame:
    """Adds the summary rows of `bspd-paper` at the same points."""
    own = where(printed.summary, scheme="bspd-paper")
    return pd.concat([own[own["point_id"].isin(rows["point_id"])], rows])


def published_table(paper: sr.Results, printed: sr.Results) -> str:
    table = with_printed(paper.sweep("table"), printed)
    rows = []
    for scheme in ["bspd-paper", *PUBLISHED.index]:
        published = PUBLISHED.loc[scheme.removesuffix("-paper")]
        ours = where(table, scheme=scheme)
        rates = [number(published["primary_rate"], ".3f"), cell(ours, "primary_rate", ".3f")]
        bers = [number(published["worst_tag_ber"], ".3e"), cell(ours, "worst_tag_ber", ".2e")]
        rows.append([f"`{scheme}`", *rates, *bers])
    return markdown(["Scheme", "Published rate", "Ours", "Published worst BER", "Ours"], rows)


def ber_table(ber: sr.Results) -> str:
    rows = []
    for _, tail in ber.table("tails").iterrows():
        plain = cell(where(ber.summary, point_id=tail["point_id"]), "worst_tag_ber", ".1e").split()[0]
        estimate = with_interval(tail["estimate"], tail["ci_low"], tail["ci_high"], tail["ci_reliable"], ".2e")
        rows.append([number(tail["tx_power_dbm"], "g"), estimate, plain])
    return markdown(["Power (dBm)", "Mean worst BER, by `tails`", "By plain realizations"], rows)


def figure_table(paper: sr.Results, printed: sr.Results, sweep: str, axis: str, values: Sequence[float]) -> str:
    table = with_printed(paper.sweep(sweep), printed)
    rows = []
    for scheme in ["bspd-paper", *PUBLISHED.index]:
        cells = []
        for value in values:
            ours = where(table, scheme=scheme, **{axis: value})
            sinrs = [cell(ours, metric, ".2f") for metric in ("primary_sinr", "worst_tag_sinr")]
            cells.append(", ".join([*sinrs, cell(ours, "targets_met", ".0f") + "%"]))
        rows.append([f"`{scheme}`", *cells])
    return markdown([sr.LABELS[axis], *(number(value, "g") for value in values)], rows)


def against_exact(printed: sr.Results, point: pd.DataFrame, scheme: str) -> dict[str, str]:
    """Counts how a scheme's rows at one point ended, and compares them with `exact`'s where both met the targets."""
    counts = printed.query(
        """
        SELECT count_if(own.targets_met) AS met,
               median(10 * log10(best.primary_sinr / own.primary_sinr))
                   FILTER (own.targets_met AND best.targets_met) AS behind,
               count_if(own.targets_met AND best.targets_met AND best.primary_sinr > pow(10, 0.1) * own.primary_sinr)
                   AS far_behind,
               count_if(own.iterations > 0) AS iterated,
               count_if(own.message LIKE 'left %' OR own.message LIKE 'diverged %') AS broke_off
        FROM realizations own JOIN realizations best USING (point_id, realization)
        WHERE point_id = $id AND own.scheme = $scheme AND best.scheme = 'exact'
        """,
        id=point["point_id"].iloc[0],
        scheme=scheme,
    ).iloc[0]
    cells = {str(name): number(value, ".0f") for name, value in counts.items()}
    return cells | {"behind": "–" if pd.isna(counts["behind"]) else number(counts["behind"], ".3f")}


def credit_table(printed: sr.Results) -> str:
    designs = [("`bspd-paper`", "bspd-paper", 300), ("`bspd`'s start", "bspd", 0), ("`bspd`", "bspd", 300)]
    rows = []
    for scene, (sweep, values) in SCENES.items():
        points = where(printed.sweep(sweep), **values)
        best = against_exact(printed, points, "exact")["met"]
        for label, scheme, limit in designs:
            counts = against_exact(printed, where(points, max_iterations=limit), scheme)
            counts["met"] += f"/{best}"
            rows.append([scene if scheme == "bspd-paper" else "", label, *counts.values()])
    header = [
        "Targets met / by `exact`",
        "Median behind `exact` (dB)",
        "Over 1 dB behind",
        "Ran an iteration",
        "Broke off",
    ]
    return markdown(["Scene", "Design", *header], rows)


def proximal_table(printed: sr.Results) -> str:
    runs = printed.sweep("proximal-weight")
    rows = []
    for weight in sorted(runs["tau_v"].unique()):
        counts = against_exact(printed, where(runs, tau_v=weight), "bspd-paper")
        rows.append([number(weight, "g"), counts["met"], counts["behind"], counts["broke_off"]])
    return markdown(["`tau_v`", "Targets met", "Median behind `exact` (dB)", "Broke off"], rows)


def trade_off_table(paper: sr.Results) -> str:
    point = paper.sweep("table")["point_id"].iloc[0]
    paired = where(paper.table("paired"), point_id=point, scheme="bspd", metric="primary_rate")
    rows = []
    for scheme, published in PUBLISHED.drop("bspd").iterrows():
        lead = PUBLISHED["primary_rate"]["bspd"] - published["primary_rate"]
        met = cell(where(paper.sweep("table"), scheme=scheme), "targets_met", ".1f")
        rows.append(
            [f"`{scheme}`", number(lead, "+.3f"), cell(where(paired, versus=scheme), "difference", "+.3f"), met]
        )
    return markdown(["Baseline", "BSPD's lead, published", "BSPD's lead, ours", "The baseline's targets met (%)"], rows)


def batches_table(printed: sr.Results) -> str:
    runs = printed.sweep("batches")
    sizes = sorted(runs["batch_size"].unique())
    rows = []
    for scheme in ("bspd-paper", "bspd"):
        for count in sorted(runs["max_iterations"].unique()):
            points = [where(runs, max_iterations=count, batch_size=size) for size in sizes]
            ends = [against_exact(printed, point, scheme) for point in points]
            rows.append([f"`{scheme}`", str(count), *(f"{end['behind']} ({end['met']})" for end in ends)])
    return markdown(["Scheme", "Iterations at most", *(f"J = {size}" for size in sizes)], rows)


def bound_table(claims: sr.Results) -> str:
    rows = []
    for _, point in where(claims.sweep("bound"), scheme="exact").iterrows():
        ours = where(claims.summary, point_id=point["point_id"])
        room = claims.query(
            """
            SELECT max(log2(1 + bound.primary_sinr_bound) - own.primary_rate) AS most
            FROM realizations own JOIN realizations bound USING (point_id, realization)
            WHERE point_id = $id AND own.scheme = 'direct-only' AND bound.scheme = 'exact'
            """,
            id=point["point_id"],
        )
        rows.append(
            [
                number(point["tx_power_dbm"], "g"),
                number(point["target_sinr_db"], "g"),
                cell(where(ours, scheme="direct-only"), "primary_rate", ".3f"),
                cell(where(ours, scheme="exact"), "feasible_rate_bound", ".3f"),
                number(room["most"].iloc[0], "+.4f"),
                number(100 * point["infeasible_share"], ".1f"),
            ]
        )
    header = [
        "Power (dBm)",
        "Target (dB)",
        "Baseline 1's rate",
        "Bound on the rate",
        "Most room",
        "Proved infeasible (%)",
    ]
    return markdown(header, rows)


def multipath_table(claims: sr.Results) -> str:
    runs = claims.sweep("multipath")
    rows = [
        ["No reflection, Baseline 1", cell(where(runs, reflection=0, scheme="direct-only"), "primary_rate", ".4f")],
        ["α = 0.1, Baseline 1", cell(where(runs, reflection=0.1, scheme="direct-only"), "primary_rate", ".4f")],
        ["α = 0.1, the bound", cell(where(runs, reflection=0.1, scheme="exact"), "feasible_rate_bound", ".4f")],
    ]
    return markdown(["Design", "Primary rate"], rows)


def rewrite(
    page: str, paper: sr.Results, claims: sr.Results, printed: sr.Results, ber: sr.Results | None = None
) -> str:
    """Replaces the table that follows each `<!-- table: NAME -->`. Without the slow `ber`, its table stays."""
    tables = {
        "credit": credit_table(printed),
        "proximal-weight": proximal_table(printed),
        "published": published_table(paper, printed),
        "trade-off": trade_off_table(paper),
        "batches": batches_table(printed),
        "tx-antennas": figure_table(paper, printed, "tx-antennas", "tx_antennas", [16, 128]),
        "tx-antennas-0dbm": figure_table(paper, printed, "tx-antennas-0dbm", "tx_antennas", [16, 64, 128]),
        "rx-antennas": figure_table(paper, printed, "rx-antennas", "rx_antennas", [4, 32]),
        "power": figure_table(paper, printed, "power", "tx_power_dbm", [-5, 30]),
        "bound": bound_table(claims),
        "multipath": multipath_table(claims),
    }
    if ber is not None:
        tables["ber"] = ber_table(ber)
    for name, table in tables.items():
        before, after = re.split(rf"(?<=<!-- table: {name} -->)(?:\n\|.*)*", page, maxsplit=1)
        page = f"{before}\n{table}{after}"
    return page


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paper", type=Path, help="the result folder of paper.yaml")
    parser.add_argument("claims", type=Path, help="the result folder of claims.yaml")
    parser.add_argument("printed", type=Path, help="the result folder of bspd-paper.yaml")
    parser.add_argument("ber", type=Path, nargs="?", help="the result folder of ber.yaml")
    results = [sr.Results(folder.resolve()) for folder in vars(parser.parse_args()).values() if folder is not None]
    PAGE.write_text(rewrite(PAGE.read_text(encoding="utf-8"), *results), encoding="utf-8")


if __name__ == "__main__":
    main()
