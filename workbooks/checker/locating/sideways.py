"""Rows with several values to a label: a schedule or table with a member a column, or one value in two units."""

from collections import defaultdict

from workbooks.checker.cases import Reading
from workbooks.checker.fields import MATERIALS, RESULTS
from workbooks.checker.locating.grid import Grid, Item, Role
from workbooks.checker.locating.labels import interpret
from workbooks.checker.locating.rows import Entry
from workbooks.checker.locating.tables import Line, Tabulation
from workbooks.checker.locating.vocabulary import FOREIGN, SYNONYMS

NOT_A_MEMBER = "this column may hold limits or demands, not another member"
# Rows that we do not read may lie between the titles and the first that we do.
_MOST_WORKING = 40
_OTHER_THINGS = FOREIGN | {"required", "maximum", "mu", "ratio", "total", "sum"}


def sort_entries(grid: Grid, entries: list[Entry]) -> tuple[list[Reading], list[Tabulation]]:
    """The readings that stand alone, and the tables that the others make."""
    by_column: dict[int, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.meaning.fields:
            by_column[entry.labels[0].ref.column].append(entry)
    tables: list[Tabulation] = []
    tabled: set[int] = set()
    for column in by_column.values():
        for group in _groups(column):
            if table := _tabulate(grid, group):
                tables.append(table)
                tabled.update(map(id, group))
    alone = [entry for column in by_column.values() for entry in column if id(entry) not in tabled]
    return [reading for entry in alone for reading in _single(entry)], tables


def _single(entry: Entry) -> list[Reading]:
    """The first value, and any that repeats a result in another unit."""
    first, *others = [entry.reading(item) for item in entry.values]
    if first is None:
        return []
    repeats = [other for other in others if other and first.field in RESULTS and _converted(first, other)]
    return [first, *repeats]


def in_other_units(entries: list[Entry]) -> list[Reading]:
    """Values that repeat the first of their row. Formulas may use either."""
    rows = ([entry.reading(item) for item in entry.values] for entry in entries if len(entry.units) > 1)
    return [other for first, *others in rows for other in others if first and other and _converted(first, other)]


def _converted(first: Reading, other: Reading) -> bool:
    return bool(first.unit and other.unit and first.numbers and other.numbers) and first.unit != other.unit


def _is_wide(entry: Entry) -> bool:
    first, *others = [entry.reading(item) for item in entry.values]
    return first is not None and any(other and not _converted(first, other) for other in others)


def _groups(entries: list[Entry]) -> list[list[Entry]]:
    """Runs of rows under one another, from a row with several values to the last such row."""
    groups: list[list[Entry]] = []
    between: list[Entry] = []
    for entry in entries:
        if not _is_wide(entry):
            between.append(entry)
            continue
        if not groups or (any(earlier.label == entry.label for earlier in groups[-1]) and _has_result(groups[-1])):
            groups.append([entry])
        else:
            start = groups[-1][0].values[0].ref.column
            shared = [
                row for row in between if row.meaning.fields[0] in MATERIALS and row.values[0].ref.column == start
            ]
            groups[-1] += [*(row for row in between if row not in shared), entry]
        between = []
    return groups


def _has_result(group: list[Entry]) -> bool:
    return any(entry.meaning.fields[0] in RESULTS for entry in group)


def _tabulate(grid: Grid, group: list[Entry]) -> Tabulation | None:
    wide = [entry for entry in group if _is_wide(entry)]
    columns = sorted({item.ref.column for entry in wide for item in entry.values})
    titles = _titles(grid, wide[0].values[0].ref.row, columns)
    columns = [column for column in columns if column not in titles or _names_a_member(titles[column].text)]
    # Numbers that stand together well to the right belong to something else.
    apart = len(columns) > 2 and not titles and columns[1] - columns[0] > 2 * (columns[2] - columns[1])
    if len(columns) < 2 or apart or (len(wide) < 2 and not titles):
        return None
    inputs = sum(entry.meaning.fields[0] not in RESULTS for entry in wide)
    stations = any(entry.meaning.fields[0] == "x" for entry in wide)
    by_method = any(interpret(title.text).method for title in titles.values())
    lines = []
    for column in columns:
        title = titles.get(column)
        found = (entry.reading(grid.at(entry.values[0].ref.row, column)) for entry in group)
        line = Line([reading for reading in found if reading], [title] if title else [])
        meaning = interpret(title.text if title else "")
        explained = meaning.method or meaning.location or meaning.tags & {"bonded", "debonded"}
        if column != columns[0] and not (explained or stations or inputs >= (1 if title else 2)):
            line.doubt = NOT_A_MEMBER
        if by_method and not meaning.method:
            line.doubt = "the columns are for different methods, and this one's is not known"
        lines.append(line)
    corner = grid.at(next(iter(titles.values())).ref.row, group[0].labels[0].ref.column).text if titles else ""
    return Tabulation(lines, [corner, *(entry.label for entry in group)], corner)


def _titles(grid: Grid, row: int, columns: list[int]) -> dict[int, Item]:
    for above in range(row - 1, max(0, row - _MOST_WORKING), -1):
        cells = {column: grid.at(above, column) for column in columns}
        titles = {
            column: item for column, item in cells.items() if item.value is not None and item.role is not Role.UNIT
        }
        counted = [item.numbers for item in titles.values()] == [(n + 1.0,) for n in range(len(titles))]
        if len(titles) >= 2 and (counted or all(item.role is Role.TEXT for item in titles.values())):
            return titles
    return {}


def _names_a_member(title: str) -> bool:
    words = [word.strip(".:()") for word in title.lower().split()]
    return not any(SYNONYMS.get(word, word) in _OTHER_THINGS for word in words)
