import pytest

from tests.support.calls import FPS, MN, SECTION, SEVEN, STRANDS, assert_refused, replaced, value
from xlfuncs.cells import CellError

# With 1 in² of 60 ksi bars, by hand.
WITH_BARS = 270 * (1 - 0.28 / 0.8 * (1.53 * 270 + 60) / (120 * 20 * 5))


@pytest.mark.parametrize(
    "options",
    [
        ("As", 1, "ds", 23, "fy", 60),
        (" AS ", 1, "d s", 23, "Fy", 60),
        ([["As", 1], ["ds", 23], ["fy", 60]],),
        ([["Option", "Value"], ["As", 1], [None, None], ["bw", None]], "ds", 23, [["fy", "60000 psi"]]),
        ([["As"]], [[1]], "ds", 23, "fy", 60, "Asc", None, "hf", "", None, None),
        ("As", 1, "ds", 23, "fy", 60, "Asc", 0, "dsc", 0),
    ],
)
def test_ways_to_give_options(options):
    assert value("FPS_ACI", *SEVEN, *options) == pytest.approx(WITH_BARS)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("tendon", "unbonded"), ['"tendon"', 'Did you mean "tendons"']),
        (("bw", 10, "BW", None), ["bw", "twice"]),
        (("bw", 10, [["bw", 12], ["hf", 4]]), ["bw", "twice"]),
        ((10, 4), ["10", "name"]),
        (([["bw", 10, 1], ["hf", 4, 1]],), ["two columns"]),
        (([[None, 10], ["hf", 4]],), ["no name"]),
        (("tendons", "loose"), ["tendons", "bonded, unbonded"]),
        (("tendons", "unbonded", "h", 26), ['"span"']),
        (("bw", 10), ['"hf"']),
        (("hf", 4), ['"bw"']),
        (("bw", 130, "hf", 4), ["bw = 130 in", "b = 120 in"]),
        (("As", 1, "fy", 60), ['"ds"']),
        (("As", 1, "ds", 23), ['"fy"']),
        (("Asc", 1, "fy", 60), ['"dsc"']),
        (("Asc", 1, "fy", 60, "dsc", 22), ["dsc = 22 in"]),
    ],
)
def test_bad_options(options, words):
    assert_refused("FPS_ACI", (*SEVEN, *options), CellError.VALUE, *words)


def test_an_option_without_a_value():
    assert value("FPS_ACI", *SEVEN, "bw") is CellError.VALUE
    assert '"bw" has no value' in value("FPS_ACI", *SEVEN, "out", "check", "bw")


def test_a_missing_argument():
    assert value("FPS_ACI", *SEVEN[:6]) is CellError.VALUE
    assert value("FPS_ACI", *SEVEN[:3], "out", "check").startswith("Error: fpy is missing")


def test_swapped_stresses():
    assert_refused("FPS_ACI", (1.53, 20, 120, 5, 270, 170, 243), CellError.VALUE, "fse = 243 ksi", "fpy = 170 ksi")
    assert_refused("FPS_ACI", (1.53, 20, 120, 5, 243, 270, 170), CellError.VALUE, "fpy = 270 ksi")
    assert_refused("LD_ACI", (170, 269, 0.5), CellError.VALUE, "fps = 170 ksi")


def test_limits_off_warns_but_impossible_input_stays_an_error():
    slack = replaced(SEVEN, 6, 120)
    assert_refused("FPS_ACI", slack, CellError.NUM, "fse = 120 ksi", "135 ksi", "20.3.2.3.1")
    assert value("FPS_ACI", *slack, "limits", "off") == pytest.approx(FPS)
    assert value("FPS_ACI", *slack, "limits", False, "out", "check").startswith("Warning: fse = 120 ksi")
    assert value("FPS_ACI", *replaced(SEVEN, 0, -1), "limits", "off") is CellError.VALUE


def test_a_value_on_a_limit_is_inside_it():
    assert value("FPS_ACI", 1.53, 20, 120, 5000, 270_000, 243_000, 135_000, "out", "check") == "OK"


def test_steps_are_the_hand_calculation():
    rows = {symbol: rest for symbol, *rest in value("MN_ACI", *SEVEN, "out", "steps")}
    assert rows["fps"][:2] == [pytest.approx(FPS), "ksi"]
    assert "20.3.2.3.1" in rows["fps"][2]
    assert rows["Mn"][:2] == [pytest.approx(MN), "kip-ft"]
    assert rows["check"][0] == "OK"


@pytest.mark.parametrize(
    ("symbol", "expected"),
    [("a", 1.53 * FPS / 510), ("C", 1.53 * FPS / 510 / 0.8), ("β1", 0.8), ("ϕ", 0.9), ("γp", 0.28)],
)
def test_one_symbol(symbol, expected):
    assert value("FPS_ACI", *SEVEN, "out", symbol) == pytest.approx(expected)


def test_an_unknown_symbol():
    assert value("MN_DEBONDED", SECTION, STRANDS, 5, 144, "out", "mood") is CellError.VALUE


def test_x_is_taken_from_the_nearer_end():
    assert value("MN_DEBONDED", SECTION, STRANDS, 5, "38 ft", "length", "50 ft") == pytest.approx(540.8, abs=0.05)
    assert_refused("MN_DEBONDED", (SECTION, STRANDS, 5, 601, "length", 600), CellError.VALUE, "x = 601 in", "600 in")


@pytest.mark.parametrize("debond", [60, True, "yes", "5 ft"])
def test_any_debond_doubles_the_development_length(debond):
    assert value("LD_ACI", 269, 170, 0.5, "debond", debond) == pytest.approx(155.7, abs=0.05)


@pytest.mark.parametrize(("area", "depth"), [("As'", "d'"), ("A′s", "ds’")])
def test_a_prime_means_compression_steel(area, depth):
    expected = value("MN_ACI", *SEVEN, "Asc", 1, "dsc", 2, "fy", 60)
    assert expected != value("MN_ACI", *SEVEN, "As", 1, "ds", 2, "fy", 60)
    assert value("MN_ACI", *SEVEN, area, 1, depth, 2, "fy", 60) == expected


def test_a_prime_on_any_other_option_is_refused():
    assert_refused("MN_ACI", (*SEVEN, "fy'", 60), CellError.VALUE, "no option")


def test_a_missing_argument_is_named_when_options_follow():
    assert_refused("FPS_ACI", (*SEVEN[:6], "bw", 12, "hf", 4), CellError.VALUE, "fse is missing")


def test_a_block_of_options_may_have_a_title():
    assert value("FPS_ACI", *SEVEN, [["Options", None], ["out", "phi"]]) == 0.9


def test_a_rectangle_may_have_a_flange_of_zero():
    assert value("MN_ACI", *SEVEN, "bw", 120, "hf", 0) == pytest.approx(MN)
    assert_refused("MN_ACI", (*SEVEN, "bw", 12, "hf", 0), CellError.VALUE, '"hf"')
