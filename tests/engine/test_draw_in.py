"""Balázs's closed forms, against a numerical solution of the bond equation and the paper's own coefficients."""

from math import pi, sqrt
from random import Random

import numpy as np
import pytest
from scipy.integrate import simpson, solve_ivp

import xlfuncs


def random_strand(seed):
    """fsi, fci and db in MPa and mm, and the options of the bond law."""
    rng = Random(seed)
    db, area = rng.choice([(9.5, 55), (12.8, 100), (15.2, 140)])
    law = {"b": rng.uniform(0.05, 0.5), "c": rng.uniform(1.2, 4), "n_rho": rng.uniform(0, 0.2)}
    return (rng.uniform(800, 1450), rng.uniform(20, 60), db), law | {"area": area, "Ep": rng.uniform(1.9e5, 2.05e5)}


def solve_bond(fsi, fci, db, *, b, c, n_rho, area, Ep):
    """Marches from the inner end of the transfer length until the strand's stress is gone; returns lt, S and the path.

    Bond takes stress out of the strand, and each unit taken out slips it by (1 + nρ)/Ep a unit length. No slip at all
    is also a solution, so the march starts from one too small to matter.
    """

    def rates(_, state):
        slip, lost = state
        return [lost * (1 + n_rho) / Ep, pi * db / area * c * sqrt(fci) * (max(slip, 0) / db) ** b]

    def at_the_end(_, state):
        return state[1] - fsi / (1 + n_rho)

    at_the_end.terminal = True
    path = solve_ivp(
        rates, (0, 1e5), [1e-24, 0], events=at_the_end, rtol=1e-9, atol=1e-30, first_step=1e-9, dense_output=True
    )
    return path.t[-1], path.y[0, -1], path.sol


@pytest.mark.parametrize("seed", range(12))
def test_every_form_agrees_with_the_bond_equation(seed):
    (fsi, fci, db), law = random_strand(seed)
    lt, S, _ = solve_bond(fsi, fci, db, **law)
    fse, shape = fsi / (1 + law["n_rho"]), {"b": law["b"], "Ep": law["Ep"]}
    assert xlfuncs.DRAWIN_BALAZS(fsi, fci, db, **law) == pytest.approx(S, rel=1e-5)
    assert xlfuncs.DRAWIN_LIMIT(lt, fsi, **shape) == pytest.approx(S, rel=1e-5)
    lengths = [
        xlfuncs.DRAWIN_BALAZS(fsi, fci, db, **law, out="lt"),
        xlfuncs.LT_GUYON(S, fsi, **shape),
        *(xlfuncs.LT_BALAZS(S, fsi, fci, db, eq=eq, **law) for eq in (9, 12, 17)),
        *(xlfuncs.LT_BALAZS(S, fse, fci, db, eq=eq, **law) for eq in (14, 18)),
    ]
    assert lengths == pytest.approx([lt] * 7, rel=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_the_profile_agrees_with_the_bond_equation(seed):
    strand, law = random_strand(seed)
    lt, S, path = solve_bond(*strand, **law)
    x, slip, _, stress = np.array(xlfuncs.BOND_PROFILE(*strand, **law)[1:]).T
    expected_slip, lost = path(np.maximum(lt - x, 0))
    assert slip == pytest.approx(expected_slip, abs=1e-4 * S)
    assert stress == pytest.approx(strand[0] / (1 + law["n_rho"]) - lost, abs=1e-4 * strand[0])


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("mpa", "mm"), [(1, 1), (1 / 6.894757, 1 / 25.4)], ids=["SI", "US"])
def test_the_bond_stress_integrates_to_the_strand_force(seed, mpa, mm):
    (fsi, fci, db), law = random_strand(seed)
    law |= {"area": law["area"] * mm**2, "Ep": law["Ep"] * mpa}
    x, _, bond, stress = np.array(xlfuncs.BOND_PROFILE(fsi * mpa, fci * mpa, db * mm, **law, points=400)[1:]).T
    force = law["area"] * fsi * mpa / (1 + law["n_rho"])
    # Simpson's rule misses a little at the inner end, where the bond stress rises vertically.
    assert pi * db * mm * simpson(bond, x=x) == pytest.approx(force, rel=1e-3)
    assert law["area"] * stress[-1] == pytest.approx(force)


@pytest.mark.parametrize("S", [0.8, 2.5])
@pytest.mark.parametrize(
    ("fs", "fci", "db", "Ep", "per_mm", "coefficients"),
    [
        (1100, 35, 12.8, 195_000, 1, {12: 3.47, 14: 3.81, 17: 111, 18: 107}),
        (160, 5, 0.5, 28_280, 1 / 25.4, {12: 0.158, 14: 0.174, 17: 24.7, 18: 23.8}),
    ],
    ids=["SI", "US"],
)
def test_the_papers_rounded_coefficients_at_any_draw_in(S, fs, fci, db, Ep, per_mm, coefficients):
    S *= per_mm
    for eq, coefficient in coefficients.items():
        form = fs / sqrt(fci * sqrt(S)) if eq < 17 else S**0.625 / (fci**0.15 * (fs / Ep) ** 0.4)
        assert xlfuncs.LT_BALAZS(S, fs, fci, db, eq=eq) == pytest.approx(coefficient * form, rel=0.01), eq


@pytest.mark.parametrize(("b", "alpha"), [(0, 2), (0.25, 8 / 3), (1 / 3, 3)])
def test_guyons_coefficient(b, alpha):
    assert xlfuncs.LT_GUYON(1.5, 1300, b=b) == pytest.approx(alpha * 1.5 * 195_000 / 1300)
