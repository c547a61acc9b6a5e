"""Finds the first cell in which a sheet departs from our calculation."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

from workbooks.checker.cases import Case, Reading
from workbooks.checker.cells import Ref
from workbooks.checker.judging.expectation import ANALYSIS_TOLERANCE, CLOSE
from workbooks.checker.judging.terms import Call
from workbooks.checker.program import Rewritten, TooLongError
from workbooks.checker.tracing.repairs import (
    EXACT,
    FACTOR,
    FORMULA,
    LEVER_ARM,
    NEAR,
    REFERENCE,
    Fault,
    Trial,
    explain,
    multiple,
    slips,
)
from workbooks.checker.tracing.steps import Step, Steps

# The labelled cells that are steps of ours and no inputs, in the order in which they are worked out.
STEP_FIELDS = ("span_ratio", "gamma_p", "beta1", "fps", "lt", "ld", "Mn", "phi", "phiMn")
_DEPARTS = 0.001
# Having one of these values does not show a cell to be right: 0.9 is too common, and a slip easily gives the others.
_COMMON = ("phi", "fpy", "a/2", "the strands' force at fpu")
# Among the edits of every cell, only so close a match is no coincidence.
_NO_CHANCE = 1e-7
_MOST_CELLS = 40


def locate(trial: Trial, case: Case, call: Call, mistaken: Call | None, scale: float, used: Iterable[Reading]) -> Fault:
    """For a result that differs from `call`. `scale` takes the sheet's unit to the call's."""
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
    search = _Search(trial, steps, Steps(mistaken) if mistaken else None, names)
    with suppress(TooLongError), trial.program.searching():
        return stray_reference(trial, case.cell) or search.slip(case.cell, wanted) or search.origin(case.cell, wanted)
    return Fault(case.cell, FORMULA, "or a cell before it is wrong: the working is too long to search", vague=True)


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


@dataclass
class _Search:
    trial: Trial
    steps: Steps
    # Those of the known mistake that reproduces the result, if there is one.
    mistaken: Steps | None
    # The cells that we take as inputs, by name.
    inputs: dict[Ref, str]

    def slip(self, target: Ref, wanted: Step) -> Fault | None:
        """The reference or range, in any cell, whose mending puts the target right and most other cells with it."""
        trial, program = self.trial, self.trial.program
        cells, given = program.cone(target), set(program.cone(*self.inputs))
        found = []
        suspects = [cell for cell in cells if cell not in given and self._is_unlike_ours(cell)]
        for cell in suspects[:_MOST_CELLS] if trial.within == EXACT else ():
            for edit in slips(trial, cell):
                values = program.run(cells, {**trial.changes, cell: Rewritten(edit.text)})
                if isinstance(value := values.get(target), float) and math.isclose(
                    value, wanted.value, rel_tol=_NO_CHANCE
                ):
                    right = sum(bool(self.steps.find(values.get(ref, trial.number(ref)))) for ref in cells)
                    # Going round a wrong cell would also put the target right.
                    wrong = [ref for ref in program.precedents(cell) if ref not in given and self._is_unlike_ours(ref)]
                    found.append((right, edit.dropped not in wrong, Fault(cell, edit.kind, edit.words)))
        _, is_direct, fault = max(found, key=lambda each: each[:2], default=(0, False, None))
        return fault if is_direct else None

    def origin(self, target: Ref, wanted: Step) -> Fault:
        """Go back from a wrong cell to the first one that makes it wrong, and say what is wrong there."""
        trial, program, readings = self.trial, self.trial.program, self.trial.trace.readings
        before = [ref for ref in program.cone(target)[:-1] if not math.isnan(trial.number(ref))]
        named = {ref: self._departure(readings[ref]) for ref in before if ref in readings}
        # φ is right whatever comes before it, if that reaches its cap.
        right = [ref for ref in named if not named[ref] and self._is_ours(ref) and readings[ref].field != "phi"]
        sound = set(program.cone(*right))
        labelled = {ref: step for ref, step in named.items() if step and ref not in sound}
        unnamed = [ref for ref in before if ref not in sound and ref not in named and self._is_unlike_ours(ref)]
        own = cache(lambda: explain(trial, target, wanted, self.steps, self._right_cells(target)))
        for ref, step in self._departures(labelled, unnamed[:_MOST_CELLS], target, wanted):
            if ref in unnamed and own().kind == REFERENCE:
                # The target has taken this cell for another, which does not make this one wrong.
                break
            fault, is_copied = self.origin(ref, step), len(program.precedents(target)) == 1
            # A candidate for the least of several is not wrong for being more than the least.
            if step.symbol != wanted.symbol or is_copied or (own().vague and not fault.vague):
                return fault
        for ref in unnamed[::-1][:_MOST_CELLS] if own().vague or own().kind == LEVER_ARM else ():
            if slip := self._in_working(ref, self._solve(ref, target, wanted)):
                return slip
        return own()

    def _in_working(self, cell: Ref, needed: float) -> Fault | None:
        """In a cell for which we have no step, a small change that gives just what the result needs of it."""
        if math.isnan(needed) or cell not in self.trial.program.formulas:
            return None
        trial = replace(self.trial, within=_NO_CHANCE)
        fault = explain(trial, cell, Step("", needed), self.steps, self._right_cells(cell))
        factors = {str(Step(name, 0)): trial.number(ref) for ref, name in self.inputs.items()}
        return multiple(trial, cell, trial.number(cell) / needed, factors, FACTOR) if fault.vague else fault

    def _departures(
        self, labelled: dict[Ref, Step], unnamed: list[Ref], target: Ref, wanted: Step
    ) -> Iterator[tuple[Ref, Step]]:
        """The cells that are not what they should be, and on which the target's error depends."""
        # Of the cells with one label, the last is the step, and the others are steps to it.
        last = {step.symbol: ref for ref, step in labelled.items()}
        for ref, step in labelled.items():
            is_last = ref == last[step.symbol] or not self.trial.trace.feeds(ref, last[step.symbol])
            if is_last and self._helps(ref, step, target, wanted):
                yield ref, step
        yield from ((ref, role) for ref in unnamed if (role := self._role(ref, target, wanted)))

    def _right_cells(self, target: Ref) -> dict[Ref, str]:
        """Those that the target might have used, by name."""
        trace = self.trial.trace
        earlier = [ref for ref in (*trace.cells, *trace.readings) if not trace.feeds(target, ref)]
        return {ref: step.symbol for ref in earlier if (step := self.steps.find(self.trial.number(ref)))} | self.inputs

    def _is_unlike_ours(self, ref: Ref) -> bool:
        reading = self.trial.trace.readings.get(ref)
        if reading and reading.field not in STEP_FIELDS and ref not in self.trial.program.formulas:
            return False
        step = self.steps.find(self.trial.number(ref))
        return step is None or (step.symbol in _COMMON and not reading)

    def _is_ours(self, ref: Ref) -> bool:
        return ref in self.inputs or self.trial.trace.readings[ref].field in self.steps.values.keys() & STEP_FIELDS

    def _departure(self, reading: Reading) -> Step | None:
        """What a labelled step, or a copy of an input, should be, if it is not."""
        is_copy = reading.field in ("fc", "b", "dp") and reading.ref in self.trial.program.formulas
        # An input itself departs if its number is not in the unit that it is marked with.
        is_marked = reading.ref in self.inputs and reading.unit and reading.field in ("fc", "fpu", "fpy", "fse", "fy")
        if not (reading.field in STEP_FIELDS or is_marked or is_copy):
            return None
        value = self.trial.number(reading.ref)
        step = self.steps.like(reading.field, value, reading.unit)
        if step and reading.field == "lt":
            # Whether lt is doubled with ld is a matter of taste.
            either = step.value, step.value / self.steps.values.get("factor", 1)
            step = Step("lt", min(either, key=lambda lt: abs(lt - value)))
        within = _DEPARTS if self.trial.within == EXACT else ANALYSIS_TOLERANCE
        return step if step and not math.isclose(value, step.value, rel_tol=within) else None

    def _helps(self, ref: Ref, step: Step, target: Ref, wanted: Step) -> bool:
        mended = self.trial.number(target, {ref: step.value})
        return abs(mended - wanted.value) < 0.7 * abs(self.trial.number(target) - wanted.value)

    def _role(self, ref: Ref, target: Ref, wanted: Step) -> Step | None:
        """The step that a cell with no known label stands for, whatever it is called.

        It has that step's value under the known mistake, or else the value that would put the target right is a step's.
        """
        last = self.trial.number(ref)
        if self.mistaken and (wrong := self.mistaken.find(last)):
            return self.steps.like(wrong.symbol, last)
        exact = self.trial.within == EXACT
        if exact and (step := self.steps.find(self._solve(ref, target, wanted), within=5e-4)):
            return step
        # There is nothing to solve across a cap or a pole, nor exactly in an analysis, whose depth Goal Seek sets.
        is_typed = ref not in self.trial.program.formulas
        names = ("beta1", "gamma_p", "rho_p", "c", "eps_t") if exact else ("c", "a") * is_typed
        for step in (Step(name, self.steps.values[name]) for name in names if name in self.steps.values):
            mended, is_near = self.trial.number(target, {ref: step.value}), 0.2 < abs(last / step.value) < 5
            # Any small enough number gives the greatest φ.
            close = math.isclose(mended, wanted.value, rel_tol=_NO_CHANCE if exact else ANALYSIS_TOLERANCE)
            if close and (is_near or wanted.symbol != "phi" or wanted.value not in (0.9, 1)):
                return step
        return None

    def _solve(self, ref: Ref, target: Ref, wanted: Step) -> float:
        """The value of the cell that puts the target right, by the secant method. NaN if there is none."""
        last = self.trial.number(ref)
        now, last_miss = 1.05 * last or 1.0, self.trial.number(target) - wanted.value
        for _ in range(12):
            miss = self.trial.number(target, {ref: now}) - wanted.value
            if abs(miss) < 1e-12 * abs(wanted.value):
                return now or math.nan
            if not abs(miss - last_miss) > 0:
                break
            last, now, last_miss = now, now - miss * (now - last) / (miss - last_miss), miss
        return math.nan
