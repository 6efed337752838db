"""This checkout beside an earlier release, which is built from the git history."""

import os
import shutil
from pathlib import Path

from harness import (
    ALL_ITERATIONS,
    FORTY_TAGS,
    ITERATIONS,
    PLAIN,
    ROOT,
    VECTOR,
    Build,
    Case,
    figure,
    jdk_tool,
    milliseconds,
    output_of,
    symbio,
    table,
)

COMMIT = "af4b22b"
ROUNDS = 2

DEFAULT_SCENE = {
    f"`bspd`, {ITERATIONS} iterations": Case("bspd", 256, ALL_ITERATIONS),
    "`bspd`, with its stopping rule": Case("bspd", 256),
    "`exact` with its bound": Case("exact", 256),
}
# A whole batch, as in a sweep: the plain loops are slow on fewer.
CROWDED_BSPD = {f"40 tags: `bspd`, {ITERATIONS} iterations": Case("bspd", 64, FORTY_TAGS | ALL_ITERATIONS, 0)}
CROWDED_EXACT = {"40 tags: `exact` with its bound": Case("exact", 16, FORTY_TAGS, 0)}


def checkout() -> Path:
    """Returns the release's files, built: those that SYMBIO_RELEASE names, or else a copy that is kept in .cache."""
    named = os.environ.get("SYMBIO_RELEASE")
    folder = Path(named).resolve() if named else ROOT / ".cache" / f"release-{COMMIT}"
    if named and not (folder / "bin" / "symbio").exists():
        raise SystemExit(f"SYMBIO_RELEASE must name a checkout of {COMMIT}, but {folder} has no bin/symbio")
    if not folder.exists():
        unpacked, archive = folder.with_suffix(".new"), folder.with_suffix(".tar")
        unpacked.mkdir(parents=True, exist_ok=True)
        output_of("git", "-C", ROOT, "archive", "--output", archive, COMMIT)
        output_of("tar", "-xf", archive, "-C", unpacked)
        archive.unlink()
        unpacked.rename(folder)
    symbio("--version", checkout=folder)
    return folder


def release_build(scratch: Path) -> Build:
    """The release's own BareLoop, which takes the same arguments as this one."""
    folder, classes = checkout(), scratch / "release-classes"
    jar = folder / "spark-job" / "target" / "symbio.jar"
    source = folder / "benchmarks/src/main/java/io/symbio/benchmark/BareLoop.java"
    output_of(jdk_tool("javac"), "-encoding", "UTF-8", "-d", classes, "-cp", jar, source)
    return Build(COMMIT, class_path=f"{classes}{os.pathsep}{jar}")


def realizations(scratch: Path) -> None:
    """A realization's time on one core, beside the release's."""
    builds = [release_build(scratch), PLAIN, VECTOR]
    times: dict[str, list[float]] = {}
    for cases, rounds, turns in [(DEFAULT_SCENE, 3, 12), (CROWDED_BSPD, 1, 2), (CROWDED_EXACT, ROUNDS, 3)]:
        runs = [[build.seconds(list(cases.values()), turns) for build in builds] for _ in range(rounds)]
        for i, name in enumerate(cases):
            times[name] = [min(run[b][i] for run in runs) for b in range(len(builds))]
    rows = [
        [name, *map(milliseconds, seconds), *(figure(seconds[0] / ours) for ours in seconds[1:])]
        for name, seconds in times.items()
    ]
    few, forty = times[next(iter(DEFAULT_SCENE))], times[next(iter(CROWDED_BSPD))]
    rows.append(["`bspd`: 40 tags over 4", *(f"× {b / a:.0f}" for a, b in zip(few, forty, strict=True)), "", ""])
    header = ["", *(f"{build.name} (ms)" for build in builds), *(f"Speed-up: {build.name}" for build in builds[1:])]
    table(f"A realization with its draw, beside release {COMMIT}", header, rows)


def studies(scratch: Path) -> None:
    """From command to report, beside the release. Each keeps the fastest of its turns."""
    folder, out = checkout(), scratch / "study"

    def run(owner: Path, study: Path) -> float:
        shutil.rmtree(out, ignore_errors=True)
        return symbio("run", study, "--out", out, checkout=owner)

    def race(name: str, rounds: int, also_present: bool) -> list[list[str]]:
        study = Path("data", "studies", name)
        runs = {f"`{name}` of the release": folder / study}
        if also_present:
            runs[f"`{name}` of this checkout, against the release's own"] = ROOT / study
        turns = [[run(folder, folder / study), *(run(ROOT, file) for file in runs.values())] for _ in range(rounds)]
        before, *now = map(min, zip(*turns, strict=True))
        return [[row, figure(before), figure(t), figure(before / t)] for row, t in zip(runs, now, strict=True)]

    rows = race("paper.yaml", 3, also_present=True) + race("antenna-grid.yaml", ROUNDS, also_present=False)
    table(f"`bin/symbio run`, beside release {COMMIT}", ["Study", f"{COMMIT} (s)", "Now (s)", "Speed-up"], rows)
