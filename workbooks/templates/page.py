"""A worksheet that is written from the top down, with its title block and print settings."""

import io
import textwrap
from collections.abc import Sequence
from copy import copy
from importlib.metadata import version
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.cell_style import StyleArray
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from workbooks.templates import style
from workbooks.templates.formulas import keeping_blank
from workbooks.templates.style import Look
from workbooks.templates.units import Units
from xlfuncs.catalogue import CATALOGUE

Content: TypeAlias = str | float | CellRichText | None

PORTRAIT_GRID = (9.3,) * 12
ROW_POINTS, _LINE_POINTS = 14.0, 11.0
# Letters of 9-point text that fit in one unit of column width, with room to spare.
_LETTERS_PER_WIDTH = 1.25
_INDENT_WIDTH = 1.3
# The least widths of the title block's fields, after the first, which takes what is left.
_FIELD_WIDTHS = (14, 14, 12, 17)


class Block(NamedTuple):
    """A rectangle of cells. As text it is a reference that holds from any sheet."""

    sheet: str
    row: int
    column: int
    height: int = 1
    width: int = 1

    def __str__(self) -> str:
        return f"{quote_sheetname(self.sheet)}!{self._address('$')}"

    @property
    def local(self) -> str:
        return self._address("")

    @property
    def fixed(self) -> str:
        return self._address("$")

    def cell(self, down: int = 0, right: int = 0) -> "Block":
        return Block(self.sheet, self.row + down, self.column + right)

    def cells(self) -> list["Block"]:
        return [self.cell(down, right) for down in range(self.height) for right in range(self.width)]

    def nth_column(self, right: int) -> "Block":
        return self._replace(column=self.column + right, width=1)

    def rows(self, down: int, count: int = 1) -> "Block":
        return self._replace(row=self.row + down, height=count)

    def _address(self, dollar: str) -> str:
        corners = dict.fromkeys([self.cell(), self.cell(self.height - 1, self.width - 1)])
        return ":".join(f"{dollar}{get_column_letter(each.column)}{dollar}{each.row}" for each in corners)


class Book:
    """`rows` is how many items there is room for, in a template with an item a row."""

    def __init__(self, title: str, units: Units, rows: int) -> None:
        self.title, self.units, self.rows = title, units, rows
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.title = title
        self.workbook.properties.creator = "xlstrand"
        # Stored values are for previews. A spreadsheet program must work them out again with its own add-in.
        self.workbook.calculation.fullCalcOnLoad = True
        self._styles: dict[tuple[Look, str], StyleArray] = {}
        self.inputs: list[Block] = []
        self._hidden: dict[str, Page] = {}

    def hidden_page(self, name: str = "Workings") -> "Page":
        """A sheet for chart points and other helpers, which stays out of the printed package. It is made once."""
        if name not in self._hidden:
            page = self._hidden[name] = Page(self, name, one_page=False)
            page.sheet.sheet_state = "hidden"
            page.note("The other sheets read these cells. There is nothing to enter here.")
        return self._hidden[name]

    def dress(self, cell: Any, look: Look, digits: str) -> None:
        """openpyxl is slow to look a style up, so each is found once and copied, as its own sheet copier does."""
        if (look, digits) not in self._styles:
            cell.font, cell.fill, cell.alignment, cell.border = look.font, look.fill, look.alignment, look.border
            cell.number_format = digits
            self._styles[look, digits] = copy(cell._style)
        cell._style = copy(self._styles[look, digits])

    def to_bytes(self) -> bytes:
        for sheet in self.workbook.worksheets:
            # LibreOffice would print even a hidden sheet, if it had a print area.
            if sheet.sheet_state == "visible":
                sheet.print_area = sheet.dimensions
        stream = io.BytesIO()
        self.workbook.save(stream)
        return stream.getvalue()

    def define(self, name: str, block: Block) -> None:
        # Names ignore case, and LibreOffice cannot call a function that shares one.
        if name.upper() in (*CATALOGUE, *map(str.upper, self.workbook.defined_names)):
            raise ValueError(f"the name {name} is taken")
        self.workbook.defined_names[name] = DefinedName(name, attr_text=str(block))


class Page:
    """`row` is the next row to write."""

    def __init__(
        self,
        book: Book,
        name: str,
        widths: Sequence[float] = PORTRAIT_GRID,
        *,
        landscape: bool = False,
        one_page: bool = True,
    ) -> None:
        self.book, self.units, self.widths = book, book.units, widths
        self.sheet: Worksheet = book.workbook.create_sheet(name)
        self.row = 1
        for column, width in enumerate(widths, start=1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width
        self.sheet.sheet_view.showGridLines = False
        self._set_up_printing(landscape, one_page)
        self._write_title_block()

    @property
    def width(self) -> int:
        return len(self.widths)

    def block(self, column: int, height: int = 1, width: int = 1) -> Block:
        return Block(self.sheet.title, self.row, column, height, width)

    def width_of(self, block: Block) -> float:
        return sum(self.widths[block.column - 1 : block.column - 1 + block.width])

    def put(self, block: Block, content: Content, look: Look, digits: str = "General", name: str = "") -> Block:
        """One value, merged over the block. Returns the cell that holds it."""
        self.dress(block, look, digits)
        self.sheet[block.cell().local] = content
        if block != block.cell():
            self.sheet.merge_cells(block.local)
        if isinstance(content, str) and not content.startswith("=") and look.alignment.wrap_text:
            self._fit(block, content, look)
        if name:
            self.book.define(name, block.cell())
        return block.cell()

    def dress(self, block: Block, look: Look, digits: str = "General") -> None:
        for each in block.cells():
            self.book.dress(self.sheet.cell(each.row, each.column), look, digits)
        self.make_room(block, 1)

    def make_room(self, block: Block, lines: int) -> None:
        """Rows do not grow to fit merged cells or the results of formulas, so their height is set here."""
        points = max(ROW_POINTS, (lines * _LINE_POINTS + 3) / block.height)
        for row in range(block.row, block.row + block.height):
            dimension = self.sheet.row_dimensions[row]
            dimension.height = max(dimension.height or 0, points)

    def gap(self) -> None:
        self.sheet.row_dimensions[self.row].height = 7
        self.row += 1

    def heading(self, words: str) -> None:
        self.gap()
        self.put(self.block(1, width=self.width), words, style.HEADING)
        self.row += 1

    def note(self, words: str) -> None:
        self.put(self.block(1, width=self.width), words, style.NOTE)
        self.row += 1

    def status(self, formula: str) -> None:
        """A "check" text, across the page."""
        cell = self.put(self.block(1, width=self.width), f"={formula}", style.SMALL)
        self.make_room(cell, 2)
        self.colour_statuses(cell)
        self.row += 1

    def highlight(self, block: Block, condition: str, colours: tuple[str, str]) -> None:
        """`condition` is written for the block's first cell."""
        look = DifferentialStyle(font=Font(color=colours[0]), fill=style.solid(colours[1]))
        self.sheet.conditional_formatting.add(block.local, Rule("expression", formula=[condition], dxf=look))

    def colour_verdicts(self, block: Block, good: str = "OK") -> None:
        first = block.cell().local
        self.highlight(block, f'{first}="{good}"', style.GOOD)
        self.highlight(block, f'IFERROR(AND({first}<>"",{first}<>"{good}"),TRUE)', style.BAD)

    def colour_statuses(self, block: Block) -> None:
        first = block.cell().local
        self.highlight(block, f'LEFT({first},7)="Warning"', style.DOUBTFUL)
        self.highlight(block, f'IFERROR(LEFT({first},5)="Error",TRUE)', style.BAD)

    def _fit(self, block: Block, words: str, look: Look) -> None:
        width = self.width_of(block) - (look.alignment.indent or 0) * _INDENT_WIDTH
        letters = width * _LETTERS_PER_WIDTH * 9 / (look.font.sz or 9) * (0.84 if look.font.b else 1)
        self.make_room(block, sum(len(textwrap.wrap(line, int(letters))) for line in words.splitlines()))

    def _set_up_printing(self, landscape: bool, one_page: bool) -> None:
        sheet = self.sheet
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, int(one_page)
        sheet.page_setup.orientation = "landscape" if landscape else "portrait"
        sheet.page_setup.paperSize = self.units.pick(sheet.PAPERSIZE_LETTER, sheet.PAPERSIZE_A4)
        sheet.page_margins = PageMargins(left=0.6, right=0.5, top=0.5, bottom=0.7, header=0.3, footer=0.35)
        sheet.print_options.horizontalCentered = True
        sheet.print_title_rows = "1:3"
        footer = sheet.oddFooter
        assert footer is not None
        for part, words in ((footer.left, "&A"), (footer.right, "Page &P of &N")):
            part.text, part.size, part.font = words, 8, f"{style.TYPEFACE},Regular"

    def _write_title_block(self) -> None:
        """The first sheet's fields are inputs, and the other sheets repeat them."""
        edges = [self.width + 1]
        for least_width in reversed(_FIELD_WIDTHS):
            edges.insert(
                0, next(c for c in range(edges[0] - 1, 0, -1) if sum(self.widths[c - 1 : edges[0] - 1]) >= least_width)
            )
        edges.insert(0, 1)
        fields = [self.block(left, width=right - left) for left, right in pairwise(edges)]
        self.put(self.block(1, width=edges[3] - 1), self.book.title, style.TITLE)
        self.put(self.block(edges[3], width=self.width + 1 - edges[3]), self.sheet.title, style.SUBTITLE)
        self.sheet.row_dimensions[1].height = 26
        is_first = len(self.book.workbook.worksheets) == 1
        for field, label in zip(fields, ("Project", "By", "Checked", "Date", "Version"), strict=True):
            self.put(field._replace(row=2), label, style.FIELD)
            entry, name = field._replace(row=3), f"title_{label.lower()}"
            digits = "yyyy-mm-dd" if label == "Date" else "General"
            if field is fields[-1]:
                self.put(entry, f"xlstrand {version('xlstrand')}, {self.units.name}", style.CELL_TEXT)
            elif is_first:
                self.put(entry, None, style.INPUT_TEXT, digits, name)
            else:
                self.put(entry, f"={keeping_blank(name)}", style.CELL_TEXT, digits)
        self.row = 4
