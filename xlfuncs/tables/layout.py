"""Finds a table's header and data rows. What the cells mean is settled later, once the units are known."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress, count, islice

from xlfuncs.cache import Cache, key_of
from xlfuncs.cells import FormulaError
from xlfuncs.names import quoted
from xlfuncs.numbers import as_error, as_measure, is_blank, pass_error_through, read_number
from xlfuncs.ranges import RANGE_TYPES, rows_of
from xlfuncs.systems import Settled, Unit
from xlfuncs.tables.columns import TableKind
from xlfuncs.tables.headings import headings_of, place_columns, units_row

_MOST_TITLE_ROWS = 10
_DASHES = ("-", "–", "—")
# A row's number, counted from beneath the header, and its cells.
Row = tuple[int, Sequence[object]]


@dataclass(slots=True, eq=False)
class Layout:
    """Equal ranges give the same Layout while it is cached, so its identity can key what is made from it."""

    kind: TableKind
    places: dict[str, tuple[int, Unit | None]]
    rows: list[Row]

    def cells(self, name: str) -> list[object]:
        index = self.places[name][0]
        return [cells[index] for _, cells in self.rows]

    def numbers(self, name: str, units: Settled) -> list[float]:
        """A column, in the engine's units."""
        index, unit = self.places[name]
        quantity = self.kind.by_name[name].quantity
        low, high, scale = quantity.bounds[units.system]
        return [
            cell * scale
            if type(cell := cells[index]) is float and low <= cell <= high and unit is None
            else read_number(cell, f"{self.kind.name} row {number}: {name}", quantity, units, unit)
            for number, cells in self.rows
        ]

    def optional_numbers(self, name: str, units: Settled) -> list[float | None]:
        """None for a cell that is blank or a dash, or a column that is not there."""
        if name not in self.places:
            return [None] * len(self.rows)
        index = self.places[name][0]
        filled = [row for row in self.rows if not _is_unused(row[1][index])]
        values = iter(Layout(self.kind, self.places, filled).numbers(name, units))
        return [None if _is_unused(cells[index]) else next(values) for _, cells in self.rows]


_LAYOUTS: Cache[Layout] = Cache(256)


def read_layout(table: object, kind: TableKind) -> Layout:
    if not isinstance(table, RANGE_TYPES):
        pass_error_through(table, kind.name)
        if is_blank(table):
            return Layout(kind, {}, [])
        columns = ", ".join(column.name for column in kind.unheaded)
        raise FormulaError(f"{kind.name} = {quoted(table)} should be a range, with the columns {columns}.")
    filled = _filled_rows(rows_of(table), kind)
    key = key_of((kind.name, filled))
    return _LAYOUTS.get(key) or _LAYOUTS.put(key, _lay_out(filled, kind))


def _filled_rows(rows: Sequence[Sequence[object]], kind: TableKind) -> list[Row]:
    """Copies of the rows that hold more than blanks and zeros. A whole column's million others are only glanced at."""
    most = kind.most_rows + _MOST_TITLE_ROWS
    try:
        filled: list[Row] = [(at + 1, tuple(rows[at])) for at in islice(compress(count(), map(any, rows)), most + 1)]
    except (TypeError, ValueError):
        raise FormulaError(f"{kind.name} should be a list of rows, each a list of values.") from None
    if len(filled) > most:
        raise _too_long(kind)
    return filled


def _too_long(kind: TableKind) -> FormulaError:
    return FormulaError(f"{kind.name} has more than {kind.most_rows} filled rows, which is the limit.")


def _lay_out(rows: list[Row], kind: TableKind) -> Layout:
    header_at = _find_header(rows, kind)
    if header_at is None:
        while rows and _is_title(rows[0][1]):
            rows = rows[1:]
        places = _places_in_order(rows, kind)
    else:
        (above, header), rows = rows[header_at], rows[header_at + 1 :]
        units = units_row(rows[0][1]) if rows else None
        if units and any(units):
            above, rows = rows[0][0], rows[1:]
        places = place_columns(header, units or (), [cells for _, cells in rows], kind)
        rows = [(number - above, cells) for number, cells in rows]

    used = [index for index, _ in places.values()]
    width = max(used) + 1
    key_index = places[kind.spare_when_zero][0] if kind.spare_when_zero else used[0]
    kept: list[Row] = []
    for number, cells in rows:
        if len(cells) < width:
            cells = (*cells, *[None] * (width - len(cells)))
        key_cell = cells[key_index]
        if not (type(key_cell) is float and key_cell):
            if all(_is_unused(cells[index]) for index in used):
                continue
            if kind.spare_when_zero and (measure := as_measure(key_cell)) and not any(measure.readings):
                continue
        kept.append((number, cells))
    if len(kept) > kind.most_rows:
        raise _too_long(kind)
    return Layout(kind, places, kept)


def _find_header(rows: Sequence[Row], kind: TableKind) -> int | None:
    """Of the rows above the first that holds data, the one that names most columns."""
    best, most_named = None, 1
    for at, (_, cells) in enumerate(rows[:_MOST_TITLE_ROWS]):
        if _holds_data(cells):
            break
        if sum(not is_blank(cell) for cell in cells) >= 2:
            named = sum(heading.column is not None for heading in headings_of(cells, kind))
            if named >= most_named:
                best, most_named = at, named
    return best


def _holds_data(cells: Sequence[object]) -> bool:
    values = 0
    for cell in cells:
        if type(cell) is float or as_measure(cell) or as_error(cell):
            values += 1
            if values == 2:
                return True
    return False


def _is_title(cells: Sequence[object]) -> bool:
    if type(cells[0]) is float:
        return False
    filled = [cell for cell in cells if not is_blank(cell)]
    return len(filled) <= 1 and all(
        isinstance(cell, str) and not (as_measure(cell) or as_error(cell)) for cell in filled
    )


def _places_in_order(rows: Sequence[Row], kind: TableKind) -> dict[str, tuple[int, Unit | None]]:
    known = len(kind.unheaded)
    width = 0
    for number, cells in rows:
        width = max(width, len(cells))
        if len(cells) > known and not all(map(is_blank, cells[known:])):
            names = ", ".join(column.name for column in kind.unheaded)
            raise FormulaError(
                f"{kind.name} row {number} has more than the {known} columns {names}. Add a header row, or leave the "
                "rest out of the range."
            )
    return {
        column.name: (index, None) for index, column in enumerate(kind.unheaded) if index < width or not column.optional
    }


def _is_unused(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and (not cell.strip() or cell.strip() in _DASHES))
