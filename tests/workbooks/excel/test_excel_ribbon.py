"""The ribbon's buttons, executed."""

from pathlib import Path

import pytest

from workbooks.excel.relink import relink
from xlfuncs.catalogue import CATALOGUE

ELSEWHERE = r"C:\Users\O''Neil & Co\AppData\Roaming\Microsoft\Excel\XLSTART\xlstrand.xlam"


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("=LT_ACI(A1,B1)", "=LT_ACI(A1,B1)"),
        (f"='{ELSEWHERE}'!LT_ACI('My sheet'!A1,[2]Data!B1)", "=LT_ACI('My sheet'!A1,[2]Data!B1)"),
        (f"=@'{ELSEWHERE}'!LT_ACI(A1#,Strands[@db])", "=@LT_ACI(A1#,Strands[@db])"),
        ("=xlstrand.xlam!LT_ACI(1,2)+[1]!LD_ACI(1,2,3)", "=LT_ACI(1,2)+LD_ACI(1,2,3)"),
        (r"='\\srv\apps\xlstrand (1).xlam'!LT_ACI(1,2)", "=LT_ACI(1,2)"),
        (r"='D:\Firm Tools.xlam'!LT_ACI(1,2)", "=LT_ACI(1,2)"),
        ("=INDEX(_xludf.ps_member(a,b),1,2)", "=INDEX(PS_MEMBER(a,b),1,2)"),
        ("=ORG.XLSTRAND.ADDIN.LT_ACI(A1,B1)", "=LT_ACI(A1,B1)"),
        ('=[1]!LT_ACI(1,2)&"[1]!LT_ACI("', '=LT_ACI(1,2)&"[1]!LT_ACI("'),
        ('="LT_ACI(1,2)"', None),
        ("=MY_LT_ACI(1,2)+LT_ACI", None),
        (r"='C:\xlstrand\legacy.xlam'!FPS_ACI(1,2)", None),
        ("=xlstrand.xlam!OTHER(1)", None),
    ],
)
def test_relinking_a_formula(written, expected):
    assert relink(written, "Firm Tools.xlam") == expected


def test_relink(excel):
    long_name = "=ORG.XLSTRAND.ADDIN.LT_ACI(B1,B2)"
    for address, formula in {"A1": long_name, "A2": "=SUM(B1:B2)", "A3": "=_xludf.LT_AASHTO(B1:B2)"}.items():
        excel.range(address).vba_set("Formula2", formula)
    excel.range("A1").vba_set("NumberFormat", "@")
    excel.range("D1:D2").vba_set("FormulaArray", long_name)
    excel.fill("F1", [[long_name]])
    excel.book.vba_get("Names").vba_get("Add", ["transfer", "=ORG.XLSTRAND.ADDIN.LT_AASHTO(0.5)"])
    excel.click("XlstrandRelinkFormulas")
    assert excel.messages == ["Formulas relinked and calculated: 4."]
    formulas = [excel.range(address).vba_get("Formula2") for address in ("A1", "A2", "A3", "D2")]
    assert formulas == ["=LT_ACI(B1,B2)", "=SUM(B1:B2)", "=LT_AASHTO(B1:B2)", "=LT_ACI(B1,B2)"]
    assert excel.app.evaluate('Names("transfer").RefersTo') == "=LT_AASHTO(0.5)"
    assert excel.app.evaluate('Range("A1").HasFormula And Range("A1").NumberFormat = "@" And Range("D2").HasArray')
    assert excel.sheet.value("F1") == long_name
    assert excel.app.evaluate("Application.Calculation = xlCalculationAutomatic And Application.EnableEvents")


def test_relink_redirects_links_to_other_copies_only(excel):
    # In this Excel the add-in's own name is Book1.
    excel.links[:] = [r"C:\Users\other\XLSTART\Book1", r"C:\jobs\loads.xlsx"]
    excel.click("XlstrandRelinkFormulas")
    assert excel.links == [excel.book.vba_get("FullName"), r"C:\jobs\loads.xlsx"]


def test_relink_names_what_it_could_not_change(excel):
    excel.range("A1").vba_set("Formula", "=_xludf.LT_AASHTO(B1)")
    excel.sheet.sheet.vba_get("Protect")
    excel.click("XlstrandRelinkFormulas")
    assert excel.messages[0].endswith("could not be changed: 1.\nSheet1 (a protected sheet)")


def test_a_failed_relink_restores_excels_settings(excel, server):
    excel.range("A1").vba_set("Formula", "=LT_AASHTO(B1)")
    excel.windows.server = type("Faulty", (), {"call": lambda *_: server.call("ABSENT", [])})()
    excel.click("XlstrandRelinkFormulas")
    assert excel.messages[0].startswith("Relinking stopped: ")
    assert excel.app.evaluate("Application.Calculation = xlCalculationAutomatic And Application.EnableEvents")


def test_why_gives_the_reason_for_each_call_in_the_cell_and_no_other(excel):
    excel.calculations["A1"] = [
        ("A1", ("FPS_ACI", 1.53, 20, 120, 5000, 270, 243, 170, "out", "c")),
        ("A1", ("LT_ACI", 150, 0.5)),
        ("B9", ("LT_AASHTO", 0.5)),
    ]
    excel.click("XlstrandExplainCell")
    first, second = excel.messages[0].strip().split("\n\n")
    assert first.startswith("FPS_ACI: Error: fc")
    assert "looks like psi" in first
    assert second == "LT_ACI: OK"


def test_why_speaks_of_the_selected_element_of_an_array(excel):
    excel.range("A1:A3").vba_set("FormulaArray", "=LT_ACI(150,C1:C3)")
    excel.calculations["A1:A3"] = [("A1:A3", ("LT_ACI", 150, excel.fill("C1", [[None], [0.5], ["abc"]])))]
    excel.range("A3").vba_get("Select")
    excel.click("XlstrandExplainCell")
    own, whole = excel.messages[0].strip().split("\n")
    assert own.startswith("LT_ACI, row 3 and column 1 of its result: Error: ")
    assert "abc" in own
    assert "blank" in whole


def test_why_on_a_cell_that_is_not_ours(excel):
    excel.click("XlstrandExplainCell")
    assert excel.messages[0].startswith("No xlstrand function ran in this cell.")


def test_new_from_template(excel):
    excel.click("XlstrandNewFromTemplate", "debonded SI")
    assert excel.messages == []
    assert excel.windows.calls[0] == ("write_template", ("debonded", "SI"))
    (template,) = excel.made_from
    assert not Path(template).parent.exists()
    assert any(
        "PS_MEMBER(" in formula for name, sent in excel.windows.calls if name == "relinked" for formula in sent[0]
    )


def test_help_lists_every_function(excel):
    excel.click("XlstrandShowHelp")
    assert excel.messages == []
    rows = excel.app.sheet(1, workbook=excel.app.workbooks()[1]).rows()
    assert {row[0]: row[2] for row in rows[1:] if row[0]} == {name: each.summary for name, each in CATALOGUE.items()}


@pytest.mark.parametrize("button", ["ExplainCell", "NewFromTemplate", "RelinkFormulas", "ShowHelp"])
def test_each_button_explains_when_python_is_down(excel, button):
    excel.windows.failure = "Access is denied."
    excel.click(f"Xlstrand{button}", "fps US")
    (message,) = excel.messages
    assert "doctor" in message
