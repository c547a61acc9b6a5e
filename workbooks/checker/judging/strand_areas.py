"""Areas of steel that do not suit the number, size or grade of the strands."""

import math
import re
from collections.abc import Iterator

from workbooks.checker.cases import Reading
from workbooks.checker.judging import materials, strands
from workbooks.checker.judging.inputs import Inputs, Trail
from workbooks.checker.judging.sizes import areas_of, is_one_strand, may_be_one_strand
from workbooks.checker.locating.amounts import parse_amount
from workbooks.checker.tracing.lookups import listed_by
from workbooks.checker.tracing.trials import CONSTANT, FORMULA, LOOKUP, Fault, Mend, Trial
from workbooks.checker.units import plain

# In MPa and millimetres. Weaker or thinner steel may be bar or wire.
_LEAST_STRENGTH, _LEAST_SIZE = 1700, 9
_MOST_IN_A_TENDON = 40
# In MPa: stainless Grade 240, and older British strand.
_WEAKER_GRADES = (1655, 1670)
# A fraction or decimal in inches or millimetres, and not in their squares.
_SIZE = re.compile(r"(?i)(?<![\d./])(?:\d/\d+|\d*\.\d+)[ -]?(?:\"|(?:in|mm)\b(?![.^ ]?2))")
# A certificate's area may differ from the nominal one by this much.
_MILL = 0.035


def is_no_number_of_strands(inputs: Inputs) -> Iterator[tuple[Reading, str]]:
    """An Aps that is not as many of any strand as its count says, where no cell gives the area of one."""
    aside, program = inputs.aside(), inputs.case.trace.program
    area, count = aside.reading("Aps"), strands.number(aside)
    counts = [reading for reading in aside.trail.used if reading.ref]
    if not (area and count and counts and any(r.ref == area.ref for r in inputs.trail.used)) or aside.all_of(
        "strand_area"
    ):
        return
    is_idle = all(reading.sure and reading.ref not in program.dependents for reading in counts)
    is_a_product = not re.search("[-/]", program.text(area.ref))
    is_all_it_takes = is_a_product and program.precedents(area.ref) == sorted(reading.ref for reading in counts)
    if is_idle or (is_all_it_takes and not (aside.all_of("db") or (area.unit and area.unit.strip))):
        each = aside.need("Aps").value * inputs.system.area.size / count.value
        in_a_tendon = range(1, _MOST_IN_A_TENDON if counts[0].field == "tendon_count" and len(counts) == 1 else 3)
        if not any(is_one_strand(each / n) for n in in_a_tendon):
            yield area, f"is not the area of as many strands as {counts[0].where} has"


def is_too_weak_for_strand(inputs: Inputs) -> Iterator[tuple[Reading, str]]:
    """As when digits are swapped, or fpy is typed for fpu. Bars and wires are weaker, but have other areas."""
    aside = inputs.aside()
    fpu, area = aside.reading("fpu"), aside.reading("strand_area")
    is_strand = area and area.numbers and may_be_one_strand(area)
    if fpu and is_strand:
        strength = aside.term(fpu).value * inputs.system.stress.size
        if strength < _LEAST_STRENGTH and not any(abs(strength - grade) < 3 for grade in _WEAKER_GRADES):
            yield fpu, "is less than that of Grade 250 (1725 MPa), and is no usual grade of strand"


def _one_strand(inputs: Inputs) -> tuple[Reading, float] | None:
    """The cell that has the area of a strand in it, and how many times."""
    if reading := inputs.reading("strand_area"):
        return reading, 1
    area, count = inputs.reading("Aps"), inputs.reading("count")
    if not (area and count and any(area.numbers) and any(count.numbers)):
        return None
    doubled = Trial(inputs.case.trace).number(area.ref, {count.ref: 2 * count.numbers[0]})
    return (area, count.numbers[0]) if abs(doubled / area.numbers[0] - 2) < 1e-6 else None


def _size_beside_area(inputs: Inputs) -> Reading | None:
    """On a sheet of materials, which the formulas may use for the area alone."""
    area, size = inputs.reading("strand_area"), inputs.reading("db", far=True)
    return size if area and size and size.ref in (area.ref.moved(1), area.ref.moved(-1)) else None


def _size_in_label(inputs: Inputs) -> Reading | None:
    """As in "No. of 1/2 in. strands"."""
    count = inputs.reading("count") or inputs.reading("tendon_count")
    sizes = _SIZE.findall(plain(count.label)) if count else []
    amount = parse_amount(sizes[0].replace("-", " ")) if len(sizes) == 1 else None
    # A row's height or a spacing is no size of strand.
    is_a_size = amount and amount.unit and areas_of(amount.numbers[0] * amount.unit.size, _LEAST_STRENGTH)[0]
    return Reading("db", count.ref, sizes[0], *amount) if count and amount and is_a_size else None


def unlike_its_size(inputs: Inputs, trail: Trail) -> Iterator[Mend]:
    """An area of one strand that does not suit its diameter and grade."""
    trace, system = inputs.case.trace, inputs.system
    (reading, count), size = (
        _one_strand(inputs) or (None, 1),
        inputs.reading("db") or _size_in_label(inputs) or _size_beside_area(inputs),
    )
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
