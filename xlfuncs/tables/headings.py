"""Reads a header row: which column each heading names, and in what unit."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from xlfuncs.cells import FormulaError
from xlfuncs.names import nearest, plain, quoted
from xlfuncs.numbers import as_error, as_measure, is_blank
from xlfuncs.systems import Unit, find_unit
from xlfuncs.tables.columns import Column, TableKind

# Columns that only label a row. "No." is the count unless another column is.
_LABELS = frozenset({"", "no", "row", "rowno", "layer", "layerno", "id", "item", "mark", "label", "name", "group"})
_NOTES = frozenset({"note", "notes", "comment", "comments", "remarks", "description", "part"})


class Heading(NamedTuple):
    column: Column | None
    unit: Unit | None
    key: str


@lru_cache(maxsize=1024)
def _read_heading(text: str, kind: TableKind) -> Heading:
    readings: list[tuple[str, Unit | None]] = [(text, None)]
    for gap in re.finditer(r"[\s(\[,_/]+", text):
        if named := find_unit(text[gap.end() :].strip(")] ")):
            readings.append((text[: gap.start()], named if named.label else None))
    keys = []
    for name, named in readings:
        words = re.findall(r"\w+", plain(name))
        keys.append("".join(words))
        for key in (keys[-1], "".join(word for word in words if word not in kind.fillers.split())):
            if key in kind.by_alias:
                return Heading(kind.by_alias[key], named, key)
    return Heading(None, None, keys[-1])


def headings_of(row: Sequence[object], kind: TableKind) -> list[Heading]:
    return [_read_heading(cell[:100], kind) if isinstance(cell, str) else Heading(None, None, "") for cell in row]


def units_row(row: Sequence[object]) -> list[Unit | None] | None:
    """The units in a row that holds nothing else."""
    found = []
    for cell in row:
        if cell is not None and not isinstance(cell, str):
            return None
        named = find_unit((cell or "")[:100].strip().strip("()[]–—"))
        if named is None:
            return None
        found.append(named if named.label else None)
    return found


def place_columns(
    header: Sequence[object], units: Sequence[Unit | None], body: Sequence[Sequence[object]], kind: TableKind
) -> dict[str, tuple[int, Unit | None]]:
    """Each named column's place and unit. A column that may matter but is not understood is an error."""
    headings = headings_of(header, kind)
    counted = any(heading.column and heading.column.name == "count" and heading.key != "no" for heading in headings)
    placed: dict[str, tuple[int, Unit | None]] = {}
    for index in range(max(map(len, (header, *body)))):
        title = header[index] if index < len(header) else None
        column, named, key = headings[index] if index < len(header) else Heading(None, None, "")
        if column is None or (key == "no" and counted):
            _check_harmless(title, key, [row[index] for row in body if index < len(row)], kind)
            continue
        if column.name in placed:
            first = header[placed[column.name][0]]
            raise FormulaError(f"{kind.name}: {quoted(first)} and {quoted(title)} both name the {column.name} column.")
        below = units[index] if index < len(units) else None
        if named and below and named is not below:
            raise FormulaError(f"{kind.name}: column {quoted(title)} has another unit, {below.label}, beneath it.")
        placed[column.name] = index, named or below
    if "depth" in placed and "y" in placed:
        raise FormulaError(f"{kind.name} has both depth (from the top) and y (from the bottom). Keep one.")
    for column in kind.unheaded:
        if not (column.optional or column.name in placed or (column.name == "depth" and "y" in placed)):
            raise FormulaError(f"{kind.name} has no {column.name} column.")
    return placed


def _check_harmless(title: object, key: str, cells: Sequence[object], kind: TableKind) -> None:
    """Passing over a misspelt "debond" would give a plausible wrong number."""
    if all(map(is_blank, cells)) or (not is_blank(title) and (key in _LABELS or key in _NOTES)):
        return
    names = [column.name for column in kind.columns]
    has_numbers = any(as_measure(cell) or as_error(cell) or isinstance(cell, bool) for cell in cells)
    if is_blank(title):
        if has_numbers:
            raise FormulaError(f"{kind.name} has a column of values with no heading. Name it, or leave it out.")
    elif has_numbers or nearest(key, names, cutoff=0.6):
        raise FormulaError(
            f"{kind.name} has an unknown column, {quoted(title)}. Did you mean {quoted(nearest(key, names))}? The "
            f"columns are {', '.join(names)}; leave any other out of the range."
        )
