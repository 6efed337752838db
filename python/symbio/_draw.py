"""A study's channels, in the caller's process."""

import copy
import os
import tempfile
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from symbio._calls import channel_arrays
from symbio._command import BadInputError, ask, carry_out, to_json
from symbio._pipe import Message
from symbio._scheme import Problem, problem_from

Arrays = Mapping[str, ArrayLike]


def draw(
    parameters: Mapping[str, Any] | None = None,
    realizations: int | Iterable[int] | None = None,
    seed: int = 1,
    *,
    channels: Arrays | Callable[[Problem], Arrays] | str | os.PathLike[str] | None = None,
    own_parameters: Mapping[str, Any] | None = None,
) -> Problem:
    """Returns the problem that a study's schemes get at one point, with the same bits.

    Args:
        parameters: The point's parameters, with one value each. The others have their defaults.
        realizations: How many, or which by their numbers. The default is 200, or all that `channels` holds.
        seed: The study's seed.
        channels: What a study takes for `channels`, or a dict of arrays by their names in a channel file.
        own_parameters: As in a study, with one value each.

    Raises:
        BadInputError: If a study would be refused for these.
    """
    point = dict(parameters or {})
    channels, own_parameters = point.pop("channels", channels), point.pop("own_parameters", own_parameters)
    study = {"seed": seed, "schemes": ["exact"], "parameters": point, "own_parameters": own_parameters}
    chosen = None
    if isinstance(realizations, Iterable):
        chosen = np.array(list(realizations))
        if chosen.ndim != 1 or chosen.dtype.kind not in "iu" or not chosen.size or chosen.min() < 0:
            raise BadInputError("realizations must be a count, or the numbers of some realizations, from 0")
    study["realizations"] = realizations if chosen is None else chosen.max() + 1
    if isinstance(channels, Mapping):
        return _of_arrays(study, chosen, channel_arrays(channels))
    if not callable(channels):
        return problem_from(_drawn(study | {"channels": channels}, chosen))
    built_in = _drawn(study, chosen)
    # The function gets a copy of the true channels, as in a study: only what it returns counts.
    given = copy.deepcopy(built_in | {"channels": built_in["truth"] or built_in["channels"], "truth": None})
    arrays = channel_arrays(channels(problem_from(given, "channels")))
    return problem_from(ask({"call": "replace", "problem": built_in, "arrays": arrays})["answer"])


def _of_arrays(study: dict[str, Any], chosen: Any, arrays: Message) -> Problem:
    """The arrays go by way of a channel file, which sets the sizes and is checked as a study's is."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "channels.npz")
        np.savez(file, **arrays)
        try:
            return problem_from(_drawn(study | {"channels": file, "channel_order": "random"}, chosen))
        except BadInputError as error:
            raise BadInputError(str(error).replace(str(file), "the arrays")) from None


def _drawn(study: Mapping[str, Any], chosen: Any) -> Message:
    try:
        text = to_json({key: value for key, value in study.items() if value is not None}, indent=1)
    except TypeError as error:
        raise BadInputError(str(error)) from error
    numbers = None if chosen is None else chosen.tolist()
    answer: Message = carry_out({"call": "draw", "study": text, "realizations": numbers})["answer"]
    return answer
