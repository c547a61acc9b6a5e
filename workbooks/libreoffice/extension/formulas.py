"""Finds the formulas in a document that call our functions, and binds them."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable, Iterator
from typing import Any

from com.sun.star.lang import IllegalArgumentException
from com.sun.star.sheet.CellFlags import FORMULA

from .binding import Binder
from .calls import Calls
from .names import ADDIN
from .tokens import Grammar, Node


class DocumentFormulas:
    def __init__(self, document: Any, grammar: Grammar, calls: Calls) -> None:
        self._document = document
        self._grammar = grammar
        self._calls = calls
        self._binder = Binder(grammar, calls, self)
        self._sheets = list(document.getSheets())

    def has_calls(self) -> bool:
        in_names = any(self._calls.occur_in(name.getContent()) for name in self._names.values())
        return in_names or next(self._cells(self._calls.occur_in), None) is not None

    def bind_all(self) -> None:
        self._bind(self._calls.occur_in)

    def bind_typed(self) -> None:
        """Bind the calls that have been entered since, which Calc holds under their long names."""
        self._bind(self._is_typed)

    def _is_typed(self, formula: str) -> bool:
        return ADDIN.upper() in formula.upper() and self._calls.occur_in(formula)

    def _bind(self, is_wanted: Callable[[str], bool]) -> None:
        names = [name for name in self._names.values() if is_wanted(name.getContent())]
        cells = list(self._cells(is_wanted))
        if not names and not cells:
            return
        with _unnoticed(self._document):
            self._rewrite_cells(cells)
            bind = self._binder.bind_name
            changed = [self._rewrite(name, bind, name.setTokens, name.getContent(), name.setContent) for name in names]
            if any(changed):
                # A change to a name makes Calc renumber it and read again, from its text, each formula with a name.
                del self._names
                # It also forgets the size of such an array until asked, and would save it as an ordinary formula.
                for cell in self._cells(_is_array):
                    _array_around(cell)
                self._rewrite_cells(list(self._cells(self._is_typed)))

    @functools.cached_property
    def _names(self) -> dict[tuple[int, int], Any]:
        """As a token gives them: by sheet, or -1 for the whole workbook, and number."""
        return {
            (sheet, name.TokenIndex): name
            for sheet, owner in enumerate([self._document, *self._sheets], start=-1)
            for name in owner.NamedRanges
        }

    def _cells(self, is_wanted: Callable[[str], bool]) -> Iterator[Any]:
        return (
            block.getCellByPosition(column, row)
            for sheet in self._sheets
            for block in sheet.queryContentCells(FORMULA)
            for row, formulas in sorted(enumerate(block.getFormulaArray()), key=lambda entry: _merging_order(entry[0]))
            for column, formula in enumerate(formulas)
            if is_wanted(formula)
        )

    def _rewrite_cells(self, cells: list[Any]) -> None:
        for cell in cells:
            formula = cell.getFormula()
            if _is_array(formula):
                self._rewrite_array(cell, formula[1:-1])
            else:
                self._rewrite(cell, self._binder.bind_cell, cell.setTokens, formula, cell.setFormula)

    def _rewrite_array(self, cell: Any, formula: str) -> None:
        block = _array_around(cell)
        area, address = block.getRangeAddress(), cell.getCellAddress()
        if (area.StartColumn, area.StartRow) == (address.Column, address.Row):
            # Calc lets us change a protected cell, but not a protected array. With a password, it shows #NAME?.
            with contextlib.suppress(IllegalArgumentException), _unprotected(cell.getSpreadsheet()):
                self._rewrite(cell, self._binder.bind_array, block.setArrayTokens, formula, block.setArrayFormula)

    def _rewrite(
        self,
        source: Any,
        bind: Callable[[list[Node]], list[Node]],
        set_tokens: Callable[[Any], None],
        formula: str,
        set_formula: Callable[[str], None],
    ) -> bool:
        """Say whether anything was set. What cannot be bound is set only once, or it would calculate for ever."""
        tree = self._grammar.parse(source.getTokens())
        if tree is not None:
            set_tokens(tuple(self._grammar.flatten(bind(tree))))
            return True
        renamed = self._calls.with_long_names(formula)
        if renamed.upper() == formula.upper():
            return False
        set_formula(renamed)
        return True

    def spelling_of(self, node: Node) -> str:
        name = self._name_of(node)
        return "" if name is None else str(name.getName())

    def definition_of(self, node: Node) -> list[Node]:
        name = self._name_of(node)
        return [] if name is None else self._grammar.parse(name.getTokens()) or []

    def _name_of(self, node: Node) -> Any:
        return self._names.get((node.token.Data.Sheet, node.token.Data.Index))


def _merging_order(row: int) -> int:
    """Every second row, then every second of the rest, and so on.

    Calc joins a formula to the like ones above and below it, at a cost for each of them. From the top down, a column
    would take a time that grows with the square of its length.
    """
    return (row + 1) & ~row


def _is_array(formula: str) -> bool:
    return formula.startswith("{")


def _array_around(cell: Any) -> Any:
    block = cell.getSpreadsheet().createCursorByRange(cell)
    block.collapseToCurrentArray()
    return block


@contextlib.contextmanager
def _unnoticed(document: Any) -> Iterator[None]:
    """Binding is not an edit: it is allowed in a read-only document, cannot be undone and needs no saving."""
    was_modified, could_change = document.isModified(), document.IsChangeReadOnlyEnabled
    document.IsChangeReadOnlyEnabled = True
    document.getUndoManager().lock()
    document.addActionLock()
    try:
        yield
    finally:
        document.removeActionLock()
        document.getUndoManager().unlock()
        document.IsChangeReadOnlyEnabled = could_change
        document.setModified(was_modified)


@contextlib.contextmanager
def _unprotected(sheet: Any) -> Iterator[None]:
    was_protected = sheet.isProtected()
    if was_protected:
        sheet.unprotect("")
    try:
        yield
    finally:
        if was_protected:
            sheet.protect("")
