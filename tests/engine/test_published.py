"""The papers' examples, textbook answers and other programs' results."""

import pytest

import xlfuncs
from tests.support.published import (
    BONDED,
    DOUBLE_TEE,
    FIGURES,
    ONE_ROW_DEBONDED,
    PARK_STRANDS,
    park_ratios,
    tee_by_equation,
)


@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: f"{figure.case}: {figure.value}")
def test_figure(figure):
    assert figure.ours() == pytest.approx(figure.value, rel=figure.tolerance)


@pytest.mark.parametrize("method", ["governing", "noslip", "neglect", "additive"])
def test_martin_korkosz_example_1a_is_the_same_by_any_method(method):
    assert xlfuncs.MN_DEBONDED(DOUBLE_TEE, BONDED, 5, 100, method=method) == pytest.approx(672.8, abs=0.05)


@pytest.mark.parametrize(
    ("x", "mode"), [(36, "slip"), (144, "flexure"), (168, "flexure"), (190, "slip"), (220, "flexure")]
)
def test_martin_korkosz_end_points(x, mode):
    assert xlfuncs.MN_DEBONDED(DOUBLE_TEE, ONE_ROW_DEBONDED, 5, x, out="mode") == mode


def test_martin_korkosz_conservative_design_is_540_from_ld_to_the_debonded_rows_ld():
    *between, beyond = xlfuncs.MN_DEBONDED(DOUBLE_TEE, ONE_ROW_DEBONDED, 5, [79, 150, 215, 217], method="neglect")
    assert between == pytest.approx([540] * 3, rel=0.002)
    assert beyond == pytest.approx(672, rel=0.002)


def test_martin_korkosz_slip_state_with_their_own_linear_concrete():
    # Example 1B2 finds εc and c by trial, from a prestrain rounded to 0.0060.
    def step(symbol):
        return xlfuncs.MN_DEBONDED(DOUBLE_TEE, BONDED, 5, 42, concrete="linear", Ec=4300, out=symbol)

    assert step("eps_c") == pytest.approx(0.00024, abs=0.000005)
    assert step("c") == pytest.approx(4.92, rel=0.03)
    assert step("T") == pytest.approx(293.9, rel=0.005)
    assert step("Mn") == pytest.approx(452.1, rel=0.005)


def test_the_heavier_tee_is_outside_factored_csa():
    assert "c/dp" in tee_by_equation(xlfuncs.MR_CSA, 2970, out="check")
    with pytest.raises(ValueError, match=r"above 0\.5"):
        tee_by_equation(xlfuncs.MR_CSA, 2970)


@pytest.mark.parametrize("grade", PARK_STRANDS)
def test_park_sweep(grade):
    proposed, aci = park_ratios(xlfuncs.MN_PROPOSED, grade), park_ratios(xlfuncs.MN_ACI, grade)
    assert len(proposed) >= 12
    assert 0.95 <= min(proposed) <= max(proposed) <= 1.01
    assert 1.09 <= max(aci) <= 1.11
