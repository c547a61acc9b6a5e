"""Reads .xls with xlrd, which keeps error codes, number formats and names, and can spell out a formula."""

import io
import re
import struct
from collections.abc import Iterator
from typing import Any

import xlrd
from xlrd.formula import FMLA_TYPE_CELL, FMLA_TYPE_SHARED, decompile_formula, szdict

from workbooks.errors import JobError
from workbooks.files import limits
from workbooks.files.addresses import Area, Position, full_address
from workbooks.files.formats.opened import Opened, add_formula, affixes_of
from workbooks.files.tokens import Kind, tokenize
from xlfuncs.cells import Cell, CellError

# Records of [MS-XLS] 2.3, and the token that stands for a shared or array formula.
_FORMULA, _END_OF_SHEET, _SHARED_FORMULA, _ELSEWHERE = 0x06, 0x0A, 0x4BC, b"\x01"
_PLUS, _BRACKETS, _TEXT, _ATTRIBUTE = 0x12, 0x15, 0x17, 0x19
# No parser takes this, so the cell keeps its stored value and is still known not to be typed.
_RANGE_ELSEWHERE, _ABSOLUTE = (0x3B, 0x5B, 0x7B), 0x3F
_NEEDLESS = re.compile(r"\.0$|^(\$?[A-Z]+\$?\d+):\1$")
_UNREADABLE = "?"
_PROTECTED = "the workbook is password-protected. Save a copy without the password."


def read_xls(content: bytes) -> Opened:
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise JobError(_PROTECTED)
    try:
        # xlrd prints its warnings unless it is given somewhere else to put them.
        source = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
        )
        opened, count = Opened(exact_formulas=False), 0
        for index in range(source.nsheets):
            count = _add_sheet(opened, source, index, count)
            source.unload_sheet(index)
        _define_names(source, opened)
    except JobError:
        raise
    except Exception as error:  # xlrd meets damage with whatever its next line happens to raise.
        if "encrypted" in str(error):
            raise JobError(_PROTECTED) from error
        raise JobError(f"the workbook is damaged ({str(error) or type(error).__name__}).") from error
    return opened


def _add_sheet(opened: Opened, book: Any, index: int, cells_so_far: int) -> int:
    formats = [book.format_map.get(style.format_key) for style in book.xf_list]
    affixes = {index: affixes_of(format_.format_str or "") for index, format_ in enumerate(formats) if format_}
    source = book.sheet_by_index(index)
    sheet = opened.add_sheet(source.name)
    for row in range(source.nrows):
        for column, kind in enumerate(source.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                value = _value(kind, source.cell_value(row, column))
                opened.put(sheet, (row + 1, column + 1), value, affixes.get(source.cell_xf_index(row, column)))
        limits.guard_cell_count(cells_so_far + len(sheet.stored))
    for position, text in _formulas(book, source._position) if book.biff_version == 80 else ():
        add_formula(sheet, position, text)
    return cells_so_far + len(sheet.stored)


def _formulas(book: Any, at: int) -> Iterator[tuple[Position, str]]:
    """xlrd passes over these records as it reads a sheet, so they are read again from the sheet's start."""
    cells: dict[Position, bytes] = {}
    shared: dict[Position, bytes] = {}
    depth = 1
    while depth and at + 4 <= len(book.mem):
        kind, size = struct.unpack_from("<HH", book.mem, at)
        record, at = book.mem[at + 4 : at + 4 + size], at + 4 + size
        # A chart on the sheet has a beginning and an end of its own.
        depth += (kind == xlrd.biffh.XL_BOF) - (kind == _END_OF_SHEET)
        if kind == _FORMULA:
            cells[struct.unpack_from("<HH", record)] = record[22 : 22 + int.from_bytes(record[20:22], "little")]
        elif kind == _SHARED_FORMULA and cells:
            shared[next(reversed(cells))] = record[10 : 10 + int.from_bytes(record[8:10], "little")]
    for (row, column), tokens in cells.items():
        kind = FMLA_TYPE_CELL
        if tokens.startswith(_ELSEWHERE):
            tokens, kind = shared.get(struct.unpack_from("<HH", tokens, 1), b""), FMLA_TYPE_SHARED
        try:
            text = decompile_formula(book, _legible(tokens, kind), len(tokens), kind, row, column)
        except Exception:  # It knows the common tokens only, and has no one error for the rest.
            text = None
        yield (row + 1, column + 1), _as_typed(text) if text else _UNREADABLE


def _legible(tokens: bytes, kind: int) -> bytes:
    """xlrd drops the brackets of a/(b*c). It keeps them after a plus sign, so each pair is turned into one.

    It also fails on a relative range of another sheet. In a cell's own formula, the absolute range is the same cells.
    """
    changed, at = bytearray(tokens), 0
    while at < len(tokens):
        code = tokens[at]
        size = szdict[80][code if code < 0x20 else code % 0x20 + 0x20]
        if code == _BRACKETS:
            changed[at] = _PLUS
        elif code in _RANGE_ELSEWHERE and kind == FMLA_TYPE_CELL and at + size <= len(tokens):
            changed[at + 8] &= _ABSOLUTE
            changed[at + 10] &= _ABSOLUTE
        elif code == _TEXT:
            size = 3 + tokens[at + 1] * (1 + tokens[at + 2] % 2)
        elif code == _ATTRIBUTE:
            # CHOOSE has a table of jumps.
            size = 6 + 2 * tokens[at + 2] if tokens[at + 1] == 4 else 4
        at += size if size > 0 else len(tokens)
    return bytes(changed)


def _as_typed(formula: str) -> str:
    """Without the signs that stand for brackets, and without the .0 and the B4:B4 that xlrd writes."""
    pieces: list[str] = []
    for token in tokenize(formula):
        is_a_sign = token.text == "+" and (not pieces or pieces[-1][-1] in "+-*/^(,=<>&")
        text = _NEEDLESS.sub(r"\1", token.text) if token.kind in (Kind.NUMBER, Kind.REFERENCE) else token.text
        pieces += [] if is_a_sign else [token.qualifier + text]
    return "".join(pieces)


def _value(kind: int, stored: Any) -> Cell:
    if kind == xlrd.XL_CELL_TEXT:
        return str(stored)
    if kind == xlrd.XL_CELL_ERROR:
        return CellError(xlrd.error_text_from_code.get(stored, "#VALUE!"))
    return bool(stored) if kind == xlrd.XL_CELL_BOOLEAN else float(stored)


def _define_names(source: Any, opened: Opened) -> None:
    sheets = list(opened.book.sheets.values())
    for name in source.name_obj_list:
        if name.result is None or name.result.kind != xlrd.oREF or len(name.result.value or ()) != 1:
            continue
        first_sheet, end_sheet, top, end_row, left, end_column = name.result.value[0].coords
        if 0 <= first_sheet == end_sheet - 1 < len(sheets):
            address = full_address(sheets[first_sheet].name, Area(top + 1, left + 1, end_row, end_column).address("$"))
            opened.define(name.name, address, sheets[name.scope] if 0 <= name.scope < len(sheets) else None)
