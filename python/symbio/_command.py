"""Asks the JVM for something, shows its messages, and turns its failure into an exception."""

import contextlib
import json
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from symbio import _jvm
from symbio._pipe import Message, Pipe
from symbio._progress import Messages

if TYPE_CHECKING:
    from symbio._functions import GivenFunctions

INTERRUPTED = "Interrupted. Finished work is stored; run again, without overwrite, to continue."
BAD_INPUT = 2


class BadInputError(ValueError):
    """The study, a file that it names or an option is wrong, or the study conflicts with the folder's results."""


class RunError(RuntimeError):
    """The run could not finish. Its finished work is stored, and the same call continues it."""


def ask(request: Message) -> Message:
    """Returns the answer to a question about a problem. It changes nothing, so a JVM that has ended is replaced."""
    try:
        reply = (Pipe.of_worker or _jvm.warm()).call(request)
    except EOFError:
        if Pipe.of_worker:
            raise
        with _as_run_error():
            reply = _jvm.warm().call(request)
    if "error" in reply:
        raise BadInputError(reply["error"])
    return reply


def execute(
    name: str,
    subject: str | Path,
    options: Mapping[str, object],
    study: str = "",
    progress: bool = True,
    functions: "GivenFunctions | None" = None,
) -> None:
    """Runs `symbio NAME --OPTION=VALUE… SUBJECT`, with a study's text on its standard input."""
    master = options.get("master")
    words = [name, *_words(options), "--", str(subject)]
    request = {"call": "command", "words": words, "study": study, "local": is_local(master)}
    # The warm JVM must not hold on to a cluster's cores, nor to classes whose jar may be built again.
    own_jvm = [f"--master={master or 'local'}"] if options.get("jars") or not is_local(master) else None
    carry_out(request, functions, progress, own_jvm, INTERRUPTED if name == "run" else "")


def is_local(master: object) -> bool:
    return not master or str(master).partition("[")[0] == "local"


def carry_out(
    request: Message,
    functions: "GivenFunctions | None" = None,
    progress: bool = False,
    own_jvm: list[str] | None = None,
    if_interrupted: str = "",
) -> Message:
    """Sends a request that reads a study.

    Args:
        functions: Those that the study was given, which the JVM may ask this process to call.
        own_jvm: The options of a JVM for this request alone.
    """
    if Pipe.of_worker:
        raise RunError("a function that a study runs cannot draw or run; is `if __name__ == '__main__':` missing?")
    messages = Messages(progress)
    request |= {
        "columns": messages.columns(),
        "environment": os.environ | _jvm.for_workers(),
        "functions": functions.descriptions() if functions else {},
    }
    with _jvm.command_turn, _as_run_error(), contextlib.ExitStack() as afterwards:
        try:
            jvm = _jvm.Jvm(messages, own_jvm) if own_jvm else _jvm.warm(messages)
            if own_jvm:
                afterwards.callback(jvm.stop)
            reply = jvm.call(request, functions.answer if functions else None)
        except KeyboardInterrupt:
            messages.end(if_interrupted)
            raise
    if "error" in reply:
        cause = messages.take_error() or reply["error"]
        raise BadInputError(cause) if reply.get("status", BAD_INPUT) == BAD_INPUT else RunError(cause)
    messages.end()
    return reply


def to_json(value: object, indent: int | None = None) -> str:
    return json.dumps(value, default=_plain, ensure_ascii=False, indent=indent)


def _plain(value: Any) -> object:
    """Returns, as JSON can hold it, a value such as a path, a range or a NumPy array."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"a study cannot hold {value!r}, which is a {type(value).__name__}")


@contextlib.contextmanager
def _as_run_error() -> Iterator[None]:
    try:
        yield
    except EOFError as ended:
        raise RunError(str(ended)) from None


def _words(options: Mapping[str, object]) -> Iterator[str]:
    """A list repeats its option, True gives it bare, and None and False leave it out."""
    for option, value in options.items():
        for item in value if isinstance(value, list | tuple) else [value]:
            if item is not None and item is not False:
                yield f"--{option}" if item is True else f"--{option}={item}"
