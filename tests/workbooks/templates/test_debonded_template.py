"""Reference values are Martin and Korkosz's, a separate fibre model's (within 0.2%), or statics."""

import pytest

from tests.workbooks.templates.template_books import charts, drawn, edited, laid_out, row, shipped
from workbooks.calc import recalculate
from workbooks.templates.stored import Stored

KN_M_PER_KIP_FT = 1.355818
SPAN_FT = 49.5


def close(value):
    return pytest.approx(value, rel=0.002)


@pytest.fixture(scope="module")
def tee():
    return Stored(shipped("debonded", "US"))


def test_the_papers_headline(tee):
    assert tee.number("chosen_Mn") == close(540.8)
    assert tee.number("additive_Mn") == close(636.9)
    assert (tee.text("chosen_mode"), tee.number("step_phiMn")) == ("flexure", close(486))


def test_the_si_workbook_is_the_same_member(tee):
    metric = Stored(shipped("debonded", "SI"))
    assert metric.number("chosen_Mn") == close(540.8 * KN_M_PER_KIP_FT)
    # ACI 318M's bond lengths are 1.5% shorter.
    assert metric.number("MK_ratio") == pytest.approx(tee.number("MK_ratio"), rel=0.015)


def test_the_worst_section_is_at_the_end_of_the_plateau(tee):
    from_support = (tee.number("MK_x") - 3) / 12
    Mu = 1.6 * from_support * (SPAN_FT - from_support) / 2
    assert 168 < tee.number("MK_x") < 190
    assert tee.number("MK_ratio") == close(Mu / (0.9 * 540.8))


def test_a_warning_shows_without_failing_the_member(tee):
    assert tee.text("verdict") == "OK"
    assert "above 0.035" in tee.text("status")


def test_each_headline_result_is_a_call_in_its_own_cell():
    workbook = laid_out("debonded", "US").workbook
    for name, function in (("MK_ratio", "PS_MEMBER"), ("ACI_phiMn", "PS_MEMBER"), ("chosen_Mn", "MN_DEBONDED")):
        [(sheet, cell)] = workbook.defined_names[name].destinations
        assert workbook[sheet][cell].value.startswith(f"={function}(Section,Strands,fc,")


def test_chart_points_do_not_each_repeat_a_warning():
    notes = recalculate(shipped("debonded", "US")).notes
    assert len(notes) < 50
    assert any(note.sheet == "Arrays" and "above 0.035" in note.reason for note in notes)


def test_the_cracking_check(tee):
    # Ag = 700 in², Ig = 32,095 in⁴, yb = 20.145 in, P = 260.1 kip at 6 in above the soffit.
    modulus = 32_095 / 20.145
    Mcr = ((0.5303 + 260.1 / 700) * modulus + 260.1 * 14.145) / 12
    assert (tee.number("x_cracking"), tee.number("Mcr")) == (300, close(Mcr))
    assert tee.number("over_cracking") == close(tee.number("MK_wmax") * SPAN_FT**2 / 8 / Mcr)
    assert tee.number("least_reserve") == close(0.9 * 540.8 / Mcr)
    assert "φMn < 1.2Mcr at some sections" in tee.text("finding")


def test_the_chart_shows_the_overestimate(tee):
    curves = {label: dict(points) for label, points in drawn(tee, charts("debonded", "Results")[0]).items()}
    assert (min(curves["Mu"]), max(curves["Mu"])) == (3, 597)
    assert curves["Mu"][300] == close(1.6 * SPAN_FT**2 / 8)
    assert curves["φMn, MK φ"][300] == close(0.9 * 672.8)
    assert curves["φMn, MK φ"][151.5] == close(0.9 * 540.8)
    assert curves["Additive φMn"][151.5] > 0.9 * 636.9
    assert curves["φMn, ACI φ"][151.5] < curves["φMn, MK φ"][151.5]


def test_the_drawing_has_the_section_and_nothing_else(tee):
    points = drawn(tee, charts("debonded", "Input")[0])
    assert points["Bonded strands"] == {(x, y) for x in (-30, 30) for y in (2, 4, 8, 10)}
    assert points["Debonded strands"] == {(-30, 6), (30, 6)}
    assert points["Bars"] == set()
    assert {point for point in points[""] if point[0] > 0 and point[1] <= 26} == {
        (60, 26), (60, 22), (27, 22), (33, 22), (28, 0), (32, 0),
    }  # fmt: skip


def test_spare_rows_count_once_filled():
    book = edited(
        "debonded",
        Strands=row(12, 2, 0.153, 0.5, 14, 170, "270LR", None),
        Bars={(4, 0): 0.62, (4, 1): 23, (4, 2): 60},
        Section=row(8, 1, 8, 8),
        x_chosen=300,
    )
    strands, bars = 12 * 0.153 * 269, 0.62 * 60
    a = (strands + bars) / (0.85 * 5 * 120)
    assert book.number("chosen_Mn") == close((strands * (19 - a / 2) + bars * (23 - a / 2)) / 12)
    assert book.errors == []
    points = drawn(book, charts("debonded", "Input")[0])
    assert (30, 13) in points["Bonded strands"]
    assert points["Bars"] == {(-30, 4), (30, 4)}


def test_a_longer_span_fails():
    book = edited("debonded", length=726)
    assert book.number("MK_ratio") == close(1.6 * 60**2 / 8 / (0.9 * 672.8))
    assert (book.text("MK_verdict"), book.text("verdict"), book.errors) == ("NG", "NG", [])


def test_a_point_load_counts():
    book = edited("debonded", Loads=row(3, 300, 20))
    assert book.number("MK_Mu") == close(1.6 * SPAN_FT**2 / 8 + 20 * SPAN_FT / 4)
    assert book.text("verdict") == "NG"


@pytest.mark.parametrize(("rule", "verdict"), [("MK", "OK"), ("ACI", "NG")])
def test_the_verdict_follows_the_chosen_phi_rule(rule, verdict):
    book = edited("debonded", wu=1.86, phi_rule=rule)
    assert (book.text("MK_verdict"), book.text("ACI_verdict"), book.text("verdict")) == ("OK", "NG", verdict)


def test_too_little_steel_fails_the_cracking_check_alone():
    book = edited("debonded", Strands={(number, 1): 0 for number in (1, 2, 3, 4)}, wu=0.3)
    assert (book.text("MK_verdict"), book.text("cracking_verdict"), book.text("verdict")) == ("OK", "NG", "NG")


def test_every_table_full_still_fits():
    strands, loads = {}, {}
    for n in range(1, 13):
        strands |= row(n, 2, 0.153, 0.5, 12 + n, 170 - n, "270LR", 11 * (n - 1))
    for n in range(1, 9):
        loads |= row(n, 61 * n, 1)
    bars = {(n, column): value for n in range(1, 5) for column, value in enumerate((0.2, 20 + n, 60))}
    book = edited("debonded", Strands=strands, Loads=loads, Bars=bars, x_chosen=125, phi_rule="ACI")
    assert book.errors == []
    assert book.text("verdict") in ("OK", "NG")
    assert "check" in book.cells("Steps")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"fc": None}, "fc is blank"),
        ({"fc": 5000}, "psi"),
        ({"wu": "heavy"}, "wu"),
        ({"wu": 0}, "no load"),
        ({"length": "=1/0"}, "length"),
        ({"bearing": None}, "an input is blank"),
        ({"phi_rule": None}, "an input is blank"),
        ({"Strands": row(6, 2, 0.153)}, "strands row 6"),
        ({"Strands": row(6, None, 0.153, 0.5, 14, 170, "270LR")}, "strands row 6"),
        ({"Section": row(3, None, 10)}, "section row 3"),
        ({"Loads": row(1, 300)}, "loads row 1"),
        ({"Bars": {(1, 0): 1}}, "bars row 1"),
    ],
)
def test_bad_input_gives_no_verdict_and_names_the_cause(changes, cause):
    book = edited("debonded", **changes)
    assert book.text("verdict") == book.text("cracking_verdict") == "ERROR"
    assert book.text("status").startswith("Error")
    assert cause in book.text("status")
