"""Searches a result's working for the one cell whose mending puts most of it right."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from workbooks.checker.cells import Ref, Value
from workbooks.checker.fields import GIVEN
from workbooks.checker.judging.expectation import ANALYSIS_TOLERANCE
from workbooks.checker.program import Rewritten
from workbooks.checker.tracing.edits import Edit, like_its_neighbours, slips
from workbooks.checker.tracing.repairs import explain, first_repair, multiple
from workbooks.checker.tracing.steps import Step, Steps
from workbooks.checker.tracing.trials import EXACT, FACTOR, LEVER_ARM, NEAR, NO_CHANCE, Fault, Trial

# The labelled cells that are steps of ours and no inputs, in the order in which they are worked out.
STEP_FIELDS = ("span_ratio", "gamma_p", "beta1", "fps", "lt", "ld", "Mn", "phi", "phiMn")
SAME, _DEPARTS = 0.0001, 0.001
_BEHIND_CAPS = ("eps_t", "c", "a", "beta1", "alpha1", "gamma_p", "rho_p", "span_ratio", "fps")
_CONVERSIONS = (25.4, 0.3048, 645.16, 6.89476, 0.00689476, 4.44822, 1.35582, 0.112985)
_MOST_CELLS, _MOST_ROWS = 40, 8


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
class Search:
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
        finders = (self._with_other_values, self._with_slips_undone)
        mendings = [mending for cell in cells if cell in suspects for find in finders for mending in find(cell)]
        most = max((mending.merit for mending in mendings), default=0)
        return self._likeliest([mending for mending in mendings if mending.merit == most])

    def _likeliest(self, best: list[_Mending]) -> Fault:
        """Of cells that serve equally: a slip; or the last that a small change mends; or the first that is a step."""
        trial, target = self.trial, self.trial.trace.result
        slipped = [Fault(each.cell, each.slip.kind, each.slip.words) for each in best if each.slip]
        if slipped and not any(_goes_round(trial, each.cell, each.slip) for each in best if each.slip):
            return slipped[0]
        valued = [each for each in best if not each.slip]
        if faults := [fault for each in valued[::-1] if (fault := self._explain(each)) and not fault.vague]:
            return min(faults, key=lambda fault: fault.kind == LEVER_ARM)
        # Of cells that stand for one step, the last is the step, and the others are on the way to it.
        last = {each.step.symbol: each for each in valued if each.step.symbol}
        _, cell, step, _ = next(iter(last.values()), _Mending(0, target, self.wanted))
        if slipped and cell == target:
            return slipped[0]
        return explain(trial, cell, step, self.steps, self._right_cells(cell))

    def _with_other_values(self, cell: Ref) -> Iterator[_Mending]:
        trial, target, wanted = self.trial, self.trial.trace.result, self.wanted.value
        label, miss = trial.trace.readings.get(cell), abs(trial.number(target) - wanted)
        # One input that is taken for another is not itself wrong.
        other_inputs = GIVEN - {label.field} if label and label.sure else set()
        for step in [self.wanted] if cell == target else self._roles(cell):
            values = trial.values({cell: step.value})
            helps = isinstance(value := values[target], float) and abs(value - wanted) <= 0.7 * miss
            if step.symbol not in other_inputs and (helps or step == self._as_mistaken(cell)):
                yield _Mending(self._merit(values), cell, step)

    def _with_slips_undone(self, cell: Ref) -> Iterator[_Mending]:
        trial, program, target = self.trial, self.trial.program, self.trial.trace.result
        is_exact, copies = trial.within == EXACT, [cell]
        if not is_exact:
            # In an analysis, one formula is copied for each row of strands, and a slip with it.
            copies = [ref for ref in program.cone(target) if program.copy_of([ref]) == program.copy_of([cell])]
        for edit in slips(trial, cell) if cell not in self.inputs and len(copies) <= _MOST_ROWS else ():
            values = trial.values({ref: Rewritten(edit.text).copied(cell, ref) for ref in copies})
            new, value, within = values[cell], values[target], NO_CHANCE if is_exact else NEAR / 8
            if not (isinstance(value, float) and math.isclose(value, self.wanted.value, rel_tol=within)):
                continue
            if not (is_exact and isinstance(new, float)) or self.steps.find(new) or self._is_needed(cell, new):
                # It takes in a right cell that the result had lost, which is worth as much as mending one.
                gain = not _goes_round(trial, cell, edit)
                yield _Mending(self._merit(values) + gain, cell, self.wanted, edit)

    def _merit(self, values: dict[Ref, Value]) -> int:
        """How many of our steps the working shows. One that has its label counts twice."""
        within = 10 * SAME if self.trial.trace.rounds else max(SAME, self.trial.within / 2)
        numbers = {ref: value for ref, value in values.items() if isinstance(value, float)}
        found = {step.symbol for value in numbers.values() if (step := self.steps.find(value, within))} - {"a/2"}
        before = numbers.keys() - {self.trial.trace.result}
        return len(found) + 2 * sum(not self._departure(ref, numbers[ref]) for ref in before)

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
            found = self.steps.find(needed, 5 * SAME)
            converts = is_typed and any(math.isclose(needed, n, rel_tol=5 * SAME) for n in _CONVERSIONS)
            yield Step(found.symbol if found else "the factor between the units" * converts, needed)
        # There is nothing to solve across a cap or a pole, nor exactly in an analysis, whose depth Goal Seek sets.
        for name in _BEHIND_CAPS if is_exact else ("c", "a") * is_typed:
            step = self.steps.like(name, value)
            if step and (
                0.2 < (ratio := value / step.value) < 5 or self._is_an_input(ratio) or self._is_needed(cell, step.value)
            ):
                yield step

    def _is_an_input(self, ratio: float) -> bool:
        """Whether a step is out by just one of the inputs, as ρp is with dp left out."""
        return any(math.isclose(ratio, self.trial.number(ref), rel_tol=NO_CHANCE) for ref in self.inputs)

    def _as_mistaken(self, cell: Ref) -> Step | None:
        """The step whose value the cell has under the known mistake."""
        wrong = self.mistaken.find(self.trial.number(cell)) if self.mistaken else None
        return self.steps.like(wrong.symbol, self.trial.number(cell)) if wrong else None

    def _is_needed(self, cell: Ref, value: float) -> bool:
        """Whether this very value puts the result right. Any small enough number gives the greatest φ."""
        results = [self.trial.number(self.trial.trace.result, {cell: tried}) for tried in (value, 0.9 * value)]
        return math.isclose(results[0], self.wanted.value, rel_tol=SAME) and results[0] != results[1]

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
