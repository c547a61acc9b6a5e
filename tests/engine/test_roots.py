import numpy as np
import pytest

from engine.roots import find_root


@pytest.mark.parametrize("guess", [1e-9, 0.3, 2.0, 1e9])
def test_finds_the_root_from_any_guess(guess):
    root, found = find_root(lambda x: x**3 / 8 - 1, guess, 100.0)
    assert found
    assert root == pytest.approx(2, rel=1e-10)


@pytest.mark.parametrize(
    "residual",
    [
        pytest.param(lambda x: x / 500 - 1, id="root beyond the bracket"),
        pytest.param(lambda x: -1 / (1 + x), id="nears zero and never gets there"),
        pytest.param(lambda x: -1.0 if x < 2 else 1.0, id="jumps over zero"),
        pytest.param(lambda x: x - 2 + (1e-6 if x > 2 else -1e-6), id="jumps by a little"),
        pytest.param(lambda x: float("nan"), id="not a number"),
    ],
)
def test_a_last_iterate_is_not_called_a_root(residual):
    assert not find_root(residual, 1.0, 100.0)[1]


def test_each_element_is_found_or_not_on_its_own():
    targets = np.array([0.001, 7.0, 500.0, 99.0])
    roots, found = find_root(lambda x: x / targets - 1, 1.0, 100.0)
    assert found.tolist() == [True, True, False, True]
    assert roots[found] == pytest.approx(targets[found], rel=1e-10)
