"""A plain hash of the source that a user's function reaches. It is blind to comments, docstrings and layout.

A run also computes a few stored rows again, which finds changes in data, settings and libraries. The hash is for the
edit that changes only rows which are not among those few.
"""

import ast
import contextlib
import dis
import functools
import hashlib
import importlib.util
import itertools
import linecache
import os
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any, cast

LIBRARIES = [Path(sysconfig.get_path(name)).resolve() for name in ("stdlib", "platstdlib", "purelib", "platlib")]
MATRIX_LIBRARIES = ("np", "numpy", "np.linalg", "cp", "cvxpy", "torch", "jnp")
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


def of_file(source: bytes, name: str, package: str) -> dict[str, Any]:
    """Describes a function by the statements of its file that it needs, and the own modules that those import."""
    needed = _needed(ast.parse(source).body, name)
    parts: dict[str, list[ast.stmt]] = {"the file itself": needed}
    pending, seen = list(_imports(needed, package)), set()
    while pending:
        if (module := pending.pop()) not in seen:
            seen.add(module)
            with contextlib.suppress(SyntaxError, ValueError, ImportError):  # one that is never imported may be broken
                spec = _find(module)
                if spec and spec.origin and spec.origin.endswith(".py") and is_own(spec.origin):
                    body = parts[f"the module {module}"] = ast.parse(cast(Any, spec.loader).get_data(spec.origin)).body
                    is_package = spec.submodule_search_locations is not None
                    pending += _imports(body, module if is_package else module.rpartition(".")[0])
    digests = {part: _digest([_plain(body)]) for part, body in parts.items()}
    return {"digests": digests, "traces": _names_trace(itertools.chain(*parts.values()))}


class Reach:
    """What a function in this process reaches: the user's functions, classes and modules, and plain constants.

    Attributes:
        late_imports: The user's loaded modules that it imports only when it is called, by name.
        cells: The entries of `linecache` for its source that is in no file, such as a notebook's.
    """

    def __init__(self, function: object) -> None:
        self.late_imports: dict[str, ModuleType] = {}
        self.cells: dict[str, object] = {}
        self._seen: dict[int, object] = {}
        self._texts: list[str] = []
        self._traces = False
        self._visit("", function)

    def description(self) -> dict[str, Any]:
        return {"digests": {"the function": _digest(self._texts)}, "traces": self._traces}

    def _visit(self, name: str, value: Any, attributes: tuple[str, ...] = ()) -> None:
        """Of a module, only the attributes that the code names are followed."""
        if _is_constant(value):
            self._texts.append(f"{name}={value!r}")
        elif isinstance(value, ModuleType):
            for key in attributes if is_own_module(value) else ():
                if key in vars(value):
                    self._visit(key, vars(value)[key], tuple(other for other in attributes if other != key))
        elif id(value) not in self._seen:
            self._seen[id(value)] = value
            if isinstance(value, FunctionType) and is_own(value.__code__.co_filename):
                self._visit_function(value)
            for key, part in _parts(value):
                self._visit(key, part)

    def _visit_function(self, function: FunctionType) -> None:
        codes = list(_with_inner(function.__code__))
        nodes = _definitions(function.__code__)
        if (file := function.__code__.co_filename) in linecache.cache and not os.path.isfile(file):
            self.cells[file] = linecache.cache[file]
        self._traces |= _names_trace(nodes) if nodes else any("trace" in code.co_names for code in codes)
        self._texts += map(_plain, nodes) if nodes else map(_compiled, codes)
        steps = [step for code in codes for step in dis.get_instructions(code)]

        def named_by(*operations: str) -> set[str]:
            return {step.argval for step in steps if step.opname in operations}

        # A variable that the function itself sets, such as a counter, is no part of its source.
        read = named_by("LOAD_GLOBAL", "LOAD_NAME") - named_by("STORE_GLOBAL")
        values = {key: function.__globals__[key] for key in sorted(read) if key in function.__globals__}
        for key, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
            with contextlib.suppress(ValueError):  # an empty cell
                values |= {} if key in named_by("STORE_DEREF") else {key: cell.cell_contents}
        values |= {f"default {i}": value for i, value in enumerate(function.__defaults__ or ())}
        values |= function.__kwdefaults__ or {}
        for imported in sorted(named_by("IMPORT_NAME")):
            family = [key for key in sorted(sys.modules) if key.partition(".")[0] == imported.partition(".")[0]]
            self.late_imports |= {key: sys.modules[key] for key in family if is_own_module(sys.modules[key])}
            values |= {key: self.late_imports[key] for key in family if key in self.late_imports}
        attributes = tuple(sorted(named_by("LOAD_ATTR", "LOAD_METHOD", "IMPORT_FROM")))
        for key, value in values.items():
            self._visit(key, value, attributes)


@functools.cache
def is_own(file: str) -> bool:
    """Tells the user's code from Python's, Symbio's and that of installed packages."""
    path = Path(file).resolve()
    return not (
        file.startswith("<frozen")
        or {"site-packages", "dist-packages"} & set(path.parts)
        or any(path.is_relative_to(folder) for folder in [*LIBRARIES, Path(__file__).resolve().parent])
    )


def is_own_module(module: object) -> bool:
    """A library's modules may be odd: they may load when they are touched, or name a file that does not exist."""
    with contextlib.suppress(Exception):
        names = object.__getattribute__(module, "__dict__") if isinstance(module, ModuleType) else {}
        file = names.get("__file__") or os.path.join(next(iter(names["__path__"])), "__init__.py")
        return os.path.isabs(file) and file.endswith(".py") and is_own(file)
    return False


def _parts(value: Any) -> Iterator[tuple[str, object]]:
    """Gives what a wrapper wraps, a class's members, and an object's class."""
    if isinstance(value, functools.partial):
        yield from [("", value.func), *(("", given) for given in value.args), *value.keywords.items()]
    elif isinstance(value, MethodType):
        yield from [("", value.__func__), ("", value.__self__)]
    elif isinstance(value, property):
        yield "", value.fget
    elif isinstance(value, type):
        if value.__module__ == "__main__" or is_own_module(sys.modules.get(value.__module__)):
            yield from (("", base) for base in value.__bases__)
            for key, member in sorted(vars(value).items()):
                # Python adds members of its own, which differ from version to version.
                if not key.startswith("__") or key in ("__init__", "__post_init__", "__call__"):
                    yield key, member
    else:
        yield "", type(value)
        with contextlib.suppress(Exception):
            yield "", value.__wrapped__ if isinstance(value, staticmethod | classmethod) else vars(value)["__wrapped__"]


def _is_constant(value: object) -> bool:
    return type(value) in (bool, int, float, complex, str) or (type(value) is tuple and all(map(_is_constant, value)))


def _definitions(code: CodeType) -> list[ast.AST]:
    """Returns a function's source, unless there is none or its file was edited after it was imported."""
    linecache.checkcache(code.co_filename)
    with contextlib.suppress(SyntaxError, ValueError):
        tree, codes = _parsed("".join(linecache.getlines(code.co_filename)))
        if code in codes or not os.path.isfile(code.co_filename):
            return [
                node
                for node in ast.walk(tree)
                if isinstance(node, ast.FunctionDef | ast.Lambda)
                and getattr(node, "name", "<lambda>") == code.co_name
                and min(part.lineno for part in [node, *getattr(node, "decorator_list", [])]) == code.co_firstlineno
            ]
    return []


@functools.lru_cache(maxsize=16)
def _parsed(source: str) -> tuple[ast.AST, list[CodeType]]:
    tree = ast.parse(source)
    return tree, list(_with_inner(compile(tree, "", "exec", dont_inherit=True)))


def _with_inner(code: CodeType) -> Iterator[CodeType]:
    yield code
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _with_inner(inner)


def _compiled(code: CodeType) -> str:
    """Stands in for source that Python has not kept. It differs from one version of Python to the next."""
    constants = [sorted(map(repr, value)) if isinstance(value, frozenset) else value for value in code.co_consts]
    return repr([code.co_code, code.co_names, [value for value in constants if not isinstance(value, CodeType)]])


def _needed(body: list[ast.stmt], name: str) -> list[ast.stmt]:
    """Leaves out what only other functions need, so that editing a metric leaves a scheme in the same file as it is."""
    body = [part for part in body if not (isinstance(part, ast.If) and "__main__" in ast.unparse(part.test))]
    names = {name}
    while True:
        needed = [part for part in body if not (bound := _bound_by(part)) or bound & names]
        used = {node.id for part in needed for node in ast.walk(part) if isinstance(node, ast.Name)}
        if used <= names:
            return needed
        names |= used


def _bound_by(statement: ast.stmt) -> set[str]:
    """Returns the names that a plain definition gives. Any other statement gives none, since it may change anything."""
    if isinstance(statement, DEFINITIONS):
        return {statement.name}
    if isinstance(statement, ast.Import | ast.ImportFrom):
        return {alias.asname or alias.name.partition(".")[0] for alias in statement.names} - {"*"}
    if isinstance(statement, ast.Assign | ast.AnnAssign):
        targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
        return {node.id for target in targets for node in ast.walk(target) if isinstance(node, ast.Name)}
    return set()


def _imports(body: list[ast.stmt], package: str) -> Iterator[str]:
    """Gives the full name of whatever some statements import, and of the packages above it. Some are no modules."""
    for node in ast.walk(ast.Module(body, [])):
        if isinstance(node, ast.Import | ast.ImportFrom):
            with contextlib.suppress(ImportError):
                parent = "." * node.level + (node.module or "") if isinstance(node, ast.ImportFrom) else ""
                above = importlib.util.resolve_name(parent, package).split(".") if parent else []
                for alias in node.names:
                    yield from itertools.accumulate([*above, *alias.name.split(".")], "{}.{}".format)


def _find(name: str) -> ModuleSpec | None:
    """Finds a module without running it, or the packages above it."""
    parent, _, last = name.rpartition(".")
    if not parent:
        return importlib.util.find_spec(name)
    package = _find(parent)
    folders = package.submodule_search_locations if package else None
    return PathFinder.find_spec(last, list(folders)) if folders else None


def _names_trace(nodes: Iterable[ast.AST]) -> bool:
    """Returns whether code may call `Problem.trace`. If so, a study runs it once more on a few realizations."""
    return any(
        isinstance(part, ast.Attribute) and part.attr == "trace" and ast.unparse(part.value) not in MATRIX_LIBRARIES
        for node in nodes
        for part in ast.walk(node)
    )


def _plain(node: object) -> str:
    """Returns a syntax tree as text. Empty fields are left out, since each version of Python adds some."""
    if isinstance(node, list):
        return f"[{','.join(text for text in map(_plain, node) if text)}]"
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return ""  # a docstring
    if isinstance(node, ast.Constant):
        return repr(node.value)
    if isinstance(node, ast.AST):
        fields = (f"{key}={_plain(value)}" for key, value in ast.iter_fields(node) if value not in (None, []))
        return f"{type(node).__name__}({','.join(fields)})"
    return repr(node)


def _digest(texts: list[str]) -> str:
    return hashlib.sha256("\n".join(texts).encode(errors="replace")).hexdigest()
