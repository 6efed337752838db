"""The parts of bin/benchmark. Each runs alone, and prints its tables in Markdown."""

import argparse
import os
import platform
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import job
import peers
import python_scheme
import radio
import release
import surface
import warm_jvm
import whole_study

# A part is given a scratch folder.
PARTS: dict[str, Callable[[Path], None]] = {
    "bspd": peers.bspd,
    "exact": peers.exact,
    "least-power": peers.least_power,
    "surface": surface.weighted_rate,
    "study": whole_study.beside_peers,
    "release-realizations": release.realizations,
    "release-studies": release.studies,
    "schemes": radio.schemes,
    "growth": radio.growth,
    "iteration": radio.iteration,
    "kernels": radio.kernels,
    "sweep": job.sweep,
    "python": python_scheme.overhead,
    "warm-jvm": warm_jvm.loop,
    "commands": job.commands,
    "parquet": job.parquet,
}
GROUPS = {
    "peers": ["bspd", "exact", "least-power", "surface", "study"],
    "release": ["release-realizations", "release-studies"],
    "all": list(PARTS),
}


def main() -> None:
    parts = [f"  {name:22}{(part.__doc__ or '').partition('.')[0]}" for name, part in PARTS.items()]
    groups = [f"  {name:22}{'Every part' if name == 'all' else ', '.join(of)}" for name, of in GROUPS.items()]
    parser = argparse.ArgumentParser(
        prog="bin/benchmark",
        description="Measures Symbio. Run it on an idle machine.",
        epilog="\n".join(["parts:", *parts, *groups, "", "SYMBIO_RELEASE may name a checkout of the release."]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help="default: peers")
    names = [part for name in parser.parse_args().parts or ["peers"] for part in GROUPS.get(name, [name])]
    if unknown := set(names) - set(PARTS):
        parser.error(f"no part is called {', '.join(sorted(unknown))}; choose from {', '.join([*GROUPS, *PARTS])}")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, NumPy {np.__version__}")
    for name in dict.fromkeys(names):
        began = time.perf_counter()
        with tempfile.TemporaryDirectory(prefix="symbio-benchmark-") as scratch:
            PARTS[name](Path(scratch))
        print(f"({name} took {time.perf_counter() - began:.0f} s)", file=sys.stderr)


if __name__ == "__main__":
    main()
