"""What a result is meant to be, in what unit, and the other ways in which its inputs may be read."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

from workbooks.checker.cases import Case, Reading
from workbooks.checker.cells import NOWHERE
from workbooks.checker.fields import FIELDS, SOURCES, VAGUE
from workbooks.checker.judging import materials
from workbooks.checker.judging.ends import expect_flexure
from workbooks.checker.judging.expectation import Expectation
from workbooks.checker.judging.flexure import expect_developed
from workbooks.checker.judging.inputs import Inputs, MissingError, Trail, UnclearError
from workbooks.checker.judging.lengths import expect_length
from workbooks.checker.judging.sizes import is_one_strand
from workbooks.checker.judging.terms import Call
from workbooks.checker.locating.wording import AASHTO, ACI, CSA
from workbooks.checker.tracing.steps import Steps
from workbooks.checker.units import PSI, UNITS, US, System, Unit, usual_units

_MOST_TRIES, _MOST_GUESSES = 400, 80
_OPTIONAL = ("bw", "hf", "bf", "count", "fc_topping", "dp", "As", "Asc")
_WRITTEN = ("b", "strand_area", "db", "fy", "fpy", "stems")
_STANDARD: dict[str, set[float]] = {
    "fy": {40, 60, 40_000, 60_000, 400, 414, 420, 500},
    "fpy": {243, 243_000, 229.5, 229_500, 1674, 1675, 1680},
    "db": {0.375, 0.5, 0.6, 9.53, 12.7, 15.2, 15.24},
}
_IN_KAPPA = {1.6, 24}
# Those of CSA's α1 and β1, and of AASHTO's k.
_CONSTANTS = ((CSA, {0.0015, 0.97}), (AASHTO, {1.04}), (AASHTO, {2.08}))


def expect(inputs: Inputs) -> Expectation:
    result = inputs.case.result
    expect_it = expect_length if result.field in ("lt", "ld") else expect_flexure
    method, *others = materials.methods(inputs) or [_method_followed(inputs)]
    inputs.trail.method = method
    expectation = expect_it(inputs, method)
    expectation.has_unit = result.unit is not None
    for other in others:
        with suppress(UnclearError):
            rival = expect_it(inputs.aside(), other)
            expectation.rivals += [rival, *rival.rivals]
            if rival.call.function == expectation.call.function:
                continue
        inputs.trail.doubts.append(f"the sheet names both {method} and {other}")
    if "maybe factored" in result.tags:
        inputs.trail.doubts.append(f'"{result.label}" may be Mn or φMn')
        factored = replace(inputs.case.without([result]), result=replace(result, field="phiMn"))
        with suppress(UnclearError):
            rival = expect_it(Inputs(factored, inputs.trail), method)
            expectation.rivals += [rival, *rival.rivals]
    return expectation


def _has_kappa(case: Case) -> bool:
    """Then the length is AASHTO's, though with a mistake in κ it may be ACI's exactly."""
    return case.result.field in ("lt", "ld") and case.trace.numbers >= _IN_KAPPA


def _method_followed(inputs: Inputs) -> str:
    """Where the sheet names none: the code that its formulas give exactly, else whose constants they hold, else ACI."""
    case = inputs.case
    is_length = case.result.field in ("lt", "ld")
    if _has_kappa(case):
        return AASHTO
    # Among bare numbers, only the symbol k suggests another code.
    shows_k = any(re.search(r"(?i)\bk_?p?\b", factor.label) for factor in inputs.all_of("gamma_p"))
    with suppress(UnclearError):
        reading = case.result if is_length or case.result.field == "fps" else inputs.aside().reading("fps")
        if reading and (case.is_formula(reading) or shows_k):
            for method in (ACI, AASHTO) if is_length else (ACI, AASHTO, CSA):
                aside = inputs.aside()
                ours = expect_length(aside, method) if is_length else expect_developed(aside, method, "fps")
                stated = as_stated(aside, ours) if is_length else None
                theirs = stated[0] * stated[1].size / inputs.system.length.size if stated else aside.term(reading).value
                if math.isclose(ours.call.result() or 0, theirs, rel_tol=1e-6 if case.is_formula(reading) else 5e-4):
                    return method
    held = case.trace.numbers
    return next(
        (method for method, constants in _CONSTANTS if constants <= held),
        AASHTO if shows_k and case.has_formulas else ACI,
    )


def as_stated(inputs: Inputs, expectation: Expectation) -> tuple[float, Unit]:
    """Where the sheet gives no unit, the one in which the number is of the right size."""
    result, kind = inputs.case.result, FIELDS[inputs.case.result.field].kind
    own, stresses = inputs.system.unit(kind), [US.stress, PSI.stress]
    units = [result.unit, *stresses * (result.unit in stresses)] if result.unit else usual_units(kind, inputs.system)
    options = [(number, unit) for unit in units for number in result.numbers]
    size = expectation.call.given(limits="off").result() if len(options) > 1 else None
    if not size or not all(result.numbers):
        return options[0]
    number, unit = min(options, key=lambda option: abs(math.log(abs(option[0]) * option[1].size / own.size / size)))
    if result.unit and unit != result.unit:
        inputs.trail.warnings.append(f"{result.where} is marked {result.unit.name}, but its value is in {unit.name}.")
    return number, unit


def rereadings(case: Case) -> Iterator[tuple[Case, bool]]:
    """Other readings that give the sheet's number; or, marked True, the one that its working bears out best."""
    if not case.has_formulas:
        # Inputs on other sheets were left out because this one seemed complete.
        elsewhere = [s for s in case.distant if any(r.ref.sheet != case.cell.sheet for r in s.readings)]
        yield from [(replace(case, scopes=case.scopes + elsewhere), False)] * bool(elsewhere)
        return
    trace = case.trace
    choices = islice(filter(None, product(*trace.rivals)), _MOST_GUESSES)
    chosen = [case, *(case.preferring(list(choice)) for choice in choices)]
    if not (materials.methods(Inputs(case, Trail())) or _has_kappa(case)):
        chosen += [replace(case, result=replace(case.result, method=method)) for method in (ACI, AASHTO, CSA)]
    tries = list(islice((found for each in chosen for found in _completed(each)), _MOST_TRIES))
    # The check can do without these, so it may have missed one.
    unknown = set(trace.unknown_inputs() if tries else ())
    guesses = (r for name in _OPTIONAL for r in _unnamed(case, name) if unknown & {*trace.program.cone(r.ref)})
    tries += islice((found for r in guesses for found in _completed(case.preferring([r]))), _MOST_GUESSES)
    doubtful = [case.without([r]) for r in trace.readings.values() if not (r.sure or r.field in SOURCES)]
    # Among so many, only the very number shows a reading to be right.
    for each in [*tries, *(found for other in doubtful for found in _completed(other))]:
        if each.case is not case and each.error < (5e-4 if trace.rounds else 1e-6):
            yield each.case, False
    # In a sheet with a mistake, the right reading shows in the working that comes before it.
    distinct = {round(each.error, 9): each for each in tries[::-1]}.values()
    merits = sorted(((_shown(each), each.case) for each in distinct), key=lambda pair: -pair[0])
    if merits and merits[0][0] > max([-1, *(merit for merit, _ in merits[1:])]) and merits[0][1] is not case:
        yield merits[0][1], True


class _Try(NamedTuple):
    case: Case
    call: Call
    error: float


def _shown(tried: _Try) -> int:
    """How many of our steps the sheet's formulas give; −1 if none of them bears out a cell that was guessed."""
    trace, steps = tried.case.trace, Steps(tried.call)
    found = {ref: steps.find(trace.program.values[ref]) for ref in trace.cells if trace.program.precedents(ref)}
    shown = {ref: step.symbol for ref, step in found.items() if step and step.symbol not in tried.call.values}
    guessed = [r for scope in tried.case.scopes for r in scope.readings if "unnamed" in r.tags and r.ref]
    borne_out = all(trace.feeds(r.ref, *shown) for r in guessed)
    return len(set(shown.values())) if borne_out else -1


def _completed(case: Case) -> Iterator[_Try]:
    """The case and how far out it is. For an input that no label names, each cell that the formulas use is tried."""
    inputs = Inputs(case, Trail())
    case.trace.program.spend(len(case.trace.cells))
    try:
        expectation = expect(inputs)
        number, unit = as_stated(inputs, expectation)
        if ours := expectation.call.result():
            yield _Try(case, expectation.call, abs(number * unit.size / inputs.system.unit(unit.kind).size / ours - 1))
    except MissingError as missing:
        for reading in _unnamed(case, missing.field):
            yield from _completed(case.preferring([reading]))
    except (UnclearError, IndexError):
        return


def _is_unmistakable(name: str, value: float, system: System) -> bool:
    """Whether the value alone makes it no mere guess."""
    if name == "strand_area":
        return is_one_strand(value * system.area.size)
    if name == "fps":
        return 1450 < value * system.stress.size < 1861
    return value in _STANDARD[name]


def _unnamed(case: Case, name: str) -> Iterator[Reading]:
    if any(name in scope.by_field for scope in case.scopes):
        return
    program, system = case.trace.program, Inputs(case, Trail()).system
    taken = {
        r.ref
        for scope in case.scopes
        for r in scope.readings
        if r.sure and r.field not in VAGUE and (r.field, name) != ("fps", "fpu")
    }
    # Of the inputs, only these are commonly worked out.
    may_be_formula = name in ("Aps", "As", "dp", "fse", "b")
    cells = [
        ref for ref in case.trace.cells[:-1] if (may_be_formula or not program.precedents(ref)) and ref not in taken
    ]
    # An input may also be typed into the formulas.
    written = case.trace.numbers - {program.values[ref] for ref in case.trace.cells} if name in _WRITTEN else set()
    by_value = name in (*_STANDARD, "strand_area", "fps")
    for ref, value in [*((ref, program.values[ref]) for ref in cells), *((NOWHERE, n) for n in sorted(written))]:
        if isinstance(value, float) and value > 0 and (not by_value or _is_unmistakable(name, value, system)):
            tags = frozenset({"total"} if by_value else {"total", "unnamed"})
            for unit in [None, *[UNITS["ft"]] * (name == "b" and bool(ref) and 12 in case.trace.numbers)]:
                yield Reading(name, ref, value, (value,), unit, name, tags)
