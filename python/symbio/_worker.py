"""The process that runs a user's function beside a Spark task. `io.symbio.job.python.PythonWorker` starts it.

The two talk over the worker's standard input and output. The task asks it to load the function, then to call it on
batch after batch, and ends it with an empty message.
"""

import faulthandler
import os
import select
import signal
import sys
from io import FileIO
from typing import Any

GUARD_MILLISECONDS = 200
# A function that hangs shows where, this long before its task kills it.
LAST_WORDS_SECONDS = 0.1


def main() -> None:
    requests, replies = _take_pipes()
    # In a session of its own, the worker does not take the terminal's Ctrl-C for a fault of the function.
    os.setsid()
    _start_guard(requests, replies)
    faulthandler.enable()
    try:
        from symbio._calls import answer
        from symbio._loading import load
        from symbio._pipe import GREETING, Message, Pipe
    except ImportError as error:
        sys.exit(f"{error}. Set PYSPARK_PYTHON to a Python that has NumPy.")
    function: Any = None

    def serve(request: Message) -> Message:
        nonlocal function
        if request["call"] == "load":
            function, reply = load(request["file"], request["function"], request["path"])
            return reply
        faulthandler.dump_traceback_later(request["limit"] - LAST_WORDS_SECONDS)
        try:
            return answer(function, request)
        finally:
            faulthandler.cancel_dump_traceback_later()

    replies.write(GREETING)
    pipe = Pipe.of_worker = Pipe(requests, replies)
    os.register_at_fork(after_in_child=pipe.abandon)
    try:
        pipe.call(None, serve)
    except EOFError:
        sys.exit()  # the task is gone


def _take_pipes() -> tuple[FileIO, FileIO]:
    """Moves the pipes out of the function's reach, so that it reads nothing and prints to standard error."""
    requests, replies = FileIO(os.dup(0), "r"), FileIO(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return requests, replies


def _start_guard(requests: FileIO, replies: FileIO) -> None:
    """Forks a process that kills the worker, and all that it started, once the worker or the task's JVM is gone.

    A thread would not do, since a function that hangs in compiled code may never let it run.
    """
    worker = os.getpid()
    if os.fork():
        return
    try:
        for descriptor in (1, 2, replies.fileno()):
            os.close(descriptor)
        hang_up = select.poll()
        hang_up.register(requests, select.POLLHUP)
        while os.getppid() == worker and not hang_up.poll(GUARD_MILLISECONDS):
            pass
    finally:
        os.killpg(worker, signal.SIGKILL)
