"""Runs a study as the command does."""

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from symbio._command import BadInputError, execute, is_local, to_json
from symbio._functions import GivenFunctions
from symbio._results import Results


def run(
    study: Mapping[str, Any] | str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    overrides: Mapping[str, Any] | None = None,
    overwrite: bool = False,
    redo: str | Sequence[str] = (),
    time_limit: float | str | None = None,
    master: str | None = None,
    jars: Sequence[str | os.PathLike[str]] = (),
    progress: bool = True,
) -> Results:
    """Computes what the folder `out` lacks of a study, and returns its results.

    An interrupt stops the JVM, and the same call then continues the run.

    Args:
        study: A study's keys as a dict, the path of a study file, or the name of a shipped study, such as "quick".
            A dict may have functions as its `schemes`, `channels` and `metrics`. Its paths start at the working
            directory.
        out: A local folder.
        overrides: Keys or parameters that replace the study's, as `--set` does.
        overwrite: Whether first to delete the results in `out`.
        redo: The schemes to compute again, by name.
        time_limit: When to end cleanly, with partial results: seconds, or a text such as "10m".
        master: Spark's master, such as "local[2]". The default is all local cores.
        jars: Jars with Java plug-ins.
        progress: Whether to show progress. Warnings, and what a scheme prints, are always shown.

    Raises:
        BadInputError: With the command's message, where it would exit with status 2.
        RunError: Where it would fail in another way.
    """
    if re.match(r"[a-zA-Z][\w+.-]+:/", os.fspath(out)):
        raise BadInputError(f"out must be a local folder, but is {out}; the command `symbio` takes a URI")
    folder = Path(out).expanduser().absolute()
    if folder.is_file() or not os.fspath(out):
        raise BadInputError(f"out must be a folder, but is '{out}'")
    try:
        functions = GivenFunctions(folder / "python", is_local(master))
        text = to_json(functions.named_in(study), indent=1) if isinstance(study, Mapping) else ""
        settings = [f"{key}={to_json(value)}" for key, value in functions.named_in(overrides or {}).items()]
    except (TypeError, ValueError) as error:
        raise BadInputError(str(error)) from error
    settings += [f"python.{name}={to_json(location)}" for name, location in functions.schemes.items()]
    options = {"out": folder, "set": settings, "jars": jars, "master": master, "overwrite": overwrite, "redo": redo}
    options |= {"time-limit": time_limit}
    source = "-" if isinstance(study, Mapping) else os.path.expanduser(study)
    with functions.written():
        execute("run", source, options, text, progress, functions)
    return Results(folder)
