"""The JVM that serves this process. It starts on first use, and stays warm from call to call."""

import atexit
import contextlib
import os
import select
import signal
import subprocess
import sys
import threading
import weakref
from collections.abc import Callable, Iterator, Sequence
from io import FileIO
from typing import cast

from symbio._launcher import command
from symbio._pipe import Message, Pipe
from symbio._progress import Messages

# How long a JVM may take to store its finished work and free the folder.
STOPPING_SECONDS = 30
# The variables that a JVM reads once, as it starts.
READ_AT_START = ("SYMBIO_", "JAVA_", "JDK_", "HADOOP_", "SPARK_", "AWS_")


class Jvm:
    """A process of `bin/symbio serve`.

    Attributes:
        messages: Takes what it prints.
    """

    def __init__(self, messages: Messages, options: Sequence[str] = ()) -> None:
        self.surroundings = _surroundings()
        self.messages = messages
        words, environment = command(["serve", *options])
        environment.pop("PYSPARK_DRIVER_PYTHON", None)
        environment |= for_workers()
        environment["SYMBIO_JAVA_OPTS"] = f"-Dsymbio.parent={os.getpid()} {environment.get('SYMBIO_JAVA_OPTS', '')}"
        ends = subprocess.PIPE
        # In a session of its own, the launcher can be stopped together with a build that it has started.
        self._process = subprocess.Popen(
            words, bufsize=0, env=environment, stdin=ends, stdout=ends, stderr=ends, start_new_session=True
        )
        self._replies, self._printed = cast(FileIO, self._process.stdout), cast(FileIO, self._process.stderr)
        self._pipe = Pipe(self._replies, cast(FileIO, self._process.stdin), self._show_until_reply)
        _running.add(self)
        with self._stopped_on_failure():
            self._pipe.await_greeting()

    def call(self, request: Message, answer: Callable[[Message], Message] | None = None) -> Message:
        """Raises EOFError, with the cause, if the JVM ends first."""
        with self._stopped_on_failure():
            return self._pipe.call(request, answer)

    def is_running(self) -> bool:
        return self._process.poll() is None

    def stop(self) -> None:
        """Ends the JVM, which first stores the finished work of a run."""
        try:
            with contextlib.suppress(ProcessLookupError, subprocess.TimeoutExpired):
                if self.is_running():
                    os.killpg(self._process.pid, signal.SIGTERM)
                self._process.wait(STOPPING_SECONDS)
        finally:  # also on a second interrupt
            self._process.kill()
            self._process.wait()
            self._pipe.close()
            self._printed.close()

    def abandon(self) -> None:
        """Leaves the JVM to the parent of this forked process."""
        self._process.returncode = 0
        self._pipe.abandon()
        self._printed.close()

    @contextlib.contextmanager
    def _stopped_on_failure(self) -> Iterator[None]:
        try:
            yield
        except EOFError:
            self.stop()
            cause = self.messages.take_error() or f"Symbio's JVM ended with status {self._process.returncode}"
            raise EOFError(cause) from None
        except BaseException:
            self.stop()
            raise

    def _show_until_reply(self) -> None:
        """What the JVM printed before a reply is shown before the reply is read."""
        streams = select.poll()
        for stream in (self._printed, self._replies):
            streams.register(stream, select.POLLIN)
        while self._printed.fileno() in dict(streams.poll()) and (text := self._printed.read(1 << 16)):
            self.messages.add(text)


_running: weakref.WeakSet[Jvm] = weakref.WeakSet()
_warm: Jvm | None = None
_choosing = threading.RLock()
command_turn = threading.RLock()
"""A JVM carries out one command at a time."""


def warm(messages: Messages | None = None) -> Jvm:
    """Returns the process's JVM.

    Args:
        messages: Given for a command, which needs a JVM that answers, with this working directory and these settings.
    """
    global _warm
    with _choosing:
        if _warm and _warm.is_running() and (not messages or _suits_a_command(_warm)):
            _warm.messages = messages or _warm.messages
        else:
            if _warm:
                _warm.stop()
            _warm = Jvm(messages or Messages(show_progress=False))
        return _warm


def for_workers() -> dict[str, str]:
    """Returns the variables by which a worker is this interpreter, and can import what this process can."""
    return {"PYSPARK_PYTHON": sys.executable, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}


def _suits_a_command(jvm: Jvm) -> bool:
    with contextlib.suppress(EOFError):
        jvm.call({"call": "ping"})  # which also keeps an idle JVM from ending just now
    return jvm.is_running() and jvm.surroundings == _surroundings()


def _surroundings() -> object:
    settings = {name: value for name, value in os.environ.items() if name.startswith(READ_AT_START)}
    return os.getcwd(), os.stat(".").st_ino, settings


def _stop_all() -> None:
    for jvm in list(_running):
        jvm.stop()


def _start_afresh() -> None:
    global _warm, _choosing, command_turn
    for jvm in _running:
        jvm.abandon()
    _running.clear()
    _warm, _choosing, command_turn = None, threading.RLock(), threading.RLock()


atexit.register(_stop_all)
os.register_at_fork(after_in_child=_start_afresh)
