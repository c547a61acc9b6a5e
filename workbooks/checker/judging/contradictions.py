"""Compares each input that a sheet works out, or could have, with the primary inputs that it follows from."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from workbooks.checker.cases import Case, Reading, Scope
from workbooks.checker.cells import Ref
from workbooks.checker.fields import GIVEN, RESULTS, SOURCES
from workbooks.checker.judging import materials
from workbooks.checker.judging.derivations import (
    DERIVATIONS,
    is_whole_depth,
    meant,
    passes_over_sources,
    unnamed_sources,
    was_worked_out,
)
from workbooks.checker.judging.inputs import Inputs, Trail, UnclearError
from workbooks.checker.judging.plausibility import implausible
from workbooks.checker.judging.readings import expect
from workbooks.checker.judging.sizes import is_one_strand
from workbooks.checker.judging.terms import Term, rounding
from workbooks.checker.tracing.edits import other_cells, other_columns, other_signs, other_terms, slips, with_brackets
from workbooks.checker.tracing.lookups import listed_by
from workbooks.checker.tracing.mendings import STEP_FIELDS
from workbooks.checker.tracing.oddities import oddities
from workbooks.checker.tracing.repairs import first_repair
from workbooks.checker.tracing.steps import Step
from workbooks.checker.tracing.trials import CONTRADICTION, FORMULA, LOOKUP, TYPED, UNIT_FACTOR, Fault, Mend, Trial

# Rounding on the way to an input can account for this much.
SLACK = 0.006
# Cells that give less than an input, or more, by this factor are likelier to be for something else.
_FAR = 1.5


class Derived(NamedTuple):
    """An input's own cell, and the same from the cells before it. With no fault, they agree."""

    reading: Reading
    stated: Term
    primary: Term
    # Those of its sources that no label names.
    unnamed: list[Reading]
    fault: Fault | None = None

    def wanted(self, primary: float) -> float:
        """What the cell should hold, in its own unit."""
        return self.reading.numbers[0] * primary / self.stated.value


def in_place_of(case: Case, derived: list[Derived]) -> Case:
    """The case with these inputs left to follow from their sources."""
    return case.without([each.reading for each in derived]).preferring([r for each in derived for r in each.unnamed])


def from_primary_inputs(case: Case, trail: Trail) -> tuple[Case, Mend | None]:
    """The case with each input that the result needs as it should be, and the first that was not."""
    wrong = [derived for derived in derived_inputs(case) if derived.fault]
    if not (wrong or case.has_formulas):
        return case, None
    inputs = Inputs(case, Trail())
    expect(inputs)
    used = {r.ref: r for r in inputs.trail.used if r.ref and r.field not in (*STEP_FIELDS, *inputs.trail.idle)}
    mends: list[Mend] = [(d.fault, {d.reading.ref: d.wanted(d.primary.value)}) for d in wrong if d.fault]
    if case.has_formulas:
        tabled = {reading.ref for reading in inputs.tabled()}
        near = [reading for scope in case.scopes + case.distant for reading in scope.readings]
        odd = [mend for ref in used if ref in case.trace.cells for mend in oddities(case.trace, ref, tabled, near)]
        # Neighbours say exactly what a formula was, where a cover says only how deep the steel can lie.
        mends = odd + mends if "cover" in case.scopes[0].by_field else mends + odd
        mends += implausible(inputs, trail)
    program = case.trace.program
    for fault, changes in mends:
        moved = program.run(program.cone(*used), changes).items()
        mended = {ref: v for ref, v in moved if ref in used and isinstance(v, float) and used[ref].numbers}
        if any(not math.isclose(value, used[ref].numbers[0], rel_tol=SLACK) for ref, value in mended.items()):
            units = {reading.ref: unit for reading, unit in inputs.trail.used.items()}
            # Mended, it would no longer show by its numbers which code it follows.
            result = case.result if materials.methods(inputs) else replace(case.result, method=inputs.trail.method)
            case = in_place_of(case, wrong) if any(fault is each.fault for each in wrong) else case
            return replace(case, result=result).with_values(dict(mended), units), (fault, changes)
    return case, None


def say_what_is_trusted(case: Case, trail: Trail) -> None:
    """An agreement is only as good as the inputs, so the reader is told of those that we could not check."""
    program, checked = case.trace.program, {derived.reading.ref for derived in derived_inputs(case)}
    inputs = [r for r in trail.used if r.field in GIVEN - trail.idle and r.ref in case.trace.cells and r.numbers]
    if trusted := [
        str(Step(r.field, 0))
        for r in inputs
        if r.ref in program.formulas and len(program.precedents(r.ref)) != 1 and r.ref not in checked
    ]:
        trail.notes.append(f"Taken as the sheet works it out, and not checked: {', '.join(dict.fromkeys(trusted))}.")


def derived_inputs(case: Case) -> list[Derived]:
    """A cell that differs is listed only if the sheet cannot have meant it to."""
    links = [r.field for r in case.trace.upstream.readings if r.field not in RESULTS]
    found: list[Derived] = []
    for name in dict.fromkeys([*links, *DERIVATIONS]):
        last = _compare(case, name)
        if case.trace.spare and not (last and last.fault and not last.fault.may_be_meant):
            second = _compare(case, name, case.trace.spare)
            last = second if second and (last is None or last.fault or second.fault) else last
        found += filter(None, [last])
        if last and not last.fault and name in links and name in DERIVATIONS:
            # The link is sound, but what it links to may not be.
            source = _compare(case.without([last.reading]), name)
            found += [source] if source and source.fault else []
    return found


def _compare(case: Case, name: str, spare: Sequence[Reading] = ()) -> Derived | None:
    with suppress(UnclearError):
        own = Inputs(case, Trail())
        reading = own.reading(name)
        if not (reading and reading.ref and any(reading.numbers)):
            return None
        before = Inputs(case.without([reading]), Trail()).all_of(name)
        linked = any(r.ref == source.ref for r in before for source in case.trace.upstream.readings)
        if not linked and (name not in DERIVATIONS or any(r.ref == reading.ref for r in own.tabled())):
            return None
        # Unless it is a link, other cells that state the same thing are summaries or other members'.
        summaries = [r for r in before if not linked and not _is_one_strand(own, r)]
        rest = replace(case.without([reading, *summaries]), distant=[])
        rest.scopes.append(Scope([r for r in spare if r.field != name]))
        unnamed = unnamed_sources(Inputs(rest, Trail()), reading)
        # Of two cells for one source, that which its formula uses is meant.
        rivals = [] if linked else [r for r in rest.scopes[0].readings if r.field != "loss_part"]
        used = [r for r in rivals if case.trace.feeds(r.ref, reading.ref)]
        others = Inputs(rest.preferring(unnamed + used), Trail())
        others.system = own.system
        stated, primary = own.term(reading), others.get(name) if linked else DERIVATIONS[name](others)
        if primary and primary.value:
            derived = Derived(reading, stated, primary, unnamed + [r for r in spare if r in others.trail.used])
            return _with_its_fault(derived, others, linked=linked, in_doubt=bool(spare))
    return None


def _with_its_fault(derived: Derived, others: Inputs, *, linked: bool, in_doubt: bool) -> Derived | None:
    """None where the sources settle nothing. Doubtful ones give a verdict only by showing a slip in a formula."""
    (reading, stated, primary, *_), case = derived, others.case
    name, program, sources = reading.field, case.trace.program, {r.ref: r for r in others.trail.used if r.ref}
    is_plain = all(_is_plain(source, others) for source in sources.values())
    if any(source.numbers < (0,) or source.field == "d" != name for source in sources.values() if source.numbers):
        return None
    if (
        not (is_plain or in_doubt)
        or case.trace.feeds(reading.ref, *sources)
        or _is_anothers_cover(case, reading, sources)
    ):
        return None
    slack = SLACK + (0 if case.is_formula(reading) else rounding(reading.numbers[0]) / reading.numbers[0])
    if math.isclose(stated.value, primary.value, rel_tol=slack):
        # With other cells in its formula, as in the lesser of two strengths, it may be equal only today.
        known = {*program.cone(*sources), *(r.ref for r in others.tabled())}
        typed = [ref for ref in program.cone(reading.ref)[:-1] if not program.precedents(ref)]
        return derived if known.issuperset(typed) else None
    if not linked and any(math.isclose(stated.value, v, rel_tol=slack) for v in meant(others, reading, primary)):
        return None
    is_near = 1 / _FAR < stated.value / primary.value < _FAR
    wanted, fault = derived.wanted(primary.value), None
    words = f"where {'the strand table' if others.trail.tables else primary.text} gives {Step(name, 0)} = {wanted:.5g}"
    if case.is_formula(reading):
        fault = _in_formula(others, reading, sources, wanted, words, linked=linked)
    elif (is_sure := linked or was_worked_out(others, name, stated, primary)) or (
        is_near and passes_over_sources(others, stated, primary)
    ):
        is_rounded_down = name == "fse" and 0.97 < stated.value / primary.value < 1
        words = f"holds the typed number {reading.numbers[0]:.5g}, {words}"
        kind = TYPED if case.has_formulas else CONTRADICTION
        fault = Fault(reading.ref, kind, words, may_be_meant=is_rounded_down or not is_sure)
    if fault and in_doubt:
        is_evident = is_plain and case.is_formula(reading)
        fault = fault._replace(may_be_meant=fault.may_be_meant or not is_evident) if is_near else None
    return derived._replace(fault=fault) if fault else None


def _is_one_strand(inputs: Inputs, reading: Reading) -> bool:
    size = (reading.unit or inputs.system.area).size
    return reading.field in ("Aps", "strand_area") and any(is_one_strand(n * size) for n in reading.numbers)


def _is_anothers_cover(case: Case, depth: Reading, sources: dict[Ref, Reading]) -> bool:
    """A cover that a formula for the depth leaves out may be for other steel, unless it takes off nothing else."""
    program = case.trace.program
    cone = program.cone(depth.ref)
    left_out = [ref for ref, source in sources.items() if source.field == "cover" and ref not in cone]
    others = [ref for ref in cone if not program.precedents(ref) and ref not in sources]
    return case.is_formula(depth) and any(others or ref in program.dependents for ref in left_out)


def _is_plain(reading: Reading, inputs: Inputs) -> bool:
    """Whether its label, its symbol or its very value leaves no doubt of what it is."""
    return reading.sure or "symbol" in reading.tags or reading.field in SOURCES or _is_one_strand(inputs, reading)


def _in_formula(
    others: Inputs, reading: Reading, sources: dict[Ref, Reading], wanted: float, words: str, *, linked: bool
) -> Fault | None:
    """A formula may know more than we do, so it is wrong only if a slip accounts for it or it has nothing else."""
    program, cell = others.case.trace.program, reading.ref
    trial, cone = Trial(replace(others.case.trace, readings=others.case.trace.readings | sources)), program.cone(cell)
    left_out = {ref: r.field for ref, r in sources.items() if ref not in cone and isinstance(r.value, float)}
    typed = [ref for ref in cone if not program.precedents(ref) and isinstance(program.values.get(ref), float)]
    tabled = {r.ref for table in others.trail.tables for r in table.readings}
    known = set(program.cone(*sources)) | tabled
    # A cell that no label explains may rightly stand in for one of ours, but hardly if ours is then of no use at all.
    idle, picks = any(ref not in program.dependents for ref in left_out), bool(listed_by(program, cell))
    lower = reading.field == "dp" and reading.numbers[0] < wanted
    named = all(ref in known or ref in trial.trace.readings for ref in typed)
    own = [ref for ref in cone if ref not in known and program.precedents(ref)]
    is_bare = not linked and all(_is_plain_arithmetic(program.text(ref)) for ref in own)
    has_no_more = is_bare and (known.issuperset(typed) or (named and not lower and is_whole_depth(sources)))
    # Whatever the centroid's cell is called, its depth and the eccentricity add up to the same.
    by_e = any(ref in trial.trace.readings and trial.trace.readings[ref].field == "e" for ref in cone)
    has_no_more |= is_bare and by_e and "h" in left_out.values() and any("strand" in r.tags for r in sources.values())
    # A range that stops short comes first, since a changed reference may make up for it by chance.
    suspects = sorted(own, key=lambda ref: ":" not in program.text(ref)) if idle or picks or lower or named else []
    for ref in suspects if left_out or tabled or picks else ():
        swaps = (other_cells(trial, ref, left_out, numbers=numbers) for numbers in (False, True))
        if fault := first_repair(trial, ref, chain(slips(trial, ref), other_columns(trial, ref), *swaps), cell, wanted):
            return fault
    # A loss may rightly be left out or halved, as at a section that seating does not reach.
    has_parts = any(source.field == "loss_part" for source in sources.values()) and len(left_out) < 2
    for ref in own if has_no_more else ():
        edits = chain(other_signs(trial, ref), with_brackets(trial, ref), other_terms(trial, ref, left_out))
        if fault := first_repair(trial, ref, edits, cell, wanted):
            return fault._replace(may_be_meant=has_parts)
    if picks and linked and not re.search(r"[-+*/]", re.sub("'.*?'", "", program.text(cell))):
        return Fault(cell, LOOKUP, f"picks {reading.numbers[0]:.5g}, {words}")
    for ref in typed:
        if ref not in known and ref.moved(-1) in tabled:
            return Fault(ref, TYPED, f"holds a typed total, so {cell.cell} is {reading.numbers[0]:.5g}, {words}")
    converted = linked and len(typed) == 1 and len({r.unit for r in (reading, *sources.values())} - {None}) == 2
    if converted or has_no_more:
        kind, is_open = UNIT_FACTOR if converted else FORMULA, has_parts or "cover" in left_out.values()
        return Fault(cell, kind, f"gives {reading.numbers[0]:.5g}, {words}", may_be_meant=is_open)
    return None


def _is_plain_arithmetic(formula: str) -> bool:
    """Whether it makes no choice, and adds no number of its own, which might be a cover or a loss."""
    names = {name.upper() for name in re.findall(r"([\w.]+)\(", formula)}
    added = re.findall(r"(?:^|[-+(])([\d.]+)(?=$|[-+)]|/[\d.])", formula.replace(" ", ""))
    return names <= {"SUM", "SUMPRODUCT", "AVERAGE"} and {float(number) for number in added} <= {1, 100}
