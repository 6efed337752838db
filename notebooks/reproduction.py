"""Rewrites the tables of docs/reproduction.md from the results of paper.yaml and claims.yaml."""

import argparse
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import pandas as pd

import symbio_results as sr

PAGE = sr.ROOT / "docs/reproduction.md"
PUBLISHED = pd.read_csv(sr.ROOT / "data/paper/table.csv", index_col="scheme")


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def number(value: float, form: str) -> str:
    return re.sub(r"e-0", "e-", format(value, form)).replace("-", "−")


def cell(row: pd.DataFrame, metric: str, form: str) -> str:
    """Returns a single summary row's estimate, with its interval."""
    if len(row) != 1:
        raise ValueError(f"expected one row for {metric}, but the results have {len(row)}")
    mean, low, high = sr.estimate(row, metric)[:, 0]
    return "–" if pd.isna(mean) else f"{number(mean, form)} ({number(low, form)} to {number(high, form)})"


def where(rows: pd.DataFrame, **values: object) -> pd.DataFrame:
    for column, value in values.items():
        rows = rows[rows[column] == value]
    return rows


def published_table(paper: sr.Results) -> str:
    rows = []
    for scheme, published in PUBLISHED.iterrows():
        ours = where(paper.sweep("table"), scheme=scheme)
        for metric, name, form in [("primary_rate", "rate", ".3f"), ("worst_tag_ber", "worst BER", ".2e")]:
            mean, low, high = sr.estimate(ours, metric)[:, 0]
            value = published[metric]
            verdict = "Reproduced" if low <= value <= high else f"Differs: ours is ×{number(mean / value, '#.2g')}"
            label = f"{published['published_name']} (`{scheme}`), {name}"
            rows.append([label, number(value, ".3f" if name == "rate" else ".3e"), cell(ours, metric, form), verdict])
    return markdown(["Cell", "Published", "Ours", "Verdict"], rows)


def figure_table(paper: sr.Results, sweep: str, axis: str, values: Sequence[float]) -> str:
    rows = []
    for value in values:
        for scheme in PUBLISHED.index:
            ours = where(paper.sweep(sweep), scheme=scheme, **{axis: value})
            cells = [cell(ours, metric, ".2f") for metric in ("primary_sinr", "worst_tag_sinr")]
            rows.append([number(value, "g"), f"`{scheme}`", *cells, cell(ours, "targets_met", ".1f")])
    return markdown([sr.LABELS[axis], "Scheme", "Primary SINR (dB)", "Worst tag SINR (dB)", "Targets met (%)"], rows)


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


def batches_table(claims: sr.Results) -> str:
    runs = where(claims.sweep("batches"), scheme="bspd")
    sizes = sorted(runs["batch_size"].unique())
    rows = [
        [str(count), *(cell(where(runs, max_iterations=count, batch_size=size), "gap_db", ".3f") for size in sizes)]
        for count in sorted(runs["max_iterations"].unique())
    ]
    exact = cell(where(claims.sweep("batches"), scheme="exact").head(1), "gap_db", ".3f")
    return markdown(["Iterations", *(f"J = {size}" for size in sizes)], [*rows, ["`exact`", *[exact] * len(sizes)]])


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


def rewrite(page: str, paper: sr.Results, claims: sr.Results) -> str:
    """Replaces the table that follows each `<!-- table: NAME -->`."""
    tables = {
        "published": published_table(paper),
        "trade-off": trade_off_table(paper),
        "batches": batches_table(claims),
        "tx-antennas": figure_table(paper, "tx-antennas", "tx_antennas", [16, 128]),
        "tx-antennas-0dbm": figure_table(paper, "tx-antennas-0dbm", "tx_antennas", [16, 64, 128]),
        "rx-antennas": figure_table(paper, "rx-antennas", "rx_antennas", [4, 32]),
        "power": figure_table(paper, "power", "tx_power_dbm", [-5, 30]),
        "bound": bound_table(claims),
        "multipath": multipath_table(claims),
    }
    return re.sub(r"(<!-- table: (\S+) -->)(\n\|.*)*", lambda found: f"{found[1]}\n{tables[found[2]]}", page)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paper", type=Path, help="the result folder of paper.yaml")
    parser.add_argument("claims", type=Path, help="the result folder of claims.yaml")
    arguments = parser.parse_args()
    paper, claims = sr.Results(arguments.paper.resolve()), sr.Results(arguments.claims.resolve())
    PAGE.write_text(rewrite(PAGE.read_text(encoding="utf-8"), paper, claims), encoding="utf-8")


if __name__ == "__main__":
    main()
