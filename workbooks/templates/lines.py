"""The lines of a calc sheet: description, symbol, value, unit, clause and status."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from engine.units import Dim
from workbooks.templates import style
from workbooks.templates.entries import Accepts, complaint, dim_of, validate
from workbooks.templates.page import Block, Content, Page

# True while every line of input holds what it should.
INPUTS_COMPLETE = "SUMPRODUCT(LEN(input_faults))=0"
INPUT_FAULT = "Error: an input is blank, negative or of the wrong kind. It is marked in red."
_STATUS_LINES = 4


class Given(NamedTuple):
    """A line of input. In a symbol, what follows an underscore is a subscript."""

    name: str
    description: str
    symbol: str
    value: float | str | None
    accepts: Accepts
    remark: str = ""
    optional: bool = False


class Result(NamedTuple):
    description: str
    symbol: str
    formula: str
    dim: Dim = Dim.NONE
    clause: str = ""
    name: str = ""
    digits: str = ""


def subscripted(symbol: str) -> Content:
    if "_" not in symbol:
        return symbol or None
    parts = enumerate(re.split(r"_([A-Za-z0-9,]+)", symbol))
    return CellRichText(
        [
            TextBlock(InlineFont(rFont=style.TYPEFACE, sz=10, vertAlign="subscript" if index % 2 else None), part)
            for index, part in parts
            if part
        ]
    )


class Lines:
    """`spans` are how many columns the six parts of a line take. The status may be left out."""

    def __init__(self, page: Page, spans: Sequence[int] = (3, 1, 1, 1, 3, 3)) -> None:
        self.page, self.spans = page, spans

    def inputs(self, *groups: tuple[str, Sequence[Given]]) -> None:
        """All of a workbook's single inputs, under their headings."""
        page, top = self.page, self._part(5)
        for heading, givens in groups:
            page.heading(heading)
            for given in givens:
                self.given(given)
        page.book.define("input_faults", top._replace(height=page.row - top.row, width=1))

    def given(self, given: Given) -> None:
        """One input. Outside `inputs` no verdict waits for it, so it may only choose what is shown."""
        page = self.page
        self._describe(given.description, given.symbol, dim_of(given.accepts), given.remark)
        validate(page, page.put(self._part(2), given.value, style.INPUT, name=given.name), given.accepts)
        fault = complaint(given.name, given.accepts, optional=given.optional)
        page.colour_statuses(page.put(self._part(5), f"={fault}", style.SMALL))
        page.row += 1

    def results(self, results: Sequence[Result], status: str = "", status_name: str = "") -> None:
        """Lines that share one status."""
        page, values = self.page, self._part(2)
        for result in results:
            self._describe(result.description, result.symbol, result.dim, result.clause)
            digits = result.digits or page.units.digits(result.dim)
            page.put(self._part(2), f"={result.formula}", style.VALUE, digits, result.name)
            page.row += 1
        if status:
            beside = self._part(5)._replace(row=values.row, height=len(results))
            page.colour_statuses(page.put(beside, f"={status}", style.SMALL, name=status_name))
            page.make_room(beside, _STATUS_LINES)

    def verdict(self, description: str, formula: str, clause: str, name: str, good: str = "OK") -> Block:
        page = self.page
        self._describe(description, "", Dim.NONE, clause)
        cell = page.put(self._part(2), f"={formula}", style.VERDICT, name=name)
        page.colour_verdicts(cell, good)
        page.put(self._part(5), None, style.SMALL)
        page.row += 1
        return cell

    def _describe(self, description: str, symbol: str, dim: Dim, clause: str) -> None:
        page = self.page
        page.put(self._part(0), description, style.TEXT)
        page.put(self._part(1), subscripted(symbol), style.CENTRED)
        page.put(self._part(3), page.units.label(dim) or None, style.TEXT)
        page.put(self._part(4), clause or None, style.SMALL)

    def _part(self, index: int) -> Block:
        return self.page.block(1 + sum(self.spans[:index]), width=self.spans[index])


def banner(page: Page, verdict: str, finding: str, status: str, *, good: str = "OK", named: bool = True) -> None:
    """The workbook's one verdict, what it rests on, and any error or warning in full."""
    page.gap()
    verdict_name, finding_name, status_name = ("verdict", "finding", "status") if named else ("", "", "")
    cell = page.put(page.block(1, 2, 2), f"={verdict}", style.BANNER, name=verdict_name)
    page.colour_verdicts(cell, good)
    page.put(page.block(3, width=page.width - 2), f"={finding}", style.CELL_TEXT, name=finding_name)
    page.row += 1
    message = page.put(page.block(3, width=page.width - 2), f"={status}", style.CELL_SMALL, name=status_name)
    page.colour_statuses(message)
    page.make_room(cell, 2)
    page.make_room(message, 2)
    page.row += 1
