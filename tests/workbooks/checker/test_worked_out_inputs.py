"""Inputs that a sheet works out: each is right as offices write it, and is caught when one thing in it is wrong."""

import pytest

from tests.support.checking import checked, complaints, found
from tests.support.hand_arithmetic import aci
from tests.support.legacy_formulas import (
    ACI,
    LRFD,
    METRIC,
    TABLE,
    TABLED,
    TEE,
    UNBONDED,
    Workbook,
    a_column_each,
    changed,
    inputs_apart,
    schedule,
    stacked,
)

COVER = changed(
    {"cover": ("Clear cover", 1.5, "in"), "tie": ("Stirrup diameter", 0.5, "in"), **ACI},
    dp="={h}-{cover}-{tie}-{db}/2",
)
ROWS = changed(
    ACI,
    n=None,
    n1=("Strands in row 1", 7, None),
    y1=("Row 1 above soffit", 2, "in"),
    n2=("Strands in row 2", 3, None),
    y2=("Row 2 above soffit", 8, "in"),
    Aps="=({n1}+{n2})*{A1}",
    dp="={h}-({n1}*{y1}+{n2}*{y2})/({n1}+{n2})",
)
CENTROID = ("Strand centroid above soffit", "=({n1}*{y1}+{n2}*{y2})/({n1}+{n2})", "in")
LOSSES = changed(
    ACI,
    fpj=("Jacking stress", 202.5, "ksi"),
    ES=("ES elastic shortening", 9, "ksi"),
    CR=("Creep", 14, "ksi"),
    SH=("Shrinkage", 7, "ksi"),
    RE=("Relaxation", 4, "ksi"),
    TL=("Total losses", "=SUM({ES}:{RE})", "ksi"),
    fse="={fpj}-{TL}",
)
RATIO = changed(
    ACI, ratio=("Jacking ratio", 0.75, None), loss=("Total losses", 18, "%"), fse="={ratio}*{fpu}*(1-{loss}/100)"
)
SLAB = changed(
    UNBONDED,
    b=None,
    n=None,
    db=None,
    tendons=None,
    h=8,
    dp=6.75,
    L=22,
    A1=("Tendon area", 0.153, "in²"),
    s=("Tendon spacing", 24, "in"),
    Aps=("Aps", "={A1}*12/{s}", "in²/ft"),
    rho="={Aps}/(12*{dp})",
    a="={T}/(0.85*{fc}*12)",
    Mn=("Mn", ACI["Mn"][1], "kip-ft/ft"),
    phiMn=None,
)
PRETOPPED = changed(TEE, h=("Overall depth", 30, "in"), y=("Strand c.g. from bottom", 4, "in"), dp="={h}-{y}")
HARPED = changed(
    ACI,
    end=("Strand c.g. from bottom, at ends", 10, "in"),
    y=("Strand c.g. from bottom, at midspan", 4, "in"),
    dp="={h}-{y}",
)
ECCENTRIC = changed(
    {"yb": ("yb", 17, "in"), "y": ("Strand centroid from bottom", 4, "in"), **ACI},
    e=("Eccentricity", "={yb}-{y}", "in"),
    dp="={h}-{yb}+{e}",
)
LEDGES = changed(
    ACI,
    top=("Stem width (top)", 16, "in"),
    base=("Width over ledges", 32, "in"),
    b="={top}",
)
FRENCH = changed(
    ACI,
    b=("Largeur", 16, "in"),
    h=("Hauteur", 30, "in"),
    y=("C.G. des torons depuis le bas", 4, "in"),
    dp="={h}-{y}",
)
BY_SIZE = changed(ACI, A1=None, Aps="={n}*0.153")
SIZE_IN_LABEL = changed(BY_SIZE, n=('No. of 1/2" strands', 10, None), db=None, ld=None)
PER_STEM = changed(ACI, n=("Strands per stem", 5, None), Aps="=2*{n}*{A1}")
FORCE = changed(ACI, Pe=("Effective force per strand", 24.48, "kips"), fse="={Pe}/{A1}")
# Its sources stand well apart from the cells that the formulas use.
APART = {name: RATIO[name] for name in ("ratio", "loss")} | {
    "span": ("Span", 40, "ft"),
    "live": ("Live load", 50, "psf"),
    **RATIO,
}
BARS = changed(
    ACI,
    bars=("Bottom bars", 2, None),
    Ab=("Bar area", 0.79, "in²"),
    ybar=("Bar c.g. above soffit", 2, "in"),
    ds=("ds", "={h}-{ybar}", "in"),
    fy=("fy", 60, "ksi"),
    fps="={fpu}*(1-{gamma}/{beta1}*({rho}*{fpu}+{bars}*{Ab}*{fy}/({b}*{dp}))/{fc})",
    a="=({T}+{bars}*{Ab}*{fy})/(0.85*{fc}*{b})",
    Mn="=({T}*({dp}-{a}/2)+{bars}*{Ab}*{fy}*({ds}-{a}/2))/12",
    phiMn=None,
)


@pytest.mark.parametrize(
    "lines",
    [
        *(COVER, PRETOPPED, HARPED, ECCENTRIC, FRENCH, ROWS, BARS, LEDGES),
        *(LOSSES, RATIO, FORCE, APART, SLAB, BY_SIZE, SIZE_IN_LABEL, PER_STEM),
    ],
    ids=lambda _: "",
)
def test_right_sheet_agrees(lines, tmp_path):
    findings, _ = found(tmp_path, stacked(lines))
    assert ("Mn" in findings, complaints(findings.values())) == (True, [])


@pytest.mark.parametrize(
    "lines",
    [
        changed(LOSSES, gain=("Elastic gain", 5, "ksi"), fse="={fpj}-{TL}+{gain}"),
        changed(LOSSES, ES=-9, CR=-14, SH=-7, RE=-4, fse="={fpj}+{TL}"),
        changed(ACI, n=("Number of strands", 4, None), Aps="=3*{n}*{A1}"),
        changed(ACI, A1=0.1505),
        changed(COVER, dp="={h}-{cover}-{tie}-{db}-{db}/2"),
        changed(HARPED, y=7, dp="=MAX({h}-{y},0.8*{h})"),
        changed(HARPED, y=26, dp="={y}"),
        changed(HARPED, dp=("dp at end", "={h}-{end}", "in")),
        changed(PER_STEM, Aps="={n}*{A1}"),
        changed(APART, fse=166),
        changed(COVER, dp=26),
        changed(PER_STEM, n=3, Aps="=3*{n}*{A1}"),
        changed(FORCE, Pe=("Required effective force per strand", 23, "kips"), fse=160),
        changed(BY_SIZE, db=None, ld="=({fps}-2/3*{fse})*0.5", n=('No. of strands at 2.5" from bottom', 10, None)),
        changed(ACI, fpu=240, fpy=216, fse=140),
    ],
    ids=[
        "gain",
        "signed losses",
        "three stems",
        "certificate",
        "second layer",
        "least dp",
        "hogging",
        "at the end",
        "one stem",
        "rounded",
        "two layers",
        "three webs",
        "required force",
        "height in a label",
        "stainless",
    ],
)
def test_sound_practice_is_no_mistake(lines, tmp_path):
    findings, _ = found(tmp_path, stacked(lines))
    assert [findings[name].verdict for name in ("Mn", "ld")] == ["agrees"] * 2


def test_members_that_share_one_input_keep_their_own_others(tmp_path):
    content, _ = a_column_each(ACI, changed(ACI, fc="={fc@0}", n=12), changed(ACI, fc="={fc@0}", n=8))
    assert complaints(checked(tmp_path, content)) == []


def test_total_under_a_table_is_no_row_of_it(tmp_path):
    findings, _ = found(
        tmp_path, stacked(changed(TABLED, n="=F6"), table=[*TABLE, ["=SUM(F3:F5)", "=SUMPRODUCT(F3:F5,G3:G5)/F6"]])
    )
    assert complaints(findings.values()) == []


def moment(Aps=1.53, dp=26):
    return aci(Aps, dp, 16, 6, 270)[1] / 12


def length(fse):
    return (aci(1.53, 26, 16, 6, 270)[0] - 2 / 3 * fse) * 0.5


@pytest.mark.parametrize(
    ("lines", "mistake", "result", "right"),
    [
        (COVER, {"dp": "={h}-{tie}-{db}/2"}, "Mn", moment(dp=27.75)),
        (COVER, {"dp": "={h}+{cover}-{tie}-{db}/2"}, "Mn", moment(dp=27.75)),
        (COVER, {"dp": 29.5}, "Mn", moment(dp=27.75)),
        (ROWS, {"dp": "={h}-AVERAGE({y1},{y2})"}, "Mn", moment(dp=26.2)),
        (ROWS, {"dp": "={h}-{n1}*{y1}/({n1}+{n2})"}, "Mn", moment(dp=26.2)),
        (ROWS, {"Aps": "={n1}*{A1}"}, "Mn", moment(dp=26.2)),
        (
            changed(ROWS, y1=("Row 1, height above soffit", 2, "in"), y=CENTROID),
            {"dp": "={h}-{y1}"},
            "Mn",
            moment(dp=26.2),
        ),
        (PRETOPPED, {"dp": "={h}-{y}+{hf}"}, "Mn", aci(1.53, 26, 48, 6, 270)[1] / 12),
        (HARPED, {"dp": "={h}-{end}"}, "Mn", moment()),
        (ECCENTRIC, {"dp": "={yb}+{e}"}, "Mn", moment()),
        (FRENCH, {"dp": "={h}-{y}/2"}, "Mn", moment()),
        (LEDGES, {"b": "={base}"}, "Mn", moment()),
        (BY_SIZE, {"Aps": "={n}*PI()*{db}^2/4"}, "Mn", moment()),
        (ACI, {"A1": 0.118}, "Mn", moment()),
        (changed(ACI, A1=("Strand area", 0.153, "in²")), {"A1": 0.105}, "Mn", moment()),
        (LOSSES, {"TL": "=SUM({CR}:{RE})"}, "ld", length(168.5)),
        (LOSSES, {"TL": "={ES}+{CR}"}, "ld", length(168.5)),
        (LOSSES, {"fse": "={fpj}-{ES}"}, "ld", length(168.5)),
        (RATIO, {"fse": "={ratio}*{fpu}"}, "ld", length(166.05)),
        (PER_STEM, {"Aps": 1.8}, "Mn", moment()),
        (SIZE_IN_LABEL, {"Aps": "={n}*0.196"}, "Mn", moment()),
        (RATIO, {"fse": "={ratio}*{fpu}*(1-{loss}/1000)"}, "ld", length(166.05)),
    ],
    ids=lambda each: str(each) if isinstance(each, dict) and len(each) == 1 else "",
)
def test_mistake_in_an_input_is_the_origin(lines, mistake, result, right, tmp_path):
    findings, cells = found(tmp_path, stacked(changed(lines, **mistake)))
    finding = findings[result]
    assert (finding.differs, finding.origin) == (True, cells[next(iter(mistake))]), finding.fault or finding.cause
    assert finding.expected == pytest.approx(right, rel=1e-4)


@pytest.mark.parametrize(
    ("lines", "mistake"),
    [(SLAB, {"Aps": "={A1}/{s}*16"}), (BARS, {"ds": "={h}+{ybar}/2"})],
    ids=["tendons at a spacing", "depth to the bars"],
)
def test_mistake_in_other_steel_is_the_origin(lines, mistake, tmp_path):
    findings, cells = found(tmp_path, stacked(changed(lines, **mistake)))
    assert (findings["Mn"].verdict, findings["Mn"].origin) == ("unconservative", cells[next(iter(mistake))])


@pytest.mark.parametrize(
    ("lines", "result", "suspect", "words"),
    [
        (changed(ACI, fse=202.5), "ld", "fse", "no room for losses"),
        (changed(BY_SIZE, db=None, ld=None, Aps=1.8), "Mn", "Aps", "as many strands"),
        (changed(ACI, e=("Strand eccentricity", 11, "in"), dp="={h}-{e}"), "Mn", "dp", "eccentricity"),
        (changed(ACI, A1=0.135), "Mn", "A1", "may be meant"),
        (changed(ACI, A1=0.144), "Mn", "A1", "Grade 250"),
        (changed(LOSSES, TL="={ES}+{CR}+{SH}"), "ld", "TL", "may be meant"),
        (changed(APART, fse=180), "ld", "fse", "may be meant"),
        (changed(FORCE, fse=175), "ld", "fse", "may be meant"),
        (changed(COVER, tie=None, dp=28.9), "Mn", "dp", "may be meant"),
        (changed(SIZE_IN_LABEL, Aps="={n}*0.217"), "Mn", "Aps", "does not suit the diameter"),
        (changed(BY_SIZE, db=None, ld=None, Aps="={n}*0.135"), "Mn", "Aps", "as many strands"),
        (changed(LRFD, fpy="=0.72*{fpu}"), "Mn", "fpy", "less than that of any"),
        (changed(METRIC, fpu=1680, fpy="=0.9*{fpu}"), "Mn", "fpu", "no usual grade"),
        (changed(ACI, dp="={h}-{fc}"), "Mn", "dp", "has no part in it"),
        (changed(ACI, z=("Abstand", 4, "in"), h=("Depth", 30, "in"), dp="={h}+{z}"), "Mn", "dp", "takes nothing off"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_input_that_is_in_doubt_never_agrees(lines, result, suspect, words, tmp_path):
    findings, cells = found(tmp_path, stacked(lines))
    finding = findings[result]
    assert (finding.verdict, finding.origin, words in finding.cause) == ("unchecked", cells[suspect], True)


def test_idle_cells_of_one_member_are_not_its_neighbours(tmp_path):
    content, cells = a_column_each(LOSSES, changed(LOSSES, TL=20), LOSSES)
    verdicts = {finding.cell: finding.verdict for finding in checked(tmp_path, content)}
    assert [verdicts[member["ld"]] for member in cells] == ["agrees", "unconservative", "agrees"]


def test_deck_concrete_that_is_forgotten_on_a_sheet_of_inputs(tmp_path):
    data = {"fcg": ("Girder f'c", 8, "ksi"), "fcd": ("Deck f'c", 4, "ksi"), "ts": ("Deck thickness", 8, "in")}
    lines = changed(LRFD, b=96, fc=("f'c of compression block", "={fcg}", "ksi"), ld=None) | data
    worked = ["b", "dp", "fc", *(name for name, line in lines.items() if str(line[1]).startswith("="))]
    findings, cells = found(tmp_path, inputs_apart(lines, "AASHTO LRFD", worked=worked))
    assert (findings["Mn"].verdict, findings["Mn"].origin) == ("unconservative", cells["fc"])


def test_area_typed_over_the_look_up_of_a_size_that_is_chosen_in_words(tmp_path):
    sizes = [
        ["Size", "Diameter (in)", "Area (in²)"],
        ["small", 0.375, 0.085],
        ["regular", 0.5, 0.153],
        ["fat", 0.6, 0.217],
    ]
    lines = {"b": ACI["b"], "size": ("Strand", "regular", None), "A1": ACI["A1"], **ACI}
    findings, cells = found(tmp_path, stacked(changed(lines, A1=0.167), table=sizes))
    assert (findings["Mn"].verdict, findings["Mn"].origin) == ("unconservative", cells["A1"])
    assert findings["Mn"].expected == pytest.approx(moment())


def test_bars_with_a_terse_label_are_missed_in_fps_alone(tmp_path):
    lines = {**ACI, "As": ("3 - #9 bottom, As", 3, "in²"), "fy": BARS["fy"], "ds": ("ds", 28, "in")}
    lines = {name: lines[name] for name in ("As", *lines)}
    assert (
        found(tmp_path, stacked(changed(lines, a="=({T}+{As}*{fy})/(0.85*{fc}*{b})")))[0]["fps"].cause
        == "bars left out"
    )


def test_bars_of_unknown_depth_give_no_difference(tmp_path):
    findings, _ = found(tmp_path, stacked(changed(BARS, ybar=("Abstand", 2, "in"), ds=("Hebel", "={h}-{ybar}", "in"))))
    assert not findings["Mn"].differs


def test_list_that_goes_on_below_the_range_of_its_lookup(tmp_path):
    sizes = [["Diameter (in)", "Area (in²)"], [0.375, 0.085], [0.5, 0.153], [0.52, 0.167]]
    findings, cells = found(tmp_path, stacked(changed(ACI, db=0.52, A1="=VLOOKUP({db},F3:G4,2)"), table=sizes))
    assert (findings["Mn"].cause, findings["Mn"].origin) == ("range stops short", cells["A1"])
    assert findings["Mn"].expected == pytest.approx(moment(Aps=1.67))


def test_agreement_names_the_inputs_that_it_takes_on_trust(tmp_path):
    notes = [
        " ".join(found(tmp_path, stacked(lines))[0]["Mn"].notes)
        for lines in (changed(ACI, z=("Abstand", 4, "in"), dp="={h}-{z}"), HARPED)
    ]
    assert ["not checked: dp." in text for text in notes] == [True, False]


def test_one_other_member_is_enough_to_show_a_stray_reference(tmp_path):
    rows = [
        ["Planks to ACI 318"],
        ["Mark", "b (in)", "h (in)", "Strand c.g. from bottom (in)", "Aps (in²)", "f'c (ksi)", "fpu (ksi)"],
        ["P1", 16, 30, 4, 1.53, 6, 270],
        ["P2", 16, 36, 4, 1.53, 6, 270],
        [],
        ["Mark", "dp (in)", "fps (ksi)"],
        ["P1", "=C4-D3", "=G3*(1-0.28/0.75*E3*G3/(B3*B7*F3))"],
        ["P2", "=C4-D4", "=G4*(1-0.28/0.75*E4*G4/(B4*B8*F4))"],
    ]
    book = Workbook()
    for row in rows:
        book.sheet.append(row)
    first, second = checked(tmp_path, book.content())
    assert (first.verdict, first.origin, second.verdict) == ("unconservative", "B7", "agrees")
    assert first.expected == pytest.approx(aci(1.53, 26, 16, 6, 270)[0])


def test_typed_area_is_no_link_to_that_of_one_strand(tmp_path):
    lines = changed(ACI, A1=("Strand area", 0.153, "in²"), Aps=1.53)
    worked = ["Aps", *(name for name, line in lines.items() if str(line[1]).startswith("="))]
    findings, _ = found(tmp_path, inputs_apart(lines, worked=worked))
    assert findings["Mn"].verdict == "agrees"


def test_three_small_strands_are_not_one_large_one(tmp_path):
    lines = changed(METRIC, n=3, A1=None, db=9.5, Aps=164.4)
    content, _ = schedule(changed(lines, n=2, Aps=109.6), lines, changed(lines, n=5, Aps=274))
    assert {finding.verdict for finding in checked(tmp_path, content)} == {"agrees"}


def test_the_only_count_on_a_sheet_may_be_another_members(tmp_path):
    content, _ = stacked(changed(ACI, y=PRETOPPED["y"], dp="={h}-{y}"), changed(ACI, n=None, A1=None, Aps=1.836, dp=24))
    assert complaints(checked(tmp_path, content)) == []


def test_mistyped_area_on_a_sheet_of_materials(tmp_path):
    lines = changed(ACI, A1=("Strand area", 0.105, "in²"), ld=None)
    worked = ["b", "dp", "n", *(name for name, line in lines.items() if str(line[1]).startswith("="))]
    findings, cells = found(tmp_path, inputs_apart(lines, worked=worked))
    assert (findings["Mn"].verdict, findings["Mn"].origin) == ("conservative", cells["A1"])
    assert findings["Mn"].expected == pytest.approx(moment())
