"""Array formulas, each of which fills many cells with one call of the add-in.

LibreOffice keeps the stored value of an ordinary formula, but works every array formula out again on opening, and
without the add-in gets #NAME?. So all of them are on one hidden sheet. Visible cells and charts read them only through
ordinary formulas, made by `reading`.
"""

from openpyxl.worksheet.formula import ArrayFormula

from workbooks.templates import style
from workbooks.templates.formulas import keeping_blank
from workbooks.templates.page import Block, Book, Page

_SHEET = "Arrays"


def hidden_array(book: Book, heading: str, formula: str, height: int, width: int = 1) -> Block:
    """`formula` is on another sheet than its inputs, so it must refer to them by name or with their sheet."""
    page = book.hidden_page(_SHEET)
    page.heading(heading)
    block = page.block(1, height, width)
    page.dress(block, style.CELL)
    page.sheet[block.cell().local] = ArrayFormula(block.local, f"={formula}")
    page.row += height
    return block


def reading(formula: str) -> str:
    """`formula`, which reads a hidden array, made to depend on every input.

    LibreOffice passes no change on through an array that it has yet to work out. Without the add-in, a stored value
    would then outlive its inputs.
    """
    return f"IF(ISNUMBER(inputs_filled),{formula},NA())"


def watch_inputs(book: Book) -> None:
    """Writes the cell that `reading` depends on, once every input is there."""
    page = book.hidden_page(_SHEET)
    page.heading("Inputs filled: every cell that reads this sheet is worked out again when one changes")
    page.put(page.block(1), f"=COUNTA({','.join(map(str, book.inputs))})", style.CELL, name="inputs_filled")


def mirror_array(page: Page, block: Block, formula: str) -> None:
    """Shows an array formula's result in `block`, errors and blanks included."""
    source = hidden_array(page.book, f"For {block.sheet}, {block.local}", formula, block.height, block.width)
    for shown, hidden in zip(block.cells(), source.cells(), strict=True):
        page.sheet[shown.local] = f"={reading(keeping_blank(str(hidden)))}"
