"""Working in a running LibreOffice."""

import pytest

from tests.support.libreoffice import installed_profile
from tests.support.libreoffice_books import formulas, values, with_stale_values, workbook
from xlfuncs.catalogue import CATALOGUE

SCRIPT = """
    result = {}

    document = office.new()
    shown = lambda address: office.cell(document, address).getString()
    office.type(document, "A1", "=FPX_ACI(B1;260;150;1/2)")
    result["typed"] = [shown("A1")]
    for entry in ("0", "10", "=TRUE()", "=NA()"):
        office.type(document, "B1", entry)
        result["typed"].append(shown("A1"))
    office.type(document, "A2", "=FPX_ACI(0;260;150;1/2)")
    result["typed zero"] = shown("A2")
    document.getUndoManager().undo()
    result["after undo"] = office.cell(document, "A2").getFormula()

    # Nothing has calculated this one when the file is saved.
    office.cell(document, "C500").setFormula("=FPX_ACI(D500;260;150;1/2)")
    office.cell(document, "D500").setValue(0)
    office.save_as(document, typed)

    office.cell(document, "F1").setValue(150)
    office.cell(document, "F2").setValue(180)
    office.cell(document, "E1:E2").setArrayFormula("=LT_ACI(F1:F2;1/2)")
    result["array"] = [shown("E2")]
    for entry in ("120", "=NA()", "180"):
        office.type(document, "F2", entry)
        result["array"].append(shown("E2"))
    result["array"].append(shown("E1"))

    document.NamedRanges.addNewByName("lt_ACI", "$F$1", office.cell(document, "A1").CellAddress, 0)
    office.type(document, "G5", '=VLOOKUP("lt";LT_ACI(lt_ACI;1/2;"out";"steps");2;0)+lt_ACI')
    result["lookup"] = [shown("G5")]
    document.getSheets().getByIndex(0).getRows().insertByIndex(3, 1)
    office.type(document, "F1", "120")
    result["lookup"].append(shown("G6"))
    document.close(True)

    result["opened"] = []
    for read_only in (False, True):
        document = office.open(existing, ReadOnly=read_only)
        office.settle()
        result["opened"].append([shown("A1"), document.isModified(), document.getUndoManager().isUndoPossible()])
        document.close(True)

    access = office.service("com.sun.star.sheet.FunctionAccess")
    result["from a macro"] = access.callFunction("org.xlstrand.AddIn.LT_ACI", (150, 0.5))

    descriptions = office.service("com.sun.star.sheet.FunctionDescriptions")
    result["wizard"] = {}
    for name in functions:
        entry = {item.Name: item.Value for item in descriptions.getByName(name)}
        result["wizard"][name] = [entry["Description"], [[arg.Name, arg.Description] for arg in entry["Arguments"]]]
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("editing")


@pytest.fixture(scope="module")
def seen(folder):
    existing = folder / "existing.xlsx"
    existing.write_bytes(with_stale_values(workbook({"A1": "=LT_ACI(B1,0.5)", "B1": 150})))
    paths = {"typed": str(folder / "typed.xlsx"), "existing": str(existing)}
    return installed_profile().drive(SCRIPT, functions=list(CATALOGUE), **paths)


def test_a_typed_formula_follows_its_input_from_blank_to_zero_and_on(seen):
    assert seen["typed"] == ["#VALUE!", "0", "60", "#VALUE!", "#N/A"]
    assert seen["typed zero"] == "0"


def test_one_undo_takes_a_typed_formula_back(seen):
    assert seen["after undo"] == ""


def test_an_array_follows_its_inputs(seen):
    assert seen["array"] == ["30", "20", "#N/A", "30", "25"]


def test_a_typed_lookup_in_steps_follows_a_name_like_its_function_past_a_new_row(seen):
    assert seen["lookup"] == ["175", "140"]


@pytest.mark.usefixtures("seen")
def test_typed_formulas_are_saved_under_their_plain_names(folder):
    content = (folder / "typed.xlsx").read_bytes()
    assert formulas(content)["C500"] == "=FPX_ACI((D500),260,150,1/2)"
    assert values(content)["C500"] == 0


def test_opening_calculates_and_is_not_an_edit(seen):
    assert seen["opened"] == [["25", False, False]] * 2


def test_a_macro_can_call_a_function(seen):
    assert seen["from a macro"] == 25


def test_the_function_wizard_has_the_catalogues_help(seen):
    for name, function in CATALOGUE.items():
        description, arguments = seen["wizard"][name]
        assert description == function.summary
        assert arguments[: len(function.args)] == [[arg.name, arg.help] for arg in function.args]
        assert all(option.name in arguments[len(function.args)][1] for option in function.options)


def test_cells_on_screen_follow_an_array_result():
    script = """
        document = office.new()
        office.cell(document, "A1:A2").setDataArray(((170,), (180,)))
        office.cell(document, "B1:B2").setArrayFormula("=LT_ACI(A1:A2;1/2)")
        office.type(document, "C1", "=SUM(B1:B2)")
        result = []
        for entry in ("150", "120"):
            office.type(document, "A1", entry)
            office.settle()
            result.append(office.cell(document, "C1").getString())
        document.close(True)
    """
    assert installed_profile().drive(script) == ["55", "50"]
