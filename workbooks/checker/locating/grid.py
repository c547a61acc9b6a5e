"""A sheet's cells sorted into values, units and text, and the step from a label and a value to a reading."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum
from functools import cache

from workbooks.checker.cases import Reading
from workbooks.checker.cells import Ref, Value
from workbooks.checker.fields import FIELDS, WORDED
from workbooks.checker.locating.amounts import Amount, parse_amount
from workbooks.checker.locating.labels import Meaning
from workbooks.checker.locating.legends import decoded
from workbooks.checker.locating.wording import is_value_of, share_of_fpu, yes_or_no
from workbooks.checker.units import UNITS, Unit, parse_unit
from workbooks.files.addresses import Position
from workbooks.files.formats.opened import Affixes

_UNIT_THEN_REMARK = re.compile(r"(.{1,10}?)\s*(?:\(|,|\bfrom\b|\beach\b|\bper\b|\bdia|\s\s).*", re.DOTALL)


class Role(Enum):
    VALUE = "a number, an error or a truth value"
    UNIT = "a unit"
    TEXT = "anything else"


@dataclass(slots=True)
class Item:
    ref: Ref
    value: Value | None
    role: Role = Role.TEXT
    numbers: tuple[float, ...] = ()
    unit: Unit | None = None
    # A label that the number format shows.
    prefix: str = ""

    @property
    def text(self) -> str:
        return self.value.strip() if isinstance(self.value, str) else ""


def classify(ref: Ref, value: Value | None, affixes: Affixes | None = None) -> Item:
    if isinstance(value, float):
        if affixes:
            return Item(ref, value, Role.VALUE, (value,), parse_unit(affixes.after), affixes.before)
        return Item(ref, value, Role.VALUE, (value,))
    if value is None:
        return Item(ref, value)
    if not isinstance(value, str):
        return Item(ref, value, Role.VALUE)
    if amount := parse_amount(value):
        return Item(ref, value, Role.VALUE, *amount)
    remark = _UNIT_THEN_REMARK.fullmatch(value.strip())
    unit = parse_unit(value) or (parse_unit(remark[1]) if remark else None)
    return Item(ref, value, Role.UNIT if unit else Role.TEXT, unit=unit)


class Grid:
    def __init__(
        self, name: str, cells: dict[Position, Value], affixes: Mapping[tuple[str, int, int], Affixes]
    ) -> None:
        self.name = name
        # Rows, and the cells of each, are in order.
        self.rows: dict[int, dict[int, Item]] = {}
        for (row, column), value in sorted(decoded(cells).items()):
            item = classify(Ref(name, row, column), value, affixes.get((name, row, column)))
            if value == "k" and (row, column + 1) not in cells and self.at(row, column - 1).numbers > (1,):
                # After a number it is kips, and elsewhere a symbol.
                item.role, item.unit = Role.UNIT, UNITS["kip"]
            self.rows.setdefault(row, {})[column] = item
        # Cells that belong to a table with headers, and so are no label or value of a row.
        self.taken: set[Position] = set()
        # Values whose labels say too little to go by, unless formulas use them.
        self.faint: dict[Ref, Reading] = {}

    def note_faint(self, meaning: Meaning, label: str, item: Item, unit: Unit | None) -> None:
        is_a_flag = "debonded" in meaning.tags and yes_or_no(item.text) is not None
        if is_a_flag or (meaning.faint and isinstance(item.value, float)):
            faintly = replace(meaning, fields=("debonded",) if is_a_flag else meaning.faint, sure=False)
            if reading := make_reading(faintly, label, item, unit):
                self.faint[item.ref] = reading

    def at(self, row: int, column: int) -> Item:
        return self.rows.get(row, {}).get(column) or Item(Ref(self.name, row, column), None)

    def is_answered_no(self, item: Item) -> bool:
        """Whether "No", FALSE or 0 stands beside the text."""
        beside = (self.at(item.ref.row, item.ref.column + step).value for step in (1, 2))
        return next((yes_or_no(value) for value in beside if value is not None), None) is False

    def texts(self) -> list[Item]:
        return [item for row in self.rows.values() for item in row.values() if item.role is Role.TEXT]


def make_reading(meaning: Meaning, label: str, item: Item, unit: Unit | None = None) -> Reading | None:
    """`item` as the first of the label's fields that suits it. `unit` is one that stands beside it."""
    unit = (item.unit if item.role is Role.VALUE else None) or unit or meaning.unit
    name = _suitable(meaning.fields, item, unit)
    if name is None:
        return None
    if name in ("fpy", "fse") and item.text and (share := share_of_fpu(item.text)):
        name, item, unit = f"{name}_ratio", replace(item, numbers=(share,)), None
    reading = Reading(name, item.ref, item.value, item.numbers, unit, label, meaning.tags, meaning.sure)
    if meaning.method or meaning.location:
        location = located(meaning.location, item.ref, label) if meaning.location else None
        return replace(reading, method=meaning.method, location=location)
    return reading


def located(amount: Amount, ref: Ref, text: str) -> Reading:
    """The distance from the end that a label or heading states."""
    tags = frozenset({"support"} if re.search(r"(?i)from (?:\w+ ){0,2}(?:support|bearing)", text) else ())
    return Reading("x", ref, text, amount.numbers, amount.unit, text, tags)


@cache
def _by_kind(names: tuple[str, ...]) -> tuple[list[str], list[str], list[str]]:
    worded = [name for name in names if name in WORDED]
    return [name for name in names if name not in worded], worded, [name for name in worded if name.endswith("bonded")]


def _suitable(names: tuple[str, ...], item: Item, unit: Unit | None) -> str | None:
    numeric, worded, flags = _by_kind(names)
    if worded and item.text and (said := [name for name in worded if is_value_of(name, item.text)]):
        return said[0] if not (item.numbers and numeric) else numeric[0]
    if flags and (isinstance(item.value, bool) or not numeric) and yes_or_no(item.value) is not None:
        return flags[0]
    if not numeric:
        return worded[0] if worded and item.value is None else None
    if unit:
        suits = FIELDS[numeric[0]].kind is unit.kind
        return numeric[0] if suits else next((name for name in numeric if FIELDS[name].kind is unit.kind), None)
    number = item.numbers[0] if item.numbers else 0
    if numeric[0] == "count" and worded and (number % 1 or ("grade" in worded and number >= 250)):
        # "Strand: 0.5" and "Strand: 270" are a size and a grade.
        return "grade" if "grade" in worded and is_value_of("grade", f"{number:g}") else None
    if 0 < number <= 1:
        return next((name for name in numeric[:2] if name.endswith("_ratio")), numeric[0])
    return numeric[0]
