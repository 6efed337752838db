"""`symbio.draw` and a problem's calls, in the caller's process and inside a study."""

import dataclasses
import pickle
import re

import numpy as np
import pytest

import symbio

SMALL = {"tx_antennas": 6, "rx_antennas": 3, "tags": 2}
POINTS = {
    "plain": SMALL,
    "reflections": SMALL | {"reflection_control": "optimized", "utility": "max-min", "per_tag_activity": [0.5, 0.3]},
    "estimated": SMALL | {"channel_knowledge": "estimated", "symbol_simulation": "qpsk", "max_bits": 50},
}


def toward_first_tag(problem):
    v = problem.forward[:, :, 0]
    return np.sqrt(problem.power_budget) * v / np.linalg.norm(v, axis=1, keepdims=True)


def from_exact(problem):
    """Uses each of a problem's calls."""
    design = problem.design("exact")
    assert np.all(problem.evaluate(design)["status"] == "ok")
    assert len(problem.bounds()["feasibility"]) == len(problem)
    problem.trace(0, toward_first_tag(problem))
    problem.trace(5, design)
    return design


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    study = {"seed": 7, "realizations": 9, "schemes": ["exact", toward_first_tag, from_exact], "sweeps": POINTS}
    return symbio.run(study, tmp_path_factory.mktemp("problem"), progress=False)


@pytest.fixture(scope="module")
def problem():
    return symbio.draw(SMALL, realizations=5)


def rows_of(results, name, scheme):
    rows = results.table("realizations")
    return rows[rows["point_id"].isin(results.sweep(name)["point_id"]) & (rows["scheme"] == scheme)]


def assert_same_bits(arrays, rows):
    for column, values in arrays.items():
        if rows[column].notna().all():
            np.testing.assert_array_equal(values, np.stack(rows[column].to_numpy()), err_msg=column)
        else:
            assert values.size == 0 or values.dtype.kind == "U" or np.array_equal(np.isnan(values), rows[column].isna())


@pytest.mark.parametrize("name", POINTS)
def test_a_drawn_problem_has_the_bits_of_a_studys_rows(results, name):
    problem = symbio.draw(POINTS[name], realizations=9, seed=7)
    scores, bounds = problem.evaluate(problem.design("exact")), problem.bounds()

    assert {"primary_rate", "tag_sinr", "targets_met", "objective"} <= scores.keys()
    assert {"primary_sinr_bound", "feasibility", "objective_bound"} <= bounds.keys()
    assert_same_bits(scores | bounds, rows_of(results, name, "exact"))
    assert_same_bits(problem.evaluate(toward_first_tag(problem)), rows_of(results, name, "toward_first_tag"))
    assert_same_bits(scores, rows_of(results, name, "from_exact"))


def test_a_scheme_traces_its_iterates(results):
    steps = results.table("convergence")
    steps = steps[steps["point_id"].isin(results.sweep("plain")["point_id"])].set_index(["scheme", "iteration"])

    for iteration, scheme in [(0, "toward_first_tag"), (5, "exact")]:
        traced = steps.loc[[("from_exact", iteration)]].sort_values("realization")
        assert list(traced["primary_sinr"]) == list(rows_of(results, "plain", scheme)["primary_sinr"])


def test_realizations_can_be_chosen_by_number(problem):
    some = pickle.loads(pickle.dumps(symbio.draw(SMALL, realizations=[4, 1, 2])))

    np.testing.assert_array_equal(some.direct, problem.direct[[4, 1, 2]])
    np.testing.assert_array_equal(some.design("random").v, problem.design("random").v[[4, 1, 2]])


def test_arrays_of_ones_own_are_scored_by_the_formula():
    direct = np.array([[[3e-5], [4e-5j]], [[1e-5], [0]]])
    arrays = {"direct": direct, "forward": np.full((2, 2, 1), 1e-3), "backward": np.full((2, 1, 1), 1e-12)}

    problem = symbio.draw(channels=arrays | {"weight": np.array([2.0, 3.0])})

    gains = np.array([25e-10, 1e-10]) * problem.power_budget / problem.noise_power
    np.testing.assert_allclose(problem.evaluate(problem.design("direct-only"))["primary_sinr"], gains, rtol=1e-6)
    assert list(problem.extra["weight"]) == [2, 3]
    assert problem.extra["weight"].dtype == float


def test_a_channel_function_is_called_here_with_random_numbers_of_its_own(problem):
    def doubled(given):
        return {"direct": 2 * given.direct, "luck": np.array([rng.random() for rng in given.random()])}

    mine = symbio.draw(SMALL, 5, channels=doubled)

    np.testing.assert_array_equal(mine.direct, 2 * problem.direct)
    np.testing.assert_array_equal(mine.forward, problem.forward)
    assert not set(mine.extra["luck"]) & {rng.random() for rng in mine.random()}
    with pytest.raises(ZeroDivisionError):
        symbio.draw(SMALL, 5, channels=lambda given: 1 / 0)


def test_a_design_over_the_budget_has_no_scores_and_a_warning(problem):
    v = toward_first_tag(problem) * np.array([[1], [2], [1], [1], [1]])

    with pytest.warns(UserWarning, match="1 of 5 designs have no scores: .* times the power budget"):
        scores = problem.evaluate(v)

    assert list(np.isnan(scores["primary_rate"])) == [False, True, False, False, False]
    assert scores["status"][1] == "over-budget"


V = np.full((5, 6), 0.01)


@pytest.mark.parametrize(
    ("design", "cause"),
    [
        (None, "v or a symbio.Design is needed, not None"),
        ((V, V), "v or a symbio.Design is needed, not tuple"),
        (np.full((5, 6), "x"), "v must hold numbers, but holds str32"),
        (V.T, "v must be R×M, here (5, 6), but has the shape (6, 5)"),
        (symbio.Design(V, u=np.ones((5, 3, 2))), "u must be R×N×(K + 1), here (5, 3, 3), but has the shape (5, 3, 2)"),
        (symbio.Design(V, reflection=np.full((5, 2), 1j)), "reflection must be real, but is complex"),
        (symbio.Design(V, iterations=np.nan), "iterations must be a whole number"),
        (symbio.Design(V, surface_phase=V), "this system has no array surface_phase, only [v, u]"),
        (symbio.Design(V, extra={"share": 0.5}), "share must have R, here 5, as its first axis"),
    ],
)
def test_what_is_no_design_is_refused_with_the_cause(problem, design, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        problem.evaluate(design)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda problem: symbio.draw({"tx_antenas": 4}), "tx_antennas"),
        (lambda problem: symbio.draw({"tags": [1, 2]}), "give each parameter one value"),
        (lambda problem: symbio.draw(realizations=[-1]), "realizations must be"),
        (lambda problem: symbio.draw(channels={"forward": 1j * V}), "the arrays.*direct"),
        (lambda problem: symbio.draw(channels=lambda given: {"direct": V}), "direct must be R×M×N"),
        (lambda problem: symbio.draw(channels=lambda given: {"direct": np.nan * given.direct}), "direct holds NaN"),
        (lambda problem: problem.design("exakt"), "no built-in scheme; those are .*exact"),
        (lambda problem: dataclasses.replace(problem, noise_power=1.0).bounds(), "noise_power must stay"),
    ],
)
def test_bad_input_is_refused_with_the_cause(problem, call, cause):
    with pytest.raises(symbio.BadInputError, match=cause):
        call(problem)
