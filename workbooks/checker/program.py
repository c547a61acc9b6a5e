"""A workbook as a program: what each cell is worked out from, and what it gives when other cells are changed."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from workbooks.calc.calculation import calculate
from workbooks.calc.syntax import Call, Name, Node, Operation, Reference, TableReference, parse
from workbooks.calc.tables import resolve_table
from workbooks.calc.values import Fault, UncalculableError, to_cell
from workbooks.checker.cells import Ref, Value
from workbooks.errors import JobError
from workbooks.files.addresses import LAST_COLUMN, Area, column_letters, column_number
from workbooks.files.book import Entry, Formula, Sheet
from workbooks.files.formats.opened import Opened
from xlfuncs.cells import CellError

# A result that takes more than this is read by its labels alone.
MOST_CELLS, _LONGEST_CHAIN = 3000, 200
# With this many, only those that a verdict rests on are calculated, unless one of them proves stale.
_MANY_FORMULAS = 2000
# Cells that one search, and all those of a workbook, may calculate. Counted, so that every machine finds the same.
_ONE_SEARCH, _ALL_SEARCHES = 100_000, 1_000_000
# A stored value may have been rounded by the program that wrote it.
_STALE = 0.001
_ADDRESS = re.compile(r""""[^"]*"|'[^']*'|(?<![\w.$])(\$?)([A-Za-z]{1,3})(\$?)([0-9]+)(?![\w.(!])""")
# Whole rows or columns, and the columns of a table, are not moved by _ADDRESS.
_IMMOVABLE = re.compile(r"\[|(?<![\w$])\$?(?:[A-Za-z]+|[0-9]+):")


class StaleError(Exception):
    """What was read from the stored values must be read again, after `recalculate`."""


class TooLongError(Exception):
    """A search has had its share of calculation."""


@dataclass(frozen=True)
class Rewritten:
    """Another formula for a cell."""

    text: str

    def copied(self, source: Ref, to: Ref) -> "Rewritten":
        return Rewritten(_moved(self.text, *to.beyond(source), _letters))


Changes = Mapping[Ref, Value | Rewritten]


class Program:
    """It takes the Book over, and calculates parts of it again as they are asked for."""

    def __init__(self, opened: Opened) -> None:
        book = self._book = opened.book
        self._sheets = {sheet.name: sheet for sheet in book.sheets.values()}
        # What the formulas give now; where they cannot be calculated, what is stored.
        self.values: dict[Ref, Value] = {
            Ref(name, *at): value
            for name, sheet in self._sheets.items()
            for at, value in sheet.stored.items()
            if value is not None
        }
        self.formulas: dict[Ref, Formula] = {}
        # The stored numbers that their formulas no longer give.
        self.stale: dict[Ref, float] = {}
        self._precedents: dict[Ref, list[Ref]] = {}
        self.cone = lru_cache(256)(self._cone)
        self._whole = [(sheet, sheet.stored, sheet.formulas) for sheet in self._sheets.values()]
        self._exact_formulas = opened.exact_formulas
        self._effort, self._most_effort = 0, math.inf
        self._share_texts()
        self._unconfirmed = set(self.formulas)
        stored = [self.values.get(ref) for ref in self.formulas]
        if stored and (len(stored) < _MANY_FORMULAS or None in stored or not any(stored)):
            self.recalculate()

    def _share_texts(self) -> None:
        """Copies of a formula get the text of the first, so that it is parsed once and they are known for copies."""
        firsts: dict[str, tuple[str, int, int]] = {}
        at_a_glance: dict[tuple[str, int], tuple[str, int, int]] = {}
        for formula in (formula for sheet in self._sheets.values() for formula in sheet.formulas.values()):
            row, column = formula.position
            for at in [(row, column)] if formula.area.is_cell else formula.area.positions():
                self.formulas[Ref(formula.sheet.name, *at)] = formula
            written_for = row - formula.offset[0], column - formula.offset[1]
            # A column of formulas that refer only to their own rows is common, and is known at a glance.
            glance = formula.text.replace(str(written_for[0]), "\0"), written_for[1]
            first = at_a_glance.get(glance)
            if first is None and not _IMMOVABLE.search(formula.text):
                key = _moved(formula.text, -written_for[0], -written_for[1], "[{}]".format)
                first = firsts.setdefault(key, (formula.text, *written_for))
                if glance[0].replace("\0", str(written_for[0] + 1)) == _moved(formula.text, 1, 0, _letters):
                    at_a_glance[glance] = first
            if first:
                formula.text, formula.offset = first[0], (row - first[1], column - first[2])

    def confirm(self, refs: Iterable[Ref]) -> None:
        """Raise StaleError unless the formulas give what is stored in these cells, and in those before them."""
        cells = [ref for target in refs if target in self._unconfirmed for ref in self._cone(target)]
        self._unconfirmed.difference_update(cells)
        typed = {ref: self.values[ref] for ref in cells if ref not in self.formulas}
        for ref, value in self.run(dict.fromkeys(cells), typed).items() if cells else ():
            if _is_stale(self.values.get(ref), value):
                raise StaleError

    def recalculate(self) -> None:
        for sheet, stored_there, formulas in self._whole:
            sheet.stored, sheet.formulas = stored_there, formulas
        self._unconfirmed, before = set(), dict(self.values)
        stored = {ref: self.values.get(ref) for ref in self.formulas}
        # Some programs store 0 for every formula that they write.
        never_calculated = not any(stored.values())
        for ref, value in self._calculated().items():
            old = None if never_calculated else stored.get(ref)
            if isinstance(old, float) and _is_stale(old, value):
                self.stale[ref] = old
            # LibreOffice saves 0 in an .xls file for a formula that gives text.
            worded = isinstance(value, str) and old == 0
            stands = isinstance(old, float) or (value is CellError.CALC and old is not None)
            if isinstance(value, float) or worded or not stands:
                self.values[ref] = value
        if self.stale and not self._exact_formulas:
            self.values, self.formulas, self.stale = before, {}, {}
        self._precedents.clear()
        self.cone.cache_clear()

    def _calculated(self) -> dict[Ref, Value]:
        """The cells that the Book's formulas fill. #CALC! stands for one that cannot be calculated."""
        try:
            store = calculate(self._book).store
        except JobError:
            return dict.fromkeys(self.formulas, CellError.CALC)
        return {
            Ref(formula.sheet.name, *at): CellError.CALC if value is None else value
            for formula, area in store.areas.items()
            for at in area.positions()
            for value in [to_cell(store.values(formula.sheet).get(at))]
        }

    def text(self, ref: Ref, at: Ref | None = None) -> str:
        """The cell's formula as its author sees it, or as it would be if copied to `at`. Empty if it has none."""
        return _moved(self.formulas[ref].text, *self._offset(ref, at or ref), _letters) if ref in self.formulas else ""

    def is_complete(self, ref: Ref, at: Ref) -> bool:
        """Whether the cell's formula, copied to `at`, would find as many numbers there, and the same labels."""
        copy = replace(self.formulas[ref], position=at[1:], offset=self._offset(ref, at))
        both = self.precedents(ref), self._referred_to(copy)
        own, copied = (sum(isinstance(self.values[cell], float) for cell in cells) for cells in both)
        # Blocks of different lengths, one under the other, do not line up.
        in_column = ([cell for cell in cells if cell.column == ref.column == at.column] for cells in both)
        labels, found = ([self.values.get(cell.moved(0, -1)) for cell in cells] for cells in in_column)
        return own == copied > 0 and all(a == b for a, b in zip(labels, found, strict=False) if isinstance(a, str))

    def _offset(self, ref: Ref, at: Ref) -> tuple[int, int]:
        down, across = self.formulas[ref].offset
        return down + at.row - ref.row, across + at.column - ref.column

    def precedents(self, ref: Ref) -> list[Ref]:
        """The filled cells that the cell's formula refers to."""
        if ref not in self.formulas:
            return []
        if ref not in self._precedents:
            self._precedents[ref] = self._referred_to(self.formulas[ref])
        return self._precedents[ref]

    def in_ranges(self, ref: Ref) -> set[Ref]:
        """Those of its precedents that the formula takes as part of a range."""
        formula = self.formulas[ref]
        areas = self._areas(formula, formula.text, formula.offset, ())
        return {cell for sheet, area in areas if not area.is_cell for cell in self._filled(sheet.name, area)}

    def _referred_to(self, formula: Formula) -> list[Ref]:
        areas = self._areas(formula, formula.text, formula.offset, ())
        return sorted({ref for sheet, area in areas for ref in self._filled(sheet.name, area)})

    def _areas(
        self, formula: Formula, text: str, offset: tuple[int, int], open_names: tuple[str, ...]
    ) -> Iterator[tuple[Sheet, Area]]:
        for node in _operands(text):
            sheet = self._book.sheets.get(node.sheet) if node.sheet else formula.sheet
            if isinstance(node, Reference):
                yield from [(sheet, node.area(offset))] if sheet else ()
            elif isinstance(node, TableReference):
                if not isinstance(found := resolve_table(self._book, formula, node.text), Fault):
                    yield found
            elif node.name not in open_names and (name := self._book.find_name(node.name, sheet)):
                from_a1 = formula.position[0] - 1, formula.position[1] - 1
                yield from self._areas(formula, name.text, from_a1, (*open_names, node.name))

    def _filled(self, sheet: str, area: Area) -> Iterable[Ref]:
        if area.size > len(self.values):
            return (ref for ref in self.values if ref.sheet == sheet and area.holds(ref[1:]))
        return (ref for at in area.positions() if (ref := Ref(sheet, *at)) in self.values)

    @cached_property
    def dependents(self) -> dict[Ref, list[Ref]]:
        found: dict[Ref, list[Ref]] = {}
        for ref in self.formulas:
            for precedent in self.precedents(ref):
                found.setdefault(precedent, []).append(ref)
        return found

    def _cone(self, *targets: Ref) -> list[Ref]:
        """The targets and all that they are worked out from, each after its precedents. Empty if that is too much."""
        seen: set[Ref] = set()
        order: list[Ref] = []

        def visit(ref: Ref, depth: int) -> bool:
            if ref in seen:
                return True
            seen.add(ref)
            within = depth < _LONGEST_CHAIN and len(seen) <= MOST_CELLS
            within = within and all(visit(precedent, depth + 1) for precedent in self.precedents(ref))
            order.append(ref)
            return within

        return order if all(visit(target, 0) for target in targets) else []

    def copy_of(self, cells: Iterable[tuple[str, int, int]]) -> list[str]:
        """For each cell, a text that is the same for all copies of its formula."""
        return [formula.text if (formula := self.formulas.get(cell)) else "" for cell in cells]  # type: ignore[call-overload]

    @contextmanager
    def searching(self) -> Iterator[None]:
        """Within this, `spend` raises TooLongError when the search, or the workbook, has had its share."""
        outer = self._most_effort
        self._most_effort = min(outer, self._effort + _ONE_SEARCH, _ALL_SEARCHES)
        try:
            yield
        finally:
            self._most_effort = outer

    def spend(self, cells: int) -> None:
        if self._most_effort < math.inf:
            self._effort += cells
            if self._effort > self._most_effort:
                raise TooLongError

    def run(self, cells: Iterable[Ref], changes: Changes) -> dict[Ref, Value]:
        """The new values of the changed cells, and of those among `cells`, a cone, that follow from them."""
        typed = {ref: value for ref, value in changes.items() if not isinstance(value, Rewritten)}
        changed = set(changes)
        for sheet in self._sheets.values():
            sheet.stored, sheet.formulas = {}, {}
        for ref in cells:
            sheet, change = self._sheets[ref.sheet], changes.get(ref)
            if isinstance(change, Rewritten):
                formula = Formula(sheet, ref[1:], change.text, Entry.UNDECIDED, Area.at(ref[1:]))
                precedents = self._referred_to(formula)
            elif change is None and not changed.isdisjoint(precedents := self.precedents(ref)):
                formula = replace(self.formulas[ref])
            else:
                continue
            changed.add(ref)
            sheet.formulas[formula.position] = formula
            for other in precedents:
                self._sheets[other.sheet].stored[other[1:]] = typed.get(other, self.values[other])
        self.spend(len(changed))
        return typed | self._calculated() if len(changed) > len(typed) else typed


def _is_stale(stored: Value | None, value: Value) -> bool:
    if isinstance(stored, float) and isinstance(value, float):
        return not math.isclose(stored, value, rel_tol=_STALE, abs_tol=1e-12)
    return False


@lru_cache(maxsize=4096)
def _operands(text: str) -> list[Reference | Name | TableReference]:
    found, waiting = [], list[Node]()
    with suppress(UncalculableError):
        waiting.append(parse(text))
    while waiting:
        node = waiting.pop()
        if isinstance(node, Operation):
            waiting += [node.left, node.right]
        elif isinstance(node, Call):
            waiting += node.arguments
        elif isinstance(node, Reference | Name | TableReference):
            found.append(node)
    return found


def _letters(column: int) -> str:
    return column_letters((column - 1) % LAST_COLUMN + 1)


def _moved(text: str, down: int, across: int, spell_column: Callable[[int], str]) -> str:
    def moved(match: re.Match[str]) -> str:
        fixed_column, column, fixed_row, row = match.groups()
        if column is None:
            return match[0]
        column = column if fixed_column else spell_column(column_number(column) + across)
        return f"{fixed_column}{column}{fixed_row}{row if fixed_row else int(row) + down}"

    return _ADDRESS.sub(moved, text)
