"""Workbooks opened in LibreOffice, each with a wrong value stored for every formula."""

import io

import openpyxl
import pytest
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.workbook.external_link.external import (
    ExternalBook,
    ExternalCell,
    ExternalDefinedName,
    ExternalLink,
    ExternalRow,
    ExternalSheetData,
    ExternalSheetDataSet,
    ExternalSheetNames,
)
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from tests.support import libreoffice
from tests.support.libreoffice_books import STALE, formulas, values, with_stale_values, workbook
from workbooks.calc import recalculate
from workbooks.libreoffice.relinking import relink
from xlfuncs.cells import CellError

VALUE = CellError.VALUE
# H1 is blank. With fse = 150 and db = 0.5 the transfer length is 25, and the stress at x is 6 x.
INPUTS = {"H2": 0, "H3": 10, "I1": 150, "I2": 0.5, "I3": "=100+50", "J1": "key", "J2": "zero", "K2": 0, "L1": 150}
INPUTS |= {"L2": 180, "N1": "fse", "O1": "x", "N2": 150, "O2": 0, "Q1": "height", "R1": "top width", "Q2": 24, "R2": 12}
INPUTS |= {f"T{row}": row / 12 for row in range(1, 60)}
NAMES = {
    "Blank": "Sheet!$H$1",
    "Zero": "Sheet!$H$2",
    "Alias": "Zero",
    "Feet": "Sheet!$T$1:$T$59",
    "Growing": "OFFSET(Sheet!$H$2,0,0,COUNT(Sheet!$H:$H),1)",
    "Transfer": "LT_ACI(Sheet!$I$1,Sheet!$I$2)",
    "Linked": "[1]!FPX_ACI(Zero,260,150,0.5)",
}
STRANDS = '{4,0.153,0.5,21,160,"270LR"}'


def at(x):
    return f"=FPX_ACI({x},260,I1,I2)"


# These two come first, as their values depend on their rows.
AS_IN_EXCEL = {
    at("Feet*12"): 6,
    "=IF(LT_ACI(I1,I2)>0,Feet)": 2 / 12,
    "=LT_ACI(I1,I2)": 25,
    "=lt_aci(I1, I2)": 25,
    "=LT_ACI(I3,I2)*2": 50,
    "=[1]!LT_ACI(I1,I2)": 25,
    "=_xludf.LT_ACI(I1,I2)": 25,
    "=_xll.LT_ACI(I1,I2)": 25,
    "=xlstrand.xlam!LT_ACI(I1,I2)": 25,
    r"='C:\Users\R & D\xlstrand.xlam'!LT_ACI(I1,I2)": 25,
    "=ORG.XLSTRAND.ADDIN.LT_ACI(I1,I2)": 25,
    '="LT_ACI(I1,I2) is "&LT_ACI(I1,I2)': "LT_ACI(I1,I2) is 25",
    "=Transfer": 25,
    "=Linked": 0,
    "=Local": 30,
    "=A3+1": 26,
    "=SUM(LT_ACI(L1:L2,I2))": 55,
    "=INDEX(LT_ACI(L:L,I2),2,1)": 30,
    '=INDEX(FPX_ACI(H:H,260,I1,I2,"debond",Z:Z),3,1)': 60,
    "=INDEX(LT_ACI(Other!2:2,I2),1,2)": 25,
    "=INDEX(LT_ACI(-1,I2),2,1)": VALUE,
    "=ERROR.TYPE(LT_ACI(NA(),I2))": 7,
    f"=MN_STRAIN(Q:R,{STRANDS},6)-MN_STRAIN({{24,12}},{STRANDS},6)": 0,
    "=SUM(FPX_ACI(Growing,260,I1,I2))": 60,
    at("LT_ACI(I1,I2)/5"): 30,
    **{at(x): 0 for x in ("0", "H2", " H2", "(H2)", "Zero", "Alias", "H2*12", "-H2", "MAX(H2,-1)", "IF(H3>0,H2,H1)")},
    **{at(x): 0 for x in ("INDEX(H1:H3,2)", "CHOOSE(2,H1,0)", "H1+0")},
    **{at(x): VALUE for x in ("H1", "+H1", "((H1))", "Blank", "Other!A1", "IF(H3>0,H1,H2)", "INDEX(H1:H3,1)")},
    **{at(x): VALUE for x in ("OFFSET(H2,-1,0)", 'INDIRECT("H1")', "FALSE", 'VLOOKUP("key",J1:K2,2,FALSE)')},
    "=LT_ACI(Beams[fse],I2)": 25,
    "=IF(H3>0,LT_ACI(I1,I2),#N/A)": 25,
}
# The docs list each of these.
DIFFERENT = {
    at('VLOOKUP("zero",J1:K2,2,FALSE)'): VALUE,
    at("Beams[x]"): VALUE,
    at("TRUE"): 6,
    "=INDEX(LT_ACI(I1,I2),1,1)": VALUE,
    '=LT_ACI(1/0,I2,"out","check")': CellError.DIV0,
    "=SUMPRODUCT(--ISERROR(LT_ACI(1500/H2:H3,I2)))": 1,
    '=LT_ACI(I1,I2,"units",)': VALUE,
    "=LT_ACI([2]Sheet!A1,I2)": VALUE,
}
EXPECTED = AS_IN_EXCEL | DIFFERENT
ADDRESSES = {formula: f"A{row}" for row, formula in enumerate(EXPECTED, start=1)}


def link(book, target, **contents):
    external = ExternalLink(externalBook=ExternalBook(id="rId1", **contents))
    external.file_link = Relationship(type="externalLinkPath", Target=target, TargetMode="External", Id="rId1")
    book._external_links.append(external)


def main_book():
    array = {"C1": ArrayFormula("C1:C3", "=[1]!FPX_ACI(H1:H3,260,I1,I2)"), "C2": STALE, "C3": STALE}
    book = workbook(INPUTS | array | {address: formula for formula, address in ADDRESSES.items()}, NAMES)
    book.create_sheet("Other")["B2"] = 150
    book.active.defined_names["Local"] = DefinedName("Local", attr_text="LT_ACI(Sheet!$L$2,0.5)")
    book.active.add_table(Table(displayName="Beams", ref="N1:O2"))
    link(book, "xlstrand.xlam", definedNames=[ExternalDefinedName(name="LT_ACI")])
    cached = ExternalSheetData(sheetId=0, row=[ExternalRow(r=1, cell=[ExternalCell(r="A1", v="150")])])
    link(book, "other.xlsx", sheetNames=ExternalSheetNames(["Sheet"]), sheetDataSet=ExternalSheetDataSet([cached]))
    return book


def protected_book(password=None):
    book = workbook({"A1": "=LT_ACI(C1,0.5)", "B1": ArrayFormula("B1:B2", "=LT_ACI(C1:C2,0.5)"), "C1": 150, "C2": 180})
    book.active.protection.sheet = True
    book.active.protection.sort = False
    if password:
        book.active.protection.password = password
    return book


def manual_book():
    book = workbook({"A1": "=A2+1", "A2": "=LT_ACI(A3,0.5)", "A3": "=100+50"})
    book.calculation.calcMode = "manual"
    return book


def chain_book():
    """Each row waits for the one below, further than LibreOffice will recurse."""
    return workbook({f"A{row}": f"=LT_ACI(A{row + 1},0.5)*6" for row in range(1, 600)} | {"A600": 150})


@pytest.fixture(scope="module")
def saved():
    books = {
        "main": main_book(),
        "not ours": workbook({"A1": "=1+1", "A2": '="LT_ACI(1)"'}),
        "protected": protected_book(),
        "password": protected_book("secret"),
        "chain": chain_book(),
        "manual": manual_book(),
    }
    return dict(zip(books, libreoffice.convert([with_stale_values(book) for book in books.values()]), strict=True))


@pytest.fixture(scope="module")
def results(saved):
    return values(saved["main"])


@pytest.mark.parametrize("formula", EXPECTED)
def test_formula(results, formula):
    assert results[ADDRESSES[formula]] == pytest.approx(EXPECTED[formula])


def test_array_formula(results):
    assert [results["C1"], results["C2"], results["C3"]] == [VALUE, 0, 60]


def test_libreoffice_would_trust_the_planted_values_and_other_workbooks_are_left_alone(saved):
    assert values(saved["not ours"]) == {"A1": STALE, "A2": STALE}


def test_manual_calculation_does_not_leave_old_values(saved):
    assert values(saved["manual"]) == {"A1": 26, "A2": 25, "A3": 150}


def test_a_long_chain_of_cells(saved):
    assert values(saved["chain"])["A1"] == pytest.approx(150)


def test_a_protected_sheet_calculates_and_stays_protected(saved):
    found = values(saved["protected"])
    assert (found["A1"], found["B1"], found["B2"]) == (25, 25, 30)
    protection = openpyxl.load_workbook(io.BytesIO(saved["protected"])).active.protection
    assert (protection.sheet, protection.sort) == (True, False)


def test_an_array_under_a_password_shows_an_error_and_not_its_old_values(saved):
    found = values(saved["password"])
    assert (found["A1"], found["B1"], found["B2"]) == (25, CellError.NAME, CellError.NAME)


def test_formulas_are_saved_under_their_plain_names(saved):
    written = formulas(saved["main"])
    assert written[ADDRESSES["=[1]!LT_ACI(I1,I2)"]] == "=LT_ACI((I1),(I2))"
    assert written[ADDRESSES[at("H2*12")]] == "=FPX_ACI(H2*12+{0},260,(I1),(I2))"
    assert written["Transfer"] == "LT_ACI((Sheet!$I$1),(Sheet!$I$2))"
    long_named = {address for address, formula in written.items() if "XLSTRAND" in (formula or "").upper()}
    unbound = [formula for formula in EXPECTED if "Beams[" in formula or "#N/A" in formula]
    assert long_named - {"org.xlstrand.AddIn.LT_ACI", "org.xlstrand.AddIn.FPX_ACI"} == set(map(ADDRESSES.get, unbound))


@pytest.mark.parametrize("via", ["xlsx", "xls", "ods", "ots"])
def test_saving_and_opening_again_changes_nothing(via):
    cells = {f"A{row}": at(x) for row, x in enumerate(("H1", "H2", "0", "H2*12", "IF(H3>0,H3,0)"), start=1)}
    profile = libreoffice.installed_profile()
    original = with_stale_values(workbook(INPUTS | cells))
    once = libreoffice.recalculate(original)
    twice = profile.convert(profile.convert([original], via), suffix=via)[0]
    assert formulas(twice) == formulas(once)
    assert [values(twice)[address] for address in cells] == [VALUE, 0, 0, 0, 60]


def test_relinking_gives_back_the_formulas_as_they_were_typed(saved):
    relinked = relink(saved["main"]).content
    written = formulas(relinked)
    # LibreOffice respells the others, or they had a prefix or brackets of their own.
    plain = [f for f in EXPECTED if f.startswith(("=LT_", "=FPX_", "=IF", "=INDEX", "=SUM"))]
    plain = [f for f in plain if not any(part in f for part in ("(H2)", "(H1)", "FALSE", "TRUE", "[2]"))]
    assert [written[ADDRESSES[formula]] for formula in plain] == plain
    assert written["Transfer"] == NAMES["Transfer"]
    assert written["C1"] == "=FPX_ACI(H1:H3,260,I1,I2)"
    assert written.keys() - ADDRESSES.values() - INPUTS.keys() == {"C1", *NAMES}
    assert values(relinked) == values(saved["main"])


def test_the_differences_are_libreoffices_own():
    found = values(recalculate(with_stale_values(main_book())).content)
    assert [found[ADDRESSES[formula]] for formula in list(DIFFERENT)[:4]] == [0, 0, VALUE, 25]
