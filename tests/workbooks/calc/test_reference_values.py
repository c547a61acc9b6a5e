"""Published and independently calculated strengths come out of worksheet formulas, through the command.

"Exact" values are from a separate fibre model and hold to 0.2%. Martin and Korkosz (1995) iterate by hand to three
figures, hence 0.5%; their Example 3 takes a lever arm that is not that of its own stress block, hence 2%.
"""

import subprocess
import sys

import openpyxl
import pytest

from tests.workbooks.calc.books import workbook

EXACT, PAPER, EXAMPLE_3 = 0.002, 0.005, 0.02
DEPTHS = (16, 18, 20, 22, 24)
HEADER = ["count", "area", "diameter", "depth", "fse", "grade", "debond"]
TABLES = {
    "A1": [[4, 120, 120], [22, 12, 8]],
    "A4": [HEADER, *([2, 0.153, 0.5, depth, 170, "270LR"] for depth in DEPTHS)],
    "A11": [HEADER, *([2, 0.153, 0.5, depth, 170, "270LR", 60 if depth == 20 else None] for depth in DEPTHS)],
    "A18": [[200, 700], [1200, 200]],
    "A21": [[1, 1485, 15.2, 1200, 1400, 2400], [1, 2970, 15.2, 1200, 1400, 2400]],
}
NAMES = {
    "DoubleTee": "Tables!$A$1:$C$2",
    "Bonded": "Tables!$A$4:$G$9",
    "Debonded": "Tables!$A$11:$G$16",
    "Tee": "Tables!$A$18:$B$19",
}


def double_tee(strands, x, method="governing", function="MN_DEBONDED", out=""):
    return f'={function}(DoubleTee,{strands},5,{x},"method","{method}"{out})'


def tee(function, aps):
    return f'={function}({aps},1200,700,40,2400,2256,1400,"bw",200,"hf",200)'


NUMBERS = [
    ("=MN_STRAIN(DoubleTee,Bonded,5)", 672.8, EXACT),
    *((double_tee("Bonded", 100, method), 672.8, EXACT) for method in ("governing", "noslip", "neglect", "additive")),
    (double_tee("Bonded", 100), 672.2, PAPER),
    (double_tee("Bonded", 36, "additive"), 466, PAPER),
    (double_tee("Bonded", 42, "additive"), 496.5, PAPER),
    (double_tee("Bonded", 36), 423, PAPER),
    (double_tee("Bonded", 36), 423.1, EXACT),
    (double_tee("Bonded", 42), 452.1, PAPER),
    (double_tee("Bonded", 42), 451.0, EXACT),
    (double_tee("Debonded", 144, "additive"), 636.9, PAPER),
    (double_tee("Debonded", 144, "noslip"), 467, PAPER),
    (double_tee("Debonded", 144, "noslip"), 467.1, EXACT),
    (double_tee("Debonded", 144), 540, PAPER),
    (double_tee("Debonded", 144), 540.8, EXACT),
    (double_tee("Debonded", 144, function="PHIMN_DEBONDED"), 486, PAPER),
    (double_tee("Debonded", 168, "noslip"), 541.1, EXAMPLE_3),
    (double_tee("Debonded", 168, "noslip"), 532.6, EXACT),
    (double_tee("Debonded", 190), 583.1, EXACT),
    *(
        (tee(function, aps), value, EXACT)
        for function, values in {
            "FPS_ACI": (2306.7, 2213.5),
            "MN_ACI": (3864.1, 6808.1),
            "FPS_CSA": (2328.1, 2162.6),
            "MN_CSA": (3878.6, 6549.3),
            "FPR_CSA": (2287.7,),
            "MR_CSA": (3341.0,),
            "FPS_PROPOSED": (2324.1, 2025.7),
            "MN_PROPOSED": (3891.3, 6376.3),
        }.items()
        for aps, value in zip((1485, 2970), values, strict=False)
    ),
    ('=MN_STRAIN(Tee,Tables!A21:F21,40,"concrete","thorenfeldt")', 3896.6, EXACT),
    ('=MN_STRAIN(Tee,Tables!A22:F22,40,"concrete","thorenfeldt")', 6710.8, EXACT),
]
OTHERS = [
    (double_tee("Debonded", 144, out=',"out","mode"'), "flexure"),
    (double_tee("Debonded", 190, out=',"out","mode"'), "slip"),
    (tee("FPR_CSA", 2970), "#NUM!"),
    (tee("MR_CSA", 2970), "#NUM!"),
]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    path = tmp_path_factory.mktemp("reference") / "book.xlsx"
    formulas = [case[0] for case in NUMBERS + OTHERS]
    workbook({"A1": [[formula] for formula in formulas]}, NAMES, Tables=TABLES).save(path)
    run = subprocess.run([sys.executable, "-m", "workbooks", "calc", path, "-o", path], capture_output=True)
    assert (run.returncode, run.stderr) == (1, b"")
    assert b" 2 errors" in run.stdout
    cells = openpyxl.load_workbook(path, data_only=True)["S"]["A"]
    return {formula: cell.value for formula, cell in zip(formulas, cells, strict=True)}


@pytest.mark.parametrize(("formula", "expected", "tolerance"), NUMBERS)
def test_strength(results, formula, expected, tolerance):
    assert results[formula] == pytest.approx(expected, rel=tolerance)


@pytest.mark.parametrize(("formula", "expected"), OTHERS)
def test_mode_or_limit(results, formula, expected):
    assert results[formula] == expected
