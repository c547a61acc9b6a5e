"""A result's formulas as something to experiment on, and the faults that may be found in them."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from workbooks.checker.cases import Trace
from workbooks.checker.cells import Ref, Value
from workbooks.checker.fields import FIELDS
from workbooks.checker.program import Changes
from workbooks.checker.tracing.steps import Step

TYPED, REFERENCE, RANGE = "number typed over a formula", "wrong reference", "range stops short"
UNIT_FACTOR, LEVER_ARM, FACTOR = "wrong unit factor", "wrong lever arm", "factor left out"
CONSTANT, FORMULA, LOOKUP = "wrong number in a formula", "wrong formula", "wrong lookup"
STALE, CONTRADICTION = "stale stored value", "inputs contradict each other"
KINDS = (TYPED, REFERENCE, RANGE, UNIT_FACTOR, LEVER_ARM, FACTOR, CONSTANT, FORMULA, LOOKUP, STALE, CONTRADICTION)

# A repair must give our number so closely that it cannot be by chance. Sound analyses differ a little.
EXACT, NEAR = 2e-4, 0.008
# Among the edits of every cell, or among very many of one, only so close a match is no coincidence.
NO_CHANCE = 1e-7


class Fault(NamedTuple):
    cell: Ref
    kind: str
    # A sentence that goes on from the cell's address, with no full stop.
    words: str
    # Whether no small change to the formula accounts for it.
    vague: bool = False
    # Whether a sheet might mean it. Then the result is left unchecked.
    may_be_meant: bool = False


# A fault, and the changes that mend it.
Mend = tuple[Fault, Changes]


@dataclass
class Trial:
    """A result's formulas, with some inputs changed or none."""

    trace: Trace
    changes: Changes = field(default_factory=dict)
    within: float = EXACT

    def __post_init__(self) -> None:
        self.program = self.trace.program
        self._values = self.program.run(self.trace.cells, self.changes)

    def number(self, ref: Ref, more: Changes | None = None) -> float:
        """The cell's value, after any more changes. NaN if it is no number."""
        values = self.program.run(self.program.cone(ref), {**self.changes, **more}) if more else self._values
        value = values.get(ref, self.program.values.get(ref))
        return value if isinstance(value, float) else math.nan

    def values(self, more: Changes) -> dict[Ref, Value]:
        """Those of the result's cells, after more changes."""
        cells = self.program.cone(self.trace.result)
        return {ref: self.program.values[ref] for ref in cells} | self.program.run(cells, {**self.changes, **more})

    def kind_of(self, ref: Ref) -> object:
        known = FIELDS.get(self.trace.readings[ref].field) if ref in self.trace.readings else None
        return known and known.kind

    def name(self, ref: Ref, seen_from: Ref) -> str:
        reading = self.trace.readings.get(ref)
        return ref.seen_from(seen_from.sheet) + (f" ({Step(reading.field, 0)})" if reading else "")
