"""Runs each notebook on fresh, small results."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import reproduction
import symbio_results as sr

FOLDER = sr.ROOT / "notebooks"

OTHER_SYSTEMS = ["passive-range", "optimized-reflection", "least-power", "sinr-region"]

# For each notebook: the study behind each of its parameters, and how many figures it draws.
NOTEBOOKS = {
    "1-paper": ({"RESULTS": "paper"}, 6),
    "2-antenna-grid": ({"RESULTS": "antenna-grid"}, 6),
    "3-optimality": ({"RESULTS": "paper"}, 3),
    "4-real-links": ({"OWN_CHANNELS": "own-channels", "ESTIMATION": "estimation", "BIT_ERRORS": "bit-errors"}, 5),
    "5-other-systems": ({study.upper().replace("-", "_"): study for study in OTHER_SYSTEMS}, 5),
    "6-learned-beamformer": ({}, 2),
}

# Refuses a plot with no data, or with tick labels that overlap.
CHECK_PLOTS = """
import numpy, symbio.plots

def checked(axes, add_legend=symbio.plots.add_legend):
    axes[0].figure.draw_without_rendering()
    for ax in axes:
        labels = [label for label in ax.get_xticklabels(which="both") if label.get_text()]
        boxes = [label.get_window_extent() for label in labels]
        assert all(box.count_overlaps(boxes) == 1 for box in boxes), f"labels overlap: {labels}"
        assert ax.has_data() and numpy.isfinite(ax.dataLim.get_points()).all(), f"empty plot: {ax}"
    add_legend(axes)

symbio.plots.add_legend = checked
"""


def test_every_notebook_is_tested_and_has_no_outputs():
    paths = sorted(FOLDER.glob("*.ipynb"))

    assert [path.stem for path in paths] == list(NOTEBOOKS)
    for path in paths:
        assert not any(cell.get("outputs") for cell in nbformat.read(path, as_version=4).cells), path.name


def execute(name, parameters, monkeypatch):
    """Runs a notebook with other parameters, checks its figures, and returns its outputs."""
    notebook = nbformat.read(FOLDER / f"{name}.ipynb", as_version=4)
    (at,) = [i for i, cell in enumerate(notebook.cells) if "parameters" in cell.metadata.get("tags", [])]
    values = "".join(f"{parameter} = {value!r}\n" for parameter, value in parameters.items())
    notebook.cells.insert(at + 1, nbformat.v4.new_code_cell(values + CHECK_PLOTS))
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)

    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": FOLDER}}).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == NOTEBOOKS[name][1]
    assert [output.text for output in outputs if "warning" in output.get("text", "").lower()] == []
    return outputs


@pytest.mark.parametrize("name", [name for name, (studies, _) in NOTEBOOKS.items() if studies])
def test_notebook_draws_its_figures(name, small_results, monkeypatch):
    studies = NOTEBOOKS[name][0]
    with ThreadPoolExecutor(2) as pool:
        folders = [str(folder) for folder in pool.map(small_results, studies.values())]

    execute(name, dict(zip(studies, folders, strict=True)), monkeypatch)


def test_the_learned_beamformer_comes_near_the_bound(tmp_path, monkeypatch):
    sizes = {"FOLDER": str(tmp_path), "TRAINING_REALIZATIONS": 400, "TEST_REALIZATIONS": 100, "STEPS": 500}

    outputs = execute("6-learned-beamformer", sizes, monkeypatch)

    summary = sr.Results(tmp_path / "test").summary.set_index("scheme")
    assert summary.loc["learned", "targets_met_share"] > 0.8 * summary.loc["exact", "targets_met_share"]
    assert summary.loc["learned", "gap_db_p50"] < summary.loc["superposition", "gap_db_p50"] / 4
    pages = [output.data.get("text/html") for output in outputs if "data" in output]
    assert pages.count("") == 3, "each command shows a progress bar, and clears it"
    assert any("<td>learned</td>" in page for page in pages if page)


def test_the_reproductions_tables_can_be_rewritten(small_results):
    paper, claims, printed = (sr.Results(small_results(study)) for study in ("paper", "claims", "bspd-paper"))
    page = reproduction.PAGE.read_text(encoding="utf-8")

    rewritten = reproduction.rewrite(page, paper, claims, printed)

    rate = paper.sweep("table").set_index("scheme").loc["bspd", "primary_rate_mean"]
    assert f"| 6.167 | {rate:.3f}±" in rewritten
    for old, new in zip(page.splitlines(), rewritten.splitlines(), strict=True):
        assert old == new or (old.startswith("|") and old.split("|")[1] == new.split("|")[1])
