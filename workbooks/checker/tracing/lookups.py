"""Inputs that a formula picks from a list, such as a table of sizes."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from workbooks.checker.cases import Reading
from workbooks.checker.cells import Ref, Value
from workbooks.checker.fields import GIVEN, RESULTS, WORDED
from workbooks.checker.judging.sizes import may_be_one_strand
from workbooks.checker.locating.tables import Line, Tabulation
from workbooks.checker.program import Program, Rewritten

_PICKS = re.compile(r"(?i)\b(?:[VHX]?LOOKUP|INDEX|OFFSET)\(")
_LONGEST_LIST = 200
_KEY = re.compile(r"(?i)\b(?:[VHX]?LOOKUP|MATCH)\(([^,()]+),")


def listed_by(program: Program, cell: Ref) -> set[Ref]:
    """The cells that the formula picks from. They are no inputs of any one member."""
    return program.in_ranges(cell) if cell in program.formulas and _PICKS.search(program.formulas[cell].text) else set()


def _keys(program: Program, cell: Ref) -> list[Value | None]:
    return [program.run([cell], {cell: Rewritten(key)}).get(cell) for key in _KEY.findall(program.text(cell))]


def rows_to_its_key(program: Program, cell: Ref) -> int:
    """How far below the range of a lookup its list goes on to the very entry that it seeks. 0 if it does not."""
    listed = listed_by(program, cell)
    keys = _keys(program, cell) if listed else []
    if len(keys) != 1 or keys[0] in map(program.values.get, listed):
        return 0
    last = max(ref for ref in listed if ref.column == min(listed).column)
    below = list(takewhile(lambda value: value is not None, (program.values.get(last.moved(n)) for n in range(1, 9))))
    return below.index(keys[0]) + 1 if keys[0] in below else 0


def entry_for(program: Program, cell: Ref, tables: list[Tabulation]) -> list[Reading]:
    """The inputs in the line of a list that has the very name which the formula looks up, whatever it picks."""
    listed = listed_by(program, cell)
    keys = _keys(program, cell)
    heads = [ref for ref in sorted(listed, key=lambda ref: ref[::-1]) if program.values[ref] in keys]
    return _entry(heads[0], tables) if heads else []


def entry_named(program: Program, choice: Ref, tables: list[Tabulation]) -> list[Reading]:
    """The inputs in the line of a list that a cell names in words, though no formula looks it up."""
    lists = [table for table in tables if 2 < len(table.lines) <= _LONGEST_LIST and table.names.isdisjoint(RESULTS)]
    cells = {ref for table in lists for line in table.lines for ref in _cells(line)} - {choice}
    heads = [ref for ref in cells if program.values.get(ref) == program.values[choice]]
    return _entry(heads[0], tables) if len(heads) == 1 else []


def _entry(head: Ref, tables: list[Tabulation]) -> list[Reading]:
    lines = [line for table in tables for line in table.lines if _is_in(line, head)]
    readings = [reading for reading in _inputs(lines[0]) if reading.ref != head] if len(lines) == 1 else []
    counts = Counter(reading.field for reading in readings)
    return [reading for reading in readings if counts[reading.field] == 1]


def _cells(line: Line) -> list[Ref]:
    return [item.ref for item in line.titles] + [reading.ref for reading in line.readings if reading.ref]


def _is_in(line: Line, cell: Ref) -> bool:
    refs = _cells(line)
    in_line = {ref[:2] for ref in refs} == {cell[:2]} or {ref[::2] for ref in refs} == {cell[::2]}
    return in_line and min(sum(map(abs, ref.beyond(cell))) for ref in refs) < 3


def _inputs(line: Line) -> Iterator[Reading]:
    for reading in (r for r in line.readings if r.sure and isinstance(r.value, float)):
        if reading.field in ("area", "Aps") and may_be_one_strand(reading):
            yield replace(reading, field="strand_area")
        elif reading.field in GIVEN - WORDED.keys():
            yield reading
