"""Inputs that are picked from a list of sizes."""

import pytest

from tests.support.checking import checked, complaints, found
from tests.support.hand_arithmetic import aci
from tests.support.legacy_flexure import BEAM_ROWS, MN
from tests.support.legacy_formulas import ACI, changed, stacked
from tests.support.sheet_files import calc

# Each is put at F2.
SECTIONS = [
    ["Name", "b (in)", "h (in)"],
    ["12RB24", 12, 24],
    ["16RB30", 16, 30],
    ["10RB40", 10, 40],
    ["20RB36", 20, 36],
]
STRANDS = [["Size", "Area Gr 250", "Area Gr 270"], [0.375, 0.08, 0.085], [0.5, 0.144, 0.153], [0.6, 0.216, 0.217]]
PICKED = changed(
    ACI,
    name=("Section", "16RB30", None),
    y=("Strand centroid from bottom", 4, "in"),
    b="=VLOOKUP({name},F3:H6,2,FALSE)",
    h="=INDEX(H3:H6,MATCH({name},F3:F6,0))",
    dp="={h}-{y}",
)


@pytest.mark.parametrize(
    ("lines", "table"), [(PICKED, SECTIONS), (changed(ACI, A1="=VLOOKUP({db},F3:H5,3,FALSE)"), STRANDS)]
)
def test_list_is_no_part_of_the_member(lines, table, tmp_path):
    findings, _ = found(tmp_path, stacked(lines, table=table))
    assert ("Mn" in findings, complaints(findings.values())) == (True, [])


@pytest.mark.parametrize(
    ("lines", "table", "mistake", "verdict"),
    [
        (PICKED, SECTIONS, {"b": "=VLOOKUP({name},F3:H6,3,FALSE)"}, "unconservative"),
        (PICKED, SECTIONS, {"h": "=INDEX(H3:H6,MATCH({name},F2:F6,0))"}, "unconservative"),
        (PICKED, SECTIONS, {"h": 24}, "conservative"),
        (ACI, STRANDS, {"A1": "=VLOOKUP({db},F3:H5,2,FALSE)"}, "conservative"),
    ],
)
def test_wrong_pick(lines, table, mistake, verdict, tmp_path):
    findings, cells = found(tmp_path, stacked(changed(lines, **mistake), table=table))
    assert (findings["Mn"].verdict, findings["Mn"].origin) == (verdict, cells[next(iter(mistake))])
    assert findings["Mn"].expected == pytest.approx(aci(1.53, 26, 16, 6, 270)[1] / 12)


def test_area_of_another_size_of_strand_never_agrees(tmp_path):
    moment = found(tmp_path, stacked(changed(ACI, db=0.6)))[0]["Mn"]
    assert (moment.verdict, "does not suit the diameter" in moment.cause) == ("unchecked", True)


def test_catalogue_beside_bare_numbers_is_not_the_section(tmp_path):
    (finding,) = checked(tmp_path, calc(*BEAM_ROWS, ["Mn", MN], [], *SECTIONS))
    assert finding.verdict == "agrees"
