"""Picks the cell for each input of a case and settles its unit, or says why it cannot."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from engine.units import Dim
from workbooks.checker.cases import Case, Reading, Record, Scope, Table
from workbooks.checker.cells import NOWHERE, Ref
from workbooks.checker.fields import DEBONDING, FIELDS, WHOLE
from workbooks.checker.judging.sizes import is_one_strand
from workbooks.checker.judging.terms import Term, constant
from workbooks.checker.locating.blocks import same_value
from workbooks.checker.units import PSI, SI, UNITS, US, System, Unit, is_plausible, usual_units
from xlfuncs.cells import CellError

T = TypeVar("T")

# The fields that a general label may turn out to mean, and the general field.
_GENERAL = {
    **dict.fromkeys(("Aps", "strand_area", "bonded_area"), "Aps"),
    **dict.fromkeys(("count", "bonded_count", "debonded_count"), "count"),
}
_ALONG_THE_MEMBER = frozenset({"x", "embedment", "debond", "span", "length", "le"})
_BARE = frozenset({"qty", "quantity", "no", "number", "count"})
# Whether these are there at all changes the answer, so a misread one can imitate a mistake.
_DECISIVE = frozenset({"As", "Asc", "bar_count", "bw", "hf", "x", "fc_topping", *DEBONDING})


class UnclearError(Exception):
    """The case cannot be checked. The message is the reason."""


class MissingError(UnclearError):
    def __init__(self, name: str, more: str = "") -> None:
        super().__init__(f"missing input: {name}{more or f' ({FIELDS[name].meaning})'}")
        self.field = name


@dataclass
class Trail:
    """What went into one attempt at a case."""

    # Which option to take for each supposition; the first where none is given.
    picks: dict[str, int] = field(default_factory=dict)
    suppositions: dict[str, list[str]] = field(default_factory=dict)
    # The suppositions whose first option is so usual that a number which agrees with it bears it out.
    usual: set[str] = field(default_factory=set)
    used: dict[Reading, Unit | None] = field(default_factory=dict)
    tables: list[Table] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # With a doubt, a difference is reported only if a known mistake reproduces it; with a grave one, never.
    doubts: list[str] = field(default_factory=list)
    grave_doubts: list[str] = field(default_factory=list)
    # Doubts that could account for a lower strength, but not for a much higher one.
    mild_doubts: list[str] = field(default_factory=list)
    # Doubts about what labels mean, which the sheet's formulas can lay to rest.
    misreadings: list[str] = field(default_factory=list)
    # Inputs that a function asks for, though its equation does not use them.
    idle: set[str] = field(default_factory=set)
    method: str | None = None
    # Why the inputs cannot all be right, though it is not known which is wrong.
    impossible: str = ""
    # The cell that is likeliest to be.
    suspect: Ref = NOWHERE


class Inputs:
    def __init__(self, case: Case, trail: Trail) -> None:
        self.case, self.trail = case, trail

    def within(self, record: Record) -> "Inputs":
        """The inputs of one row of a table, and nothing else."""
        row = Inputs(replace(self.case, scopes=[Scope(record)], distant=[]), self.trail)
        row.system = self.system
        return row

    def aside(self) -> "Inputs":
        """For a side calculation, whose doubts and assumptions are not those of the verdict."""
        return Inputs(self.case, Trail(self.trail.picks))

    def suppose(self, unknown: str, options: Sequence[tuple[str, T]]) -> T:
        """One of the things that `unknown` may be. The case is judged with each, and the verdicts must be the same."""
        self.trail.suppositions[unknown] = [description for description, _ in options]
        return options[self.trail.picks.get(unknown, 0)][1]

    def all_of(self, name: str) -> list[Reading]:
        """The candidates in the nearest scope that has any."""
        return next((found for _, found in self._candidates(name, self.case.scopes)), [])

    def reading(self, name: str, *, far: bool = False) -> Reading | None:
        for scope, found in self._candidates(name, self.case.scopes + self.case.distant if far else self.case.scopes):
            chosen = _choose(name, found)
            if chosen and scope.doubt:
                self.trail.misreadings.append(f"{name} is from {chosen.where}, and {scope.doubt}")
            rivals = [r for r in found if r.sure and r.numbers and not r.named] if chosen and chosen.named else []
            if chosen and any(not same_value(chosen, rival) for rival in rivals):
                self.trail.misreadings.append(
                    f"{name} is from the named cell {chosen.where}, and {rivals[0].where} differs"
                )
            return chosen
        return None

    def _candidates(self, name: str, scopes: list[Scope]) -> Iterator[tuple[Scope, list[Reading]]]:
        for scope in scopes:
            found = scope.by_field.get(name, [])
            if general := _GENERAL.get(name):
                narrowed = self._area_field if general == "Aps" else self._count_field
                meant = [replace(r, field=name) for r in scope.by_field.get(general, []) if narrowed(r) == name]
                found = meant if name == general else found + meant
            if found:
                yield scope, found

    def _count_field(self, reading: Reading) -> str:
        """Beside a debonded length, "bonded" and "unbonded" strands are each a part of the whole."""
        sorts = reading.tags & {"bonded", "unbonded"}
        if len(sorts) != 1 or "total" in reading.tags or self.case.mapped or not self.all_of("debond"):
            return "count"
        return "bonded_count" if "bonded" in sorts else "debonded_count"

    def _area_field(self, reading: Reading) -> str:
        """ "Aps" is often the area of one strand, when a count stands beside it, or of the bonded ones alone."""
        if "total" in reading.tags or not reading.numbers or self.case.mapped:
            return "Aps"
        counts = [
            r for name in ("count", "per_stem", "tendon_count", "bonded_count", "spacing") for r in self.all_of(name)
        ]
        counts += [reading for reading in self.tabled() if reading.field == "count"]
        area = reading.numbers[0] * (reading.unit or self.system.area).size
        # Three small strands may have the area of one large one.
        sizes = [n * (r.unit or self.system.length).size for r in self.all_of("db") if r.sure for n in r.numbers]
        if is_one_strand(area) and all(area < 1.6 * db**2 for db in sizes) and any(r.numbers > (1,) for r in counts):
            return "strand_area"
        return "bonded_area" if "bonded" in reading.tags and self.all_of("debonded_area") else "Aps"

    def tabled(self) -> list[Reading]:
        """The cells of every table in reach."""
        return [r for scope in self.case.scopes for table in scope.tables for r in table.readings]

    def table(self, kind: str) -> Table | None:
        for scope in self.case.scopes:
            found = [table for table in scope.tables if table.kind == kind]
            if len(found) > 1:
                raise UnclearError(
                    f"ambiguous: there are {kind} tables at {_listed([t.corner.seen_from(None) for t in found])}"
                )
            if found:
                self.trail.tables += [table for table in found if table not in self.trail.tables]
                return found[0]
        return None

    def get(self, name: str, *, far: bool = False) -> Term | None:
        """In the units of `system`. None if the input is absent, blank or zero."""
        reading = self.reading(name, far=far)
        if reading is None or (reading.numbers == (0,) and name != "x"):
            return None
        return self.term(reading)

    def need(self, name: str) -> Term:
        term = self.get(name, far=True)
        if term is None:
            raise MissingError(name)
        return term

    def use(self, reading: Reading, unit: Unit | None = None) -> None:
        self.trail.used[reading] = unit
        if "unnamed" in reading.tags:
            self.trail.doubts.append(f"{reading.field} is a guess, since no label names it")
        if not reading.sure and (reading.field in _DECISIVE or "symbol" not in reading.tags):
            doubts = self.trail.grave_doubts if reading.field in _DECISIVE else self.trail.misreadings
            doubts.append(f'"{reading.label}" at {reading.where} may not be {reading.field}')

    def term(self, reading: Reading) -> Term:
        if not reading.numbers:
            self.use(reading)
            raise UnclearError(f"{reading.field} at {reading.where} is {shown(reading)}, not a number")
        number, unit = self._measure(reading)
        self.use(reading, unit)
        if reading.ref and isinstance(reading.value, float):
            term = Term(number, reading.ref.seen_from(self.case.cell.sheet), source=reading.ref)
        else:
            term = constant(number)
            if reading.ref:
                self.trail.notes.append(
                    f"{reading.where} is text, so the formula holds its value and will not follow it."
                )
        kind = FIELDS[reading.field].kind
        if unit is None:
            return term
        return term / constant(100) if kind is Dim.NONE else term.converted(unit, self.system.unit(kind))

    @cached_property
    def system(self) -> System:
        """It follows from a steel stress, as in the worksheet functions."""
        scopes = self.case.scopes + self.case.distant
        for name in ("fpu", "fse", "fpy", "fsi", "fps"):
            for reading in (r for _, found in self._candidates(name, scopes) for r in found):
                systems = sorted((US, SI, PSI), key=lambda system: system.stress != reading.unit)
                fitting = [s for s in systems if any(is_plausible(name, n, s.stress) for n in reading.numbers)]
                if reading.unit and reading.unit.metric and reading.numbers:
                    return SI
                if fitting:
                    return fitting[0]
        for name in ("db", "fc", "b", "dp"):
            for reading in (r for _, found in self._candidates(name, scopes) for r in found if r.numbers):
                inch_sized = is_plausible(name, reading.numbers[0], US.unit(FIELDS[name].kind))
                if reading.unit or name == "db":
                    return SI if (reading.unit.metric if reading.unit else not inch_sized) else US
        return US

    def _measure(self, reading: Reading) -> tuple[float, Unit | None]:
        """The number and its unit: the stated one, or else the only one in which the number is believable."""
        name, kind = reading.field, FIELDS[reading.field].kind
        if kind is Dim.NONE:
            in_percent = reading.unit or (name.endswith("_ratio") and FIELDS[name].high <= 1 and reading.numbers[0] > 1)
            fraction = isinstance(reading.value, float) and reading.numbers[0] <= 1
            number = next((n for n in reading.numbers if is_plausible(name, n, None)), reading.numbers[0])
            return number, UNITS["%"] if in_percent and not fraction else None
        units = [reading.unit] if reading.unit else usual_units(kind, self.system)
        fitting = [(n, unit) for unit in units for n in reading.numbers if n == 0 or is_plausible(name, n, unit)]
        if len({unit for _, unit in fitting}) > 1 and name in _ALONG_THE_MEMBER and any(reading.numbers):
            return fitting[0][0], self._length_unit(reading)
        if len(fitting) == 1 or (fitting and len(reading.numbers) == 1):
            return fitting[0]
        if fitting:
            raise UnclearError(f"ambiguous: {name} at {reading.where} is {shown(reading)}, which reads two ways")
        if reading.unit is None:
            raise UnclearError(f"{name} at {reading.where} is {shown(reading)}, with no unit, and fits none")
        return reading.numbers[0], self._corrected(reading, reading.unit)

    def _corrected(self, reading: Reading, stated: Unit) -> Unit:
        other = {"ksi": UNITS["psi"], "psi": UNITS["ksi"]}.get(stated.name)
        if other is None or not is_plausible(reading.field, reading.numbers[0], other):
            return stated
        self.trail.warnings.append(f"{reading.where} is marked {stated.name}, but its value is in {other.name}.")
        return other

    def _length_unit(self, reading: Reading) -> Unit:
        """Inches or feet, for a length along the member that could be either."""
        number, inch, foot = reading.numbers[0], UNITS["in"], UNITS["ft"]
        if self.case.length_unit in (inch, foot):
            return self.case.length_unit
        if reading.field == "debond" and number >= 24:
            return inch
        if reading.field == "x" and (debond := self.reading("debond")) and any(debond.numbers) and not debond.unit:
            return self._measure(debond)[1] or inch
        if reading.field in ("span", "length", "le") and (depth := self.aside().get("h") or self.aside().get("dp")):
            return inch if number / depth.value > 6 else foot
        raise UnclearError(f"ambiguous: {reading.field} at {reading.where} has no unit, and may be in inches or feet")


def shown(reading: Reading) -> str:
    value = reading.value
    if value is None or value is CellError.CALC:
        return "a formula with no stored value" if value else "nothing"
    return value.value if isinstance(value, CellError) else f"{value:g}" if isinstance(value, float) else f'"{value}"'


def _choose(name: str, found: list[Reading]) -> Reading | None:
    """A clear label outranks a doubtful one, a number a remark, and a defined name a label."""

    def rank(reading: Reading) -> tuple[bool, ...]:
        legible = not isinstance(reading.value, str) or bool(reading.numbers)
        whole = name == "h" and bool(reading.tags & WHOLE)
        # In a schedule, "Qty" beside "Strands" counts members.
        specific = name != "count" or reading.label.strip(". ").lower() not in _BARE
        return reading.sure, legible, whole, reading.named, specific

    filled = [reading for reading in found if not reading.blank]
    if not filled:
        return None
    highest = max(map(rank, filled))
    best = [reading for reading in filled if rank(reading) == highest]
    if all(same_value(best[0], other) or _rescaled(best[0], other) for other in best[1:]):
        return max(best, key=lambda reading: isinstance(reading.value, float))
    places = [f"{reading.where} ({shown(reading)})" for reading in best]
    raise UnclearError(f"ambiguous: {name} could be {_listed(places, 'or')}")


def _rescaled(first: Reading, second: Reading) -> bool:
    """The same stress in psi and in ksi, with a unit left unsaid."""
    if FIELDS[first.field].kind is not Dim.STRESS or (first.unit and second.unit):
        return False
    low, high = sorted((first.numbers[:1], second.numbers[:1]))
    return bool(low) and math.isclose(1000 * low[0], high[0], rel_tol=0.004)


def _listed(places: list[str], conjunction: str = "and") -> str:
    return f" {conjunction} ".join(places[:4]) + (f" {conjunction} {len(places) - 4} more" if len(places) > 4 else "")
