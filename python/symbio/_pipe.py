"""The pipe between Python and the JVM, on which either side may call the other. Java's end is `job.python.Pipe`.

After the greeting of the process that was started, each message is the length of a JSON object in four bytes, the
object, and then the arrays that it announces, as doubles in C order. All numbers are little-endian. A message with the
key `call` is a request, and any other is the reply to the latest open request. So calls nest, as those of functions do.
"""

import contextlib
import fcntl
import json
import threading
from collections.abc import Callable
from io import FileIO
from typing import Any

import numpy as np
from numpy.typing import NDArray

GREETING = b"\0symbio\0"
PIPE_BYTES = 1 << 20

Message = dict[str, Any]


class Pipe:
    """Any thread may call. After an exception the two sides may be out of step, so each later call raises EOFError."""

    of_worker: "Pipe | None" = None
    """In a worker, the pipe to its task."""

    def __init__(self, incoming: FileIO, outgoing: FileIO, await_input: Callable[[], None] = lambda: None) -> None:
        self._incoming = incoming
        self._outgoing = outgoing
        self._await_input = await_input
        self._turn = threading.Lock()
        self._is_broken = False
        # A pipe that holds most of a batch spares the two processes many turns. Only Linux can widen one.
        with contextlib.suppress(AttributeError, OSError):
            for end in (incoming, outgoing):
                fcntl.fcntl(end, fcntl.F_SETPIPE_SZ, PIPE_BYTES)

    def await_greeting(self) -> None:
        """Skips whatever a start-up script printed."""
        seen = b""
        while seen != GREETING:
            seen = (seen + self._read(1))[-len(GREETING) :]

    def call(self, request: Message | None, answer: Callable[[Message], Message] | None = None) -> Message:
        """Sends a request, if given one, and answers the other side's requests until a reply comes."""
        parts = [] if request is None else _encoded(request)
        with self._turn:
            try:
                self._write(parts)
                while "call" in (message := self._receive()):
                    assert answer is not None, message["call"]
                    self._turn.release()  # the user's function may call back, also from threads of its own
                    try:
                        parts = _encoded(answer(message))
                    finally:
                        self._turn.acquire()
                    self._write(parts)
                return message
            except BaseException:
                self._is_broken = True
                raise

    def close(self) -> None:
        """Waits for a call that is under way."""
        with self._turn:
            self.abandon()

    def abandon(self) -> None:
        """Closes this process's copy of the pipe, as a forked child must."""
        self._turn, self._is_broken = threading.Lock(), True
        self._incoming.close()
        self._outgoing.close()

    def _write(self, parts: list[memoryview]) -> None:
        if self._is_broken:
            raise EOFError("the pipe to Symbio's JVM is closed; a scheme's child processes cannot use it")
        try:
            for rest in parts:
                while rest:
                    rest = rest[self._outgoing.write(rest) :]
        except BrokenPipeError as error:
            raise EOFError from error

    def _receive(self) -> Message:
        message: Message = json.loads(self._read(int.from_bytes(self._read(4), "little")), object_hook=self._with_array)
        return message

    def _with_array(self, value: Message) -> object:
        if "$shape" not in value:
            return value
        array = np.empty(value["$shape"], "<c16" if value["complex"] else "<f8")
        self._fill(_bytes_of(array))
        return array

    def _read(self, count: int) -> bytes:
        data = bytearray(count)
        self._fill(memoryview(data))
        return bytes(data)

    def _fill(self, rest: memoryview) -> None:
        while rest:
            self._await_input()
            if not (count := self._incoming.readinto(rest)):
                raise EOFError
            rest = rest[count:]


def _encoded(message: Message) -> list[memoryview]:
    arrays: list[memoryview] = []

    def announce(value: Any) -> object:
        if not isinstance(value, np.ndarray):
            return value.item()  # one of NumPy's scalars
        is_complex = np.iscomplexobj(value)
        arrays.append(_bytes_of(np.ascontiguousarray(value, "<c16" if is_complex else "<f8")))
        return {"$shape": value.shape, "complex": is_complex}

    text = json.dumps(message, default=announce).encode()
    return [memoryview(len(text).to_bytes(4, "little") + text), *arrays]


def _bytes_of(array: NDArray[Any]) -> memoryview:
    return array.reshape(-1).view(np.uint8).data
