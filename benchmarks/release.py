"""This checkout beside the last release, which is built from the git history."""

import os
import shutil
from pathlib import Path

from harness import (
    ALL_ITERATIONS,
    FORTY_TAGS,
    ITERATIONS,
    PATHS,
    ROOT,
    Build,
    Case,
    figure,
    jdk_tool,
    milliseconds,
    output_of,
    symbio,
    table,
)

COMMIT = "f07344f"
ROUNDS = 2

POWER_SWEEP = """realizations: 10000
schemes: [bspd, exact, direct-only, superposition, best-tag]
parameters: {tx_power_dbm: {from: 0, to: 25, step: 5}}
"""

DEFAULT_SCENE = {
    f"`bspd`, {ITERATIONS} iterations": Case("bspd", 256, ALL_ITERATIONS),
    "`bspd`, with its stopping rule": Case("bspd", 256),
    "`exact` with its bound": Case("exact", 256),
    "`exact`, `least-power`": Case("exact", 256, {"utility": "least-power", "primary_target_sinr_db": 20}),
    "`direct-only`": Case("direct-only", 256),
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


def release_builds(scratch: Path) -> list[Build]:
    """The release's own BareLoop, which takes the same arguments as this one."""
    folder, classes = checkout(), scratch / "release-classes"
    jar = folder / "spark-job" / "target" / "symbio.jar"
    source = folder / "benchmarks/src/main/java/io/symbio/benchmark/BareLoop.java"
    output_of(jdk_tool("javac"), "-encoding", "UTF-8", "-d", classes, "-cp", jar, source)
    return [Build(COMMIT, path.options, f"{classes}{os.pathsep}{jar}") for path in PATHS]


def realizations(scratch: Path) -> None:
    """A realization's time on one core, beside the release's."""
    builds = [build for pair in zip(release_builds(scratch), PATHS, strict=True) for build in pair]
    times: dict[str, list[float]] = {}
    for cases, rounds, turns in [(DEFAULT_SCENE, ROUNDS, 10), (CROWDED_BSPD, 1, 2), (CROWDED_EXACT, 1, 4)]:
        runs = [[build.seconds(list(cases.values()), turns) for build in builds] for _ in range(rounds)]
        for i, name in enumerate(cases):
            times[name] = [min(run[b][i] for run in runs) for b in range(len(builds))]
    rows = [
        [name, milliseconds(ours), figure(before / ours), milliseconds(plain), figure(plain_before / plain)]
        for name, (before, ours, plain_before, plain) in times.items()
    ]
    header = ["", *(f"{path.name}{what}" for path in PATHS for what in (" (ms)", ": speed-up"))]
    table(f"A realization with its draw, beside release {COMMIT}", header, rows)


def studies(scratch: Path) -> None:
    """From command to report, beside the release. Each keeps the fastest of its turns."""
    folder, out = checkout(), scratch / "study"

    def run(owner: Path, study: Path) -> float:
        shutil.rmtree(out, ignore_errors=True)
        return symbio("run", study, "--out", out, checkout=owner)

    sweep = scratch / "power-sweep.yaml"
    sweep.write_text(POWER_SWEEP)
    shipped = [folder / "data" / "studies" / name for name in ("paper.yaml", "antenna-grid.yaml")]
    rows = []
    for study in [sweep, *shipped]:
        before, now = map(min, zip(*[(run(folder, study), run(ROOT, study)) for _ in range(ROUNDS)], strict=True))
        rows.append([f"`{study.name}`", figure(before), figure(now), figure(before / now)])
    table(f"`bin/symbio run`, beside release {COMMIT}", ["Study", f"{COMMIT} (s)", "Now (s)", "Speed-up"], rows)
