from decimal import Decimal

import pytest

from tests.support.calls import FPS, KN_M, MN, MPA, SECTION, SEVEN, STRANDS, assert_refused, replaced, value
from xlfuncs.cells import CellError

IN_PSI = (1.53, 20, 120, 5000, 270_000, 243_000, 170_000)


def test_the_system_follows_from_fpu():
    assert value("FPS_ACI", *SEVEN) == pytest.approx(FPS)
    assert value("FPS_ACI", *IN_PSI) == pytest.approx(1000 * FPS)
    assert value("MN_ACI", *IN_PSI) == pytest.approx(MN)
    fps = 1860 * (1 - 0.28 / 0.8 * 1000 / (3000 * 500) * 1860 / 35)
    assert value("FPS_ACI", 1000, 500, 3000, 35, 1860, 1670, 1170) == pytest.approx(fps)


@pytest.mark.parametrize(
    ("index", "cell"),
    [
        (0, "987.0948 mm2"),
        (0, "1,53"),
        (0, "1.530"),
        (0, Decimal("1.53")),
        (1, "1'-8\""),
        (1, "508 mm"),
        (2, "10 ft"),
        (2, "3,048 m"),
        (3, "5000 psi"),
        (3, "5,000 psi"),
        (3, " 5 "),
        (4, "270 ksi"),
        (4, "270,000"),
        (5, 0.9),
        (5, "90%"),
    ],
)
def test_text_is_converted(index, cell):
    assert value("FPS_ACI", *replaced(SEVEN, index, cell)) == pytest.approx(FPS)


def test_the_units_option_sets_the_answer_too():
    typed = ("1.53 in2", "20 in", "120 in", "5 ksi", "270 ksi", 0.9, "170 ksi")
    # SI's own β1 is 0.804 at this strength.
    assert value("MN_ACI", *typed, "units", "si", "beta1", 0.8) == pytest.approx(MN * KN_M)
    assert value("FPS_ACI", *typed, "units", "PSI") == pytest.approx(1000 * FPS)


def test_text_that_reads_two_ways_is_taken_the_only_plausible_way():
    assert value("LT_ACI", "1,050", 12.7) == pytest.approx(1050 * 12.7 / 21)
    assert value("FPS_ACI", *replaced(IN_PSI, 4, "270,000")) == pytest.approx(1000 * FPS)


def test_text_that_is_plausible_both_ways_is_refused():
    assert_refused("FPX_ACI", ("1,200", 1800, 1100, 12.7), CellError.VALUE, "x", "1.2 or 1200")
    assert_refused("LT_ACI", ("170,000", 0.5), CellError.VALUE, "fse", "170 or 170000")


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (replaced(SEVEN, 3, 5000), ["fc = 5000 looks like psi, but fpu = 270 is in ksi", 'Enter 5, or "5000 psi"']),
        (replaced(SEVEN, 3, 35), ["fc", "looks like MPa"]),
        (replaced(SEVEN, 1, 508), ["dp", "looks like mm"]),
        (replaced(SEVEN, 0, 987), ["Aps", "looks like mm²"]),
        (replaced(SEVEN, 6, 1170), ["fse", "looks like MPa"]),
        (replaced(IN_PSI, 3, 5), ["fc", "looks like ksi"]),
        ((1000, 500, 3000, 5, 1860, 1670, 1170), ["fc", "looks like ksi"]),
        ((1.53, 500, 3000, 35, 1860, 1670, 1170), ["Aps", "looks like in²"]),
        ((1000, 0.5, 3000, 35, 1860, 1670, 1170), ["dp", "looks like m"]),
        ((*SEVEN, "units", "SI"), ['units = "SI"']),
        (replaced(SEVEN, 3, "5 in"), ["fc", "is in in"]),
        (replaced(SEVEN, 4, 27), ["fpu", "any system"]),
    ],
)
def test_a_value_in_the_wrong_unit_is_refused(args, words):
    assert_refused("FPS_ACI", args, CellError.VALUE, *words)


def test_a_length_in_feet_is_refused():
    assert_refused("PS_MEMBER", (SECTION, STRANDS, 5, 60, 1.2), CellError.NUM, "length", "feet")
    assert_refused("FPS_ACI", (*SEVEN, "tendons", "unbonded", "span", 60, "h", 26), CellError.NUM, "span", "feet")


def test_functions_with_no_steel_stress():
    assert value("LT_AASHTO", 0.6) == pytest.approx(36)
    assert value("LT_AASHTO", 15.2) == pytest.approx(912)
    assert value("LT_AASHTO", "1/2 in", "units", "SI") == pytest.approx(762)
    assert value("STRAND_STRESS", 0.005, 270) == pytest.approx(142.5)
    assert value("STRAND_STRESS", "0.5%", "270 lr", "units", "SI") == pytest.approx(142.5 * MPA)
    assert value("STRAND_STRESS", 0.001, 1860) == pytest.approx(200)
    assert_refused("STRAND_STRESS", (1, 270), CellError.VALUE, "strain", "percentage")
