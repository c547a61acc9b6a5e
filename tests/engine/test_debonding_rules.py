"""The rules of the procedure along a member, each on a section simple enough to reason about."""

import numpy as np
import pytest

import xlfuncs
from tests.support.published import BONDED, DOUBLE_TEE, ONE_ROW_DEBONDED

TEE = DOUBLE_TEE, ONE_ROW_DEBONDED, 5
LT = 170 * 0.5 / 3


def test_with_no_steel_bonded_the_strength_is_zero():
    strands = [[4, 0.153, 0.5, 22, 170, "270LR", 48]]
    assert xlfuncs.MN_DEBONDED(DOUBLE_TEE, strands, 5, [0, 20, 48]).tolist() == [0, 0, 0]


def test_bars_count_as_developed_at_the_very_end():
    a = 2 * 60 / (0.85 * 5 * 120)
    assert xlfuncs.MN_DEBONDED(*TEE, 0, bars=[[2, 24, 60]]) == pytest.approx(2 * 60 * (24 - a / 2) / 12)


def test_within_the_transfer_length_slip_comes_at_decompression():
    # The row can take nothing more, so c = d, and a linear block of depth d has its resultant at d/3.
    Mn = xlfuncs.MN_DEBONDED([[24, 12]], [[4, 0.153, 0.5, 21, 170, "270LR"]], 5, LT / 2, concrete="linear")
    assert Mn == pytest.approx(0.612 * 85 * 14 / 12)


def test_the_nearer_end_counts():
    x = np.array([0, 30, 144, 190, 300])
    assert xlfuncs.MN_DEBONDED(*TEE, 600 - x, length=600) == pytest.approx(xlfuncs.MN_DEBONDED(*TEE, x))


def test_the_greatest_design_strength_may_belong_to_another_end_point():
    assert xlfuncs.MN_DEBONDED(*TEE, 180, out="mode") == "slip"
    assert xlfuncs.PHIMN_DEBONDED(*TEE, 180, out="mode") == "flexure"
    assert xlfuncs.PHIMN_DEBONDED(*TEE, 180) == pytest.approx(0.9 * 540.8, rel=2e-4)


def test_phi_at_slip_is_no_more_than_at_crushing():
    heavy = [[24, 12]], [[18, 0.153, 0.5, 20, 170, "270LR"]], 5
    assert xlfuncs.PHIMN_STRAIN(*heavy, out="phi") == 0.65
    assert xlfuncs.PHIMN_DEBONDED(*heavy, 35, out="mode") == "slip"
    assert xlfuncs.PHIMN_DEBONDED(*heavy, 35, out="phi") == 0.65


@pytest.mark.parametrize(
    ("strands", "start", "end"),
    [(BONDED, LT, 77.8), (ONE_ROW_DEBONDED, 60 + LT, 60 + 2 * 77.8)],
    ids=["bonded", "debonded"],
)
def test_aci_end_region_phi(strands, start, end):
    # The paper's ld is for fps = 269 ksi; the rows are up to 0.4 ksi above that.
    x = [10, start, (start + end) / 2, end + 1]
    phi = xlfuncs.PHIMN_DEBONDED(DOUBLE_TEE, strands, 5, x, phi="ACI") / xlfuncs.MN_DEBONDED(DOUBLE_TEE, strands, 5, x)
    assert phi == pytest.approx([0.75, 0.75, 0.825, 0.9], abs=5e-4)


@pytest.mark.parametrize(("bond", "code_lt"), [("ACI", LT), ("AASHTO", 30)])
def test_a_measured_transfer_length_moves_the_whole_line(bond, code_lt):
    x = np.array([35, 50, 70, 130])
    moved = xlfuncs.MN_DEBONDED(DOUBLE_TEE, BONDED, 5, x + 12, bond=bond, lt=code_lt + 12)
    assert moved == pytest.approx(xlfuncs.MN_DEBONDED(DOUBLE_TEE, BONDED, 5, x, bond=bond))


@pytest.mark.parametrize("fse", [60, 170])
def test_top_strands_do_not_shorten_the_development_of_the_others(fse):
    # In so wide a flange the top strands are below the neutral axis, at a low stress.
    section = DOUBLE_TEE, [*BONDED, [4, 0.153, 0.5, 2, fse, "270LR", 0]], 5
    assert xlfuncs.MN_DEBONDED(*section, 1.6 * 76, bond="AASHTO", out="mode") == "slip"
    assert xlfuncs.PHIMN_DEBONDED(*section, 72, phi="ACI", out="phi") < 0.89


def test_aashto_bond_holds_no_more_than_its_equation_develops():
    # Until the debonded row joins in, the bonded one is pulled harder than in the fully developed section.
    section = [[24, 12]], [[6, 0.153, 0.5, 22, 160, "270LR", 0], [8, 0.153, 0.5, 20, 160, "270LR", 96]], 5
    x = np.linspace(55, 95, 41)
    stress = xlfuncs.MN_DEBONDED(*section, x, bond="AASHTO", out="fps_1")
    assert ((stress - 2 / 3 * 160) * 0.5 <= x * (1 + 1e-9)).all()


@pytest.mark.parametrize(("db", "debond"), [("12.7 mm", 24), (0.5, 24 * (1 + 1e-15))])
def test_rounding_does_not_split_a_group(db, debond):
    def Mn(db, debond):
        strands = [[1, 0.153, 0.5, 24, 170, "270LR", 24], [12, 0.153, db, 12, 170, "270LR", debond]]
        return xlfuncs.MN_DEBONDED(DOUBLE_TEE, strands, 5, 144)

    assert Mn(db, debond) == pytest.approx(Mn(0.5, 24))


def test_additive_compression_bars_do_not_cancel_lightly_held_strand():
    # 55 kips of strand at 20 in, against a block and bars that all lie within the top 2 in.
    Mn = xlfuncs.MN_DEBONDED(
        [[24, 12]], [[6, 0.153, 0.5, 20, 160, "270LR"]], 5, 10, method="additive", bars=[[2, 2, 60]]
    )
    assert Mn == pytest.approx(0.918 * 60 * 19 / 12, rel=0.06)
