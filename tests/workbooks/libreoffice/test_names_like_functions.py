"""An engineer may well call a cell lt_ACI."""

import io

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from tests.support.libreoffice import installed_profile
from tests.support.libreoffice_books import formulas, values, with_stale_values, workbook
from workbooks.calc import recalculate
from workbooks.libreoffice.relinking import relink

# LibreOffice saves an empty name for each function where it first meets it: for Both, ahead of the user's own.
NAMES = {"Both": "LT_ACI(180,0.5)+lt_ACI", "lt_ACI": "Sheet!$B$1", "lt_aashto": "LT_AASHTO(0.5)", "Mn_ACI": "4"}
LOCAL_NAMES = {"ld_ACI": "Sheet!$B$2"}
CASES = {
    "=lt_ACI*2": 14,
    "=LT_ACI(150,0.5)": 25,
    "=LT_ACI(lt_ACI*18,0.5)+lt_ACI": 28,
    "=Both": 37,
    "=lt_aashto": 30,
    "=Mn_ACI": 4,
    "=ld_ACI+LD_ACI(260,150,0.5)": 9 + 25 + 55,
}
CELLS = {f"A{row}": formula for row, formula in enumerate(CASES, start=1)}


@pytest.fixture(scope="module")
def original():
    array = ArrayFormula("C1:C2", "=LT_ACI({150;180},0.5)+lt_ACI")
    book = workbook(CELLS | {"B1": 7, "B2": 9, "C1": array, "C2": 0}, NAMES)
    for name, formula in LOCAL_NAMES.items():
        book.active.defined_names[name] = DefinedName(name, attr_text=formula)
    return with_stale_values(book)


@pytest.mark.parametrize("via", ["xlsx", "ods"])
def test_names_and_functions_both_work_and_the_names_are_kept(original, via):
    profile = installed_profile()
    (saved,) = profile.convert(profile.convert([original], via), suffix=via)
    relinked = relink(saved).content
    for content in (saved, recalculate(saved).content, recalculate(relinked).content):
        assert [values(content)[address] for address in (*CELLS, "C2")] == pytest.approx([*CASES.values(), 37])
    assert formulas(relinked) == formulas(original)
    local = openpyxl.load_workbook(io.BytesIO(relinked)).active.defined_names
    assert {name: defined.attr_text for name, defined in local.items()} == LOCAL_NAMES
