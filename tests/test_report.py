"""The report and its figure files, read by a browser, a PDF reader and pandas."""

import html
import re
import shlex
import shutil
import subprocess
from pathlib import Path
from statistics import NormalDist
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pypdf
import pytest

import symbio_results as sr

AWKWARD = Path(__file__).parent / "awkward"
SCRIPT, FORMULA = "</h2><script>alert(1)</script>", '=1+1,"x"'

# Returns what is wrong with the layout, by the browser's own measurements.
LAYOUT_FAULTS = """() => {
  const faults = [];
  if (document.documentElement.scrollWidth > innerWidth) faults.push('the page scrolls sideways');
  for (const svg of document.querySelectorAll('figure svg')) {
    const name = svg.closest('figure').querySelector('a').getAttribute('href');
    const frame = svg.getBoundingClientRect();
    if (![...svg.querySelectorAll('path')].some(path => !/^#(.)(.)\\1\\2\\1\\2$/.test(
        path.getAttribute('stroke') ?? path.getAttribute('fill')))) faults.push(`${name} has no data`);
    const boxes = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
    boxes.forEach(([text, a], i) => {
      if (a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 || a.bottom > frame.bottom + 1)
        faults.push(`${name}: ${text} is cut off`);
      for (const [other, b] of boxes.slice(0, i))
        if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1) faults.push(`${name}: ${text} over ${other}`);
    });
  }
  return faults;
}"""


@pytest.fixture(scope="module")
def paper(small_results):
    return small_results("paper")


@pytest.fixture(scope="module")
def awkward(symbio, paper, tmp_path_factory):
    """Depends on `paper` so that the jar is built before the plug-in is compiled against it."""
    work = tmp_path_factory.mktemp("awkward")
    jar = sr.ROOT / "spark-job/target/symbio.jar"
    subprocess.run(["javac", "--release", "17", "-cp", jar, "-d", work, AWKWARD / "Unreliable.java"], check=True)
    shutil.make_archive(work / "plug-in", "zip", work, "Unreliable.class")
    plug_in = (work / "plug-in.zip").rename(work / "plug-in.jar")
    symbio("run", AWKWARD / "study.yaml", "--out", work / "<b>out", "--jars", plug_in)
    return work / "<b>out"


@pytest.fixture(scope="module")
def large(symbio, tmp_path_factory):
    folder = tmp_path_factory.mktemp("large") / "out"
    symbio("run", AWKWARD / "large.yaml", "--out", folder)
    return folder


@pytest.fixture
def page(browser):
    opened = browser.new_page()
    yield opened
    opened.close()


def numbers(folder, figure, series):
    table = pd.read_csv(folder / "figures" / f"{figure}.csv")
    return table[table["series"] == series]


@pytest.mark.parametrize("width", [1440, 360])
@pytest.mark.parametrize("results", ["paper", "awkward", "large"])
def test_page_loads_alone_and_is_legible(page, request, results, width):
    address = (request.getfixturevalue(results) / "report.html").as_uri()
    requests, complaints = [], []
    page.on("request", lambda sent: requests.append(sent.url))
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.set_viewport_size({"width": width, "height": 900})

    page.goto(address)

    assert requests == [page.url]
    assert complaints == []
    assert page.locator("figure svg").count() >= 5
    assert page.evaluate(LAYOUT_FAULTS) == []


def test_names_stay_text_and_links_lead_somewhere(page, awkward):
    page.goto((awkward / "report.html").as_uri())

    assert page.locator("h1").inner_text() == "<b>out"
    assert page.locator("h2").all_inner_texts()[:4] == [SCRIPT, FORMULA, "../../outside", "功率"]
    assert page.locator("script, img").count() == 0
    for target in page.eval_on_selector_all("a", "links => links.map(link => link.getAttribute('href'))"):
        assert page.locator(f"[id='{target[1:]}']").count() == 1 if target[0] == "#" else (awkward / target).is_file()


def test_failures_are_counted_and_listed(page, awkward):
    rows = pd.read_parquet(awkward / "realizations", columns=["status"])
    page.goto((awkward / "report.html").as_uri())

    assert f"Unreliable failed on {(rows['status'] != 'ok').sum()} of" in page.locator(".warning").inner_text()
    assert "<img src=x onerror=alert(1)> no design" in page.locator("#failures tbody tr").first.inner_text()


def test_names_stay_text_in_files(awkward):
    names = [path.name for path in (awkward / "figures").iterdir() if path.name != ".index"]

    assert all(re.fullmatch(r"[a-z0-9-]+\.(pdf|svg|csv|tex)", name) for name in names)
    assert sorted(names) == (awkward / "figures/.index").read_text().split()
    assert set(numbers(awkward, "1-1-x-primary-rate", "bspd")["sweep"]) == {"'" + FORMULA}
    assert len(sr.Results(awkward).sweep(FORMULA)) == 16


@pytest.mark.skipif(shutil.which("pdflatex") is None, reason="needs LaTeX, such as Debian's texlive-latex-base")
def test_tables_compile_and_fit_the_page(awkward, paper, tmp_path):
    tables = [*(awkward / "figures").glob("*.tex"), paper / "figures/power-table.tex"]
    body = "".join(f"\\begin{{table*}}\n{table.read_text('ascii')}\\end{{table*}}\\clearpage\n" for table in tables)
    preamble = r"\documentclass{article}\usepackage{graphicx}\setlength{\textwidth}{7.16in}"
    (tmp_path / "all.tex").write_text(f"{preamble}\\begin{{document}}{body}\\end{{document}}")

    done = subprocess.run(["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path, capture_output=True, timeout=60)

    assert done.returncode == 0, done.stdout[-2000:]
    assert b"Overfull \\hbox" not in done.stdout
    assert len(pypdf.PdfReader(tmp_path / "all.pdf").pages) == len(tables) > 4


def test_each_figure_has_a_vector_file_with_the_same_labels(paper):
    figures = sorted((paper / "figures").glob("*.svg"))
    for sweep in ["convergence", "tx-antennas", "tx-antennas-0dbm", "rx-antennas", "power", "table"]:
        for quantity in ["objective", "objective-cdf", "primary-rate", "worst-tag-ber", "targets-met", "outage"]:
            assert paper / f"figures/{sweep}-{quantity}.svg" in figures
    for svg in figures:
        labels = [text.text for text in ElementTree.parse(svg).iter("{http://www.w3.org/2000/svg}text")]
        (sheet,) = pypdf.PdfReader(svg.with_suffix(".pdf"), strict=True).pages

        assert sheet.mediabox.width == 3.5 * 72
        assert re.sub(r"\s", "", sheet.extract_text()) == "".join(labels).replace(" ", "")
        assert len(pd.read_csv(svg.with_suffix(".csv"))) > 0


def test_figures_show_the_rows(paper):
    rows = pd.read_parquet(paper / "realizations")
    drawn = numbers(paper, "power-primary-sinr", "best-tag")
    means = rows[rows["scheme"] == "best-tag"].groupby("point_id")[["tx_power_dbm", "primary_sinr"]].mean()
    means = means.loc[drawn["point_id"]]
    assert list(drawn["tx_power_dbm"]) == list(means["tx_power_dbm"])
    np.testing.assert_allclose(drawn["primary_sinr_db"], sr.db(means["primary_sinr"]), rtol=1e-12)
    assert ((drawn["ci_low"] < drawn["primary_sinr_db"]) & (drawn["primary_sinr_db"] < drawn["ci_high"])).all()

    bound = numbers(paper, "power-primary-rate", "Bound (targets met)").dropna(subset="primary_rate")
    possible = rows[(rows["scheme"] == "exact") & (rows["feasibility"] != "infeasible")]
    rates = np.log2(1 + possible["primary_sinr_bound"]).groupby(possible["point_id"]).mean()
    np.testing.assert_allclose(bound["primary_rate"], rates[bound["point_id"]], rtol=1e-12)


def test_target_lines(paper, awkward):
    assert set(numbers(paper, "power-worst-tag-sinr", "Target")["worst_tag_sinr_db"]) == {5}
    ber = NormalDist().cdf(-np.sqrt(2 * 10**0.5))
    np.testing.assert_allclose(numbers(paper, "power-worst-tag-ber", "Target")["worst_tag_ber"], ber, rtol=1e-9)
    assert list(numbers(awkward, "sweep-worst-tag-sinr", "Easiest target")["worst_tag_sinr_db"]) == [5, 0, 12.125]


def test_convergence_is_the_mean_of_the_traces(paper):
    results = sr.Results(paper)
    traces = results.table("convergence")
    traces = traces[traces["point_id"].isin(results.sweep("convergence")["point_id"])]
    expected = traces.pivot(index="iteration", columns="realization", values="primary_sinr").ffill().mean(axis=1)

    drawn = numbers(paper, "iterations-primary-sinr", "bspd")
    np.testing.assert_allclose(drawn["primary_sinr_db"], sr.db(expected), rtol=1e-12)


def test_zero_ber_is_kept_and_marked(awkward):
    assert numbers(awkward, "1-1-x-worst-tag-ber", "superposition")["worst_tag_ber"].iloc[-1] == 0
    assert "Lower or zero" in (awkward / "figures/1-1-x-worst-tag-ber.svg").read_text()
    unseen = numbers(awkward, "measured-measured-ber", "superposition").iloc[-1]
    assert unseen["measured_ber"] == 0 < unseen["ci_high"]
    assert re.search(r"<td>&lt; \d\.\d\de−\d\*</td>", (awkward / "report.html").read_text())


def test_a_large_grid_gives_a_small_page_and_all_its_numbers(large):
    assert (large / "report.html").stat().st_size < 1_500_000
    drawn = numbers(large, "main-primary-rate-map-direct-only", "direct-only")
    assert drawn["primary_rate"].count() == 10_000
    assert drawn["ci_high"].isna().all(), "one realization has no interval"


def test_notebooks_use_the_reports_colours(awkward, paper):
    for folder in (awkward, paper):
        results = sr.Results(folder)
        shown = re.findall(r'background:(#\w+)"></i>([^<]+)', (folder / "report.html").read_text())
        assert set(shown) == {(results.style(scheme)["color"], scheme) for scheme in results.schemes}


def test_the_pages_command_redraws_it_and_deletes_only_its_own_files(symbio, awkward):
    before = (awkward / "report.html").read_bytes()
    figures = awkward / "figures"
    own = sorted(figures.iterdir())
    (figures / "stale.svg").write_text("from an earlier study")
    (figures / "mine.svg").write_text("the user's")
    (figures / ".index").write_text("stale.svg\n../summary.parquet\n")
    (awkward / "report.html").unlink()

    symbio(*shlex.split(html.unescape(re.search(r"<pre>bin/symbio (report .*)</pre>", before.decode())[1])))

    assert (awkward / "report.html").read_bytes() == before
    assert (awkward / "summary.parquet").exists()
    (figures / "mine.svg").unlink()
    assert sorted(figures.iterdir()) == own
