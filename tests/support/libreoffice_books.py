"""Small workbooks for the LibreOffice tests to open, and what they hold afterwards."""

import io
import re
import zipfile

import openpyxl
from openpyxl.workbook.defined_name import DefinedName

from xlfuncs.cells import CellError

STALE = -987.5


def workbook(cells, names=None):
    book = openpyxl.Workbook()
    for address, value in cells.items():
        book.active[address] = value
    for name, formula in (names or {}).items():
        book.defined_names[name] = DefinedName(name, attr_text=formula)
    return book


def with_stale_values(book):
    """The file, with a wrong value stored for every formula and nothing that asks for a recalculation."""
    book.calculation.fullCalcOnLoad = None
    written, planted = io.BytesIO(), io.BytesIO()
    book.save(written)
    with zipfile.ZipFile(written) as source, zipfile.ZipFile(planted, "w") as target:
        for part in source.namelist():
            target.writestr(part, re.sub(rb"</f><v(?: ?/>|></v>)", b"</f><v>%r</v>" % STALE, source.read(part)))
    return planted.getvalue()


def values(content, sheet=0):
    """Stored values by address. An error cell is a CellError, and text that only looks like one stays text."""
    rows = openpyxl.load_workbook(io.BytesIO(content), data_only=True).worksheets[sheet].iter_rows()
    return {
        cell.coordinate: CellError(cell.value) if cell.data_type == "e" else cell.value for row in rows for cell in row
    }


def formulas(content):
    """The first sheet's formulas by address, and the defined names' by name."""
    book = openpyxl.load_workbook(io.BytesIO(content))
    cells = (cell for row in book.worksheets[0].iter_rows() for cell in row if cell.data_type == "f")
    found = {cell.coordinate: getattr(cell.value, "text", cell.value) for cell in cells}
    return found | {name: defined.attr_text for name, defined in book.defined_names.items()}
