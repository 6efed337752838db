"""What the report chose to show of a folder's results, and how, from the folder's `overview.json`."""

import json
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from symbio._command import BadInputError, RunError, execute

FILE = "overview.json"


@dataclass(frozen=True)
class Quantity:
    """How the report draws a metric.

    Attributes:
        points: For an objective, the ids of the points that have it.
        bound_counts: How many realizations have the bound, at the points where not all do.
        bound: The bound's mean by point id, in the unit that is shown.
    """

    metric: str
    title: str
    logarithmic: bool
    points: list[str] | None = None
    bound_label: str = ""
    bound_counts: dict[str, int] = field(default_factory=dict)
    bound: dict[str, float | None] = field(default_factory=dict)


@dataclass(frozen=True)
class Overview:
    """The file's content.

    Attributes:
        sweeps: Each sweep's point ids.
        labels: The study's labels for its schemes.
        parameters: The title of each parameter that the study sets.
        together: The parameters that step side by side.
        table: The summary's main columns as text, with the headings first.
        notes: What a reader needs beside that table.
    """

    finished: str = ""
    sweeps: dict[str, list[str]] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    parameters: dict[str, str] = field(default_factory=dict)
    together: list[list[str]] = field(default_factory=list)
    quantities: list[Quantity] = field(default_factory=list)
    table: list[list[str]] = field(default_factory=lambda: [[]])
    notes: list[str] = field(default_factory=list)

    @staticmethod
    def stored_in(folder: Path, finished: str | None) -> "Overview | None":
        """Reads that of the run that finished at this time, or of any, if the folder has it."""
        overview = _read(folder / FILE) if (folder / FILE).exists() else None
        return overview if overview and finished in (None, overview.finished) else None

    @staticmethod
    def worked_out(folder: Path) -> "Overview":
        """Asks the jar, as for an earlier release's results. The folder stays as it is."""
        with tempfile.TemporaryDirectory() as scratch:
            try:
                execute("report", folder, {"overview": Path(scratch) / FILE}, progress=False)
            except (BadInputError, RunError) as error:
                return Overview(notes=[f"The study's sweeps and its overview cannot be read: {error}"])
            return _read(Path(scratch) / FILE)


def _read(file: Path) -> Overview:
    fields: dict[str, Any] = json.loads(file.read_bytes())
    return Overview(**fields | {"quantities": [Quantity(**quantity) for quantity in fields["quantities"]]})
