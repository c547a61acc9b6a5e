"""Judges one case, in every way that it can be read, and gives a verdict only if they all lead to it."""

import math
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import islice, product

from workbooks.checker.cases import Case, Reading
from workbooks.checker.fields import FIELDS
from workbooks.checker.findings import Finding, Source, Verdict
from workbooks.checker.judging import materials
from workbooks.checker.judging.diagnosis import Diagnosis, Stated, diagnose
from workbooks.checker.judging.ends import expect_flexure
from workbooks.checker.judging.expectation import Expectation
from workbooks.checker.judging.inputs import Inputs, Trail, UnclearError, shown
from workbooks.checker.judging.lengths import expect_length
from workbooks.checker.judging.mistakes import UNEXPLAINED
from workbooks.checker.units import PSI, US, System, Unit, usual_units
from xlfuncs.cells import CellError

# A code equation that is this far above strain compatibility earns a warning.
OVERSTATEMENT = 0.01
# The most that the last digit of a stated number is allowed to excuse.
MOST_ROUNDING = 0.025
# Beyond this factor, a misread input is likelier than an unknown mistake.
_FAR = 1.8
_SLIGHTLY = 1.05
_MOST_READINGS = 48
_LONGEST_FORMULA = 8192


def is_input_only(case: Case) -> bool:
    """An fps that is typed in to work out ld, or as a first guess, is not a result."""
    if case.result.field != "fps" or case.mapped or "at x" in case.result.tags:
        return False
    names = {name for scope in case.scopes for name in scope.by_field}
    has_section = names & {"dp", "d", "b", "bf"} or any(scope.tables for scope in case.scopes)
    return "trial" in case.result.tags or (not has_section and bool(names & {"ld", "lt", "db"}))


def judge(case: Case) -> tuple[Finding, Trail]:
    finding, trail = _under_every_supposition(case)
    elsewhere = [
        scope for scope in case.distant if any(r.ref and r.ref.sheet != case.cell.sheet for r in scope.readings)
    ]
    if finding.differs and elsewhere:
        # Inputs on other sheets were left out because this one seemed complete.
        wider, wider_trail = _under_every_supposition(replace(case, scopes=case.scopes + elsewhere))
        if wider.verdict is Verdict.AGREES:
            return wider, wider_trail
    return finding, trail


def _under_every_supposition(case: Case) -> tuple[Finding, Trail]:
    finding, trail = _attempt(case, {})
    unknowns = trail.suppositions
    if not unknowns or finding.verdict is Verdict.UNCHECKED:
        return finding, trail
    supposed = " and ".join(options[0] for options in unknowns.values())
    reservations = []
    for picks in islice(product(*(range(len(options)) for options in unknowns.values())), 1, _MOST_READINGS):
        chosen = dict(zip(unknowns, picks, strict=True))
        other = _attempt(case, chosen)[0]
        if other.verdict is finding.verdict:
            continue
        changed = {name: unknowns[name][pick] for name, pick in chosen.items() if pick}
        if finding.verdict is not Verdict.AGREES or not changed.keys() & trail.usual:
            reason = f"missing input: {' or '.join(changed)}, which decides the verdict"
            return _unchecked(finding, f"{reason}; with {supposed} it {_outcome(finding)}"), trail
        reservations.append(f"With {' and '.join(changed.values())} it {_outcome(other)}.")
    assumed = f"The sheet gives no {' or '.join(unknowns)}, so {supposed} is assumed."
    if reservations:
        finding.warnings.append(f"{assumed} {reservations[0]}")
    else:
        finding.notes.append(f"{assumed} The verdict does not depend on it.")
    return finding, trail


def _outcome(finding: Finding) -> str:
    return "agrees" if finding.verdict is Verdict.AGREES else f"is {finding.verdict} ({finding.cause})"


def _unchecked(finding: Finding, reason: str) -> Finding:
    return replace(finding, verdict=Verdict.UNCHECKED, cause=reason, expected=None, difference=None, formula="")


def _attempt(case: Case, picks: dict[str, int]) -> tuple[Finding, Trail]:
    result, trail = case.result, Trail(picks)
    finding = Finding(sheet=case.cell.sheet, cell=case.cell.cell, quantity=result.field, label=result.label)
    finding.stated = result.numbers[0] if len(result.numbers) == 1 else None
    finding.unit = result.unit.name if result.unit else ""
    try:
        _fill(finding, Inputs(case, trail))
    except UnclearError as reason:
        finding = _unchecked(finding, str(reason))
    finding.inputs = list(
        dict.fromkeys(_source(reading, unit) for reading, unit in trail.used.items() if reading.ref or case.mapped)
    )
    finding.notes = list(dict.fromkeys(trail.notes + finding.notes))
    trail.warnings += [
        f'The map takes {reading.where} for {reading.field}, labelled "{reading.contrary_label}". Have cells moved?'
        for reading in (result, *trail.used)
        if reading.contrary_label
    ]
    finding.warnings = list(dict.fromkeys(trail.warnings + finding.warnings))
    return finding, trail


def _source(reading: Reading, unit: Unit | None) -> Source:
    value = reading.value.value if isinstance(reading.value, CellError) else reading.value
    sheet, cell = (reading.ref.sheet, reading.ref.cell if reading.ref.row else "") if reading.ref else ("", "")
    return Source(reading.field, sheet, cell, value, unit.name if unit and isinstance(value, float) else "")


def _expectation(inputs: Inputs) -> Expectation:
    result = inputs.case.result
    expect = expect_length if result.field in ("lt", "ld") else expect_flexure
    method, *others = materials.methods(inputs)
    expectation = expect(inputs, method)
    for other in others:
        with suppress(UnclearError):
            rival = expect(inputs.aside(), other)
            expectation.rivals += [rival, *rival.rivals]
            if rival.call.function == expectation.call.function:
                continue
        inputs.trail.doubts.append(f"the sheet names both {method} and {other}")
    if "maybe factored" in result.tags:
        inputs.trail.doubts.append(f'"{result.label}" may be Mn or φMn')
        factored = replace(result, field="phiMn")
        scopes = [replace(s, readings=[factored if r == result else r for r in s.readings]) for s in inputs.case.scopes]
        with suppress(UnclearError):
            rival = expect(Inputs(replace(inputs.case, result=factored, scopes=scopes), inputs.trail), method)
            expectation.rivals += [rival, *rival.rivals]
    return expectation


def _best_reading(stated: Stated, first: Expectation) -> tuple[Expectation, Diagnosis]:
    """Of the things that the cell may be meant for: one that it agrees with, else one with a known mistake."""
    readings = [(first, diagnose(stated, first))]
    for rival in first.rivals if readings[0][1].verdict is not Verdict.AGREES else ():
        with suppress(UnclearError):
            readings.append((rival, diagnose(stated, rival)))
    return min(readings, key=lambda pair: (pair[1].verdict is not Verdict.AGREES, pair[1].cause == UNEXPLAINED))


def _fill(finding: Finding, inputs: Inputs) -> None:
    case, result = inputs.case, inputs.case.result
    if not result.numbers:
        raise UnclearError(f"the cell holds {shown(result)}, not a number")
    expectation = _expectation(inputs)
    finding.method = expectation.method
    own = inputs.system.unit(FIELDS[result.field].kind)
    number, unit = _as_stated(inputs, expectation)
    finding.stated, finding.unit = number, unit.name
    if number < 0:
        raise UnclearError("the number is negative, so it may be for negative bending")
    scale = unit.size / own.size
    stated = Stated(number * scale, _rounding(number) * scale)
    expectation, diagnosis = _best_reading(stated, expectation)
    finding.method = expectation.method
    if diagnosis.call.function.startswith(("PHIMN_", "MR_")):
        finding.quantity = "phiMn"
    term = diagnosis.call.term().converted(own, unit)
    if diagnosis.verdict is not Verdict.AGREES:
        _hold_back(case, inputs.trail, diagnosis, number, term.value)
    finding.verdict, finding.cause, finding.expected = diagnosis.verdict, diagnosis.cause, term.value
    finding.difference = number / term.value - 1 if term.value else None
    finding.formula = f"={term.text}" if len(term.text) < _LONGEST_FORMULA else ""
    finding.notes += filter(None, [diagnosis.note])
    check = diagnosis.call.outcome().check
    if check.startswith("Warning: "):
        finding.notes.append(f"{diagnosis.call.function} warns: {check.removeprefix('Warning: ')}")
    by_strain = expectation.by_strain.result() if expectation.by_strain else None
    if by_strain:
        finding.strain_compatibility = by_strain / scale
        excess = term.value / finding.strain_compatibility - 1
        if excess > OVERSTATEMENT and diagnosis.call.takes("fpu"):
            finding.warnings.append(
                f"Even correctly applied, the {expectation.method} equation overstates {result.field} by {excess:.1%} "
                f"here: strain compatibility gives {finding.strain_compatibility:.5g} {unit.name}."
            )


def _hold_back(case: Case, trail: Trail, diagnosis: Diagnosis, number: float, expected: float) -> None:
    """Raise UnclearError if the difference may be our misreading and not the sheet's mistake."""
    doubts = [*trail.grave_doubts, *filter(None, [case.doubt])]
    if "comparison" in case.result.tags and any(
        other.field == case.result.field and "comparison" not in other.tags for other in case.home.readings
    ):
        doubts.append("the sheet shows it only for comparison")
    if diagnosis.cause == UNEXPLAINED:
        doubts += trail.doubts + (trail.mild_doubts if number < _SLIGHTLY * expected else [])
        if not case.result.sure or ("qualified" in case.result.tags and not case.mapped):
            doubts.append(f'"{case.result.label}" may not be the plain {case.result.field}')
        if not case.mapped and not expected / _FAR < number < expected * _FAR:
            doubts.append("so large a difference suggests that an input or a unit was misread")
    if doubts:
        likely = "" if diagnosis.cause == UNEXPLAINED else f" (as with {diagnosis.cause})"
        raise UnclearError(f"it differs from {expected:.5g}{likely}, but {doubts[0]}")


def _as_stated(inputs: Inputs, expectation: Expectation) -> tuple[float, Unit]:
    """Where the sheet gives no unit, the one in which the number is of the right size."""
    result, system = inputs.case.result, inputs.system
    own = system.unit(FIELDS[result.field].kind)
    size = expectation.call.given(limits="off").result()
    options = [(number, unit) for unit in _possible_units(result, system) for number in result.numbers]
    if not size or not all(result.numbers):
        return options[0]
    number, unit = min(options, key=lambda option: abs(math.log(abs(option[0]) * option[1].size / own.size / size)))
    if result.unit and unit != result.unit:
        inputs.trail.warnings.append(f"{result.where} is marked {result.unit.name}, but its value is in {unit.name}.")
    return number, unit


def _possible_units(result: Reading, system: System) -> list[Unit]:
    stresses = [US.stress, PSI.stress]
    if result.unit:
        return sorted(stresses, key=lambda unit: unit != result.unit) if result.unit in stresses else [result.unit]
    return usual_units(FIELDS[result.field].kind, system)


def _rounding(number: float) -> float:
    exponent = Decimal(f"{number:.12g}").as_tuple().exponent
    return min(0.5 * 10.0 ** min(int(exponent), 0), MOST_ROUNDING * number)
