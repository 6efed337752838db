"""Calls a user's function on a batch, in a worker or in the caller's process, and makes a reply of what comes of it."""

import bdb
import functools
import inspect
import traceback
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from symbio._pipe import Message, Pipe
from symbio._scheme import UnfitError, design_from, design_message, numbers, problem_from, scores_from
from symbio._source import is_own


def answer(function: Callable[..., Any], request: Message) -> Message:
    try:
        return _reply(function, request)
    except UnfitError as error:
        return {"error": str(error), "invalid": True}
    except BaseException as error:  # sys.exit too fails a realization, not the process
        if isinstance(error, KeyboardInterrupt | bdb.BdbQuit) and not Pipe.of_worker:
            raise
        return failure(error)


def _reply(function: Callable[..., Any], request: Message) -> Message:
    """The JVM checks the shapes, which it alone knows."""
    role = request["call"]
    iterates: list[Message] | None = [] if request.get("traced") else None
    problem = problem_from(request["problem"], role, iterates)
    if role == "scheme":
        return {"design": design_message(function(problem), len(problem)), "iterates": iterates or []}
    if role == "channels":
        return {"arrays": channel_arrays(function(problem))}
    values = numbers("the metric", function(problem, design_from(request["design"]), scores_from(request["scores"])))
    return {"values": values, "is_share": values.dtype == np.bool_}


def channel_arrays(arrays: object) -> Message:
    if not isinstance(arrays, Mapping):
        raise UnfitError(f"a dict of arrays by name is needed, not {type(arrays).__name__}")
    return {str(name): numbers(name, array) for name, array in arrays.items()}


def failure(error: BaseException) -> Message:
    """Gives an exception in one line, with the innermost line of the user's own code, and its whole traceback."""
    text = " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")
    whole = traceback.TracebackException.from_exception(error)
    while whole.stack and Path(whole.stack[0].filename).parent == Path(__file__).parent:
        del whole.stack[0]
    own = [frame for frame in whole.stack if is_own(frame.filename)] or whole.stack
    place = f" ({Path(own[-1].filename).name}, line {own[-1].lineno}, in {own[-1].name})" if own else ""
    lines = "".join(whole.format()).rstrip()
    return {"error": text + place, "kind": type(error).__name__ + place, "traceback": lines if "\n" in lines else None}


def place_of(function: Any) -> str:
    """Returns a function's name, with its file and line."""
    while isinstance(function, functools.partial):
        function = function.func
    name = str(getattr(function, "__name__", type(function).__name__))
    code = getattr(inspect.unwrap(function), "__code__", None) or getattr(type(function).__call__, "__code__", None)
    return f"{name} ({Path(code.co_filename).name}, line {code.co_firstlineno})" if code else name
