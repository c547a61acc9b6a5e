"""Inputs that no real member has, however the formulas came by them."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress

from workbooks.checker.cases import Reading
from workbooks.checker.judging import materials, section
from workbooks.checker.judging.inputs import Inputs, Trail, UnclearError
from workbooks.checker.judging.strand_areas import is_no_number_of_strands, is_too_weak_for_strand, unlike_its_size
from workbooks.checker.tracing.trials import Mend, Trial

# Of fpu: no strand keeps more than this once it is released.
_AT_TRANSFER = 0.735
# Of fpu: ACI 318 Table 20.3.2.3.1 stops at 0.80.
_LEAST_YIELD = 0.79
_DEPTHS, _STRENGTHS = ("dp", "ds", "d"), ("fc", "fc_topping", "fci", "fy", "fpu", "fpy")
_NO_PART_IN = {
    **dict.fromkeys((*_DEPTHS, "y", "le"), _STRENGTHS),
    "Aps": ("fc", "fc_topping", "fci", "hf", "y", "cover"),
    "fse": ("fps", "fy", "hf", "bw"),
    "fpy": ("fc", "fci", "fy", "fse"),
    "db": (*_STRENGTHS, "fse", "fsi", "count"),
}
_CALL = re.compile(r"\w\(")


def implausible(inputs: Inputs, trail: Trail) -> list[Mend]:
    """The mends, where the right value is known. Where it is not, `trail` is told why the inputs cannot stand."""
    for check in _CHECKS:
        with suppress(UnclearError):
            for reading, reason in check(inputs):
                trail.impossible, trail.suspect = f"{reading.field} at {reading.where} {reason}", reading.ref
    with suppress(UnclearError):
        return list(unlike_its_size(inputs.aside(), trail))
    return []


def _has_no_losses(inputs: Inputs) -> Iterator[tuple[Reading, str]]:
    for reading in (r for r in inputs.trail.used if r.field == "fse" and "fse" not in inputs.trail.idle):
        share = inputs.aside().term(reading).value / materials.tensile_strength(inputs.aside()).value
        if share > _AT_TRANSFER:
            yield reading, f"is {share:.2f}fpu, which leaves no room for losses"


def _yields_early(inputs: Inputs) -> Iterator[tuple[Reading, str]]:
    for reading in (r for r in inputs.trail.used if r.field == "fpy"):
        share = inputs.aside().term(reading).value / materials.tensile_strength(inputs.aside()).value
        if share < _LEAST_YIELD:
            yield reading, f"is {share:.2f}fpu, less than that of any prestressing steel"


def _worked_out(inputs: Inputs) -> Iterator[tuple[Reading, Reading]]:
    """Each input that has a formula, with each labelled number that the formula refers to."""
    trace = inputs.case.trace
    for reading in (r for r in inputs.trail.used if r.ref in trace.cells and r.numbers):
        sources = filter(None, map(trace.readings.get, trace.program.precedents(reading.ref)))
        yield from ((reading, source) for source in sources if source.numbers)


def _takes_the_unrelated(inputs: Inputs) -> Iterator[tuple[Reading, str]]:
    """As when a reference is a row off. A formula that makes a choice may rightly look at anything."""
    for reading, source in _worked_out(inputs):
        may_choose = _CALL.search(inputs.case.trace.program.text(reading.ref))
        if source.sure and source.field in _NO_PART_IN.get(reading.field, ()) and not may_choose:
            yield reading, f'is worked out from {source.where} ("{source.label}"), which has no part in it'


def _lies_below(inputs: Inputs) -> Iterator[tuple[Reading, str]]:
    """A depth to steel that starts from the depth of the section must take something off."""
    trace = inputs.case.trace
    for depth, h in _worked_out(inputs):
        if (
            depth.field in _DEPTHS
            and h.field in ("h", "depth")
            and 1 < depth.numbers[0] / (h.numbers[0] or math.inf) < 2
        ):
            deeper = Trial(trace).number(depth.ref, {h.ref: h.numbers[0] + 1}) - depth.numbers[0]
            if math.isclose(deeper, 1) and "-" not in "".join(map(trace.program.text, trace.program.cone(depth.ref))):
                yield depth, f"adds to the depth of the section at {h.where}, and takes nothing off"


def _misuses_eccentricity(inputs: Inputs) -> Iterator[tuple[Reading, str]]:
    aside, trial = inputs.aside(), Trial(inputs.case.trace)
    depth = aside.reading("dp")
    for e in inputs.all_of("e"):
        if depth and "eccentric" in e.label.lower() and trial.trace.feeds(e.ref, depth.ref) and trial.number(e.ref) > 0:
            if trial.number(depth.ref, {e.ref: 1.1 * trial.number(e.ref)}) < trial.number(depth.ref):
                yield depth, f"takes off the eccentricity at {e.where}, as if it were a height above the bottom"
            for y in (y for y in inputs.all_of("y") if not trial.trace.feeds(y.ref, e.ref)):
                if trial.number(depth.ref, {y.ref: 1.1 * trial.number(y.ref)}) > trial.number(depth.ref):
                    yield depth, f"adds the eccentricity to a height above the bottom, at {y.where}"
            h = None if section.is_composite(inputs) else aside.get("h", far=True)
            if h and aside.term(depth).value > h.value:
                yield depth, f"is more than the depth of the section at {h.text}"


_CHECKS = (
    _has_no_losses,
    _yields_early,
    is_too_weak_for_strand,
    is_no_number_of_strands,
    _takes_the_unrelated,
    _lies_below,
    _misuses_eccentricity,
)
