"""The functions that a study is given in this process. Workers load them from files, or else they run here."""

import contextlib
import functools
import hashlib
import io
import marshal
import os
import pickle
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from types import CodeType
from typing import Any

import cloudpickle

from symbio._calls import answer, place_of
from symbio._pipe import Message
from symbio._source import Reach, is_own_module

# How many digits of its content's hash a function's file name has.
DIGITS = 12
HEADER = "# Written by symbio.run.\nSYMBIO_DESCRIPTION = {description!r}\n"
LOADER = """\
import linecache, pickle, sys
from pathlib import Path

if (here := "%d.%d" % sys.version_info[:2]) != "{version}":
    sys.exit(f"it was stored by Python {version}, and this is Python {{here}}; use {version}")
design, modules, cells = pickle.loads(Path(__file__).with_name(".{stem}.pickle").read_bytes())
sys.modules.update(modules)
linecache.cache.update(cells)
"""
KEPT = 'raise SystemExit("only the process that gave it to symbio.run can call it, since " + {cause!r})\n'


@dataclass
class _Given:
    name: str
    function: Callable[..., Any]
    description: Message
    pickled: bytes = b""
    obstacle: str = ""
    """Why it cannot be sent to a worker."""


class GivenFunctions:
    """The functions of one run, each known by the file that stands for it."""

    def __init__(self, folder: Path, is_local: bool = True) -> None:
        self._folder = folder
        self._is_local = is_local
        self._by_file: dict[str, _Given] = {}
        self.schemes: dict[str, str] = {}
        """Each scheme's location, by its name."""

    def named_in(self, keys: Mapping[str, Any]) -> dict[str, Any]:
        """Returns a study's keys with a location for each function. A scheme gets a name, which `schemes` locates."""
        plain = dict(keys)
        if callable(schemes := plain.get("schemes")) or isinstance(schemes, list | tuple):
            listed = [schemes] if callable(schemes) else schemes
            plain["schemes"] = [self._add_scheme(_name(item), item) if callable(item) else item for item in listed]
        if isinstance(named := plain.get("python"), Mapping):
            taken = [self._add_scheme(name, item) for name, item in named.items() if callable(item)]
            plain["python"] = {name: item for name, item in named.items() if name not in taken}
            if not plain["python"]:
                del plain["python"]
        if callable(channels := plain.get("channels")):
            plain["channels"] = self._add("channels", _name(channels), channels)
        if isinstance(metrics := plain.get("metrics"), Mapping):
            plain["metrics"] = {
                name: self._add(f"metric {name}", name, item) if callable(item) else item
                for name, item in metrics.items()
            }
        return plain

    def descriptions(self) -> Message:
        return {file: given.description | {"obstacle": given.obstacle} for file, given in self._by_file.items()}

    def answer(self, request: Message) -> Message:
        given = self._by_file[request["file"]]
        if request["call"] != "keep":
            return answer(given.function, request)
        given.obstacle = request["cause"]
        self._write(request["file"])  # so that no later command takes the workers' version for the function
        print(
            f"note: {given.name} is called in this process, on one core and with no time limit, since {given.obstacle}",
            file=sys.stderr,
        )
        return {}

    @contextlib.contextmanager
    def written(self) -> Iterator[None]:
        """Writes the files for a run.

        If the run succeeds, the functions' earlier versions are deleted. If it refuses the study with a ValueError,
        the new files are.
        """
        new_files = [Path(file) for file in self._by_file if not os.path.exists(file)]
        new_folders = [folder for folder in [self._folder, *self._folder.parents] if not folder.exists()]
        for file in self._by_file:
            self._write(file)
        try:
            yield
        except ValueError:
            for new in new_files:
                _delete(new)
            for folder in new_folders if new_files else []:
                with contextlib.suppress(OSError):
                    folder.rmdir()
            raise
        for file in self._by_file:
            for version in self._folder.glob(Path(file).stem[:-DIGITS] + "[0-9a-f]" * DIGITS + ".py"):
                if str(version) not in self._by_file:
                    _delete(version)

    def _add_scheme(self, name: str, function: Callable[..., Any]) -> str:
        if not re.fullmatch(r"\w[\w .+()-]*", name):
            raise ValueError(f"a function's name may have letters, digits, spaces and _.+()-, but is {name!r}")
        if name not in self.schemes:
            self.schemes[name] = self._add(name, name, function)
        elif self._by_file[self.schemes[name].removesuffix(":design")].function != function:
            raise ValueError(f"two functions are called {name}; name them under 'python', as {{'one': f, 'two': g}}")
        return name

    def _add(self, label: str, name: str, function: Callable[..., Any]) -> str:
        reach = Reach(function)
        given = _Given(name, function, reach.description() | {"place": place_of(function)})
        try:
            given.pickled = _pickled((function, reach.late_imports, reach.cells))
        except Exception as error:
            if not self._is_local:  # with no caller to fall back on, modules as their files have them may still do
                with contextlib.suppress(Exception):
                    given.pickled = cloudpickle.dumps((function, {}, reach.cells))
            given.obstacle = "" if given.pickled else f"it cannot be sent to a worker: {' '.join(str(error).split())}"
        digest = hashlib.sha256(given.pickled + repr([label, given.description]).encode()).hexdigest()[:DIGITS]
        file = str(self._folder / (re.sub(r"\W", "_", f"{label}_{digest}") + ".py"))
        self._by_file[file] = given
        return f"{file}:design"

    def _write(self, file: str) -> None:
        given, path = self._by_file[file], Path(file)
        version = f"{sys.version_info.major}.{sys.version_info.minor}"
        body = KEPT.format(cause=given.obstacle) if given.obstacle else LOADER.format(version=version, stem=path.stem)
        loader = HEADER.format(description=given.description) + body
        self._folder.mkdir(parents=True, exist_ok=True)
        for target, content in [(_pickle_of(path), given.pickled), (path, loader.encode())]:
            draft = target.with_name(f"{target.name}.{os.getpid()}")
            draft.write_bytes(content)
            draft.replace(target)


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, CodeType):  # cloudpickle may drop the file's name, which a traceback needs
            return marshal.loads, (marshal.dumps(value),)
        # A memoized function of the user's would otherwise go by its name alone.
        if isinstance(value, functools._lru_cache_wrapper):
            home = value.__module__
            if home == "__main__" or is_own_module(sys.modules.get(home)) or "<locals>" in value.__qualname__:
                return functools.lru_cache(**value.cache_parameters()), (value.__wrapped__,)
        return super().reducer_override(value)


def _pickled(value: object) -> bytes:
    """Pickles the user's own modules as they are now. By name, a worker would import them afresh from their files."""
    registered = cloudpickle.list_registry_pickle_by_value()
    own = [
        module
        for name, module in list(sys.modules.items())
        if is_own_module(module) and name == module.__name__ and name not in registered
    ]
    for module in own:
        cloudpickle.register_pickle_by_value(module)
    try:
        with io.BytesIO() as stream:
            _Pickler(stream, pickle.HIGHEST_PROTOCOL).dump(value)
            return stream.getvalue()
    finally:
        for module in own:
            cloudpickle.unregister_pickle_by_value(module)


def _pickle_of(file: Path) -> Path:
    return file.with_name(f".{file.stem}.pickle")


def _delete(file: Path) -> None:
    file.unlink(missing_ok=True)
    _pickle_of(file).unlink(missing_ok=True)


def _name(function: object) -> str:
    if isinstance(function, functools.partial):
        return _name(function.func)
    return str(getattr(function, "__name__", type(function).__name__)).strip("<>")
