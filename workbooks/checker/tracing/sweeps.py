"""Drives a sheet's own formulas over the ordinary range of each input, and reports where they go wrong."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from heapq import nsmallest
from typing import NamedTuple

from workbooks.checker.cases import Reading, Trace
from workbooks.checker.cells import Ref, Value
from workbooks.checker.findings import Latent
from workbooks.checker.judging.contradictions import SLACK, derived_inputs, in_place_of
from workbooks.checker.judging.diagnosis import Stated, single_mistake
from workbooks.checker.judging.expectation import EQUATION_TOLERANCE, Expectation
from workbooks.checker.judging.inputs import Inputs, Trail, UnclearError
from workbooks.checker.judging.readings import expect
from workbooks.checker.judging.terms import Call
from workbooks.checker.judging.verdicts import Judged
from workbooks.checker.program import TooLongError
from workbooks.checker.tracing.origins import locate
from workbooks.checker.tracing.steps import Step
from workbooks.checker.tracing.trials import TYPED, Fault, Trial
from workbooks.checker.units import US

# As multiples of today's value.
_AMOUNT, _WIDTH, _DEPTH, _NEAR = (0.3, 0.6, 1.5, 2, 2.5, 3), (0.4, 0.7, 1.5, 2), (0.7, 0.85, 1.25, 1.5), (0.9, 1.1)
_MULTIPLES = {
    **dict.fromkeys(("Aps", "count", "per_stem", "tendon_count", "per_tendon", "As", "bar_count", "Asc"), _AMOUNT),
    **dict.fromkeys(("b", "bf", "bw", "hf", "topping", "h", "y", "depth", "thickness"), _WIDTH),
    **dict.fromkeys(("span", "span_ratio", "le"), (*_WIDTH, 3)),
    **dict.fromkeys(("dp", "d", "ds", "dsc", "strand_area", "loss", "loss_ratio"), _DEPTH),
    **dict.fromkeys(("fse", "fse_ratio", "fsi", "Pe"), _NEAR),
    # Stronger bars change the limit for φ in some editions only.
    "fy": (0.7, 0.85),
    "db": (0.75, 1.2),
    "fpu": (250 / 270,),
}
_WHOLE = ("count", "per_stem", "tendon_count", "per_tendon", "bar_count")
_CONCRETE = {False: (3, 4, 5, 6, 7, 8, 9, 10), True: (21, 28, 35, 40, 50, 56, 62, 68)}  # ksi, MPa
# fpy/fpu of stress-relieved and low-relaxation strand, just clear of a sheet's test for each.
_YIELD_RATIOS = (0.8501, 0.9001)
# Formulas that are ours exactly leave no noise, so a smaller error counts.
_LEAST_ERROR = 0.0025
_MOST_GUARDS = 30
_SET_BY_HAND = re.compile(r"(?i)goal.?seek|solver|trial|iterat|guess")


class _Point(NamedTuple):
    value: float
    error: float
    call: Call
    expectation: Expectation


def sweep(judged: Judged) -> list[Latent]:
    """For a result that agrees. Where it cannot be swept, a note says why."""
    trace, call = judged.case.trace, judged.call
    if call is None or not judged.case.is_among_formulas:
        return []
    if any(isinstance(argument, tuple) for argument in call.values.values()):
        judged.finding.notes.append("It was not tried with other inputs, since sound analyses differ.")
    elif not _can_be_driven(trace):
        judged.finding.notes.append("It was not tried with other inputs: its formulas need Excel, or iteration.")
    else:
        try:
            with trace.program.searching():
                return list(_Sweep(judged, call).latents())
        except TooLongError:
            judged.finding.notes.append("It was not tried with other inputs: the workbook has too much working.")
        except UnclearError as reason:
            judged.finding.notes.append(f"It was not tried with other inputs: {reason}.")
    return []


def _can_be_driven(trace: Trace) -> bool:
    """Whether the cells that were traced give the result by themselves, with no circle, macro or Goal Seek."""
    program = trace.program
    typed = {ref: program.values[ref] for ref in trace.cells if not program.precedents(ref)}
    by_hand = any(_SET_BY_HAND.search(trace.readings[ref].label) for ref in typed if ref in trace.readings)
    again = Trial(trace, typed).number(trace.result, typed)
    return not by_hand and math.isclose(again, Trial(trace).number(trace.result), rel_tol=1e-6)


def _number(value: Value) -> float:
    return value if isinstance(value, float) else math.nan


def _allowed(first: Expectation) -> list[Call]:
    """The equations by which the result may rightly be worked out."""
    calls = [c for each in (first, *first.rivals) for c in (each.call, *(other.call for other in each.alternatives))]
    return [call for call in calls if "section" not in call.values]


def _form(call: Call) -> object:
    """What a call is, whatever its numbers."""
    return (
        call.function,
        call.factor is None,
        {name: v for name, v in call.values.items() if isinstance(v, str)},
        call.values.keys() & {"phi_c", "bw"},
    )


class _Sweep:
    def __init__(self, judged: Judged, call: Call) -> None:
        case, self._judged = judged.case, judged
        self._trace, self._program = case.trace, case.trace.program
        self._today = _form(call)
        self._derived = derived_inputs(case)
        result = replace(case.result, method=judged.trail.method)
        self._case = replace(in_place_of(case, self._derived), result=result)
        # The area of one strand may be known only by its value, which is about to change.
        areas = [r for r in judged.trail.used if r.field == "strand_area" and r not in Inputs(case, Trail()).tabled()]
        self._case = self._case.without(areas).preferring(areas)
        inputs = Inputs(self._case, Trail())
        self._call = next((other for other in _allowed(expect(inputs)) if _form(other) == self._today), call)
        self._system, self._units = inputs.system, {r.ref: unit for r, unit in inputs.trail.used.items()}
        readings = self._inputs(inputs)
        # A row of strands that is moved may pass another, which no sheet need allow for.
        fixed = {reading.ref for reading in inputs.tabled() if reading.field in ("dp", "y")}
        typed = [r for r in readings.values() if isinstance(r.value, float) and not case.is_formula(r)]
        # A size that is looked up changes a length by itself alone; anything else would bring in another line.
        keys = {reading.ref for reading in typed if reading.field == "db" and call.is_length}
        self._driven = [reading for reading in typed if reading.ref not in fixed | case.trace.looked_up - keys]
        self._guards, self._held = self._find_guards()
        self._cells = self._program.cone(case.cell, *readings)
        today = abs(judged.finding.difference or 0)
        rounded = today > 1e-6 or case.trace.rounds
        self._limit = today + (EQUATION_TOLERANCE if rounded else _LEAST_ERROR)

    def _inputs(self, inputs: Inputs) -> dict[Ref, Reading]:
        """Those that the sheet uses, and those that it should."""
        known = [*self._trace.readings.values(), *inputs.all_of("As"), *inputs.trail.used]
        readings = {reading.ref: reading for reading in known if reading.ref}
        for reading in list(inputs.trail.used):
            # A cell that no label explains is driven as the input that is worked out from it.
            cone = self._program.cone(reading.ref) if reading.field in _MULTIPLES and reading.sure else []
            # A width that is chosen by the depth of the block is no input.
            cone = [] if any(ref in readings and readings[ref].field == "fc" for ref in cone) else cone
            for ref in replace(self._trace, cells=cone).unknown_inputs():
                value = self._program.values[ref]
                if isinstance(value, float):
                    name = "count" if reading.field == "Aps" and value.is_integer() and value < 60 else reading.field
                    readings.setdefault(ref, Reading(name, ref, value, (value,), tags=frozenset({"unnamed"})))
        return readings

    def _find_guards(self) -> tuple[list[Ref], dict[Ref, Value]]:
        """Cells in which the sheet says in words whether its equations apply, and the cells to hold still for them.

        Those are the moments and all that follows from a load, so that a check against loads is no objection.
        """
        trace, program, cell = self._trace, self._program, self._case.cell
        worded = [ref for ref in program.formulas if isinstance(program.values.get(ref), str | bool)]
        near = nsmallest(_MOST_GUARDS, worded, key=lambda ref: (ref.sheet != cell.sheet, abs(ref.row - cell.row)))
        guards = [ref for ref in near if ref not in trace.cells]
        cells = program.cone(*guards)
        known = {*trace.cells, *(reading.ref for scope in self._case.scopes for reading in scope.readings)}
        moments = {reading.ref for reading in self._case.home.readings if reading.field in ("Mn", "phiMn")}
        held = moments | set(replace(trace, cells=cells, readings={}).unknown_inputs()) - known
        for ref in cells:
            held |= {ref} if isinstance(program.values.get(ref), float) and held & {*program.precedents(ref)} else set()
        return guards, {ref: program.values[ref] for ref in cells if ref in held}

    def latents(self) -> Iterator[Latent]:
        for reading in self._driven:
            today = reading.numbers[0]
            points = [point for value in sorted(self._values(reading)) if (point := self._try(reading, value))]
            for side in ([p for p in points if p.value < today], [p for p in points if p.value > today]):
                if wrong := [point for point in side if abs(point.error) > self._limit]:
                    yield self._latent(reading, wrong, [today, *(p.value for p in side if p not in wrong)])

    def _values(self, reading: Reading) -> set[float]:
        today, name, unit = reading.numbers[0], reading.field, self._units.get(reading.ref)
        if name in ("fc", "fc_topping"):
            size = (1 if self._system.metric else US.stress.size) / (unit or self._system.stress).size
            return {float(f"{fc * size:.6g}") for fc in _CONCRETE[self._system.metric]} if unit else set()
        if name in ("fpy", "fpy_ratio"):
            fpu = self._call.number("fpu")
            full = fpu * self._system.stress.size / unit.size if fpu and unit and today > 100 else 1
            return {ratio * full for ratio in _YIELD_RATIOS} if fpu else set()
        if reading.ref in self._trace.looked_up:
            listed = (self._program.values[ref] for ref in self._trace.looked_up)
            return {value for value in listed if isinstance(value, float) and 0.7 < value / today < 1.45}
        if name == "count" and not today:
            return {2.0, 4.0}
        if name == "As" and not today:
            return {(self._call.number("Aps") or 0) * multiple for multiple in (0.5, 1)} - {0}
        values = {today * multiple for multiple in _MULTIPLES.get(name, ())}
        return {float(round(value)) if name in _WHOLE else float(f"{value:.3g}") for value in values} - {0}

    def _try(self, reading: Reading, value: float) -> _Point | None:
        """None where there is nothing to compare: the equation does not apply, or the sheet itself objects."""
        values = self._program.run(self._cells, {reading.ref: value})
        theirs = values.get(self._case.cell, self._program.values[self._case.cell])
        if not isinstance(theirs, float) or theirs <= 0:
            return None
        theirs *= self._judged.scale
        # Mostly the same call serves, with the new numbers, and the sheet need not be read again.
        quickly = self._call.over(lambda ref: _number(values.get(ref, self._program.values[ref])))[0]
        if reading.value and abs(theirs / quickly - 1) <= self._limit:
            return _Point(value, 0, self._call, Expectation("", self._call))
        if self._objects({reading.ref: value}):
            return None
        case = self._case.with_values(values, self._units)
        try:
            expectation, otherwise = (expect(Inputs(case, Trail(picks))) for picks in ({}, {"bw": 1, "hf": 1}))
        except UnclearError:
            return None
        calls = _allowed(expectation)
        call = next((call for call in calls if _form(call) == self._today), None)
        ours = call.result() if call else None
        # Nor is there where it matters that the web or the flange is not known.
        if not (call and ours) or otherwise.call.result() != expectation.call.result():
            return None
        error = theirs / ours - 1
        if abs(error) > self._limit:
            others = map(Call.result, calls)
            error *= not any(other and math.isclose(theirs, other, rel_tol=_LEAST_ERROR) for other in others)
        return _Point(value, error, call, expectation)

    def _objects(self, change: dict[Ref, Value]) -> bool:
        after = self._program.run(self._program.cone(*self._guards), self._held | change)
        said = ([str(values[ref]) for ref in self._guards if ref in after] for values in (self._program.values, after))
        return len({re.sub(r"[\d.]", "", " ".join(words)) for words in said}) > 1

    def _latent(self, reading: Reading, wrong: list[_Point], right: list[float]) -> Latent:
        today, case = reading.numbers[0], self._case
        worst = max(wrong, key=lambda point: abs(point.error))
        above = worst.value > today
        near, far = (wrong[0], wrong[-1]) if above else (wrong[-1], wrong[0])
        edge = min((v for v in right if (v < near.value) == above), key=lambda value: abs(value - near.value))
        fault = self._fault(reading, worst)
        unit = self._units.get(reading.ref) or reading.unit
        name = reading.ref.seen_from(case.cell.sheet) if "unnamed" in reading.tags else Step(reading.field, 0)
        place = f"{name} = {edge:.6g} {unit.name if unit else ''}".rstrip()
        text = (
            f"Right today. {'Above' if above else 'Below'} {place}, {Step(case.result.field, 0)} is up to "
            f"{abs(worst.error):.1%} too {'high' if worst.error > 0 else 'low'} (at {worst.value:.5g}), because "
            f"{fault.cell.seen_from(case.cell.sheet)} {fault.words}."
        )
        input_cell, cell = (ref.seen_from(case.cell.sheet) for ref in (reading.ref, fault.cell))
        span = sorted((edge, far.value))
        return Latent(reading.field, input_cell, span, unit.name if unit else "", worst.error, cell, text)

    def _fault(self, reading: Reading, point: _Point) -> Fault:
        trial = Trial(replace(self._trace, cells=self._cells), {reading.ref: point.value})
        for derived in self._derived:
            ref = derived.reading.ref
            ours = derived.wanted(derived.primary.over(trial.number))
            if not math.isclose(trial.number(ref), ours, rel_tol=self._limit + SLACK):
                return Fault(ref, TYPED, f"does not change with {reading.ref.seen_from(ref.sheet)} as it should")
        stated = Stated(trial.number(self._case.cell) * self._judged.scale, 0)
        cause, mistaken = single_mistake(stated, point.expectation)
        fault = locate(trial, self._case, point.call, mistaken, self._judged.scale, self._judged.trail.used)
        return fault._replace(words=f"{fault.words} ({cause})") if cause and fault.vague else fault
