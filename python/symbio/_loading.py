"""Inside a worker: loads a user's function from its file or module."""

import ast
import importlib.util
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType

from symbio import _source
from symbio._calls import failure, place_of
from symbio._pipe import Message


def load(location: str, name: str, path: list[str]) -> tuple[Callable[..., object] | None, Message]:
    """Returns the function, with its description as a reply; or None, with the cause as a reply.

    Args:
        location: A file that ends in `.py`, or else a module's name.
        path: The folders and archives in which to look for modules first.
    """
    sys.path[:0] = path
    label = Path(location).name
    try:
        file = Path(location if location.endswith(".py") else _file_of(location))
        source = file.read_bytes()
        module = _execute(file, source) if location.endswith(".py") else importlib.import_module(location)
        function = getattr(module, name, None)
        if not callable(function):
            own = [key for key, value in vars(module).items() if getattr(value, "__module__", "") == module.__name__]
            return None, {"error": f"{label} has no function '{name}'{'; it defines ' * bool(own)}{', '.join(own)}"}
        # A file that symbio.run wrote describes the function that it stands for.
        description = getattr(module, "SYMBIO_DESCRIPTION", None) or _source.of_file(
            source, name, module.__package__ or ""
        )
    except BaseException as error:
        has_said_why = isinstance(error, SystemExit) and isinstance(error.code, str)
        reply = {"error": str(error)} if has_said_why else failure(error)
        return None, reply | {"error": f"{label} cannot be loaded: {reply['error']}"}
    return function, {"place": place_of(function), "python": sys.executable} | description


def _file_of(module: str) -> str:
    spec = importlib.util.find_spec(module)
    if spec is None or not str(spec.origin).endswith(".py"):
        raise ModuleNotFoundError(f"there is no Python module '{module}'")
    return str(spec.origin)


def _execute(file: Path, source: bytes) -> ModuleType:
    """Runs the very text that is hashed, which a cached .pyc need not be. A package's file runs as a part of it."""
    tree = ast.parse(source, file)
    depth = max((node.level for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)), default=0)
    while (file.parents[depth] / "__init__.py").exists():
        depth += 1
    package = ".".join(folder.name for folder in reversed(file.parents[:depth]))
    if package:
        sys.path.insert(0, str(file.parents[depth]))
        importlib.import_module(package)
    name = f"{package}.{file.stem}".lstrip(".")
    module = ModuleType(f"{name}_scheme" if name in sys.modules else name)
    module.__file__, module.__package__ = str(file), package
    sys.modules[module.__name__] = module
    exec(compile(tree, file, "exec", dont_inherit=True), vars(module))
    return module
