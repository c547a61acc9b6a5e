"""What a label means, given how the formulas use its cell."""

from collections import Counter
from dataclasses import replace

from engine.units import Dim
from workbooks.checker.cases import Reading, Trace
from workbooks.checker.cells import BESIDE, Ref
from workbooks.checker.fields import FIELDS, GIVEN, LOSSES, RESULTS, SOURCES, WORDED
from workbooks.checker.judging.sizes import may_be_one_strand
from workbooks.checker.locating.blocks import same_value
from workbooks.checker.locating.discovery import Page
from workbooks.checker.tracing.lookups import listed_by
from workbooks.checker.units import SI, UNITS, US, is_plausible, usual_units

_DIMENSIONS = ("h", "hf", "topping", "haunch", "thickness")
_WORKED_OUT = ("Aps", "As", "dp", "ds", "fse", "fpy", "b", "bf", "bw", "hf", "y", "fsi", "fc_topping", *SOURCES)
_COUNTS = ("count", "per_stem", "tendon_count", "spacing")
# In MPa: no bar yields so high.
_STRAND_YIELDS = 1200
_MAY_BE_SPARE = (*SOURCES, *_COUNTS, *LOSSES, "strand_area", "y", "h", "topping", "haunch", "fpu", "fsi", "Pe")
# In mm².
_LARGEST_STRAND = 200
_FORGOTTEN = ("fc_topping", "topping", "haunch", "bw", "hf", "h", "As", "y", "loss", "loss_ratio")


def faintly_named(trace: Trace, pages: dict[str, Page]) -> dict[Ref, Reading]:
    """Cells for what no clear label names. One that stands idle among the inputs may have been forgotten."""
    program, clear = trace.program, {reading.field for reading in trace.readings.values() if reading.sure}
    listed = {ref for cell in trace.cells for ref in listed_by(program, cell)}
    # In a schedule, one way leads to the next member.
    ways = {
        tuple(map(bool, peer.beyond(trace.result)))
        for peer in trace.peers
        if sum(map(abs, peer.beyond(trace.result))) < 3
    }
    steps = [step for step in BESIDE if tuple(map(bool, step)) not in ways]
    beside = {cell.moved(*step) for cell in trace.cells for step in steps}.difference(trace.cells)
    found: dict[Ref, Reading] = {}
    for ref in (ref for ref in [*trace.cells[:-1], *sorted(beside)] if ref.sheet in pages and ref not in listed):
        faint, own = pages[ref.sheet].grid.faint.get(ref), pages[ref.sheet].understood.get(ref)
        if faint and faint.field == "h" and "h" in clear:
            faint = replace(faint, field="hf")
        if faint and faint.field == "debonded" and ref not in beside and not faint.numbers:
            found[ref] = faint
        elif own and own.sure:
            # On the result's own sheet, its place already brings it in.
            is_forgotten = ref.sheet != trace.result.sheet and own.field in _FORGOTTEN and own.field not in clear
            found |= {ref: own} if is_forgotten and ref in beside and ref not in program.dependents else {}
        elif faint and _fits(faint) and ref in beside:
            if faint.field == "As" and "symbol" in faint.tags and "As" not in clear:
                # Bars that only the moment uses are bars all the same.
                found[ref] = replace(faint, sure=True)
            elif ref not in program.dependents and _may_be_idle(faint, clear):
                found[ref] = faint
        elif faint and _fits(faint) and (not own or faint.field in SOURCES):
            is_input = faint.field in _WORKED_OUT or not program.precedents(ref)
            taken = {*clear - {"count", "y"}, *RESULTS.keys() - {"fps"}, *WORDED, "x", "length"}
            found |= {ref: faint} if is_input and faint.field not in taken else {}
    return found


def lone_sources(page: Page) -> list[Reading]:
    """What inputs are worked out from, where a sheet has only one of the kind. It then serves every member."""
    readings = [r for r in (page.grid.faint | page.understood).values() if r.field in _MAY_BE_SPARE and _fits(r)]
    counts = Counter((r.field, r.label * (r.field == "loss_part")) for r in readings)
    return [r for r in readings if counts[r.field, r.label * (r.field == "loss_part")] == 1]


def _may_be_idle(faint: Reading, clear: set[str]) -> bool:
    """Whether the label says enough with no formula to bear it out."""
    is_telling = "strand" in faint.tags if faint.field == "y" else faint.field in ("bw", "hf") and bool(faint.unit)
    is_a_source = faint.field in SOURCES and (faint.field != "loss_part" or bool(faint.unit) or faint.numbers > (3,))
    return is_a_source or (is_telling and faint.field not in clear)


def _fits(reading: Reading) -> bool:
    name, kind = reading.field, FIELDS[reading.field].kind
    if not reading.numbers:
        return False
    usual = [None, UNITS["%"]] if kind is Dim.NONE else [*usual_units(kind, US), *usual_units(kind, SI)]
    units = [reading.unit] if reading.unit and kind is not Dim.NONE else usual
    return reading.numbers == (0,) or any(is_plausible(name, reading.numbers[0], unit) for unit in units)


def late(trace: Trace) -> list[Reading]:
    """Cells that are labelled as inputs, but follow from what no input can."""
    known = trace.readings
    # The centroid of the block follows from fps, and no dimension follows from the strength of the steel.
    results = [ref for ref, reading in known.items() if reading.field in RESULTS and trace.program.precedents(ref)]
    steel = [*results, *(ref for ref, reading in known.items() if reading.field in ("fy", "fpu"))]
    return [
        reading
        for ref, reading in known.items()
        if reading.field in GIVEN
        if any(trace.feeds(other, ref) for other in (steel if reading.field in _DIMENSIONS else results))
        or _is_factored(reading, trace)
        or _is_a_key(reading, trace)
        or (reading.field in ("fpy_ratio", "count") and reading.numbers and not _fits(reading))
        or (reading.field == "tendon_count" and not reading.sure and reading.numbers < (1,))
    ]


def _is_a_key(reading: Reading, trace: Trace) -> bool:
    """Whether it only names the line of a list that has the input itself, as size 13 does for 12.7 mm."""
    is_nominal = reading.field == "db" and reading.numbers in {(9,), (11,), (13,), (15,)}
    alike = (other.ref for other in trace.readings.values() if other.field == reading.field and other is not reading)
    users = trace.cells if is_nominal else alike
    return any(listed_by(trace.program, ref) and reading.ref in trace.program.precedents(ref) for ref in users)


def _is_factored(reading: Reading, trace: Trace) -> bool:
    """Whether a cell labelled as a strength is that strength times something, as α1·φc·f′c is."""
    if reading.field not in ("fc", "fpu", "fy") or not reading.numbers:
        return False
    kindred = (r for r in trace.readings.values() if r is not reading and r.field.startswith(reading.field))
    sources = [r for r in kindred if trace.feeds(r.ref, reading.ref)]
    repeated = any(
        same_value(replace(r, unit=None), replace(reading, unit=None)) or r.unit != reading.unit for r in sources
    )
    return bool(sources) and not repeated and len(trace.program.precedents(reading.ref)) > 1


def recast(reading: Reading, trace: Trace) -> Reading:
    """What a label means beside the others that the formulas use."""
    others = [other for other in trace.readings.values() if other is not reading and other.numbers]
    name = reading.numbers and _recast(reading, others, trace)
    # Strands that are counted in it may happen to have the area of a single one.
    if (name or reading.field) == "Aps" and any(r.field in _COUNTS and trace.feeds(r.ref, reading.ref) for r in others):
        reading = replace(reading, tags=reading.tags | {"total"})
    return replace(reading, field=name) if name else reading


def _recast(reading: Reading, others: list[Reading], trace: Trace) -> str | None:
    name, ref, fields = reading.field, reading.ref, {other.field for other in others}
    alike = [other for other in others if other.field == name]
    before, after = ([r for r in alike if trace.feeds(*(r.ref, ref)[::way])] for way in (1, -1))
    apart = [other for other in alike if other not in before + after]
    if name == "fc" and any(r.field == "fc_topping" and trace.feeds(r.ref, ref) for r in others):
        return "fc_topping"
    if name == "d" and not fields & {"dp", "As", "bar_count"}:
        return "dp"
    if name == "b" and "bw" not in fields:
        wider = [r for r in apart if r.unit == reading.unit and r.numbers > reading.numbers]
        return "bw" if any(r.label != reading.label for r in wider) else None
    if name in ("Aps", "area") and any(r.field == "Aps" and trace.feeds(ref, r.ref) for r in others):
        scaled = not any(same_value(reading, other) for other in after)
        # One that is counted, and is no larger than a strand, may be mistyped.
        is_counted = any(r.field == "count" and trace.feeds(r.ref, *(a.ref for a in after)) for r in others)
        is_small = reading.unit and reading.numbers[0] * reading.unit.size < _LARGEST_STRAND
        return "strand_area" if scaled and (may_be_one_strand(reading) or (is_counted and is_small)) else None
    counts = [other for other in others if other.field in _COUNTS]
    if name == "strand_area" and "Aps" not in fields and (not counts or any(trace.feeds(r.ref, ref) for r in counts)):
        return "Aps" if counts or "symbol" in reading.tags else None
    if name == "bar_area" and "symbol" in reading.tags and not fields & {"As", "bar_count", "bar_spacing"}:
        return "As"
    if name == "fy" and reading.unit and reading.numbers[0] * reading.unit.size > _STRAND_YIELDS:
        return "fpy"
    if name == "loss" and not reading.unit and reading.numbers[0] < 50 and 100 in trace.numbers:
        return "loss_ratio"
    if name == "As" and (peers := [r for r in apart if bool(r.unit) != bool(reading.unit)]):
        # "Bars" and "Bar area" are a number and the area of one.
        number = reading if not reading.unit else peers[0]
        return None if number.numbers[0] % 1 else "bar_area" if reading.unit else "bar_count"
    if name == "As" and any(len(trace.program.precedents(other.ref)) > 1 for other in after):
        return "bar_area" if fields & {"bar_count", "bar_spacing"} else None
    return None
