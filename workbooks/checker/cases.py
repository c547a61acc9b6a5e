"""A result cell together with the cells that may be its inputs. Discovery and maps both end here."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property

from workbooks.checker.cells import NOWHERE, Ref, Value
from workbooks.checker.fields import RESULTS
from workbooks.checker.program import Program
from workbooks.checker.units import Unit
from workbooks.files.formats.opened import Opened
from workbooks.files.tokens import Kind, tokenize

# Numbers that a sheet keeps in cells of their own, and that tell nothing of the member.
CONSTANTS = frozenset({0, 0.002, 0.003, 0.0035, 0.005, 0.85, 12, 1000, 28_500, 29_000, 200_000})
_ROUNDING = re.compile("(?i)ROUND|FLOOR|CEILING|INT|TRUNC")


# Never changed, but a frozen class takes four times as long to make, and there is one for each cell.
@dataclass(unsafe_hash=True, slots=True)
class Reading:
    """One value taken for one field."""

    field: str
    ref: Ref
    value: Value | None
    # Two for text such as "1,860", which reads two ways; none for a blank, an error or words.
    numbers: tuple[float, ...] = ()
    unit: Unit | None = None
    label: str = ""
    tags: frozenset[str] = frozenset()
    # False when the label has words that we do not know.
    sure: bool = True
    named: bool = False
    # What a result's own label says of it.
    method: str | None = None
    location: "Reading | None" = None
    # The label of a mapped cell, where it names something else.
    contrary_label: str = ""

    @property
    def where(self) -> str:
        return self.ref.seen_from(None) if self.ref else "the sheet's name" if self.ref.sheet else "the map"

    @property
    def blank(self) -> bool:
        return is_blank(self.value)


def is_blank(value: Value | None) -> bool:
    if isinstance(value, str):
        return value.strip().lower() in {"-", "--", "–", "—", "n/a", "na", "none"}
    return value is None


# One row of a table, or one column of a table that lies on its side.
Record = list[Reading]


@dataclass(frozen=True)
class Table:
    """The strands, the section or the bars of one member."""

    kind: str
    records: list[Record]

    @property
    def readings(self) -> list[Reading]:
        return [reading for record in self.records for reading in record]

    @property
    def corner(self) -> Ref:
        return min(reading.ref for reading in self.readings if reading.ref)


@dataclass
class Scope:
    """Readings and tables that are equally near to a result."""

    readings: list[Reading] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    # Why what is here may belong to another member.
    doubt: str = ""

    @cached_property
    def by_field(self) -> dict[str, list[Reading]]:
        grouped: dict[str, list[Reading]] = {}
        for reading in self.readings:
            grouped.setdefault(reading.field, []).append(reading)
        return grouped


@dataclass
class Trace:
    """What the formulas say of a result."""

    program: Program
    result: Ref
    # The result and all that it is worked out from, each after its precedents.
    cells: list[Ref]
    # Those of them that have labels we know.
    readings: dict[Ref, Reading]
    # Cells of another member that the formulas use, each with this member's own.
    strays: dict[Ref, Reading] = field(default_factory=dict)
    # The lists that inputs are picked from, and the cells that say which line.
    looked_up: set[Ref] = field(default_factory=set)
    # Inputs that a later cell repeats or converts.
    upstream: Scope = field(default_factory=Scope)
    # What the inputs might have been worked out from: cells whose labels or places are too doubtful to go by alone.
    spare: list[Reading] = field(default_factory=list)
    # For each field that several of the cells may be, those cells.
    rivals: list[list[Reading]] = field(default_factory=list)
    # The results with the same label in the nearest other members.
    peers: list[Ref] = field(default_factory=list)
    # Where the formulas work by strain compatibility: a unit of stress, and points on their curve for strand.
    curve: tuple[str, list[tuple[float, float]]] | None = None

    def feeds(self, first: Ref, *later: Ref) -> bool:
        return any(first in self.program.cone(ref) for ref in later if ref)

    @cached_property
    def rounds(self) -> bool:
        return any(_ROUNDING.search(self.program.text(ref)) for ref in self.cells)

    @cached_property
    def numbers(self) -> set[float]:
        """Those that are typed in its cells, or into their formulas."""
        typed = (self.program.values[ref] for ref in self.cells[:-1] if ref not in self.program.formulas)
        tokens = (token for ref in self.cells for token in tokenize(self.program.text(ref)))
        return {v for v in typed if isinstance(v, float)} | {float(t.text) for t in tokens if t.kind is Kind.NUMBER}

    def unlabelled(self) -> list[Ref]:
        """The typed cells that no label explains."""
        return [ref for ref in self.cells if ref not in self.readings and ref not in self.program.formulas]

    def unknown_inputs(self) -> list[Ref]:
        """Those of them that hold numbers which may tell of the member."""
        values = {ref: self.program.values.get(ref) for ref in self.unlabelled()}
        return [ref for ref, value in values.items() if isinstance(value, float) and value not in CONSTANTS]


_UNFOLLOWED = Trace(Program(Opened()), NOWHERE, [], {})


@dataclass
class Case:
    result: Reading
    # Nearest first. Each input comes from the first scope that has it.
    scopes: list[Scope]
    # The block or line that the result itself stands in.
    home: Scope
    # The same for all results of one block or one schedule.
    group: Ref
    # Searched only for an input that the check cannot do without.
    distant: list[Scope] = field(default_factory=list)
    other_methods: tuple[str, ...] = ()
    # The unit that a note gives for all lengths.
    length_unit: Unit | None = None
    # Why the cell may not be a result at all.
    doubt: str = ""
    mapped: bool = False
    # The name of its line in a schedule.
    mark: str = ""
    trace: Trace = field(default_factory=lambda: _UNFOLLOWED)

    @property
    def cell(self) -> Ref:
        return self.result.ref

    @property
    def has_formulas(self) -> bool:
        return len(self.trace.cells) > 1

    @property
    def is_among_formulas(self) -> bool:
        """Whether it, or another result of its member, is worked out. That bears out what the labels say."""
        results = (reading for reading in self.home.readings if reading.field in RESULTS)
        return self.has_formulas or any(map(self.is_formula, results))

    def is_formula(self, reading: Reading) -> bool:
        """Whether it is worked out from other cells."""
        return bool(self.trace.program.precedents(reading.ref))

    def mentions(self, *names: str) -> bool:
        return any(name in scope.by_field for scope in self.scopes + self.distant for name in names)

    def preferring(self, readings: list[Reading]) -> "Case":
        return replace(self, scopes=[Scope(readings), *self.scopes])

    def without(self, readings: Collection[Reading]) -> "Case":
        gone = {(reading.ref, reading.value) for reading in readings}
        scopes = [replace(s, readings=[r for r in s.readings if (r.ref, r.value) not in gone]) for s in self.scopes]
        return replace(self, scopes=scopes)

    def with_values(self, values: dict[Ref, Value], units: dict[Ref, Unit | None]) -> "Case":
        """As it would read with other numbers in these cells, each still in the unit that it has now."""

        def changed(r: Reading) -> Reading:
            value = values.get(r.ref)
            numbers = (value,) if isinstance(value, float) else ()
            return r if value is None else replace(r, value=value, numbers=numbers, unit=units.get(r.ref) or r.unit)

        def renewed(scope: Scope) -> Scope:
            tables = [Table(t.kind, [list(map(changed, record)) for record in t.records]) for t in scope.tables]
            return Scope(list(map(changed, scope.readings)), tables, scope.doubt)

        scopes, distant = list(map(renewed, self.scopes)), list(map(renewed, self.distant))
        return replace(self, result=changed(self.result), scopes=scopes, distant=distant)
