"""What a user's function is given, and what a scheme returns. The first axis, R, runs over the realizations."""

import copy
import operator
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from symbio._pipe import Message

# Each role has random numbers of its own, or else a scheme's random beam could be the very channel.
STREAMS = {"scheme": (), "channels": (2**31,), "metric": (2**31 + 1,)}
# The arrays that every system has.
CHANNEL_FIELDS = ("direct", "forward", "backward")

Scores = dict[str, NDArray[Any]]


class UnfitError(ValueError):
    """What a function returned is not of the kind that its role needs."""


@dataclass(frozen=True, eq=False, init=False)
class Design:
    """What a scheme chose for a batch. A scheme that chooses only v may return it bare.

    The other variables of a system are keywords and attributes, such as `surface_phases` (R×S, in radians).
    """

    v: ArrayLike
    """The transmit beamformers, R×M, with ‖v‖² in watts. With J > 1 streams, R×M×J."""
    u: ArrayLike | None
    """The receivers, R×N×(K + 1): u_s, then u_1 … u_K, of any scale. Without them, the baselines' are used."""
    reflection: ArrayLike | None
    """α_1 … α_K, R×K, under `reflection_control: optimized`. Without them, the study's `reflection` holds."""
    iterations: ArrayLike
    """How many iterations the scheme ran: one count, or one for each realization."""
    converged: ArrayLike
    """Whether the scheme's own stopping rule was met: one flag, or one for each realization."""
    extra: Mapping[str, ArrayLike]
    """Arrays of your own, for your metrics. Symbio's scores take no account of them."""
    _others: Mapping[str, ArrayLike] = field(repr=False)

    def __init__(
        self,
        v: ArrayLike,
        u: ArrayLike | None = None,
        reflection: ArrayLike | None = None,
        iterations: ArrayLike = 0,
        converged: ArrayLike = True,
        *,
        extra: Mapping[str, ArrayLike] | None = None,
        **others: Any,
    ) -> None:
        others = others.pop("_others", {}) | others  # as dataclasses.replace passes them
        vars(self).update(v=v, u=u, reflection=reflection, iterations=iterations, converged=converged)
        vars(self).update(extra=extra or {}, _others=others)

    def __getattr__(self, name: str) -> NDArray[Any]:
        return _other(self, name)


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """Realizations of one point, as the transmitter knows them. Symbio makes it, and may add fields.

    There are M transmit antennas, N receive antennas and K tags. The channels are physical amplitude gains. Those of a
    reader or a surface are attributes too, by their names in a channel file, such as `reader_direct`.
    """

    direct: NDArray[np.complex128]
    """H, R×M×N: the receiver sees Hᴴv."""
    forward: NDArray[np.complex128]
    """R×M×K: tag k sees h_kᴴv, where h_k is column k."""
    backward: NDArray[np.complex128]
    """R×N×K: the receiver sees √α_k g_k (h_kᴴv) b_k, where g_k is column k."""
    power_budget: float
    """The limit on ‖v‖², in watts."""
    noise_power: float
    """The noise power at each receive antenna, in watts."""
    parameters: Mapping[str, Any]
    """The point's parameters by name, with the study's own."""
    seed: int
    """The study's seed."""
    realizations: NDArray[np.int64]
    """Each realization's number, as in the column `realization`."""
    extra: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    """The arrays that channels of your own have added, by name."""
    _others: Mapping[str, NDArray[np.complex128]] = field(default_factory=dict)
    _names: Message = field(default_factory=lambda: {"stated": [], "own": []})
    _role: str = "scheme"
    _truth: Message | None = None
    """From `draw` alone: the true channels, or nothing if these are."""
    _iterates: list[Message] | None = None

    def __len__(self) -> int:
        return len(self.realizations)

    def __repr__(self) -> str:
        m, n, k = (self.parameters.get(name) for name in ("tx_antennas", "rx_antennas", "tags"))
        return f"Problem(R={len(self)}, M={m}, N={n}, K={k})"

    def __getattr__(self, name: str) -> NDArray[np.complex128]:
        return _other(self, name)

    def random(self) -> list[np.random.Generator]:
        """Returns a new generator for each realization, whose stream depends only on the seed and the realization."""
        keys = ((int(index), *STREAMS[self._role]) for index in self.realizations)
        return [np.random.Generator(np.random.PCG64(np.random.SeedSequence(self.seed, spawn_key=key))) for key in keys]

    def evaluate(self, design: Design | ArrayLike) -> Scores:
        """Scores v or a `Design`, and returns the columns of a study's rows, by name.

        A design that a study would reject, such as one over the budget, gets its `status`, NaN scores and a warning.

        Raises:
            BadInputError: If an array has the wrong shape.
        """
        scores = scores_from(_ask(self, "evaluate", design=design_message(design, len(self))))
        if len(causes := scores["message"][scores["status"] != "ok"]):
            warnings.warn(f"{len(causes)} of {len(self)} designs have no scores: {causes[0]}", stacklevel=2)
        return scores

    def design(self, scheme: str) -> Design:
        """Returns the designs of a built-in scheme, such as "exact"."""
        return design_from(_ask(self, "design", scheme=scheme))

    def bounds(self) -> Scores:
        """Returns the bounds' columns of `exact`'s rows, by name: what no design that meets the targets can pass."""
        return scores_from(_ask(self, "bounds"))

    def trace(self, iteration: int, design: Design | ArrayLike) -> None:
        """Adds an iterate to the convergence figure. Iterations must rise, from 0 for the start.

        A study traces only a few realizations. On the others, and outside a study, this does nothing.
        """
        if self._iterates is not None:
            iterate = copy.deepcopy(design_message(design, len(self)))  # the scheme may go on to change its arrays
            self._iterates.append({"iteration": operator.index(iteration), "design": iterate})


def problem_from(message: Message, role: str = "scheme", iterates: list[Message] | None = None) -> Problem:
    arrays = dict(message["channels"]["arrays"])
    return Problem(
        **{name: arrays.pop(name) for name in CHANNEL_FIELDS},
        **{name: message[name] for name in ("power_budget", "noise_power", "parameters", "seed")},
        realizations=np.array(message["realizations"], np.int64),
        extra=message["channels"]["extra"],
        _others=arrays,
        _names=message["names"],
        _role=role,
        _truth=message.get("truth"),
        _iterates=iterates,
    )


def problem_message(problem: Problem) -> Message:
    arrays = {name: getattr(problem, name) for name in [*CHANNEL_FIELDS, *problem._others]}
    return {
        "channels": {"arrays": _all_numbers(arrays), "extra": _all_numbers(problem.extra)},
        "truth": problem._truth,
        "parameters": dict(problem.parameters),
        "names": problem._names,
        **{name: getattr(problem, name) for name in ("power_budget", "noise_power", "seed")},
        "realizations": np.asarray(problem.realizations).tolist(),
    }


def design_from(message: Message) -> Design:
    iterations, converged = message["iterations"].astype(np.int64), message["converged"].astype(bool)
    return Design(**message["arrays"], iterations=iterations, converged=converged, extra=message["extra"])


def design_message(result: Any, count: int) -> Message:
    if result is None or isinstance(result, tuple | dict):
        raise UnfitError(f"v or a symbio.Design is needed, not {'None' if result is None else type(result).__name__}")
    design = result if isinstance(result, Design) else Design(result)
    counts = _all_numbers({"iterations": design.iterations, "converged": design.converged})
    return {
        "arrays": _all_numbers({"v": design.v, "u": design.u, "reflection": design.reflection, **design._others}),
        "extra": _all_numbers(design.extra),
        **{name: np.broadcast_to(value, count) if value.ndim == 0 else value for name, value in counts.items()},
    }


def scores_from(message: Message) -> Scores:
    return {name: np.asarray(column["values"]).astype(column["type"], copy=False) for name, column in message.items()}


def numbers(name: str, value: object) -> NDArray[Any]:
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise UnfitError(f"{name} is no array: {error}") from None
    if array.dtype.kind not in "biufc":
        raise UnfitError(f"{name} must hold numbers, but holds {array.dtype.name}")
    return array


def _all_numbers(arrays: Mapping[str, object]) -> dict[str, NDArray[Any]]:
    return {str(name): numbers(name, value) for name, value in arrays.items() if value is not None}


def _other(owner: Design | Problem, name: str) -> NDArray[Any]:
    others: Mapping[str, NDArray[Any]] = vars(owner).get("_others", {})
    if name not in others:
        raise AttributeError(f"this {type(owner).__name__} has no '{name}'", name=name, obj=owner)
    return others[name]


def _ask(problem: Problem, call: str, **more: object) -> Message:
    from symbio._command import ask  # most workers never ask, and start sooner without it

    answer: Message = ask({"call": call, "problem": problem_message(problem), **more})["answer"]
    return answer
