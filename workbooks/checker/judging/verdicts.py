"""Judges one case, in every way that it can be read, and gives a verdict only if they all lead to it."""

import math
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice, product

from workbooks.checker.cases import Case, Reading
from workbooks.checker.cells import Ref
from workbooks.checker.fields import FIELDS
from workbooks.checker.findings import Finding, Source, Verdict
from workbooks.checker.judging.contradictions import from_primary_inputs, say_what_is_trusted
from workbooks.checker.judging.diagnosis import Diagnosis, Stated, best_diagnosis, side
from workbooks.checker.judging.expectation import EQUATION_TOLERANCE, Expectation
from workbooks.checker.judging.inputs import Inputs, Trail, UnclearError, shown
from workbooks.checker.judging.mistakes import OUTSIDE_LIMITS, PSI_FOR_KSI, UNEXPLAINED
from workbooks.checker.judging.readings import as_stated, expect, rereadings
from workbooks.checker.judging.terms import Call, rounding
from workbooks.checker.locating.blocks import same_value
from workbooks.checker.program import Program, TooLongError
from workbooks.checker.tracing import trials
from workbooks.checker.tracing.oddities import oddities
from workbooks.checker.tracing.origins import locate, not_understood
from workbooks.checker.tracing.trials import Fault, Trial
from workbooks.checker.units import Unit
from xlfuncs.cells import CellError

# A code equation that is this far above strain compatibility earns a warning.
OVERSTATEMENT = 0.01
# Beyond this factor, a misread label is likelier than an unknown mistake.
_FAR = 1.8
_FAR_WHEN_MENDED = 0.25
_SLIGHTLY = 1.05
_SLIPS = (trials.REFERENCE, trials.RANGE, trials.CONSTANT)
_MOST_READINGS = 48
_LONGEST_FORMULA = 8192


@dataclass
class Judged:
    """A finding, and how it was reached."""

    finding: Finding
    case: Case
    trail: Trail
    # The calls that give the expected value and, by a known mistake, the stated one.
    call: Call | None = None
    mistaken: Call | None = None
    # From the sheet's unit to that of the calls.
    scale: float = 1
    # The cell of each of the finding's inputs.
    cells: list[Ref] = field(default_factory=list)
    # Warnings of what was assumed, without the figures of this one member.
    assumptions: list[str] = field(default_factory=list)
    contradicted: bool = False


def is_input_only(case: Case, program: Program) -> bool:
    """An fps that is typed in to work out ld, or as a first guess, is not a result."""
    if case.result.field != "fps" or case.mapped or "at x" in case.result.tags:
        return False
    has_section = any(scope.tables or scope.by_field.keys() & {"dp", "d", "b", "bf"} for scope in case.scopes)
    for_lengths = not has_section and any(scope.by_field.keys() & {"ld", "lt", "db"} for scope in case.scopes)
    is_given = not has_section and not program.precedents(case.cell) and case.cell in program.dependents
    return "trial" in case.result.tags or for_lengths or is_given


def judge(case: Case) -> Judged:
    judged = _under_every_supposition(case)
    if judged.finding.verdict is not Verdict.AGREES and not (judged.contradicted or judged.trail.impossible):
        with suppress(TooLongError), case.trace.program.searching():
            for other, is_the_only in rereadings(case):
                again = _under_every_supposition(other)
                if is_the_only or again.finding.verdict is Verdict.AGREES:
                    judged = _unless_displacing(again, judged)
                    break
    if judged.finding.verdict is Verdict.UNCHECKED and case.has_formulas and not judged.finding.origin:
        _point_to_oddity(judged.finding, case)
    return judged


def _point_to_oddity(finding: Finding, case: Case) -> None:
    """With no verdict, a slip that shows in the formulas alone is still worth knowing."""
    trial = Trial(case.trace)
    tabled = {reading.ref for reading in Inputs(case, Trail()).tabled()}
    for fault, changes in oddities(case.trace, case.cell, tabled, []):
        if abs(change := trial.number(case.cell, changes) / (trial.number(case.cell) or math.nan) - 1) > OVERSTATEMENT:
            finding.origin = fault.cell.seen_from(case.cell.sheet)
            finding.fault = f"{finding.origin} {fault.words}. Mending it changes the result by {change:+.1%}."
            return


def _unless_displacing(again: Judged, first: Judged) -> Judged:
    """A cell with no known label may supply what was missing. In place of a labelled input, it may be the mistake."""
    guessed = [r for r in again.trail.used if "unnamed" in r.tags and r.field in ("fc_topping", "bf", "dp")]
    for reading in first.trail.used if guessed and first.finding.differs else ():
        if reading.field in ("fc", "b", "d") and reading.ref not in first.case.trace.cells:
            reason = f"the formulas use {guessed[0].where}, whose label is not understood, in place of {reading.where}"
            return replace(first, finding=_unchecked(first.finding, reason))
    return again


def _under_every_supposition(case: Case) -> Judged:
    judged = _attempt(case, {})
    finding, unknowns = judged.finding, judged.trail.suppositions
    if not unknowns or finding.verdict is Verdict.UNCHECKED:
        return judged
    supposed = " and ".join(options[0] for options in unknowns.values())
    reservations = []
    for picks in islice(product(*(range(len(options)) for options in unknowns.values())), 1, _MOST_READINGS):
        chosen = dict(zip(unknowns, picks, strict=True))
        other = _attempt(case, chosen).finding
        if other.verdict is finding.verdict:
            continue
        changed = {name: unknowns[name][pick] for name, pick in chosen.items() if pick}
        if finding.verdict is not Verdict.AGREES or not changed.keys() & judged.trail.usual:
            reason = f"missing input: {' or '.join(changed)}, which decides the verdict"
            return replace(judged, finding=_unchecked(finding, f"{reason}; with {supposed} it {_outcome(finding)}"))
        reservations.append(f"With {' and '.join(changed.values())} it {_outcome(other)}.")
    judged.assumptions = [f"The sheet gives no {' or '.join(unknowns)}, so {supposed} is assumed."]
    if reservations:
        finding.warnings.append(f"{judged.assumptions[0]} {reservations[0]}")
    else:
        finding.notes.append(f"{judged.assumptions[0]} The verdict does not depend on it.")
    return judged


def _outcome(finding: Finding) -> str:
    return "agrees" if finding.verdict is Verdict.AGREES else f"is {finding.verdict} ({finding.cause})"


def _unchecked(finding: Finding, reason: str) -> Finding:
    cleared = replace(finding, expected=None, difference=None, formula="", origin="", fault="")
    return replace(cleared, verdict=Verdict.UNCHECKED, cause=reason)


def _attempt(case: Case, picks: dict[str, int]) -> Judged:
    result, trail = case.result, Trail(picks)
    finding = Finding(sheet=case.cell.sheet, cell=case.cell.cell, quantity=result.field, label=result.label)
    finding.stated = result.numbers[0] if len(result.numbers) == 1 else None
    finding.unit = result.unit.name if result.unit else ""
    judged = Judged(finding, case, trail)
    try:
        _fill(judged)
    except UnclearError as reason:
        finding = judged.finding = _unchecked(finding, str(reason))
        finding.origin = trail.suspect.seen_from(case.cell.sheet) if trail.suspect else ""
    sources = {_source(r, unit): r.ref for r, unit in trail.used.items() if r.ref.sheet or case.mapped}
    finding.inputs, judged.cells = list(sources), list(sources.values())
    finding.notes = list(dict.fromkeys(trail.notes + finding.notes))
    trail.warnings += [
        f'The map takes {reading.where} for {reading.field}, labelled "{reading.contrary_label}". Have cells moved?'
        for reading in (result, *trail.used)
        if reading.contrary_label
    ]
    finding.warnings = list(dict.fromkeys(trail.warnings + finding.warnings))
    return judged


def _source(reading: Reading, unit: Unit | None) -> Source:
    value = reading.value.value if isinstance(reading.value, CellError) else reading.value
    shown_unit = unit.name if unit and isinstance(value, float) else ""
    return Source(reading.field, reading.ref.sheet, reading.ref.cell, value, shown_unit)


def _fill(judged: Judged) -> None:
    finding, result, trail = judged.finding, judged.case.result, judged.trail
    if not result.numbers:
        raise UnclearError(f"the cell holds {shown(result)}, not a number")
    case, mend = from_primary_inputs(judged.case, trail)
    fault = mend[0] if mend else None
    if fault and fault.may_be_meant:
        trail.suspect, trail.impossible = fault.cell, f"{fault.cell.seen_from(case.cell.sheet)} {fault.words}"
        raise UnclearError(f"{trail.impossible}. That may be meant; if so, check the result by hand")
    inputs = Inputs(case, trail)
    expectation = expect(inputs)
    finding.method = expectation.method
    own = inputs.system.unit(FIELDS[result.field].kind)
    fresh, unit = as_stated(inputs, expectation)
    number = case.trace.program.stale.get(case.cell, fresh)
    finding.stated, finding.unit = number, unit.name
    if number < 0:
        raise UnclearError("the number is negative, so it may be for negative bending")
    scale = judged.scale = unit.size / own.size
    # A formula's 27 is 27 exactly, unless the sheet rounds.
    is_exact = case.has_formulas and not case.trace.rounds
    stated = Stated(number * scale, 0 if is_exact else rounding(number) * scale, is_exact)
    mended = Trial(case.trace).number(case.cell, mend[1]) if mend and case.has_formulas else math.nan
    expectation, diagnosis = _when_mended(mended * scale, expectation) or best_diagnosis(stated, expectation)
    term = diagnosis.call.term().converted(own, unit)
    if fault and _is_misread(number, mended, term.value):
        trail.suspect, wrong = fault.cell, f"{fault.cell.seen_from(case.cell.sheet)} {fault.words}"
        raise UnclearError(f"{wrong}; but it would still be far from {term.value:.5g}, so an input may be misread")
    if fault and diagnosis.verdict is Verdict.AGREES and not math.isclose(number, term.value, rel_tol=1e-6):
        diagnosis = diagnosis._replace(verdict=side(stated, term.value * scale, diagnosis.call))
    elif fault and diagnosis.verdict is Verdict.AGREES and not case.has_formulas:
        raise UnclearError(f"{trials.CONTRADICTION}: {fault.cell.seen_from(case.cell.sheet)} {fault.words}")
    elif trail.impossible and diagnosis.verdict is Verdict.AGREES:
        raise UnclearError(f"{trials.CONTRADICTION}: {trail.impossible}")
    judged.call, judged.mistaken, judged.contradicted = diagnosis.call, diagnosis.mistaken, bool(fault)
    finding.method, finding.cause = expectation.method, diagnosis.cause
    if diagnosis.call.function.startswith(("PHIMN_", "MR_")):
        finding.quantity = "phiMn"
    if fault:
        finding.notes.append(f"Mend {fault.cell.seen_from(case.cell.sheet)} before using the replacement formula.")
    if number != fresh:
        finding.warnings.append(f"The stored value is stale: its formulas now give {fresh:.5g}. Recalculate (F9).")
    if diagnosis.verdict is not Verdict.AGREES:
        if number != fresh:
            _, diagnosis_now = best_diagnosis(Stated(fresh * scale, rounding(fresh) * scale), expectation)
            fault = fault or (_stale(case) if diagnosis_now.verdict is Verdict.AGREES else None)
            judged.mistaken, finding.cause = diagnosis_now.mistaken, diagnosis_now.cause or UNEXPLAINED
        finding.cause = fault.kind if fault else finding.cause
        if finding.cause == OUTSIDE_LIMITS:
            # Its formulas give the equation rightly, so a search for a slip could only find one by chance.
            cell = next((ref for ref, r in case.trace.readings.items() if r.field == "fps"), case.cell)
            fault = Fault(cell, "", "uses the code's equation where the code does not allow it")
        fault = fault or locate(Trial(case.trace), case, judged.call, judged.mistaken, scale, trail.used)
        _hold_back(case, trail, diagnosis.call, finding.cause, fault, number, term.value)
        finding.origin = fault.cell.seen_from(case.cell.sheet)
        finding.fault = f"{finding.origin} {fault.words}."
        # A slip that is seen in the formula outranks a mistake that merely gives the same number.
        if fault.kind and (finding.cause == UNEXPLAINED or (finding.cause == PSI_FOR_KSI and fault.kind in _SLIPS)):
            finding.cause = fault.kind
    finding.verdict, finding.expected = diagnosis.verdict, term.value
    finding.difference = number / term.value - 1 if term.value else None
    finding.formula = f"={term.text}" if len(term.text) < _LONGEST_FORMULA else ""
    _remark(judged, expectation, diagnosis)
    if diagnosis.verdict is Verdict.AGREES and case.has_formulas:
        say_what_is_trusted(case, trail)


def _is_misread(number: float, mended: float, ours: float) -> bool:
    """Whether the sheet, with its input mended, is far from our number, or has moved clearly away from it."""
    moves_away = (mended - number) * (ours - number) < 0 and abs(mended - number) > EQUATION_TOLERANCE * number
    return moves_away or abs(mended / ours - 1) > _FAR_WHEN_MENDED


def _when_mended(number: float, first: Expectation) -> tuple[Expectation, Diagnosis] | None:
    """If the sheet is right once its input is, that shows which of the method's choices it makes."""
    found = best_diagnosis(Stated(number, 0), first) if number > 0 else None
    return found if found and found[1].verdict is Verdict.AGREES else None


def _stale(case: Case) -> Fault:
    program = case.trace.program
    cell = next(ref for ref in case.trace.cells if ref in program.stale)
    words = f"stores {program.stale[cell]:.5g}, which is stale: its formula now gives {program.values[cell]:.5g}"
    return Fault(cell, trials.STALE, words)


def _remark(judged: Judged, expectation: Expectation, diagnosis: Diagnosis) -> None:
    finding = judged.finding
    finding.notes += filter(None, [diagnosis.note])
    check = diagnosis.call.outcome().check
    if check.startswith("Warning: "):
        finding.notes.append(f"{diagnosis.call.function} warns: {check.removeprefix('Warning: ')}")
    by_strain = expectation.by_strain.result() if expectation.by_strain else None
    if by_strain and finding.expected:
        finding.strain_compatibility = by_strain / judged.scale
        excess = finding.expected / finding.strain_compatibility - 1
        if excess > OVERSTATEMENT and diagnosis.call.takes("fpu"):
            finding.warnings.append(
                f"Even correctly applied, the {expectation.method} equation overstates {judged.case.result.field} by "
                f"{excess:.1%} here: strain compatibility gives {finding.strain_compatibility:.5g} {finding.unit}."
            )


def _is_as_if_debonded(call: Call, ratio: float) -> bool:
    """Whether a length that is `ratio` times the call's is that for debonded strand."""
    debonded = call.given(debond="TRUE").result() if call.is_length and call.takes("debond") else None
    return math.isclose(debonded or math.nan, ratio * (call.result() or 0), rel_tol=1e-4)


def _hold_back(case: Case, trail: Trail, call: Call, cause: str, fault: Fault, number: float, expected: float) -> None:
    """Raise UnclearError if the difference may be our misreading and not the sheet's mistake."""
    doubts = [*trail.grave_doubts, *filter(None, [case.doubt])]
    if "comparison" in case.result.tags and any(
        other.field == case.result.field and "comparison" not in other.tags for other in case.home.readings
    ):
        doubts.append("the sheet shows it only for comparison")
    if case.has_formulas and _is_as_if_debonded(call, number / expected):
        doubts += [
            f"{ref.seen_from(case.cell.sheet)} may say that the strand is debonded" for ref in case.trace.unlabelled()
        ]
    # A small change that fits rules out an unknown number, but not a choice in words.
    for ref in not_understood(case.trace, fault.cell, call, trail.used) if cause == UNEXPLAINED else ():
        if fault.vague or isinstance(case.trace.program.values[ref], str):
            doubts.append(f"its formulas use {ref.seen_from(case.cell.sheet)}, whose part in them is not understood")
    if cause == UNEXPLAINED and fault.kind not in (trials.REFERENCE, trials.RANGE):
        # Beside another of its kind, a word that we do not know may be the name of another method.
        rivals = [r for r in case.home.by_field.get(case.result.field, []) if not same_value(r, case.result)]
        qualified = "qualified" in case.result.tags or ("unknown words" in case.result.tags and rivals)
        if not case.result.sure or (qualified and not case.mapped):
            doubts.append(f'"{case.result.label}" may not be the plain {case.result.field}')
        if not case.has_formulas or fault.vague:
            if not case.is_among_formulas:
                doubts += trail.misreadings
                if not case.mapped and not expected / _FAR < number < expected * _FAR:
                    doubts.append("so large a difference suggests that an input or a unit was misread")
            doubts += trail.doubts + (trail.mild_doubts if number < _SLIGHTLY * expected else [])
    if doubts:
        likely = "" if cause == UNEXPLAINED else f" (as with {cause})"
        raise UnclearError(f"it differs from {expected:.5g}{likely}, but {doubts[0]}")
