"""The strand curves, and the solver at the step in the PCI curves."""

import numpy as np
import pytest

import xlfuncs
from tests.support.fibre_debonding import Debonding
from tests.support.fibre_model import GRADES, Beam, Layer, Row, grade_stress
from tests.support.random_beams import arguments

PCI_STEPS = [("270LR", 0.0086, 245.0, 245.1), ("250LR", 0.0076, 216.6, 250 - 100 / 3)]


@pytest.mark.parametrize("units", ["US", "SI"])
@pytest.mark.parametrize("grade", GRADES)
def test_curve(grade, units):
    strains = np.geomspace(1e-4, 0.06, 200)
    expected = [grade_stress(strain, grade, units == "SI") for strain in strains]
    assert xlfuncs.STRAND_STRESS(strains, grade, units=units) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("grade", "eps_py", "fpy"),
    [
        ("1860SR", 0.0100, 0.85 * 1860),
        ("1860LR", 0.0105, 0.9 * 1860),
        ("2160", 0.012, 0.94 * 2160),
        ("2400", 0.013, 0.94 * 2400),
    ],
)
def test_parks_curves_pass_near_his_yield_points(grade, eps_py, fpy):
    # Table 2.4 rounds the strain to 0.0005, and its yield ratios are the grades' nominal ones.
    assert xlfuncs.STRAND_STRESS(eps_py, grade) == pytest.approx(fpy, rel=0.03)


def test_power_formula_gives_0_9_fpu_at_one_percent():
    assert xlfuncs.STRAND_STRESS(0.01, "270PF") == pytest.approx(243, rel=0.001)


@pytest.mark.parametrize("fse", [60, 150])
@pytest.mark.parametrize(("grade", "strain", "low", "high"), PCI_STEPS)
def test_crushing_with_the_strand_on_the_step(grade, strain, low, high, fse):
    c = 20 * 0.003 / (0.003 + strain - fse / 28_500)
    fps = np.linspace(low - 0.05, high + 0.05, 41)
    # The f′c at which the block down to that c balances each of those stresses.
    fc = 1.53 * fps / (0.85 * 0.8 * c * 12)
    Mn = xlfuncs.MN_STRAIN([[24, 12]], [[10, 0.153, 0.5, 20, fse, grade]], fc, beta1=0.8)
    assert Mn == pytest.approx(1.53 * fps * (20 - 0.4 * c) / 12, rel=(high - low) / low)


@pytest.mark.parametrize(("grade", "strain", "low", "high"), PCI_STEPS)
def test_slip_with_the_bond_limit_on_the_step(grade, strain, low, high):
    beam = Beam((Layer(4, 60, 60), Layer(20, 8, 8)), (Row(6, 0.153, 0.5, 21, 150, grade),), 5)
    for limit in (low - 0.02, low, (low + high) / 2, high, high + 0.02):
        x = 25 + (limit - 150) / 2
        assert xlfuncs.MN_DEBONDED(*arguments(beam), x) == pytest.approx(Debonding(beam).strength(x)[0], rel=5e-4)


@pytest.mark.parametrize("grade", ["270LR", "250LR"])
def test_slip_while_another_row_crosses_the_step(grade):
    strands = [[8, 0.153, 0.5, 22, 150, grade, 0], [2, 0.153, 0.5, 18, 150, grade, 24]]
    Mn = xlfuncs.MN_DEBONDED([[4, 60], [20, 8]], strands, 5, np.linspace(110, 165, 20_001), method="noslip")
    assert np.isfinite(Mn).all()
    assert np.diff(Mn).min() > -5e-4 * Mn.max()
