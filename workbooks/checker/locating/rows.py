"""Labels with their values to the right: label, value and unit, perhaps several blocks to a row."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from workbooks.checker.cases import Reading, is_blank
from workbooks.checker.fields import RESULTS, VAGUE, WORDED
from workbooks.checker.locating.amounts import parse_amount
from workbooks.checker.locating.grid import Grid, Item, Role, make_reading
from workbooks.checker.locating.labels import Meaning, interpret
from workbooks.checker.locating.spelling import GIVEN_PHI
from workbooks.checker.locating.wording import is_value_of
from workbooks.checker.units import Unit

# Blank columns that a merged or overflowing label may leave before its value.
_WIDEST_GAP = 9
_SIGNS = frozenset({"=", ":", "≈", ":=", "→", "-->", "=>"})
_OPERATORS = frozenset({"x", "×", "*", "/", "+", "-", "÷"})
_STATUS = re.compile(r"(?i)\W*(?:o\.?k|n\.?g|pass|fail|good|no good|check(?:ed)?|governs|input|[<>≤≥].*)\W*")
_UNREADABLE = re.compile(r"(?i)(?:\(?\d.{0,20}|#\s?\d.{0,20}|tb[acd]|\?+|see .*|varies)")


@dataclass
class Entry:
    """A label and the values that follow it."""

    labels: list[Item]
    values: list[Item] = field(default_factory=list)
    units: dict[int, Unit] = field(default_factory=dict)
    # Text between the values and the next label.
    remarks: list[Item] = field(default_factory=list)
    # Whether the first labels may instead be remarks on the entry to the left.
    crowded: bool = False
    meaning: Meaning = field(default_factory=Meaning)

    @property
    def label(self) -> str:
        return " ".join(" ".join(item.text for item in self.labels).split())

    def unit_of(self, item: Item) -> Unit | None:
        # A unit after the last of several values serves them all.
        return self.units.get(item.ref.column) or (next(iter(self.units.values())) if len(self.units) == 1 else None)

    def reading(self, item: Item) -> Reading | None:
        return make_reading(self.meaning, self.label, item, self.unit_of(item))


def read_entries(grid: Grid) -> list[Entry]:
    entries: list[Entry] = []
    unanswered: list[Item] = []
    for row, cells in grid.rows.items():
        items = [part for column, item in cells.items() if (row, column) not in grid.taken for part in _split(item)]
        if not items:
            unanswered = []
            continue
        if items[0].text.startswith("=") and unanswered and row - unanswered[0].ref.row <= 2:
            # The formula is written out on one line and its value on the next.
            items = unanswered + items
        found, unanswered = _read_row(_without_workings(items))
        entries += found
    _adopt_trailing_symbols(entries)
    for entry in entries:
        # A dash after the last value stands for "no unit".
        while len(entry.values) > 1 and is_blank(entry.values[-1].value):
            entry.values.pop()
        entry.meaning = _meaning(entry)
    return entries


def _adopt_trailing_symbols(entries: list[Entry]) -> None:
    """Where a column of symbols follows the values, as in `Width | 12 | b | in`, they belong to the labels."""
    trailed = [entry for entry in entries if _has_trailing_symbol(entry)]
    columns = Counter(entry.values[0].ref.column for entry in trailed)
    for entry in trailed:
        if columns[entry.values[0].ref.column] >= 3:
            size = 2 if entry.remarks[1:] and entry.remarks[1].role is Role.UNIT else 1
            entry.labels, entry.remarks = entry.labels + entry.remarks[:size], entry.remarks[size:]


def _has_trailing_symbol(entry: Entry) -> bool:
    if len(entry.values) > 1 or not entry.remarks or entry.remarks[0].ref.column > entry.values[0].ref.column + 2:
        return False
    own, after = interpret(*(item.text for item in entry.labels)), interpret(entry.remarks[0].text)
    at_odds = own.firm and own.fields[0] not in VAGUE and set(own.fields).isdisjoint(after.fields)
    return "symbol" in after.tags and not (after.has_words or "symbol" in own.tags or at_odds)


def _split(item: Item) -> Iterator[Item]:
    """A cell that holds both label and value, as text or through its number format, counts as two."""
    if item.prefix:
        yield Item(item.ref, item.prefix)
    statements = []
    is_a_label = re.search(r"(?i)\bat\b|@", item.text) or (GIVEN_PHI.search(item.text) and item.text.count("=") == 1)
    if item.role is Role.TEXT and re.search(r"[=:]\s*[-.\d]", item.text) and not is_a_label:
        for statement in re.split(r"[;\n]|,\s", item.text):
            *before, last = re.split(r"[=:]", statement)
            label = next((text for text in before if interpret(text).fields), None)
            if label and (amount := parse_amount(last)):
                statements += [Item(item.ref, label), Item(item.ref, last, Role.VALUE, *amount)]
    yield from statements or [item]


def _without_workings(items: list[Item]) -> list[Item]:
    """Drop arithmetic laid out cell by cell, as in `Aps = | 10 | × | 0.153 | = | 1.53`."""
    for start in range(len(items) - 4):
        if items[start].numbers and items[start + 1].text in _OPERATORS and items[start + 2].numbers:
            rest = items[start + 3 :]
            end = next((i for i, item in enumerate(rest) if not item.numbers and item.text not in _OPERATORS), None)
            if end is not None and rest[end].text == "=":
                return items[:start] + _without_workings(rest[end:])
    return items


def _read_row(items: list[Item]) -> tuple[list[Entry], list[Item]]:
    """The row's entries, and its text if it has no value."""
    entries: list[Entry] = []
    pending: list[Item] = []
    for index, item in enumerate(items):
        last = entries[-1] if entries else None
        wording = [text for text in pending if text.text not in _SIGNS]
        following = last is not None and not wording and item.ref.column - last.values[-1].ref.column <= 4
        if item.role is Role.UNIT and item.unit and last and following and not _is_unit_of_label(last):
            last.units.setdefault(last.values[-1].ref.column, item.unit)
        elif last and following and (item.role is Role.VALUE or _continues(last, item)):
            last.values.append(item)
        elif wording and (item.role is Role.VALUE or _is_text_value(wording, item, items[index + 1 : index + 3])):
            if item.ref.column - pending[-1].ref.column <= _WIDEST_GAP:
                entries.append(_open(wording, item, last))
                entries[-1].labels = _after_unfilled(entries[-1].labels)
            pending = []
        elif item.role is not Role.VALUE:
            pending.append(item)
    if entries:
        entries[-1].remarks += pending
    return entries, [] if entries else pending


def _is_unit_of_label(entry: Entry) -> bool:
    return entry.labels[-1].role is Role.UNIT


def _continues(entry: Entry, item: Item) -> bool:
    """Whether text is one more value of a row that has a member a column."""
    if is_blank(item.value):
        return len(entry.values) > 1 or item.ref.column == entry.values[-1].ref.column + 1
    return entry.values[0].role is Role.TEXT and _is_wording_of(entry.labels[-1], item)


def _is_wording_of(label: Item, item: Item) -> bool:
    worded = [name for name in interpret(label.text).fields if name in WORDED]
    return any(is_value_of(name, item.text) for name in worded)


def _is_text_value(labels: list[Item], item: Item, after: list[Item]) -> bool:
    if item.role is not Role.TEXT:
        return False
    if _is_wording_of(labels[-1], item):
        return not (after and after[0].role is Role.VALUE and after[0].ref.column == item.ref.column + 1)
    if any(later.role is Role.VALUE and later.ref.column - item.ref.column <= 2 for later in after):
        return False
    # An input that is there but cannot be read, such as "4 #5", must not pass for one that is absent.
    meaning = interpret(labels[-1].text)
    return meaning.firm and meaning.fields[0] not in RESULTS and bool(_UNREADABLE.fullmatch(item.text))


def _open(texts: list[Item], value: Item, previous: Entry | None) -> Entry:
    """Start an entry, leaving to the previous one the text that stands against it and apart from this one."""
    if previous is None:
        return Entry(texts[-5:], [value])
    reach = previous.values[-1].ref.column + 1 + bool(previous.units)
    start = 0
    while start < len(texts) and (texts[start].ref.column <= reach or _STATUS.fullmatch(texts[start].text)):
        reach = texts[start].ref.column + 1
        start += 1
    worded = [index for index, text in enumerate(texts) if text.role is Role.TEXT]
    if not worded or start > worded[-1]:
        return Entry([text for text in texts if not _STATUS.fullmatch(text.text)] or texts, [value], crowded=True)
    previous.remarks = texts[:start]
    return Entry(texts[start:], [value])


def _after_unfilled(labels: list[Item]) -> list[Item]:
    """Drop the label of a block to the left whose value is blank."""
    for start in range(len(labels) - 1, 0, -1):
        head, rest = (interpret(*(item.text for item in part)) for part in (labels[:start], labels[start:]))
        closed = labels[start - 1].role is Role.UNIT or (head.symbol and rest.symbol)
        if closed and head.firm and rest.firm and head.fields[0] != rest.fields[0]:
            return labels[start:]
    return labels


def _meaning(entry: Entry) -> Meaning:
    texts = [item.text for item in entry.labels] if entry.labels else [""]
    meaning = interpret(*texts)
    words = [item.text for item in entry.labels if item.role is Role.TEXT]
    if len(words) > 1 and not (meaning.fields and meaning.sure):
        meaning = _without_heading(texts, meaning, crowded=entry.crowded)
    beside = entry.values[-1].ref.column + 4
    remarks = [item.text for item in entry.remarks if item.ref.column <= beside and not _STATUS.fullmatch(item.text)]
    if remarks and not (meaning.fields or meaning.symbol) and len(entry.values) == 1 and len(entry.label) < 9:
        # A symbol that we do not know may be described on the right.
        described = interpret(remarks[0])
        return replace(meaning, faint=described.fields or described.faint or meaning.faint)
    if not remarks or not meaning.fields:
        return meaning
    remarked = interpret(*remarks)
    if (not meaning.has_words or len(entry.label.strip(" =")) == 1) and len(entry.values) == 1:
        # A bare symbol takes its description from the right.
        described = interpret(*texts, remarks[0])
        aside = meaning.symbol and re.search(r"\d", remarks[0])
        meaning = described if described.fields else replace(meaning, sure=bool(aside), faint=described.faint)
    return replace(
        meaning,
        tags=meaning.tags | (remarked.tags & {"comparison"}),
        method=meaning.method or (remarked.method if not remarked.fields or "symbol" not in remarked.tags else None),
        location=meaning.location or remarked.location,
    )


def _without_heading(texts: list[str], whole: Meaning, *, crowded: bool) -> Meaning:
    """The first cells may be a heading in the margin, or a remark on the block to the left."""
    for start in range(1, len(texts)):
        rest = interpret(*texts[start:])
        if rest.fields and rest.sure and (rest.has_words or crowded):
            return rest if crowded or whole.fields else replace(rest, sure=False)
    return whole
