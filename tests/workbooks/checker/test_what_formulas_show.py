"""What a sheet's formulas say where its labels do not: its method, its results, and whose numbers they are."""

import io

import openpyxl
import pytest

from tests.support.checking import checked, complaints, found
from tests.support.hand_arithmetic import aci
from tests.support.legacy_formulas import ACI, LRFD, METRIC, UNBONDED, changed, schedule, stacked

POWER = "=MIN(270,{eps}*(887+27613/(1+(112.4*{eps})^7.36)^(1/7.36)))"


def by_strain(c):
    return changed(
        ACI,
        gamma=None,
        rho=None,
        ld=None,
        c=("Neutral axis, by Goal Seek", c, "in"),
        eps=("Strand strain", "={fse}/28500+0.003*({dp}-{c})/{c}", None),
        fps=POWER,
        a="={beta1}*{c}",
    )


def balanced():
    """The depth at which the power formula's force is the block's, by halving."""
    low, high = 1, 20
    for _ in range(40):
        c = (low + high) / 2
        strain = 160 / 28500 + 0.003 * (26 - c) / c
        fps = strain * (887 + 27613 / (1 + (112.4 * strain) ** 7.36) ** (1 / 7.36))
        low, high = (c, high) if 1.53 * fps > 0.85 * 6 * 16 * 0.75 * c else (low, c)
    return c, 1.53 * fps * (26 - 0.75 * c / 2) / 12


@pytest.mark.parametrize("mistake", [{}, {"Mn": "={T}*({dp}-{c}/2)/12"}, {"c": 4.0}], ids=str)
def test_strain_compatibility_is_judged_on_the_sheets_own_curve(mistake, tmp_path):
    c, Mn = balanced()
    findings, cells = found(tmp_path, stacked(changed(by_strain(c), **mistake), title="ACI 318 beam"))
    finding = findings["Mn"]
    assert (finding.method, finding.origin) == ("strain compatibility", "".join(cells[name] for name in mistake))
    assert finding.expected == pytest.approx(Mn, rel=0.001)


@pytest.mark.parametrize(
    ("lines", "title"),
    [
        (changed(UNBONDED, tendons=None), "Beam"),
        (changed(ACI, b=None, rho="={Aps}/(16*{dp})", a="={T}/(0.85*{fc}*16)"), "Beam"),
        (changed(ACI, fpu=None, fpy=None, gamma=None, fps="=270*(1-0.28/{beta1}*{rho}*270/{fc})"), "Beam"),
        (changed(ACI, phiMn=("Design moment", "={phi}*{Mn}", "kip-ft")), "Beam"),
        (changed(LRFD, phiMn=("Mr, phi = 1.0", "={phi}*{Mn}", "kip-ft")), "LRFR rating"),
        (changed(ACI, b=("Stem (top) width", 16, "in"), other=("Width at flare", 40, "in")), "Beam"),
        (changed(ACI, gamma=None, fps="=IF({fse}<135,0,{fpu}*(1-0.28/{beta1}*{rho}*100*{fpu}/{fc}/10/10))"), "Beam"),
        (changed(ACI, top=("f'c topping (non-structural)", 3, "ksi")), "Beam"),
    ],
    ids=[
        "unbonded",
        "b in formulas",
        "fpu in formulas",
        "design moment",
        "φ in the label",
        "idle width",
        "fse in a test",
        "screed",
    ],
)
def test_sheet_that_says_little_agrees(lines, title, tmp_path):
    findings, _ = found(tmp_path, stacked(lines, title=title))
    assert [findings[name].verdict for name in ("fps", "Mn", "phiMn")] == ["agrees"] * 3


@pytest.mark.parametrize(
    ("title", "ld", "right"),
    [
        ("CSA A23.3", "=0.145*({fps}-0.67*{fse})*{db}", 0.145 * (1750 - 0.67 * 1100) * 12.7),
        ("AASHTO LRFD", "=1.6*(0.15*{fps}-0.097*{fse})*{db}", 1.6 * (0.15 * 1750 - 0.097 * 1100) * 12.7),
    ],
)
def test_metric_forms_of_ld(title, ld, right, tmp_path):
    lines = changed({name: METRIC[name] for name in ("h", "db", "fse", "fps", "ld")}, fps=1750, ld=ld)
    (finding,) = checked(tmp_path, stacked(lines, title=title)[0])
    assert (finding.verdict, finding.expected) == ("agrees", pytest.approx(right))


def test_difference_is_held_back_where_a_cell_is_not_understood(tmp_path):
    lines = changed(ACI, X=("Zulage", 37, None), Mn="={T}*({dp}-{a}/2)/12+SQRT({X})*9")
    findings, cells = found(tmp_path, stacked(lines))
    assert (findings["Mn"].verdict, cells["X"] in findings["Mn"].cause) == ("unchecked", True)


@pytest.mark.parametrize(
    ("label", "answer", "verdict"), [("Toron gainé", "oui", "agrees"), ("Hülse", "ja", "unchecked")]
)
def test_choice_in_words_that_doubles_ld(label, answer, verdict, tmp_path):
    lines = changed(ACI, flag=(label, answer, None), ld=ACI["ld"][1] + f'*IF({{flag}}="{answer}",2,1)')
    assert found(tmp_path, stacked(lines))[0]["ld"].verdict == verdict


def test_ld_is_no_better_known_than_the_fps_that_the_sheet_works_out(tmp_path):
    findings, _ = found(tmp_path, stacked(changed(ACI, X=("Zulage", 37, None), fps=ACI["fps"][1] + "+SQRT({X})")))
    assert [findings[name].verdict for name in ("fps", "ld")] == ["unchecked"] * 2


def test_slip_is_pointed_to_though_there_is_no_verdict(tmp_path):
    content, cells = schedule(ACI, ACI, changed(ACI, Mn="={T}*({dp@0}-{a}/2)/12", dp=20), ACI, title="BS 8110")
    (finding,) = (each for each in checked(tmp_path, content) if each.cell == cells[2]["Mn"])
    assert (finding.verdict, finding.origin) == ("unchecked", finding.cell)


def test_check_against_a_load_is_no_objection(tmp_path):
    load = {"Mu": ("Mu", 600, "kip-ft")}
    limited = changed(ACI, phi=0.9, **load, guard=("", '=IF({et}<0.005,"NG",IF({phiMn}<{Mu},"NG","OK"))', None))
    loaded = changed(limited, guard='=IF({phiMn}<1.2*{Mu},"NG","OK")')
    assert [bool(complaints(found(tmp_path, stacked(each))[0].values())) for each in (limited, loaded)] == [False, True]


def test_number_typed_over_a_result_that_is_right_today_is_latent(tmp_path):
    findings, cells = found(tmp_path, stacked(changed(ACI, Mn=round(aci(1.53, 26, 16, 6, 270)[1] / 12, 1))))
    assert (findings["Mn"].verdict, {latent.cell for latent in findings["Mn"].latent}) == ("agrees", {cells["Mn"]})


def test_summary_that_repeats_another_members_result(tmp_path):
    content, cells = schedule(ACI, changed(ACI, dp=20))
    book = openpyxl.load_workbook(io.BytesIO(content))
    for row in (["Mark", "Mn (kip-ft)"], *([mark, f"=Calc!{cells[0]['Mn']}"] for mark in ("B1", "B2"))):
        (book["Summary"] if "Summary" in book else book.create_sheet("Summary")).append(row)
    book.save(stream := io.BytesIO())
    right, wrong = (finding for finding in checked(tmp_path, stream.getvalue()) if finding.sheet == "Summary")
    assert (right.verdict, wrong.verdict, wrong.origin) == ("agrees", "unconservative", "B3")
    assert wrong.expected == pytest.approx(aci(1.53, 20, 16, 6, 270)[1] / 12)


@pytest.mark.parametrize("factor", [1, 2])
def test_factor_for_debonding_is_no_length(factor, tmp_path):
    lines = {name: ACI[name] for name in ("db", "fse")} | {
        "fps": ("fps", 260, "ksi"),
        "K": ("Debond factor (1 or 2)", factor, None),
        "ld": ("ld", "=({fps}-0.5*{fse})*{db}*{K}", "in"),
    }
    finding = found(tmp_path, stacked(lines))[0]["ld"]
    assert finding.verdict == "conservative"
    assert finding.expected == pytest.approx(factor * (260 - 2 / 3 * 160) * 0.5)


def test_depth_left_out_of_the_steel_ratio_is_the_origin_though_a_cap_governs(tmp_path):
    findings, cells = found(tmp_path, stacked(changed(UNBONDED, b=96, n=4, rho="={Aps}/({b})")))
    assert (findings["fps"].verdict, findings["fps"].origin) == ("conservative", cells["rho"])


def test_equation_outside_its_limits_is_blamed_on_no_slip(tmp_path):
    findings, cells = found(tmp_path, stacked(changed(ACI, fse=100)))
    assert (findings["Mn"].cause, findings["Mn"].origin) == ("equation outside its limits", cells["fps"])
    assert "does not allow" in findings["Mn"].fault


def test_reason_does_not_advise_typing_over_a_cell(tmp_path):
    finding = found(tmp_path, stacked(changed(METRIC, fse=("fse", 5900, "MPa"))))[0]["fps"]
    assert (finding.verdict, "fse = 5900" in finding.cause, "Enter" in finding.cause) == ("unchecked", True, False)


def test_unknown_cell_that_doubles_a_length_is_no_mistake(tmp_path):
    lines = changed(ACI, K=("Faktor", 2, None), ld="=({fps}-2/3*{fse})*{db}*{K}")
    assert found(tmp_path, stacked(lines))[0]["ld"].verdict == "unchecked"


def test_reversed_test_for_kappa_does_not_make_the_length_acis(tmp_path):
    findings, cells = found(tmp_path, stacked(changed(LRFD, ld="=IF({h}<24,1.6,1)*({fps}-2/3*{fse})*{db}")))
    assert (findings["ld"].verdict, findings["ld"].origin) == ("unconservative", cells["ld"])
    assert findings["ld"].difference == pytest.approx(1 / 1.6 - 1)


def test_metric_sheet_may_use_the_handbooks_curve(tmp_path):
    low, high = 1, 400
    for _ in range(40):
        c = (low + high) / 2
        fps = 1860 - 0.276 / (1100 / 196_500 + 0.003 * (650 - c) / c - 0.007)
        low, high = (c, high) if 987 * fps > 0.85 * 42 * 400 * 0.75 * c else (low, c)
    lines = changed(
        METRIC,
        gamma=None,
        rho=None,
        ld=None,
        c=("Neutral axis, by Goal Seek", c, "mm"),
        eps=("Strand strain", "={fse}/196500+0.003*({dp}-{c})/{c}", None),
        fps="=IF({eps}<=0.0086,196500*{eps},1860-0.276/({eps}-0.007))",
    )
    finding = found(tmp_path, stacked(lines))[0]["fps"]
    assert (finding.verdict, finding.expected) == ("agrees", pytest.approx(fps, rel=0.002))
