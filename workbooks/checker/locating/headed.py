"""Labels above their values: one row of values, a schedule, or a table of strands."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from workbooks.checker.fields import RESULTS, WORDED
from workbooks.checker.locating.grid import Grid, Item, Role, make_reading
from workbooks.checker.locating.labels import Meaning, interpret
from workbooks.checker.locating.tables import Line, Tabulation, part_kind
from workbooks.checker.locating.wording import MARK, yes_or_no

_TOTAL = re.compile(r"(?i)\W*(?:totals?|sum|Σ|∑)(?![a-z])")
# Symbols that name members or answer a question: A|B|C, No. 9|No. 11|No. 13, N|Y.
_NO_HEADER = re.compile(r"\bA\|B\|C\b|(?:^|\|)(No\.? ?|#)\d+\|\1\d+\||\b[NY]\|[NY]\|[NY]\b")
# Blank rows or sub-headings that may lie inside a table, and blank columns that may lie inside its header.
_ROW_GAP, _COLUMN_GAP = 3, 4


@dataclass
class _Column:
    index: int
    cells: list[Item]
    meaning: Meaning

    @cached_property
    def label(self) -> str:
        return " ".join(" ".join(item.text for item in self.cells).split())

    @property
    def numeric(self) -> bool:
        return bool(self.meaning.fields) and self.meaning.fields[0] not in WORDED


@dataclass
class _Header:
    row: int
    columns: list[_Column]
    body: list[int] = field(default_factory=list)
    totalled: bool = False

    @property
    def names(self) -> set[str]:
        return {column.meaning.fields[0] for column in self.columns if column.numeric}


def read_headed(grid: Grid) -> list[Tabulation]:
    """Every table with a header row. Its cells are marked as taken."""
    found = []
    for row, below in pairwise(grid.rows):
        if below - row > 2 or all((row, column) in grid.taken for column in grid.rows[row]):
            continue
        headers = [_Header(row, columns) for columns in _runs(grid, row, below)]
        for header in headers:
            _find_body(grid, header)
        for header in _joined(grid, headers):
            if _is_table(grid, header):
                found.append(_tabulate(grid, header))
    return found


def _is_heading(grid: Grid, row: int, column: int) -> bool:
    """Text that has no value beside it."""
    item = grid.rows.get(row, {}).get(column)
    if item is None or item.role is Role.VALUE or (row, column) in grid.taken:
        return False
    if item.role is Role.UNIT:
        return grid.at(row, column - 1).role is not Role.VALUE
    after = grid.at(row, column + 1)
    return (grid.at(row, column + 2) if after.text == "=" else after).role is not Role.VALUE


def _runs(grid: Grid, row: int, below: int) -> Iterator[list[_Column]]:
    """Unbroken runs of headings that end on `row` and have a value under them."""
    own = [column for column in grid.rows[row] if _is_heading(grid, row, column)]
    if not any(grid.at(below, column).role is Role.VALUE for column in own):
        return
    upper = [
        column
        for above in (row - 1, row - 2)
        for column in grid.rows.get(above, {})
        if column not in grid.rows[row] and _is_heading(grid, above, column) and column in grid.rows[below]
    ]
    runs: list[list[int]] = []
    for column in sorted({*own, *upper}):
        if runs and column == runs[-1][-1] + 1:
            runs[-1].append(column)
        else:
            runs.append([column])
    for run in runs:
        yield [_over(grid.at(below, column), _column(grid, row, column, run)) for column in run]


def _over(first: Item, column: _Column) -> _Column:
    """Over words, a heading such as "Strand" or "Debonded" is no count or length."""
    if (
        first.role is Role.TEXT
        and (not column.meaning.firm or first.text.startswith(column.label + " "))
        and re.search(r"[A-Za-z]", first.text)
        and first.text.lower() not in ("n/a", "none")
    ):
        worded = tuple(name for name in column.meaning.fields if name in WORDED)
        column.meaning = replace(column.meaning, fields=worded)
    return column


def _column(grid: Grid, row: int, column: int, run: list[int]) -> _Column:
    cells: list[Item] = []
    for above in (row, row - 1, row - 2):
        if not _is_heading(grid, above, column):
            if above == row or (not cells and above == row - 1):
                continue
            break
        # A line above the label is more of the header only if it runs along it; otherwise it is a title.
        along = sum(_is_heading(grid, above, other) for other in run)
        if any(cell.role is Role.TEXT for cell in cells) and (along < 2 or 2 * along <= len(run)):
            break
        cells.insert(0, grid.at(above, column))
    texts = [cell.text for cell in cells]
    readings = (interpret(*texts[start:]) for start in range(len(texts)))
    whole = interpret(*texts)
    return _Column(column, cells, next((m for m in readings if m.fields and m.sure and whole.fields), whole))


def _row_label(grid: Grid, row: int, header: _Header) -> Item | None:
    """The text that begins `row`, in the table or just left of it."""
    first = next((column.index for column in header.columns if column.numeric), header.columns[-1].index)
    for column in range(first - 1, max(0, min(first - 4, header.columns[0].index - 1)), -1):
        item = grid.at(row, column)
        if item.role is Role.VALUE and column < header.columns[0].index:
            return None
        if item.role is Role.TEXT and item.text not in {"", "="}:
            return item
    return None


def _find_body(grid: Grid, header: _Header) -> None:
    numeric = [column for column in header.columns if column.numeric]
    row = last = header.row
    while numeric and (row := row + 1) - last <= _ROW_GAP:
        items = [grid.at(row, column.index) for column in numeric]
        filled = sum(item.role is Role.VALUE for item in items)
        label = _row_label(grid, row, header)
        # A label has one value or a few, so a full row is a member's, whatever its name.
        is_numbered = label and label.ref.column == header.columns[0].index and _is_numbered(label, header)
        is_a_mark = filled == len(numeric) and label and (MARK.fullmatch(label.text) or is_numbered)
        if is_a_mark or (filled > max(3, len(numeric) - 2) and label and _is_a_name(label, header)):
            header.body.append(last := row)
            continue
        texts = [item for item in items if item.role is not Role.VALUE and item.value is not None]
        if header.body and any(grid.at(row, column.index).text.endswith("=") for column in header.columns):
            return
        if any(_TOTAL.match(item.text) for item in [*texts, *([label] if label else [])]):
            header.totalled = True
            return
        if any(
            item.role is Role.UNIT or (interpret(item.text).firm and yes_or_no(item.text) is None) for item in texts
        ):
            return
        has_result = any(c.meaning.fields[0] in RESULTS and i.numbers for c, i in zip(numeric, items, strict=True))
        sparse = 2 * filled <= len(numeric)
        if label and filled and _is_row_label(grid, label):
            return
        if filled and sparse and header.body and not has_result and (row - last > 1 or filled < 2):
            continue
        if filled:
            header.body.append(row)
            last = row


def _is_numbered(item: Item, header: _Header) -> bool:
    """As "Span 2 ext" is under "Span", or "Size 13" under any heading of several."""
    return item.text.startswith(f"{header.columns[0].label} ") or (len(header.names) > 1 and item.text[-1].isdigit())


def _is_a_name(item: Item, header: _Header) -> bool:
    is_headed = any(column.index == item.ref.column for column in header.columns)
    return (is_headed or bool(re.search(r"\d", item.text))) and not (_TOTAL.match(item.text) or item.text.endswith("="))


def _is_row_label(grid: Grid, item: Item) -> bool:
    meaning = interpret(item.text)
    part = meaning.fields[:1] in {("hf",), ("bw",), ("bf",)} and "symbol" not in meaning.tags
    mark = re.fullmatch(r"[A-Z]", item.text) and grid.at(item.ref.row, item.ref.column + 2).role is not Role.UNIT
    # "8in HC" is a product, though hc is a symbol.
    product = re.match(r'\d+ ?(?:in|mm|"|[A-Z]{2})', item.text)
    return (meaning.firm and not (part or mark or product)) or item.text.endswith("=")


def _joined(grid: Grid, headers: list[_Header]) -> list[_Header]:
    """Merged cells and spacer columns break a header into runs; tables side by side must stay apart."""
    joined: list[_Header] = []
    for header in headers:
        if joined and _same_table(grid, joined[-1], header):
            joined[-1] = _Header(header.row, joined[-1].columns + header.columns)
            _find_body(grid, joined[-1])
        else:
            joined.append(header)
    return joined


def _same_table(grid: Grid, left: _Header, right: _Header) -> bool:
    between = range(left.columns[-1].index + 1, right.columns[0].index)
    if len(between) > _COLUMN_GAP or any(column in grid.rows[left.row] for column in between):
        return False
    if not left.names:
        return len(left.columns) == 1 and bool(right.body or not right.names)
    if len(right.columns) == 1:
        return bool(left.body) and (
            set(right.body) <= set(left.body) and right.columns[0].index in grid.rows[left.body[0]]
        )
    if (left.names & right.names) - RESULTS.keys() or left.body != right.body:
        return False
    kinds = [part_kind(side.names, [column.label for column in side.columns], "") for side in (left, right)]
    return not (any(kinds) and (all(kinds) or "x" in left.names | right.names))


def _is_table(grid: Grid, header: _Header) -> bool:
    if not header.body or header.body[0] - header.row > 2:
        return False
    if _NO_HEADER.search("|".join(column.label for column in header.columns)):
        return False
    firm = [column for column in header.columns if column.meaning.firm]
    if len(firm) != 1:
        return len(firm) > 1
    if firm[0] is not header.columns[0] and yes_or_no(firm[0].label) is not None:
        # "Y" or "N" is the answer to the text on its left, not a symbol.
        return False
    label = _row_label(grid, header.body[0], header)
    return label is None or any(column.index == label.ref.column for column in header.columns)


def _tabulate(grid: Grid, header: _Header) -> Tabulation:
    lines = []
    first, last = header.columns[0].index, header.columns[-1].index
    for row in header.body:
        line, cells = Line(), grid.rows[row]
        for column in header.columns:
            item = grid.at(row, column.index)
            beside = cells.get(column.index + 1)
            unit = beside.unit if beside and beside.role is Role.UNIT else None
            grid.note_faint(column.meaning, column.label, item, unit)
            if reading := make_reading(column.meaning, column.label, item, unit):
                line.readings.append(reading)
            elif item.role is Role.TEXT and item.text:
                line.titles.append(item)
        if (label := _row_label(grid, row, header)) and label.ref.column < first:
            line.titles.insert(0, label)
        lines.append(line)
        grid.taken.update((row, column) for column in range(first, last + 1))
    headings = [cell.ref for column in header.columns for cell in column.cells]
    grid.taken.update(ref[1:] for ref in headings)
    top = min(ref.row for ref in headings)
    above = [grid.at(row, column) for row in (top - 1, top - 2) for column in range(max(1, first - 1), last + 1)]
    title = next((item.text for item in above if item.text), "")
    return Tabulation(lines, [column.label for column in header.columns], title, header.totalled)
