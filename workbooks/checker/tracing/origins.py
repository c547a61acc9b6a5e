"""Finds the first cell in which a sheet departs from our calculation."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from workbooks.checker.cases import CONSTANTS, Case, Reading, Trace
from workbooks.checker.cells import Ref
from workbooks.checker.judging.expectation import CLOSE
from workbooks.checker.judging.terms import Call
from workbooks.checker.program import TooLongError
from workbooks.checker.tracing.mendings import SAME, STEP_FIELDS, Search
from workbooks.checker.tracing.repairs import explain
from workbooks.checker.tracing.steps import Step, Steps
from workbooks.checker.tracing.trials import EXACT, FORMULA, NEAR, REFERENCE, Fault, Trial

# Labels that leave no doubt of a cell, whether or not our call uses it.
_PLAIN = (*STEP_FIELDS, "fpu", "fpy", "fsi", "fsi_ratio", "fci", "loss", "loss_ratio", "loss_part", "db")
_OTHER_UNITS = 0.008


def locate(trial: Trial, case: Case, call: Call, mistaken: Call | None, scale: float, used: Iterable[Reading]) -> Fault:
    """For a result that differs from `call`. `scale` takes the sheet's unit to the call's."""
    shown = (trial.number(r.ref) for r in case.trace.readings.values() if r.field == "beta1" and r.sure)
    for beta1 in shown if call.takes("beta1") else ():
        # β1's forms for other units differ a little, and would hide an exact repair.
        call = call.given(beta1=beta1) if abs(beta1 - Steps(call).values.get("beta1", 0)) < _OTHER_UNITS else call
    steps, wanted = Steps(call), Step(case.result.field, (call.result() or math.nan) / scale)
    if not case.has_formulas:
        if any(map(case.is_formula, case.home.readings)):
            return explain(trial, case.cell, wanted, steps, {})
        return _by_labels(case, steps if call.takes("fpu") else None, wanted)
    inputs = {r.ref: r for r in used if r.ref and isinstance(r.value, float)}
    unused = {r.ref: r for r in case.home.readings if r.ref not in trial.trace.cells}
    trace = replace(trial.trace, readings=unused | inputs | trial.trace.readings)
    trial = Trial(trace, trial.changes, NEAR if "section" in call.values else EXACT)
    names = {ref: reading.field for ref, reading in inputs.items() if reading.field not in STEP_FIELDS}
    search = Search(trial, steps, Steps(mistaken) if mistaken else None, names, wanted)
    with suppress(TooLongError), trial.program.searching():
        return stray_reference(trial, case.cell) or search.origin()
    return Fault(case.cell, FORMULA, "or a cell before it is wrong: the working is too long to search", vague=True)


def not_understood(trace: Trace, cell: Ref, call: Call, used: Iterable[Reading]) -> list[Ref]:
    """Typed cells that reach `cell` other than through our inputs and steps. One of them may account for it."""
    if cell not in trace.program.formulas:
        return []
    program, steps, ours = trace.program, Steps(call), {reading.ref for reading in used}
    waiting, found = [cell], []
    for ref in waiting:
        for source in set(program.precedents(ref)) - {*waiting, *ours}:
            value, reading = program.values[source], trace.readings.get(source)
            if steps.find(value, 10 * SAME):
                continue
            if program.precedents(source):
                waiting.append(source)
            elif not (value in CONSTANTS or (reading and reading.field in _PLAIN)):
                found.append(source)
    return sorted(found)


def _by_labels(case: Case, steps: Steps | None, wanted: Step) -> Fault:
    """Among bare numbers: the first labelled step before the result that is not ours, or else the result."""
    wrong = result = case.result
    for name in STEP_FIELDS[: STEP_FIELDS.index(result.field)]:
        shown = (r for r in case.home.by_field.get(name, []) if result.method in (None, r.method or result.method))
        reading = next((r for r in shown if r.numbers), None)
        step = steps and reading and steps.like(name, reading.numbers[0], reading.unit)
        if reading and step and not math.isclose(reading.numbers[0], step.value, rel_tol=2 * CLOSE):
            wrong, wanted = reading, step
            break
    return Fault(wrong.ref, "", f"holds {wrong.numbers[0]:.5g}, where {wanted} is {wanted.value:.5g}")


def stray_reference(trial: Trial, target: Ref) -> Fault | None:
    """The first formula of this member that takes a different value from another member."""
    trace, program = trial.trace, trial.program
    strays = {ref: own.ref for ref, own in trace.strays.items() if trial.number(ref) != trial.number(own.ref)}
    for cell in program.cone(target) if strays else ():
        # The other member's own formulas refer to its cells too, and rightly.
        if not trace.feeds(cell, *trace.strays) and (cell == target or _is_ours(trial, cell)):
            for ref in program.precedents(cell):
                if ref in strays:
                    instead = f"in place of this member's {strays[ref].seen_from(cell.sheet)}"
                    return Fault(cell, REFERENCE, f"refers to {trial.name(ref, cell)} {instead}")
                if not _is_ours(trial, ref) and any(trace.feeds(stray, ref) for stray in strays):
                    return Fault(cell, REFERENCE, f"refers to {trial.name(ref, cell)}, which is another member's")
    return None


def _is_ours(trial: Trial, cell: Ref) -> bool:
    """Whether the cell is nearer to this member's own cells than to those that it has strayed to."""

    def distance(ref: Ref) -> float:
        return sum(map(abs, ref.beyond(cell))) if ref.sheet == cell.sheet else math.inf

    result, strays = trial.trace.result, trial.trace.strays
    theirs = [result.moved(*ref.beyond(own.ref)) for ref, own in strays.items() if own.ref.sheet == ref.sheet]
    ours = [result, *(own.ref for own in strays.values())]
    return min(map(distance, ours)) <= min(map(distance, [*theirs, *strays]))
