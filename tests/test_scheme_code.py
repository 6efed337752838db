"""What counts as a function's source, and how a worker loads it. No JVM runs."""

import json
import os
import subprocess
import sys

import pytest

from symbio import _source
from symbio._functions import GivenFunctions

MINE = '''"""My schemes."""
import helper
import unused

SHARE, OTHER = 0.5, 2
TABLE = {"a": 1}
TABLE["b"] = 2
METRIC_ONLY = 7

def scale(v):
    return SHARE * helper.GAIN * v  # the heart of it

def design(problem):
    from lab import late
    return scale(TABLE[f"{problem!r:>3}"])

def metric(problem, design, scores):
    return METRIC_ONLY + unused.GAIN

if __name__ == "__main__":
    print(1)
'''

NOTEBOOK = """
import dataclasses, functools, numpy as np

@dataclasses.dataclass
class Model:
    weights: np.ndarray
    def __call__(self, x):
        return self.weights @ x + offset()

@functools.lru_cache
def offset():
    return OFFSET  # a comment

OFFSET, UNUSED, CALLS = 1.0, 5, 0
model = Model(np.arange(3.0))

def scaled(factor):
    def design(problem, gain=2):
        global CALLS
        CALLS += 1
        return [gain * factor * model(x) for x in problem if x in {"a", "b", "c"}] or design(problem)
    return design

design = functools.partial(scaled(3), gain=4)
"""


def python(code, hash_seed=0):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "PYTHONHASHSEED": str(hash_seed)}
    return subprocess.run(
        [sys.executable, "-B", "-c", code], env=environment, stdout=subprocess.PIPE, check=True
    ).stdout


def load(file, function="design"):
    call = f"load({str(file)!r}, {function!r}, [{str(file.parent)!r}])"
    return json.loads(python(f"import json; from symbio._loading import load; print(json.dumps({call}[1]))"))


@pytest.fixture
def project(tmp_path, monkeypatch):
    (tmp_path / "lab/deep").mkdir(parents=True)
    files = {
        "mine.py": MINE,
        "helper.py": "GAIN = 1",
        "unused.py": "GAIN = 1",
        "lab/late.py": "from .deep.er import GAIN\nopen(__file__ + '.ran', 'w')\ndesign = lambda problem: GAIN",
        "lab/deep/er.py": "GAIN = 1",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    monkeypatch.syspath_prepend(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("file", "old", "new", "counts"),
    [
        ("mine.py", "0.5", "0.25", True),
        ("mine.py", "GAIN * v", "GAIN / v", True),
        ("mine.py", '["b"] = 2', '["b"] = 3', True),
        ("helper.py", "1", "2", True),
        ("lab/deep/er.py", "1", "2", True),
        ("mine.py", "the heart of it", "said better\n\n", False),
        ("mine.py", "My schemes", "Our schemes", False),
        ("mine.py", '{"a": 1}', "{\n  'a' : 1,\n}", False),
        ("mine.py", "= 7", "= 8", False),
        ("mine.py", "METRIC_ONLY +", "METRIC_ONLY -", False),
        ("mine.py", "print(1)", "print(2)", False),
        ("helper.py", "1", "1  # one", False),
        ("unused.py", "1", "2", False),
    ],
)
def test_a_files_source_is_what_its_function_reaches(project, file, old, new, counts):
    before = _source.of_file((project / "mine.py").read_bytes(), "design", "")
    (project / file).write_text((project / file).read_text().replace(old, new))

    assert (_source.of_file((project / "mine.py").read_bytes(), "design", "") != before) == counts
    assert not list(project.rglob("*.ran"))


def test_the_hash_is_the_same_in_every_release_and_version_of_python():
    digest = _source.of_file(MINE.encode(), "design", "")["digests"]["the file itself"]

    assert digest.startswith("9e651e76d5916827")


def test_a_file_that_cannot_be_loaded_says_why_and_where(project):
    assert load(project / "mine.py", "desing") == {
        "error": "mine.py has no function 'desing'; it defines scale, design, metric"
    }
    (project / "helper.py").write_text("\nimport absent")
    reply = load(project / "mine.py")
    assert reply["error"] == (
        "mine.py cannot be loaded: ModuleNotFoundError: No module named 'absent' (helper.py, line 2, in <module>)"
    )
    assert 'mine.py", line 2' in reply["traceback"]


def test_a_file_in_a_package_may_import_its_neighbours(project):
    assert "the module lab.deep.er" in load(project / "lab/late.py")["digests"]


def defined(source, file):
    file.write_text(source)
    cell = {"__name__": "__main__"}
    exec(compile(source, file, "exec"), cell)
    return cell["design"]


def described(source, file):
    return _source.Reach(defined(source, file)).description()


def test_a_function_without_its_source_is_the_same_in_another_process():
    tell = "\nfrom symbio._source import Reach; print(Reach(design).description())"

    assert python(NOTEBOOK + tell, hash_seed=1) == python("# moved down\n\n" + NOTEBOOK + tell, hash_seed=2)


@pytest.mark.parametrize(
    ("old", "new", "counts"),
    [
        ("gain * factor", "gain + factor", True),
        ("@ x + offset", "@ x - offset", True),
        ("return OFFSET", "return -OFFSET", True),
        ("1.0, 5, 0", "1.5, 5, 0", True),
        ("scaled(3)", "scaled(2)", True),
        ("gain=2", "gain=3", True),
        ("gain=4", "gain=5", True),
        ('"c"', '"d"', True),
        ("1.0, 5, 0", "1.0, 6, 9", False),
        ("a comment", "another\n", False),
    ],
)
def test_a_given_functions_source_is_what_it_reaches(old, new, counts, tmp_path):
    before, after = described(NOTEBOOK, tmp_path / "a.py"), described(NOTEBOOK.replace(old, new), tmp_path / "b.py")

    assert (before != after) == counts


def test_a_file_that_was_edited_after_its_import_is_not_taken_for_the_function(tmp_path):
    edited = NOTEBOOK.replace("gain * factor", "gain + factor")
    as_imported = defined(NOTEBOOK, tmp_path / "a.py")

    assert described(edited, tmp_path / "a.py") != _source.Reach(as_imported).description()


def stored(function, folder):
    functions = GivenFunctions(folder)
    functions.named_in({"python": {"mine": function}})
    with functions.written():
        return functions.schemes["mine"].removesuffix(":design")


def test_a_run_that_succeeds_keeps_only_the_latest_version_of_a_function(tmp_path):
    stored(lambda problem: 1, tmp_path)
    latest = stored(lambda problem: 2, tmp_path)

    assert [str(file) for file in tmp_path.glob("*.py")] == [latest]
    assert len(list(tmp_path.iterdir())) == 2


def test_a_function_from_another_version_of_python_names_both(tmp_path):
    file = tmp_path / stored(lambda problem: 1, tmp_path)
    here = f"{sys.version_info.major}.{sys.version_info.minor}"
    assert "digests" in load(file)
    file.write_text(file.read_text().replace(here, "3.2"))

    assert f"stored by Python 3.2, and this is Python {here}" in load(file)["error"]
