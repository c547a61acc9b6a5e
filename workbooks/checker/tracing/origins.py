"""Finds the first cell in which a sheet departs from our calculation."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from workbooks.checker.cases import CONSTANTS, Case, Reading, Trace
from workbooks.checker.cells import Ref, Value
from workbooks.checker.judging.expectation import ANALYSIS_TOLERANCE, CLOSE
from workbooks.checker.judging.terms import Call
from workbooks.checker.program import Rewritten, TooLongError
from workbooks.checker.tracing.repairs import (
    EXACT,
    FACTOR,
    FORMULA,
    LEVER_ARM,
    NEAR,
    NO_CHANCE,
    REFERENCE,
    Edit,
    Fault,
    Trial,
    explain,
    first_repair,
    like_its_neighbours,
    multiple,
    slips,
)
from workbooks.checker.tracing.steps import Step, Steps

# The labelled cells that are steps of ours and no inputs, in the order in which they are worked out.
STEP_FIELDS = ("span_ratio", "gamma_p", "beta1", "fps", "lt", "ld", "Mn", "phi", "phiMn")
_SAME, _DEPARTS = 0.0001, 0.001
_BEHIND_CAPS = ("eps_t", "c", "a", "beta1", "alpha1", "gamma_p", "rho_p", "span_ratio", "fps")
_OTHER_UNITS = 0.008
_CONVERSIONS = (25.4, 0.3048, 645.16, 6.89476, 0.00689476, 4.44822, 1.35582, 0.112985)
# Labels that leave no doubt of a cell, whether or not our call uses it.
_PLAIN = (*STEP_FIELDS, "fpu", "fpy", "fsi", "fsi_ratio", "fci", "loss", "loss_ratio", "db")
_MOST_CELLS, _MOST_ROWS = 40, 8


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
    search = _Search(trial, steps, Steps(mistaken) if mistaken else None, names, wanted)
    with suppress(TooLongError), trial.program.searching():
        return stray_reference(trial, case.cell) or search.origin()
    return Fault(case.cell, FORMULA, "or a cell before it is wrong: the working is too long to search", vague=True)


def not_understood(trace: Trace, cell: Ref, call: Call, used: Iterable[Reading]) -> list[Ref]:
    """Typed cells that reach `cell` other than through our inputs and steps. One of them may account for it."""
    program, steps, ours = trace.program, Steps(call), {reading.ref for reading in used}
    waiting, found = [cell], []
    for ref in waiting:
        for source in set(program.precedents(ref)) - {*waiting, *ours}:
            value, reading = program.values[source], trace.readings.get(source)
            if program.precedents(source) and not steps.find(value, 10 * _SAME):
                waiting.append(source)
            elif not (steps.find(value, 10 * _SAME) or value in CONSTANTS or (reading and reading.field in _PLAIN)):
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


def _goes_round(trial: Trial, cell: Ref, slip: Edit) -> bool:
    """Whether the edit would leave a formula with no use. Then it is likelier that the formula is wrong."""
    program = trial.program
    return slip.dropped in program.formulas and program.dependents.get(slip.dropped or cell) == [cell]


class _Mending(NamedTuple):
    """Another value or formula for one cell, and how much of the working is ours with it."""

    merit: int
    cell: Ref
    # With no symbol, it is only what the result needs of the cell.
    step: Step
    slip: Edit | None = None


@dataclass
class _Search:
    """With the cell at fault put right, all that follows from it is right too. Any other leaves more that is wrong."""

    trial: Trial
    steps: Steps
    # Those of the known mistake that reproduces the result, if there is one.
    mistaken: Steps | None
    # The cells that we take as inputs, by name.
    inputs: dict[Ref, str]
    wanted: Step

    @cached_property
    def _candidates(self) -> set[Ref]:
        """Cells labelled like a later one that is worked out from them, as the least of several is."""
        trace, program = self.trial.trace, self.trial.program
        fields = {ref: reading.field for ref, reading in trace.readings.items() if reading.field in STEP_FIELDS}
        fields[trace.result] = self.wanted.symbol
        later = [ref for ref in fields if len(program.precedents(ref)) > 1]
        return {cell for ref in later for cell in program.cone(ref)[:-1] if fields.get(cell) == fields[ref]}

    def origin(self) -> Fault:
        trial, target = self.trial, self.trial.trace.result
        cells, given = trial.program.cone(target), set(trial.program.cone(*self.inputs))
        for cell in cells:
            if fault := first_repair(trial, cell, like_its_neighbours(trial, cell), target, self.wanted.value):
                return fault
        labelled = [cell for cell in cells[:-1] if self._departure(cell)]
        others = [cell for cell in cells if cell not in given and cell not in labelled and self._is_in_doubt(cell)]
        suspects = {*labelled, *others[-_MOST_CELLS:], target}
        mendings = [mending for cell in cells if cell in suspects for mending in self._mendings(cell)]
        most = max(mending.merit for mending in mendings)
        best = [mending for mending in mendings if mending.merit == most]
        # Of cells that serve equally, the last is at fault that a small change mends; else the first that is a step.
        slipped = [Fault(m.cell, m.slip.kind, m.slip.words) for m in best if m.slip]
        if slipped and not any(_goes_round(trial, m.cell, m.slip) for m in best if m.slip):
            return slipped[0]
        faults = [fault for m in best[::-1] if not m.slip and (fault := self._explain(m)) and not fault.vague]
        if faults or (slipped and not any(m.step.symbol and m.cell != target for m in best if not m.slip)):
            return min(faults or slipped, key=lambda fault: fault.kind == LEVER_ARM)
        last = {mending.step.symbol: mending for mending in best if mending.step.symbol and not mending.slip}
        _, cell, step, _ = next(iter(last.values()), _Mending(0, target, self.wanted))
        return explain(trial, cell, step, self.steps, self._right_cells(cell))

    def _mendings(self, cell: Ref) -> Iterator[_Mending]:
        trial, program, target, wanted = self.trial, self.trial.program, self.trial.trace.result, self.wanted.value
        cells, miss = program.cone(target), abs(trial.number(target) - wanted)
        for step in [self.wanted] if cell == target else self._roles(cell):
            values = trial.values({cell: step.value})
            helps = isinstance(value := values[target], float) and abs(value - wanted) <= 0.7 * miss
            if helps or step == self._as_mistaken(cell):
                yield _Mending(self._merit(values, cells), cell, step)
        # In an analysis, one formula is copied for each row of strands, and a slip with it.
        copies = [ref for ref in cells if program.copy_of([ref]) == program.copy_of([cell])]
        is_exact, within = trial.within == EXACT, NO_CHANCE if trial.within == EXACT else NEAR / 8
        for edit in slips(trial, cell) if cell not in self.inputs and (is_exact or len(copies) <= _MOST_ROWS) else ():
            mended = [cell] if is_exact else copies
            values = trial.values({ref: Rewritten(edit.text).copied(cell, ref) for ref in mended})
            new, value = values[cell], values[target]
            is_right = isinstance(value, float) and math.isclose(value, wanted, rel_tol=within)
            if is_right and (
                not isinstance(new, float) or not is_exact or self.steps.find(new) or self._is_needed(cell, new)
            ):
                # It may take in a right cell that the result had lost, which is worth as much as mending one.
                yield _Mending(
                    self._merit(values, cells) + (not _goes_round(trial, cell, edit)), cell, self.wanted, edit
                )

    def _merit(self, values: dict[Ref, Value], cells: list[Ref]) -> int:
        """How many of our steps the working shows. One that has its label counts twice."""
        within = 10 * _SAME if self.trial.trace.rounds else max(_SAME, self.trial.within / 2)
        found = {step.symbol for ref in cells if (step := self.steps.find(values[ref], within))} - {"a/2"}
        named = [
            ref for ref in cells[:-1] if isinstance(value := values[ref], float) and not self._departure(ref, value)
        ]
        return len(found) + 2 * len(named)

    def _roles(self, cell: Ref) -> Iterator[Step]:
        """What the cell may stand for, whatever it is called."""
        value = self.trial.number(cell)
        if math.isnan(value):
            return
        if step := self._departure(cell) or self._as_mistaken(cell):
            yield step
        reading = self.trial.trace.readings.get(cell)
        if reading and reading.sure and reading.field in self.steps.values and cell not in self._candidates:
            return
        is_exact, is_typed = self.trial.within == EXACT, cell not in self.trial.program.formulas
        needed = self._solve(cell) if is_exact else math.nan
        if not math.isnan(needed):
            found = self.steps.find(needed, 5 * _SAME)
            converts = is_typed and any(math.isclose(needed, n, rel_tol=5 * _SAME) for n in _CONVERSIONS)
            yield Step(found.symbol if found else "the factor between the units" * converts, needed)
        # There is nothing to solve across a cap or a pole, nor exactly in an analysis, whose depth Goal Seek sets.
        for name in _BEHIND_CAPS if is_exact else ("c", "a") * is_typed:
            step = self.steps.like(name, value)
            if step and (0.2 < value / step.value < 5 or self._is_needed(cell, step.value)):
                yield step

    def _as_mistaken(self, cell: Ref) -> Step | None:
        """The step whose value the cell has under the known mistake."""
        wrong = self.mistaken.find(self.trial.number(cell)) if self.mistaken else None
        return self.steps.like(wrong.symbol, self.trial.number(cell)) if wrong else None

    def _is_needed(self, cell: Ref, value: float) -> bool:
        """Whether this very value puts the result right. Any small enough number gives the greatest φ."""
        results = [self.trial.number(self.trial.trace.result, {cell: tried}) for tried in (value, 0.9 * value)]
        return math.isclose(results[0], self.wanted.value, rel_tol=_SAME) and results[0] != results[1]

    def _explain(self, mending: _Mending) -> Fault | None:
        trial, (_, cell, step, _) = self.trial, mending
        if step.symbol:
            return explain(trial, cell, step, self.steps, self._right_cells(cell))
        if cell not in trial.program.formulas:
            return None
        trial = replace(trial, within=NO_CHANCE)
        fault = explain(trial, cell, step, self.steps, self._right_cells(cell))
        factors = {str(Step(name, 0)): trial.number(ref) for ref, name in self.inputs.items()}
        return multiple(trial, cell, trial.number(cell) / step.value, factors, FACTOR) if fault.vague else fault

    def _right_cells(self, target: Ref) -> dict[Ref, str]:
        """Those that the target might have used, by name."""
        trace = self.trial.trace
        earlier = [ref for ref in (*trace.cells, *trace.readings) if not trace.feeds(target, ref)]
        return {ref: step.symbol for ref in earlier if (step := self.steps.find(self.trial.number(ref)))} | self.inputs

    def _is_in_doubt(self, ref: Ref) -> bool:
        """Only a label shows a cell to be right: a slip easily gives the value of another step."""
        is_named = ref in self.trial.trace.readings and self.trial.trace.readings[ref].sure
        if ref not in self.trial.program.formulas:
            return not (is_named or math.isnan(self.trial.number(ref)))
        return not (is_named and self.steps.find(self.trial.number(ref)))

    def _departure(self, ref: Ref, value: float | None = None) -> Step | None:
        """What a labelled step, or a copy of an input, should be, if it is not."""
        reading = self.trial.trace.readings.get(ref)
        if reading is None or not reading.sure or ref in self._candidates:
            return None
        is_copy = reading.field in ("fc", "b", "dp") and ref in self.trial.program.formulas
        # An input itself departs if its number is not in the unit that it is marked with.
        is_marked = ref in self.inputs and reading.unit and reading.field in ("fc", "fpu", "fpy", "fse", "fy")
        if not (reading.field in STEP_FIELDS or is_marked or is_copy):
            return None
        number = self.trial.number(ref) if value is None else value
        step = self.steps.like(reading.field, number, reading.unit)
        if step and reading.field == "lt":
            # Whether lt is doubled with ld is a matter of taste.
            either = step.value, step.value / self.steps.values.get("factor", 1)
            step = Step("lt", min(either, key=lambda lt: abs(lt - number)))
        within = _DEPARTS if self.trial.within == EXACT else ANALYSIS_TOLERANCE
        return step if step and not math.isclose(number, step.value, rel_tol=within) else None

    def _solve(self, ref: Ref) -> float:
        """The value of the cell that puts the result right, by the secant method. NaN if there is none."""
        target, wanted, last = self.trial.trace.result, self.wanted.value, self.trial.number(ref)
        now, last_miss = 1.05 * last or 1.0, self.trial.number(target) - wanted
        for _ in range(12):
            miss = self.trial.number(target, {ref: now}) - wanted
            if abs(miss) < 1e-12 * abs(wanted):
                return now or math.nan
            if not abs(miss - last_miss) > 0:
                break
            last, now, last_miss = now, now - miss * (now - last) / (miss - last_miss), miss
        return math.nan
