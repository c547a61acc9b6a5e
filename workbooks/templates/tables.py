"""Tables under a header row: of inputs, of formulas, and the steps of a function."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from engine.units import Dim
from workbooks.templates import style
from workbooks.templates.arrays import mirror_array
from workbooks.templates.entries import Accepts, dim_of, validate
from workbooks.templates.formulas import padded
from workbooks.templates.page import Block, Content, Page
from workbooks.templates.style import Look
from workbooks.templates.units import ANY_SIZE

_FREE_FORMAT_ID = 300


class Entry(NamedTuple):
    """A column of inputs."""

    heading: str
    accepts: Accepts
    name: str = ""
    digits: str = "General"


class Table:
    """Columns are added from left to right, beginning at the page's current row, which is left where it is."""

    def __init__(self, page: Page, rows: int, left: int = 1) -> None:
        self.page = page
        self.body = page.block(left, rows, 0)._replace(row=page.row + 1)

    @property
    def with_header(self) -> Block:
        return self.body._replace(row=self.body.row - 1, height=self.body.height + 1)

    def numbered(self, heading: str = "Row") -> Block:
        return self.column(heading, each=lambda index: index + 1, digits="0")

    def entries(self, entries: Sequence[Entry], rows: Sequence[Sequence[Content]]) -> list[Block]:
        """The rows beyond those given are spare."""
        columns = []
        for position, entry in enumerate(entries):
            look = style.INPUT if entry.accepts else style.INPUT_TEXT
            column = self.column(entry.heading, dim_of(entry.accepts), digits=entry.digits, look=look, name=entry.name)
            for cell, row in zip(column.cells(), rows, strict=False):
                self.page.put(cell, row[position], look, entry.digits)
            validate(self.page, column, entry.accepts)
            columns.append(column)
        return columns

    def column(
        self,
        heading: str,
        dim: Dim = Dim.NONE,
        *,
        each: Callable[[int], Content] | None = None,
        digits: str = "",
        look: Look = style.CELL,
        name: str = "",
        span: int = 1,
    ) -> Block:
        """Filled by `each`, from the index of the row."""
        page, column = self.page, self.next_column()
        self.body = self.body._replace(width=self.body.width + span)
        page.put(column.cell(-1)._replace(width=span), page.units.heading(heading, dim, "\n"), style.COLUMN_HEAD)
        for index, cell in enumerate(column.cells()):
            page.put(cell._replace(width=span), each(index) if each else None, look, digits or page.units.digits(dim))
        if name:
            page.book.define(name, column)
        return column

    def statuses(self, *, lines: int, each: Callable[[int], Content], span: int = 1) -> Block:
        """A column of "check" texts."""
        column = self.column("Status", each=each, digits="General", look=style.CELL_SMALL, span=span)
        for cell in column.cells():
            self.page.make_room(cell, lines)
        self.page.colour_statuses(column)
        return column

    def next_column(self) -> Block:
        return self.body.nth_column(self.body.width)

    def finish(self) -> None:
        """Moves the page on, to beneath the table."""
        self.page.row = max(self.page.row, self.body.row + self.body.height)


def at(column: Block, index: int) -> str:
    """A cell of a column, for a formula on the same sheet."""
    return column.cell(index).local


def steps_table(page: Page, steps: str, rows: int) -> Block:
    """Lists what a call with "out", "steps" returns. Returns its four columns."""
    table = Table(page, rows)
    table.numbered("Line")
    symbols = table.column("Symbol")
    values = table.column("Value", digits=ANY_SIZE)
    table.column("Unit")
    sources = table.next_column()
    page.put(sources.cell(-1)._replace(width=page.width - 4), "Clause or equation", style.COLUMN_HEAD)
    page.dress(sources._replace(width=page.width - 4), style.OVERFLOWING)
    listing = symbols._replace(width=4)
    mirror_array(page, listing, padded(steps, range(1, rows + 1), (1, 2, 3, 4)))
    # The last line's value is the whole "check" text, which the status cell has room for.
    pointer = DifferentialStyle(numFmt=NumberFormat(_FREE_FORMAT_ID, ';;;"see status"'))
    is_check = Rule("expression", formula=[f'{at(symbols, 0)}="check"'], dxf=pointer)
    page.sheet.conditional_formatting.add(values.local, is_check)
    table.finish()
    return listing
