"""Describes a legacy sheet once, with the verdicts that it should get, and saves it in each format."""

import csv
import io
import struct
import zipfile
from dataclasses import dataclass, field
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import xlwt
from openpyxl.utils import get_column_letter
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.workbook.defined_name import DefinedName


@dataclass(frozen=True)
class Marked:
    """A cell with more than a value: the finding that it should get, a defined name, or a unit in its format."""

    value: object
    verdict: str | None = None
    cause: str = ""
    expected: float | None = None
    name: str = ""
    suffix: str = ""


def right(value, digits=1, **more):
    return Marked(round(value, digits), "agrees", **more)


def wrong(value, cause, expected=None, digits=1, **more):
    return Marked(round(value, digits), "unconservative", cause, expected, **more)


def safe(value, cause, expected=None, digits=1, **more):
    return Marked(round(value, digits), "conservative", cause, expected, **more)


def unchecked(value, reason, **more):
    return Marked(value, "unchecked", reason, **more)


@dataclass
class Legacy:
    sheets: dict[str, list[list]] = field(default_factory=dict)

    def cells(self, sheet):
        """Row, column (both from 1) and Marked."""
        for row, line in enumerate(self.sheets[sheet], start=1):
            for column, cell in enumerate(line, start=1):
                if cell is not None:
                    yield row, column, cell if isinstance(cell, Marked) else Marked(cell)

    def marked(self, wanted):
        return {
            (sheet, f"{get_column_letter(column)}{row}"): cell
            for sheet in self.sheets
            for row, column, cell in self.cells(sheet)
            if wanted(cell)
        }

    @property
    def results(self):
        return self.marked(lambda cell: cell.verdict)

    @property
    def names(self):
        return {cell.name: place for place, cell in self.marked(lambda cell: cell.name).items()}


def calc(*rows):
    return Legacy({"Calc": list(rows)})


def _format(cell):
    return f'General" {cell.suffix}"' if cell.suffix else "General"


def _absolute(cell):
    row, column = coordinate_to_tuple(cell)
    return f"${get_column_letter(column)}${row}"


def as_xlsx(legacy):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name in legacy.sheets:
        sheet = book.create_sheet(name)
        for row, column, cell in legacy.cells(name):
            target = sheet.cell(row, column, cell.value)
            target.number_format = _format(cell)
            if cell.value == "=":
                target.data_type = "s"
    for name, (sheet, cell) in legacy.names.items():
        book.defined_names[name] = DefinedName(name, attr_text=f"'{sheet}'!{_absolute(cell)}")
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def as_xls(legacy):
    """xlwt writes no names."""
    book = xlwt.Workbook()
    for name in legacy.sheets:
        sheet = book.add_sheet(name)
        for row, column, cell in legacy.cells(name):
            if cell.value == "#N/A":
                sheet.row(row - 1).set_cell_error(column - 1, 0x2A)
            else:
                sheet.write(row - 1, column - 1, cell.value, xlwt.easyxf(num_format_str=_format(cell)))
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def as_csv(legacy, separator=",", encoding="utf-8", point="."):
    """As shown, the way a spreadsheet saves it; characters that the encoding lacks become "?"."""
    (name,) = legacy.sheets
    rows = [[""] * max(map(len, legacy.sheets[name])) for _ in legacy.sheets[name]]
    for row, column, cell in legacy.cells(name):
        text = cell.value if isinstance(cell.value, str) else str(cell.value).replace(".", point)
        rows[row - 1][column - 1] = f"{text} {cell.suffix}" if cell.suffix else text
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows(rows)
    return stream.getvalue().encode(encoding, "replace")


def zipped(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def ods_with(body, manifest=""):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    content = f"<office:document-content {spaces}><office:body><office:spreadsheet>{body}"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "content.xml": f"{content}</office:spreadsheet></office:body></office:document-content>",
            "META-INF/manifest.xml": f"<manifest>{manifest}</manifest>",
        }
    )


def ods_cell(cell, more=""):
    if cell is None:
        return f"<table:table-cell {more}/>"
    cell = cell if isinstance(cell, Marked) else Marked(cell)
    kind = '"string"' if isinstance(cell.value, str) else f'"float" office:value="{cell.value}"'
    more += ' table:formula="of:=NA()"' * (cell.value == "#N/A")
    shown = "".join(f"<text:p>{escape(line)}</text:p>" for line in f"{cell.value} {cell.suffix}".strip().split("\n"))
    return f"<table:table-cell office:value-type={kind} {more}>{shown}</table:table-cell>"


def as_ods(legacy, after_rows=""):
    body = ""
    for name, rows in legacy.sheets.items():
        lines = "".join(f"<table:table-row>{''.join(map(ods_cell, row))}</table:table-row>" for row in rows)
        body += f"<table:table table:name={quoteattr(name)}>{lines}{after_rows}</table:table>"
    for name, (sheet, cell) in legacy.names.items():
        body += f'<table:named-range table:name="{name}" table:cell-range-address="$\'{sheet}\'.{_absolute(cell)}"/>'
    return ods_with(body)


def _record(kind, data=b""):
    header = b""
    for number in (kind, len(data)):
        while number > 0x7F:
            header, number = header + bytes([number & 0x7F | 0x80]), number >> 7
        header += bytes([number])
    return header + data


def _wide(text):
    return struct.pack("<I", len(text.encode("utf-16-le")) // 2) + text.encode("utf-16-le")


def _binary_sheet(cells, styles):
    data, current = b"", None
    for row, column, cell in cells:
        if row != current:
            data, current = data + _record(0, struct.pack("<IIH3xI", row - 1, 0, 300, 0)), row
        head = struct.pack("<II", column - 1, styles.index(cell.suffix))
        if cell.value == "#N/A":
            data += _record(3, head + b"\x2a")
        elif isinstance(cell.value, str):
            data += _record(6, head + _wide(cell.value))
        else:
            data += _record(5, head + struct.pack("<d", cell.value))
    return _record(129) + _record(148, bytes(16)) + _record(145) + data + _record(146) + _record(130)


def as_xlsb(legacy, extra_cells=()):
    """The least of [MS-XLSB] that holds values, number formats and names."""
    sheets = list(legacy.sheets)
    styles = ["", *sorted({cell.suffix for cell in legacy.marked(lambda cell: cell.suffix).values()})]
    formats = [
        _record(44, struct.pack("<H", 164 + i) + _wide(_format(Marked(0, suffix=s)))) for i, s in enumerate(styles)
    ]
    cell_styles = [_record(47, struct.pack("<HH12x", 0, 164 + index)) for index in range(len(styles))]
    count = struct.pack("<I", len(styles))
    book = _record(131) + _record(143)
    for index, name in enumerate(sheets, start=1):
        book += _record(156, struct.pack("<II", 0, index) + _wide(f"rId{index}") + _wide(name))
    links = b"".join(struct.pack("<Iii", 0, index, index) for index in range(len(sheets)))
    book += (
        _record(144) + _record(353) + _record(357) + _record(362, struct.pack("<I", len(sheets)) + links) + _record(354)
    )
    for name, (sheet, cell) in legacy.names.items():
        row, column = coordinate_to_tuple(cell)
        formula = struct.pack("<IBHIHIi", 9, 0x3A, sheets.index(sheet), row - 1, column - 1, 0, -1)
        book += _record(39, struct.pack("<IBi", 0, 0, -1) + _wide(name) + formula)
    family = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

    def related(*links):
        listed = "".join(
            f'<Relationship Id="rId{i}" Type="{family}/{k}" Target="{t}"/>' for i, (k, t) in enumerate(links, 1)
        )
        return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{listed}</Relationships>'

    parts = [f"worksheets/sheet{index}.bin" for index in range(1, len(sheets) + 1)]
    return zipped(
        {
            "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
            '<Default Extension="bin" ContentType="application/vnd.ms-excel.sheet.binary.macroEnabled.main"/></Types>',
            "_rels/.rels": related(("officeDocument", "xl/workbook.bin")),
            "xl/workbook.bin": book + _record(157, bytes(26)) + _record(132),
            "xl/_rels/workbook.bin.rels": related(*(("worksheet", part) for part in parts), ("styles", "styles.bin")),
            "xl/styles.bin": b"".join(
                [
                    _record(278),
                    _record(615, count),
                    *formats,
                    _record(616),
                    _record(617, count),
                    *cell_styles,
                    _record(618),
                    _record(279),
                ]
            ),
            **{
                f"xl/{part}": _binary_sheet([*legacy.cells(name), *extra_cells], styles)
                for name, part in zip(sheets, parts, strict=True)
            },
        }
    )
