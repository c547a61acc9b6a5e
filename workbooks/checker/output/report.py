"""The findings as a workbook, with a link to each cell and a formula to put in its place."""

import hashlib
import io
import re
import textwrap
import zipfile
from importlib.metadata import version
from pathlib import Path

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from workbooks.checker.findings import REPORT_MARK, Finding, Verdict
from workbooks.checker.output.summary import describe_inputs, tally
from workbooks.errors import JobError
from workbooks.files.addresses import full_address
from workbooks.files.formats import open_book

# Title, width and number format.
_COLUMNS = (
    ("Verdict", 17, ""),
    ("Origin, or latent mistake", 44, ""),
    ("File", 32, ""),
    ("Cell", 19, ""),
    ("Quantity", 11, ""),
    ("Stated", 11, "#,##0.0"),
    ("Expected", 12, "#,##0.0"),
    ("Unit", 10, ""),
    ("Difference", 13, "+0.0%;-0.0%;0.0%"),
    ("Cause or reason", 30, ""),
    ("Method", 15, ""),
    ("By strain compatibility", 15, "#,##0.0"),
    ("Inputs taken", 34, ""),
    ("Warnings and notes", 40, ""),
    ("Replacement formula", 56, ""),
)
_FILLS = {
    Verdict.UNCONSERVATIVE: "F8CBAD",
    Verdict.CONSERVATIVE: "FFE699",
    Verdict.UNCHECKED: "E7E6E6",
    Verdict.AGREES: "C6E0B4",
}
_HEADER_ROW, _LINK_COLUMN = 5, 4
# Excel's limits.
_MOST_LINKS, _LONGEST_TEXT, _TALLEST_ROW = 65_530, 32_767, 409
_LINE_HEIGHT = 15
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TEXT = Alignment(horizontal="left", vertical="top", wrap_text=True, indent=1)
_FIGURE = Alignment(horizontal="right", vertical="top", wrap_text=True)
_RULED = Border(bottom=Side(style="thin", color="BFBFBF"))
_ADVICE = (
    "To use a replacement formula, copy its text from the formula bar and paste it into the linked cell. "
    "It needs the xlstrand add-in."
)


def build_report(findings: list[Finding]) -> bytes:
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Findings"
    book.defined_names[REPORT_MARK] = DefinedName(REPORT_MARK, attr_text="Findings!$A$1")
    for row, text in enumerate(
        (f"xlstrand {version('xlstrand')}: check of legacy sheets", tally(findings), _ADVICE), 1
    ):
        sheet.cell(row, 1, text).font = Font(name="Calibri", bold=row < 3, size=14 if row == 1 else 11)
    for column, (title, width, _) in enumerate(_COLUMNS, start=1):
        cell = _put(sheet, _HEADER_ROW, column, title)
        cell.font, cell.fill = Font(name="Calibri", bold=True, color="FFFFFF"), PatternFill("solid", fgColor="1F3864")
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.row_dimensions[_HEADER_ROW].height = 2 * _LINE_HEIGHT + 2
    for index, finding in enumerate(findings):
        _add_row(sheet, _HEADER_ROW + 1 + index, finding, linked=index < _MOST_LINKS)
    sheet.auto_filter.ref = f"A{_HEADER_ROW}:{get_column_letter(len(_COLUMNS))}{_HEADER_ROW + len(findings)}"
    sheet.freeze_panes = f"C{_HEADER_ROW + 1}"
    sheet.sheet_view.showGridLines = False
    sheet.print_title_rows = f"{_HEADER_ROW}:{_HEADER_ROW}"
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", 3  # 11 × 17 in
    sheet.page_setup.fitToPage, sheet.page_setup.fitToHeight = True, 0
    stream = io.BytesIO()
    book.save(stream)
    with zipfile.ZipFile(stream, "a") as archive:
        archive.comment = _seal(archive)
    return stream.getvalue()


def _seal(archive: zipfile.ZipFile) -> bytes:
    """A digest of every part. A program that saves the report again changes a part, or drops the archive's comment."""
    return (
        hashlib.sha256(repr([(part.filename, part.CRC) for part in archive.infolist()]).encode()).hexdigest().encode()
    )


def objection_to_replacing(path: Path) -> str:
    """Empty for a report that is just as it was written."""
    try:
        if all(name != REPORT_MARK for name, _ in open_book(path).names):
            return "is not an earlier report"
        with zipfile.ZipFile(path) as archive:
            return "" if archive.comment == _seal(archive) else "may hold someone's notes"
    except (JobError, zipfile.BadZipFile):
        return "is not an earlier report"


def _add_row(sheet: Worksheet, row: int, finding: Finding, *, linked: bool) -> None:
    values = (
        finding.verdict.value if finding.readable else "unreadable",
        finding.fault or finding.origin or "\n".join(latent.text for latent in finding.latent),
        finding.file,
        f"{finding.sheet}!{finding.cell}" if finding.cell else "whole file",
        finding.quantity,
        finding.stated,
        finding.expected,
        finding.unit,
        finding.difference,
        finding.cause,
        finding.method,
        finding.strain_compatibility,
        describe_inputs(finding),
        "\n".join([*(f"Warning: {warning}" for warning in finding.warnings), *finding.notes]),
        finding.formula,
    )
    lines = 1
    for column, (value, (_, width, number_format)) in enumerate(zip(values, _COLUMNS, strict=True), start=1):
        cell = _put(sheet, row, column, value)
        if isinstance(value, str):
            lines = max(lines, sum(len(textwrap.wrap(line, width - 2)) for line in value[:2000].splitlines()))
        elif value is not None:
            small = abs(value) < 20 and "%" not in number_format
            cell.number_format = "0.00" if small else number_format if abs(value) < 1e6 else "0.000E+00"
    sheet.row_dimensions[row].height = min(lines * _LINE_HEIGHT + 3, _TALLEST_ROW)
    sheet.cell(row, 1).fill = PatternFill("solid", fgColor=_FILLS[finding.verdict])
    if linked:
        link = sheet.cell(row, _LINK_COLUMN)
        place = _NOT_IN_XML.sub("", full_address(finding.sheet, finding.cell)) if finding.cell else None
        link.hyperlink = Hyperlink(link.coordinate, location=place, target=Path(finding.file).resolve().as_uri())
        link.font = Font(name="Calibri", color="0563C1", underline="single")


def _put(sheet: Worksheet, row: int, column: int, value: str | float | None) -> Cell:
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    if isinstance(value, str):
        cell.value = _NOT_IN_XML.sub("\ufffd", value)[:_LONGEST_TEXT] or None
        if value:
            # openpyxl takes "=..." for a formula and "#N/A" for an error. The prefix keeps it text when edited.
            cell.data_type, cell.quotePrefix = "s", value.startswith(("=", "+", "-", "@"))
    else:
        cell.value = value
    cell.alignment, cell.border = _FIGURE if _COLUMNS[column - 1][2] else _TEXT, _RULED
    return cell
