"""Array formulas and spills. LT_ACI(fse, 0.5) is fse/6."""

import pytest
from lxml import etree
from openpyxl.worksheet.formula import ArrayFormula

from tests.workbooks.calc.books import MAIN, Calculated, c, parts, saved, spill, stored, with_part, workbook

FSE = c("A1", 150), c("A2", 162), c("A3", 180)
LT = [pytest.approx(value) for value in (25, 27, 30)]


def test_a_fixed_array_keeps_its_size():
    cells = {
        "A1": [[150], [162], [180]],
        "B1": ArrayFormula("B1:B4", "=LT_ACI(A1:A3,0.5)"),
        "C1": ArrayFormula("C1:C2", "=LT_ACI(A1:A3,0.5)"),
        "D1": ArrayFormula("D1:E2", "=A1:A2+1"),
        "F1": ArrayFormula("F1:F2", "=ROW()"),
    }
    book = Calculated(workbook(cells))
    assert book["B1:B5"] == [*LT, "#N/A", None]
    assert book["C1:C3"] == [*LT[:2], None]
    assert book["D1:F2"] == [151, 151, 1, 163, 163, 2]
    assert "more cells than its result" in book.reasons["B4"]
    assert "not shown" in book.reasons["C1"]


def test_a_spill_grows_and_earlier_cells_see_it():
    readers = (
        c("B1", 0, "C3"),
        c("B2", 0, "SUM(C:C)"),
        c("B3", 0, "SUM(_xlfn.ANCHORARRAY(C1))"),
        c("B4", 0, "ROWS(C1#)"),
    )
    book = Calculated(stored(*FSE, *readers, spill("C1:C2", 0, "LT_ACI(A1:A3,0.5)"), c("C2", 0)))
    assert book["C1:C3"] == LT
    assert book["B1:B4"] == pytest.approx([30, 82, 82, 3])
    assert book.formula("C1").ref == "C1:C3"


def test_a_spill_shrinks_and_leaves_its_formatting():
    old = c("C2", 9), c("C3", 9, "", f='ca="1"', more='s="0"')
    book = Calculated(stored(*FSE, c("B1", 0, "SUM(C1:C3)"), spill("C1:C3", 9, "LT_ACI(A1,0.5)"), *old))
    assert book["C1:C3"] == [LT[0], None, None]
    assert book["B1"] == LT[0]
    assert '<c r="C3" s="0"/>' in book.text()


def test_a_spill_takes_the_place_that_a_later_one_gives_up():
    book = Calculated(stored(spill("B1", 0, "{1;2}"), spill("A2:B2", 9, "5"), c("B2", 9)))
    assert book["A1:B2"] == [None, 1, 5, 2]


@pytest.mark.parametrize("obstacle", [c("C3", 7), c("C3", 0, "3+4")], ids=["value", "formula"])
def test_a_blocked_spill_overwrites_nothing(obstacle):
    anchor = spill("C1:C2", 9, "LT_ACI(A1:A3,0.5)")
    book = Calculated(stored(*FSE, anchor, c("C2", 9), obstacle, c("D1", 0, "SUM(C1#)")))
    assert book["C1:C3"] == ["#SPILL!", None, 7]
    assert book["D1"] == "#REF!"
    assert "C3 is in the way" in book.reasons["C1"]


def test_merged_cells_and_the_edge_of_the_sheet_block_a_spill():
    source = workbook({"A1": "={1;2}", "XFD1": "={1,2}"})
    source["S"].merge_cells("A2:B2")
    book = Calculated(source)
    assert "merged" in book.reasons["A1"]
    assert "sheet ends" in book.reasons["XFD1"]


def test_a_new_formula_spills_and_is_saved_as_a_dynamic_array():
    book = Calculated(workbook({"A1": "=SUM(C1:C3)", "B1": "=LT_ACI(C1:C3,0.5)", "C1": "={150;162;180}", "A5": "end"}))
    assert book["B1:B3"] == LT
    assert book["A1"] == 492
    assert (book.formula("B1").ref, book.formula("B1").text) == ("B1:B3", "=LT_ACI(C1:C3,0.5)")
    assert 'cm="1"' in book.text()
    assert 'fDynamic="1"' in book.text("xl/metadata.xml")
    assert "/xl/metadata.xml" in book.text("[Content_Types].xml")
    assert 'sheetMetadata" Target="metadata.xml"' in book.text("xl/_rels/workbook.xml.rels")
    assert Calculated(book.content).content == book.content


def test_new_cells_are_in_order_and_inside_the_stated_dimension():
    book = Calculated(workbook({"B1": "={1,2,3;4,5,6;7,8,9}", "A3": "x"}))
    cells = etree.fromstring(book.text().encode()).iter("{*}c")
    assert [cell.get("r") for cell in cells] == ["B1", "C1", "D1", "B2", "C2", "D2", "A3", "B3", "C3", "D3"]
    assert '<dimension ref="A1:D3"/>' in book.text()


def test_a_new_cell_takes_its_columns_format():
    source = workbook({"A1": "={1;2}"})
    source["S"].column_dimensions["A"].number_format = "0.000"
    assert Calculated(source).book["S"]["A2"].number_format == "0.000"


def test_array_arithmetic_in_a_new_formula_survives_a_second_calculation():
    first = Calculated(workbook({"A1": [[150], [162], [180]], "B1": "=SUM(A1:A3/LT_ACI(A1:A3,0.5))"}))
    assert first["B1"] == Calculated(first.content)["B1"] == pytest.approx(18)


def test_a_single_cell_formula_saved_by_excel_does_not_spill():
    book = Calculated(stored(*FSE, c("B1", 0, "[1]!LT_ACI(A1:A3,0.5)")))
    assert book["B1:B2"] == [LT[0], None]
    assert book.notes["B1"].severity == "warning"


def test_other_metadata_keeps_its_numbers():
    rich = (
        f'<metadata xmlns="{MAIN}"><metadataTypes count="1"><metadataType name="XLRICHVALUE"/></metadataTypes>'
        '<futureMetadata name="XLRICHVALUE" count="1"><bk/></futureMetadata>'
        '<valueMetadata count="1"><bk><rc t="1" v="0"/></bk></valueMetadata></metadata>'
    )
    book = Calculated(with_part(saved(workbook({"A1": "={1;2}"})), "sheetMetadata", "metadata.xml", rich))
    root = etree.fromstring(parts(book.content)["xl/metadata.xml"])
    sections = [etree.QName(section).localname for section in root]
    assert sections == ["metadataTypes", "futureMetadata", "futureMetadata", "cellMetadata", "valueMetadata"]
    assert [entry.get("name") for entry in root[0]] == ["XLRICHVALUE", "XLDAPR"]
    assert dict(root[3][0][0].attrib) == {"t": "2", "v": "0"}
