"""Runs Symbio's studies, reads their results, and lets Python functions be schemes, channels and metrics."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from symbio._command import BadInputError, RunError
    from symbio._draw import draw
    from symbio._launcher import DATA
    from symbio._results import Results
    from symbio._run import run
    from symbio._scheme import Design, Problem

__all__ = ["DATA", "BadInputError", "Design", "Problem", "Results", "RunError", "draw", "run"]

_MODULES = {
    "DATA": "_launcher",
    "BadInputError": "_command",
    "Design": "_scheme",
    "Problem": "_scheme",
    "Results": "_results",
    "RunError": "_command",
    "draw": "_draw",
    "run": "_run",
}

if not TYPE_CHECKING:
    # Each name is imported on first use. The command then starts without NumPy, and a worker needs no pandas.
    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'symbio' has no attribute '{name}'")
        return getattr(import_module(f"symbio.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
