"""A result cell together with the cells that may be its inputs. Discovery and maps both end here."""

from dataclasses import dataclass, field
from functools import cached_property

from workbooks.checker.book import Ref, Value
from workbooks.checker.units import Unit


@dataclass(frozen=True)
class Reading:
    """One value taken for one field."""

    field: str
    # None for a value that a map gives outright.
    ref: Ref | None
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
        return self.ref.seen_from(None) if self.ref else "the map"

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
    def corner(self) -> Ref:
        return min(reading.ref for record in self.records for reading in record if reading.ref)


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
class Case:
    result: Reading
    cell: Ref
    # Nearest first. Each input comes from the first scope that has it.
    scopes: list[Scope]
    # The same for all results of one block or one schedule.
    group: Ref
    # Searched only for an input that the check cannot do without.
    distant: list[Scope] = field(default_factory=list)
    other_methods: tuple[str, ...] = ()
    no_service_tension: bool = False
    # Whether text that was not understood may give fpy or the type of strand.
    mentions_yield: bool = False
    # Whether the nearest heading about a section says "fully developed" or "midspan".
    under_developed_heading: bool = False
    # The unit that a note gives for all lengths.
    length_unit: Unit | None = None
    # Why the cell may not be a result at all.
    doubt: str = ""
    mapped: bool = False

    @property
    def home(self) -> Scope:
        """The scope that the result itself stands in."""
        return next((scope for scope in self.scopes if self.result in scope.readings), Scope())
