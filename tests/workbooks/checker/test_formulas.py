"""Sheets with formulas: whose inputs a result has, where it first goes wrong, and where it would."""

from functools import partial

import pytest

from tests.support import libreoffice
from tests.support.checking import checked, complaints, found, rewritten
from tests.support.hand_arithmetic import aci
from tests.support.legacy_formulas import (
    ACI,
    LRFD,
    METRIC,
    TABLE,
    TABLED,
    TEE,
    UNBONDED,
    a_column_each,
    changed,
    inputs_apart,
    schedule,
    side_by_side,
    stacked,
)
from workbooks.calc import recalculate
from workbooks.checker import program

OTHER = {"b": 20, "dp": 22, "n": 6, "fc": 5}


@pytest.mark.parametrize(
    "make",
    [
        *(partial(stacked, lines) for lines in (ACI, TEE, UNBONDED, METRIC, changed(TEE, n=24))),
        partial(stacked, LRFD, title="AASHTO LRFD"),
        # No code is named, and the formula for fps tells which it is.
        partial(stacked, changed(LRFD, ld=None)),
        partial(stacked, TABLED, table=TABLE),
        partial(stacked, changed(ACI, rho="=ROUND({Aps}/({b}*{dp}),4)", fps="=ROUND(" + ACI["fps"][1][1:] + ",0)")),
        partial(inputs_apart, ACI),
        partial(inputs_apart, ACI, named=True),
        *(partial(lay, ACI, ACI, changed(ACI, **OTHER)) for lay in (stacked, side_by_side, schedule, a_column_each)),
    ],
)
def test_right_sheet_agrees_and_has_nothing_latent(make, tmp_path):
    findings = checked(tmp_path, make()[0])
    assert len(findings) >= 3
    assert complaints(findings) == []


MISTAKES = [
    ({"Aps": 1.836}, "Aps", "number typed over a formula", "B5*B6"),
    ({"a": 2.0}, "a", "number typed over a formula", "where a is 4.7497"),
    ({"T": 420}, "T", "number typed over a formula", "force"),
    ({"fps": 265}, "fps", "number typed over a formula", "typed number 265"),
    ({"Mn": 900}, "Mn", "number typed over a formula", "typed number 900"),
    ({"Mn": "={T}*({h}-{a}/2)/12"}, "Mn", "wrong reference", "(h) in place of B4 (dp)"),
    ({"Aps": "={n}*{db}"}, "Aps", "wrong reference", "(db) in place of B6"),
    ({"Aps": "={n}*0.217"}, "Aps", "wrong number in a formula", "0.217 in place of B6"),
    ({"a": "={T}/(0.85*{fc}*{h})"}, "a", "wrong reference", "(h) in place of B2 (b)"),
    ({"Mn": "={T}*({dp}-{a}/2)/1.2"}, "Mn", "wrong unit factor", "10 times too high"),
    ({"Mn": "={T}*({dp}-{a}/2)"}, "Mn", "wrong unit factor", "12 times too high"),
    ({"Mn": "={T}*({dp}-{a}/2)/10"}, "Mn", "wrong unit factor", "1.2 times too high"),
    ({"Mn": "={T}*{dp}/12"}, "Mn", "wrong lever arm", "as dp,"),
    ({"a": "={T}/({fc}*{b})"}, "a", "factor left out", "0.85"),
    ({"fc": ("f'c", 6000, "ksi")}, "fc", "psi for ksi", "where f′c is 6"),
    ({"T": "={Aps}*{fpu}"}, "T", "wrong reference", "(fpu) in place of"),
    ({"fps": "={fpu}*(1+{gamma}/{beta1}*{rho}*{fpu}/{fc})"}, "fps", "wrong formula", "+ in place of -"),
    ({"fc": 8, "n": 16, "beta1": 0.85}, "beta1", "β1 left at 0.85", "0.85 in place of β1"),
    ({"fpy": 229.5, "gamma": 0.28}, "gamma", "wrong γp", "0.28 in place of γp"),
]


@pytest.mark.parametrize(("mistake", "origin", "cause", "words"), MISTAKES)
def test_mistake_is_traced_to_its_cell(mistake, origin, cause, words, tmp_path):
    findings, cells = found(tmp_path, stacked(changed(ACI, **mistake)))
    for finding in findings["Mn"], findings["phiMn"]:
        assert (finding.verdict, finding.origin) == ("unconservative", cells[origin]), finding.fault or finding.cause
        assert words in finding.fault
    assert findings["Mn"].cause == cause


@pytest.mark.parametrize("lay", [stacked, side_by_side, schedule, a_column_each])
@pytest.mark.parametrize(
    "mistake",
    [
        *(mistake for mistake, *_ in MISTAKES[:6]),
        {"Mn": "={T}*({dp@0}-{a}/2)/12"},
        {"Mn": "={T@0}*({dp}-{a}/2)/12"},
        {"T": "={Aps}*{fps@0}"},
        {"Aps": "={n@0}*{A1}"},
        {"a": "={T}/(0.85*{fc@0}*{b})"},
    ],
    ids=str,
)
def test_one_members_mistake_is_its_own(lay, mistake, tmp_path):
    first, third = changed(ACI, dp=29, fc=10, n=12, b=24), changed(ACI, **OTHER)
    content, cells = lay(first, changed(ACI, **mistake), third)
    findings = {finding.cell: finding for finding in checked(tmp_path, content)}
    moment = findings[cells[1]["Mn"]]
    assert (moment.verdict, moment.origin) == ("unconservative", cells[1][next(iter(mistake))]), moment
    assert moment.expected == pytest.approx(aci(1.53, 26, 16, 6, 270)[1] / 12)
    assert complaints(findings[cells[member][name]] for member in (0, 2) for name in ("fps", "Mn", "phiMn")) == []


@pytest.mark.parametrize(
    ("mistake", "origin", "cause"),
    [
        ({"dp": "=SUMPRODUCT(F3:F4,G3:G4)/SUM(F3:F4)"}, "dp", "range stops short"),
        ({"dp": "=AVERAGE(G3:G4)"}, "dp", "wrong formula"),
        ({"dp": 27}, "dp", "number typed over a formula"),
        ({"n": 12}, "n", "number typed over a formula"),
        ({"dp": "={h}-{y}", "y": ("cg", "=30-SUMPRODUCT(F3:F4,G3:G4)/SUM(F3:F4)", "in")}, "y", "range stops short"),
    ],
)
def test_inputs_are_checked_against_the_strand_table(mistake, origin, cause, tmp_path):
    findings, cells = found(tmp_path, stacked(changed(TABLED, **mistake), table=TABLE))
    moment = findings["Mn"]
    assert (moment.verdict, moment.origin, moment.cause) == ("unconservative", cells[origin], cause), moment.fault
    assert moment.expected == pytest.approx(aci(1.53, 25.6, 16, 6, 270)[1] / 12)


def test_strands_near_the_top_may_be_left_out(tmp_path):
    findings, _ = found(tmp_path, stacked(TABLED, table=[*TABLE, [2, 2]]))
    assert complaints(findings.values()) == []


@pytest.mark.parametrize(("link", "cause"), [(7, "number typed over a formula"), ("={fci}", "wrong reference")])
def test_broken_link_to_a_sheet_of_inputs(link, cause, tmp_path):
    links = {f"{name}2": (ACI[name][0], f"={{{name}}}", ACI[name][2]) for name in ("b", "fc", "fpu")}
    lines = {
        name: (label, str(c).replace("{fc}", "{fc2}"), unit) for name, (label, c, unit) in ACI.items() if "=" in str(c)
    }
    inputs = changed({name: line for name, line in ACI.items() if name not in lines}, fci=("f'ci", 8, "ksi"))
    findings, cells = found(tmp_path, inputs_apart(inputs | changed(links, fc2=link) | lines, worked=[*links, *lines]))
    assert (findings["Mn"].verdict, findings["Mn"].origin, findings["Mn"].cause) == (
        "unconservative",
        cells["fc2"],
        cause,
    )


def test_stale_values_are_judged_against_the_inputs_as_they_stand(tmp_path):
    content, cells = stacked(ACI)
    stale = rewritten(recalculate(content).content, "xl/worksheets/sheet1.xml", b"<v>26</v>", b"<v>22</v>")
    moment = found(tmp_path, (stale, cells))[0]["Mn"]
    assert (moment.verdict, moment.cause, moment.origin) == ("unconservative", "stale stored value", cells[0]["rho"])
    assert (moment.stated, moment.expected) == pytest.approx([aci(1.53, dp, 16, 6, 270)[1] / 12 for dp in (26, 22)])


SPANISH = {"b": "Ancho", "dp": "Canto útil", "fc": "Resistencia del hormigón", "Mn": "Momento nominal Mn"}


@pytest.mark.parametrize("unknown", [["b"], ["dp", "Mn"], SPANISH])
def test_inputs_need_no_label_that_we_know(unknown, tmp_path):
    lines = changed(ACI, **{name: (SPANISH[name], *ACI[name][1:]) for name in unknown})
    assert complaints(found(tmp_path, stacked(lines))[0].values()) == []


def test_mistake_is_found_beside_a_label_that_we_do_not_know(tmp_path):
    findings, cells = found(tmp_path, stacked(changed(ACI, b=("Ancho", 16, "in"), Mn="={T}*{dp}/12")))
    assert (findings["Mn"].verdict, findings["Mn"].origin) == ("unconservative", cells["Mn"])


INLINE = "={fpu}*(1-{gamma}/0.85*{rho}*{fpu}/{fc})"


@pytest.mark.parametrize(
    ("lines", "result", "driven", "high", "cell", "words"),
    [
        (changed(ACI, fc=4, beta1=0.85), "fps", "fc", True, "beta1", "Above f′c = 4 ksi, fps is up to 1.3% too high"),
        (changed(ACI, fc=4, fps=INLINE), "fps", "fc", True, "fps", "holds 0.85 in place of β1"),
        (changed(ACI, beta1="=MIN(0.85,0.85-0.05*({fc}-4))"), "fps", "fc", False, "beta1", "Above f′c = 8 ksi"),
        (changed(ACI, beta1="=MAX(0.65,0.85-0.05*({fc}-4))"), "fps", "fc", True, "beta1", "Below f′c = 4 ksi"),
        (changed(ACI, gamma=0.28), "fps", "fpy", True, "gamma", "0.28 in place of γp"),
        (changed(ACI, phi=0.9), "phiMn", "n", True, "phi", "0.9 in place of φ"),
        (changed(ACI, a="={T}/(0.85*{fc}*16)"), "Mn", "b", True, "a", "holds 16 in place of b"),
        (changed(ACI, Aps=1.53), "Mn", "n", True, "Aps", "does not change with B5"),
        (changed(TEE, Cf=None, a=ACI["a"][1], Mn=ACI["Mn"][1]), "Mn", "n", True, "a", "where a is"),
        (changed(UNBONDED, fps="=MIN({f1},{fpy})"), "fps", "n", True, "fps", "Below"),
    ],
)
def test_latent_mistake(lines, result, driven, high, cell, words, tmp_path):
    findings, cells = found(tmp_path, stacked(lines))
    assert findings[result].verdict == "agrees"
    latents = [
        each for each in findings[result].latent if each.input_cell == cells[driven] and (each.error > 0) == high
    ]
    assert [(latent.cell, words in latent.text) for latent in latents] == [(cells[cell], True)], findings[result].latent


def test_latent_range_and_error_are_those_of_the_equations(tmp_path):
    (latent,) = found(tmp_path, stacked(changed(ACI, fc=4, beta1=0.85)))[0]["fps"].latent
    errors = [aci(1.53, 26, 16, fc, 270, b1=0.85)[0] / aci(1.53, 26, 16, fc, 270)[0] - 1 for fc in range(4, 11)]
    assert (latent.input, latent.range, latent.unit, latent.error) == ("fc", [4, 10], "ksi", pytest.approx(max(errors)))


def test_case_that_the_sheet_itself_objects_to_is_not_latent(tmp_path):
    guard = ("Check", '=IF({et}>=0.005,"OK","Not tension-controlled")', None)
    assert complaints(found(tmp_path, stacked(changed(ACI, phi=0.9, guard=guard)))[0].values()) == []


def test_reference_into_a_like_member_is_latent(tmp_path):
    findings, cells = found(tmp_path, stacked(ACI, changed(ACI, Mn="={T}*({dp@0}-{a}/2)/12")), member=1)
    assert {(latent.input, latent.cell) for latent in findings["Mn"].latent} == {("dp", cells["Mn"])}


def test_sheet_that_iterates_is_judged_but_not_driven(tmp_path):
    content, cells = stacked(ACI)
    circular = rewritten(recalculate(content).content, "xl/worksheets/sheet1.xml", b"B5*B6", b"B5*B6+0*B19")
    moment = found(tmp_path, (circular, cells))[0]["Mn"]
    assert (moment.verdict, moment.latent) == ("agrees", [])
    assert "not tried with other inputs" in " ".join(moment.notes)


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_formulas_are_followed_in_other_formats(suffix, tmp_path):
    short = changed(TABLED, dp="=SUMPRODUCT(F3:F4,G3:G4)/SUM(F3:F4)")
    wrong, fixed = changed(ACI, Mn="={T}*({h}-{a}/2)/12"), changed(ACI, fc=4, beta1=0.85)
    books = [
        stacked(short, table=TABLE),
        inputs_apart(wrong),
        inputs_apart(fixed, named=True),
        schedule(ACI, ACI, wrong),
        inputs_apart(changed(wrong, Aps="=PRODUCT(Data!B5:B6)")),
    ]

    def told(content, name):
        return [
            (f.cell, f.verdict, f.origin, f.fault, [each.text for each in f.latent])
            for f in checked(tmp_path, content, name)
        ]

    for (content, _), other in zip(books, libreoffice.convert([book for book, _ in books], suffix), strict=True):
        assert told(other, f"Calc.{suffix}") == told(content, "Calc.xlsx")


GIRDER_TABLE = [["No. of strands", "Height from soffit (in)"], [12, 2], [12, 4], [6, 12]]
GIRDER = changed(
    LRFD,
    b=("Effective flange width", 96, "in"),
    h=("Girder depth", 54, "in"),
    ts=("Slab thickness", 8, "in"),
    haunch=("Haunch", 2, "in"),
    hc=("Composite depth", "={h}+{ts}+{haunch}", "in"),
    girder=("Girder f'c", 7, "ksi"),
    fc=("Slab f'c", 4, "ksi"),
    n="=SUM(F3:F5)",
    y=("Strand centroid from bottom", "=SUMPRODUCT(F3:F5,G3:G5)/{n}", "in"),
    dp="={hc}-{y}",
    ld=None,
)
LOSSES = changed(
    ACI,
    fpj=("Jacking stress", 202.5, "ksi"),
    loss=("Total losses", 0.2, None),
    fse="={fpj}*(1-{loss})",
    y=("Cover to strand c.g.", 4, "in"),
    dp="={h}-{y}",
)


@pytest.mark.parametrize(
    ("lines", "mistake", "result", "verdict"),
    [
        (GIRDER, {}, "phiMn", "agrees"),
        (GIRDER, {"y": "=SUMPRODUCT(F3:F4,G3:G4)/{n}"}, "Mn", "unconservative"),
        (GIRDER, {"n": "=SUM(F3:F4)"}, "Mn", "conservative"),
        (GIRDER, {"y": 2.5}, "Mn", "unconservative"),
        (GIRDER, {"dp": "={hc}"}, "Mn", "unconservative"),
        (GIRDER, {"dp": 62}, "Mn", "unconservative"),
        (GIRDER, {"c": LRFD["c"][1].replace("{fc}", "{girder}")}, "Mn", "unconservative"),
        (changed(GIRDER, hc=None, dp="={h}+{ts}+{haunch}-{y}"), {"dp": "={h}-{y}"}, "Mn", "conservative"),
        (changed(GIRDER, hc=None, dp="={h}+{ts}-{y}"), {}, "Mn", "agrees"),
        (LOSSES, {}, "ld", "agrees"),
        (LOSSES, {"fse": "={fpj}"}, "ld", "unconservative"),
        (LOSSES, {"dp": "={h}+{y}"}, "Mn", "unconservative"),
        (UNBONDED, {"fps": UNBONDED["fps"][1].replace("MIN", "MAX")}, "Mn", "unconservative"),
        (changed(ACI, A1=("Aire d'un toron", 0.153, "in²")), {"Aps": 1.836}, "Mn", "unconservative"),
    ],
)
def test_input_that_is_worked_out_wrongly(lines, mistake, result, verdict, tmp_path):
    layout = {"title": "AASHTO LRFD", "table": GIRDER_TABLE} if "girder" in lines else {}
    findings, cells = found(tmp_path, stacked(changed(lines, **mistake), **layout))
    origin = next((cells[name] for name in mistake), "")
    assert (findings[result].verdict, findings[result].origin, findings[result].latent) == (verdict, origin, [])


@pytest.mark.parametrize("lay", [stacked, schedule])
@pytest.mark.parametrize("dp", [29, "={h}-{cover@0}"])
def test_input_that_is_worked_out_unlike_those_beside_it(lay, dp, tmp_path):
    lines = changed(ACI, cover=("Recubrimiento", 2, "in"), dp="={h}-{cover}", c=None, et=None, phi=None, phiMn=None)
    findings, cells = found(tmp_path, lay(lines, changed(lines, cover=4, dp=dp), lines), member=1)
    assert (findings["Mn"].verdict, findings["Mn"].origin) == ("unconservative", cells["dp"])
    assert findings["Mn"].expected == pytest.approx(aci(1.53, 26, 16, 6, 270)[1] / 12)


@pytest.mark.parametrize(("row", "verdict"), [([2, 20], "unconservative"), ([2, 2], "agrees")])
def test_range_that_stops_short_in_a_table_that_we_cannot_read(row, verdict, tmp_path):
    lines = changed(ACI, dp="=SUMPRODUCT(F3:F4,G3:G4)/SUM(F3:F4)")
    assert found(tmp_path, stacked(lines, table=[["Torones", "Peralte"], *TABLE[1:3], row]))[0]["Mn"].verdict == verdict


@pytest.mark.parametrize(
    "lines",
    [
        # The block's centroid has the label of the strands'.
        changed(LOSSES, yc=("y'", "={a}/2", "in"), Mn="={T}*({dp}-{yc})/12"),
        changed(ACI, phiMn=("φMn (φ = 0.9)", "={phi}*{Mn}", "kip-ft")),
        changed(ACI, fpu=("Ultimate strand stress", 270, "ksi")),
        changed(
            TEE,
            b=("Effective slab width", 48, "in"),
            bw=("Precast beam width", 8, "in"),
            hf=("Slab thickness", 2.5, "in"),
            beam=("f'c precast", 7, "ksi"),
            slab=("f'c slab", 5, "ksi"),
            fc=("f'c for flexure", "=MIN({beam},{slab})", "ksi"),
        ),
    ],
)
def test_formulas_settle_what_a_label_means(lines, tmp_path):
    findings, _ = found(tmp_path, stacked(lines))
    assert ("phiMn" in findings, complaints(findings.values())) == (True, [])


def test_mistake_behind_a_cap_is_found(tmp_path):
    findings, cells = found(tmp_path, stacked(changed(ACI, b=9, c="={a}/{gamma}")))
    assert (findings["phiMn"].verdict, findings["phiMn"].origin) == ("conservative", cells["c"])


def test_share_of_a_result_that_lacks_a_factor(tmp_path):
    shares = {"M1": ("First", "={T}*{dp}/12", None), "M2": ("Second", "={T}*{a}/12", None)}
    findings, cells = found(tmp_path, stacked(changed(ACI, **shares, Mn="=SUM({M1},-{M2})")))
    assert (findings["Mn"].origin, findings["Mn"].cause) == (cells["M2"], "factor left out")


def test_cell_with_no_known_label_is_driven_too(tmp_path):
    lines = changed(UNBONDED, n=("Cables", 10, None), fps="={f1}")
    findings, cells = found(tmp_path, stacked(lines))
    assert cells["n"] in [latent.input_cell for latent in findings["Mn"].latent]


def test_strands_at_the_very_bottom_never_agree(tmp_path):
    moment = found(tmp_path, stacked(changed(ACI, dp="={h}")))[0]["Mn"]
    assert (moment.verdict, "the whole depth" in moment.cause) == ("unchecked", True)


def test_bars_that_no_formula_uses_are_latent(tmp_path):
    lines = changed(ACI, As=("As", 0, "in²"), ds=("ds", 27, "in"), fy=("fy", 60, "ksi"))
    assert [latent.input for latent in found(tmp_path, stacked(lines))[0]["Mn"].latent] == ["As"]


def test_phi_may_go_by_the_deepest_row(tmp_path):
    lines = changed(TABLED, b=9, et="=0.003*(G3-{c})/{c}")
    assert complaints(found(tmp_path, stacked(lines, table=TABLE))[0].values()) == []


def test_searches_stop_when_a_workbook_has_had_its_share_and_say_so(tmp_path, monkeypatch):
    monkeypatch.setattr(program, "_ALL_SEARCHES", 5)
    findings, cells = found(tmp_path, stacked(changed(ACI, a="={T}/({fc}*{b})")))
    assert (findings["Mn"].verdict, findings["Mn"].origin) == ("unconservative", cells["Mn"])
    assert "or a cell before it" in findings["Mn"].fault
    assert "too much working" in " ".join(findings["fps"].notes)
