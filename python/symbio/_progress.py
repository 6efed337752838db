"""Shows the JVM's messages and progress: in a notebook, on a terminal or in a log."""

import codecs
import html
import re
import shutil
import sys
from typing import Any

# The JVM begins each status line with this, and puts it before whatever follows one.
ERASE_LINE = "\r\x1b[K"
BAR = re.compile(r"(?:\[[#-]*\] )? *(\d+)% +(.*)")
ROUTINE = re.compile(
    r"(?:Starting Spark|Summarizing|Drawing the report|Computed |Report: |So far, |Answering ).*|" + BAR.pattern
)


class Messages:
    """Takes the JVM's standard error as it comes. An error is held back, for the exception to show."""

    def __init__(self, show_progress: bool) -> None:
        self._show_progress = show_progress
        self._bar = None if not show_progress else _NotebookBar() if _is_in_notebook() else _TerminalBar.if_terminal()
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._unfinished = ""
        self._error: list[str] = []

    def columns(self) -> int:
        """Returns the width of the bar that shows progress, or 0 if there is none."""
        return self._bar.columns if self._bar else 0

    def add(self, chunk: bytes) -> None:
        *lines, self._unfinished = (self._unfinished + self._decoder.decode(chunk)).split("\n")
        for line in lines:
            self._add_line(line.rpartition(ERASE_LINE)[2])
        _, erased, status = self._unfinished.rpartition(ERASE_LINE)
        if erased and self._bar:
            self._unfinished = erased + status
            self._bar.show(status)

    def take_error(self) -> str:
        message = "\n".join(self._error).removeprefix("error: ")
        self._error.clear()
        self.end()
        return message

    def end(self, last_line: str = "") -> None:
        self._release_error()
        if self._bar:
            self._bar.show("")
        if last_line:
            self._print(last_line)

    def _add_line(self, line: str) -> None:
        is_routine = ROUTINE.fullmatch(line) is not None
        if is_routine or line.startswith("error: "):
            self._release_error()  # the run went on, so a scheme printed it
        if self._error or line.startswith("error: "):
            self._error.append(line)
        elif self._show_progress or not is_routine:
            self._print(line)

    def _release_error(self) -> None:
        for line in self._error:
            self._print(line)
        self._error.clear()

    def _print(self, line: str) -> None:
        if self._bar:
            self._bar.make_room()
        print(line, file=sys.stdout if _is_in_notebook() and ROUTINE.fullmatch(line) else sys.stderr, flush=True)


class _TerminalBar:
    def __init__(self) -> None:
        self.columns = shutil.get_terminal_size().columns

    @staticmethod
    def if_terminal() -> "_TerminalBar | None":
        return _TerminalBar() if sys.stderr.isatty() else None

    def show(self, status: str) -> None:
        print(ERASE_LINE + status, end="", file=sys.stderr, flush=True)

    def make_room(self) -> None:
        self.show("")


class _NotebookBar:
    """An output that is replaced in place, which needs no widgets."""

    columns = 200

    def __init__(self) -> None:
        self._output: Any = None

    def show(self, status: str) -> None:
        bar = BAR.fullmatch(status)
        text = f"{bar[1]}% {bar[2]}" if bar else status
        value = f' value="{bar[1]}"' if bar else ""
        page = f'<progress max="100"{value}></progress> {html.escape(text)}' if status else ""
        content = {"text/html": page, "text/plain": text}
        if self._output:
            self._output.update(content, raw=True)
        elif status:
            self._output = sys.modules["IPython.display"].display(content, raw=True, display_id=True)

    def make_room(self) -> None:
        """A message goes to an output of its own."""


def _is_in_notebook() -> bool:
    return "IPython.display" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")
