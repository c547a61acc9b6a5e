"""Inputs that no real member has, however the formulas came by them."""

import math
from collections.abc import Iterator
from contextlib import suppress

from workbooks.checker.cases import Reading
from workbooks.checker.judging import materials, section, strands
from workbooks.checker.judging.inputs import Inputs, Trail, UnclearError
from workbooks.checker.judging.sizes import areas_of, is_one_strand
from workbooks.checker.tracing.lookups import listed_by
from workbooks.checker.tracing.trials import CONSTANT, FORMULA, LOOKUP, Fault, Mend, Trial

# Of fpu: no strand keeps more than this once it is released.
_AT_TRANSFER = 0.735
# In MPa and millimetres. Weaker or thinner steel may be bar or wire.
_LEAST_STRENGTH, _LEAST_SIZE = 1700, 9
_MOST_IN_A_TENDON = 40
# A certificate's area may differ from the nominal one by this much.
_MILL = 0.035


def implausible(inputs: Inputs, trail: Trail) -> list[Mend]:
    """The mends, where the right value is known. Where it is not, `trail` is told why the inputs cannot stand."""
    for check in (_has_no_losses, _is_no_number_of_strands, _misuses_eccentricity):
        with suppress(UnclearError):
            for reading, reason in check(inputs):
                trail.impossible, trail.suspect = f"{reading.field} at {reading.where} {reason}", reading.ref
    with suppress(UnclearError):
        return list(_unlike_its_size(inputs.aside(), trail))
    return []


def _has_no_losses(inputs: Inputs) -> Iterator[tuple[Reading, str]]:
    for reading in (r for r in inputs.trail.used if r.field == "fse" and "fse" not in inputs.trail.idle):
        share = inputs.aside().term(reading).value / materials.tensile_strength(inputs.aside()).value
        if share > _AT_TRANSFER:
            yield reading, f"is {share:.2f}fpu, which leaves no room for losses"


def _is_no_number_of_strands(inputs: Inputs) -> Iterator[tuple[Reading, str]]:
    """An Aps that takes no notice of the count beside it, and is not that many of any strand."""
    aside, program = inputs.aside(), inputs.case.trace.program
    area, count = aside.reading("Aps"), strands.number(aside)
    counts = [reading for reading in aside.trail.used if reading.sure and reading.ref not in program.dependents]
    if area and count and counts and not aside.all_of("strand_area"):
        each = aside.need("Aps").value * inputs.system.area.size / count.value
        in_a_tendon = range(1, _MOST_IN_A_TENDON if counts[0].field == "tendon_count" and len(counts) == 1 else 3)
        if not any(is_one_strand(each / n) for n in in_a_tendon):
            yield area, f"is not the area of as many strands as {counts[0].where} has"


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


def _one_strand(inputs: Inputs) -> tuple[Reading, float] | None:
    """The cell that has the area of a strand in it, and how many times."""
    if reading := inputs.reading("strand_area"):
        return reading, 1
    area, count = inputs.reading("Aps"), inputs.reading("count")
    if not (area and count and any(area.numbers) and any(count.numbers)):
        return None
    doubled = Trial(inputs.case.trace).number(area.ref, {count.ref: 2 * count.numbers[0]})
    return (area, count.numbers[0]) if abs(doubled / area.numbers[0] - 2) < 1e-6 else None


def _unlike_its_size(inputs: Inputs, trail: Trail) -> Iterator[Mend]:
    """An area of one strand that does not suit its diameter and grade."""
    trace, system = inputs.case.trace, inputs.system
    (reading, count), size = _one_strand(inputs) or (None, 1), inputs.reading("db")
    if not (reading and size and all(r.sure and any(r.numbers) for r in (reading, size))):
        return
    if reading.unit and reading.unit.strip:
        return
    area, db = inputs.term(reading).value * system.area.size / count, inputs.term(size).value * system.length.size
    fpu = materials.tensile_strength(inputs).value * system.stress.size
    usual, others = areas_of(db, fpu)
    cell, one = reading.ref, reading.numbers[0] / count
    words = f"gives a strand an area of {one:.5g}, which does not suit the diameter at {size.ref.seen_from(cell.sheet)}"
    multiples = range(1, _MOST_IN_A_TENDON if count > 1 or "tendon" in reading.label.lower() else 2)
    if any(is_one_strand(area / n, usual) for n in multiples) or fpu < _LEAST_STRENGTH:
        return
    cone = trace.program.cone(cell)
    is_picked = cell in trace.looked_up or any(listed_by(trace.program, ref) for ref in cone)
    holders = [ref for ref in cone if isinstance(v := trace.program.values[ref], float) and abs(v / one - 1) < 1e-9]
    listed = [value for ref in cone if isinstance(value := trace.program.values[ref], float)]
    right = [value for value in listed if is_one_strand(value / one * area, usual[:1])]
    if right and is_one_strand(area) and (is_one_strand(area, others) or trace.feeds(size.ref, cell)):
        yield Fault(cell, LOOKUP, f"{words} in its grade: the list has {right[0]:.5g}"), {cell: right[0] * count}
    elif is_one_strand(area, areas_of(db, _LEAST_STRENGTH)[0]):
        words = f"gives a strand an area of {one:.5g}, which is that of Grade 250, and not of the sheet's grade"
        yield Fault(cell, CONSTANT, words, may_be_meant=True), {cell: reading.numbers[0] * usual[0] / area}
    elif any(is_one_strand(area / n, others) for n in multiples) or any(abs(area / a - 1) < _MILL for a in usual):
        return
    elif usual and db > _LEAST_SIZE and (is_picked or not is_one_strand(area)) and 0.6 < area / usual[0] < 1.5:
        standard = float(f"{one * usual[0] / area:.3g}")
        source, kind = (holders[0], LOOKUP if is_picked else CONSTANT) if holders else (cell, FORMULA)
        # Compacted and three-wire strand have other areas, but none is a solid bar.
        is_solid = math.isclose(area, math.pi * db**2 / 4, rel_tol=0.005)
        fault = Fault(
            source,
            kind,
            f"{words}: the standard area is {standard:g}",
            may_be_meant=not (is_picked or is_solid or abs(area / usual[0] - 1) > 0.2),
        )
        yield fault, {cell: standard * count}
    elif is_one_strand(area) and (usual or not 0.5 < area / (math.pi * db**2 / 4) < 1.2):
        trail.impossible, trail.suspect = f"{cell.seen_from(inputs.case.cell.sheet)} {words}", cell
