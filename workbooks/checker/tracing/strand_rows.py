"""Finds the rows of strands from the formulas for Aps and dp, however they are laid out and labelled."""

import math
from collections import Counter
from itertools import product

from workbooks.checker.cases import Reading, Table, Trace
from workbooks.checker.cells import Ref
from workbooks.checker.fields import SOURCES
from workbooks.checker.tracing.lookups import listed_by
from workbooks.checker.units import Unit

_MOST_CELLS, _MOST_STRANDS = 60, 200
_OF_A_ROW = ("y", "dp", "d", "depth")


def rows_in_formulas(trace: Trace) -> list[Table]:
    """Each count that goes into Aps stands in the same place beside a height that has a share in dp."""
    last = {reading.field: reading for ref in trace.cells if (reading := trace.readings.get(ref))}
    listed = {ref for cell in trace.cells for ref in listed_by(trace.program, cell)}
    in_area = trace.program.cone(last["Aps"].ref)[:-1] if "Aps" in last else _named(trace, "count")
    heights = _shares(trace, last["dp"]) if "dp" in last else dict.fromkeys(_named(trace, "y"), "y")
    if trace.curve and not heights:
        heights = {ref: "dp" for name in ("dp", "d", "depth") for ref in _named(trace, name)}
    if heights and not in_area and "dp" in last:
        in_area = [ref for ref in trace.program.cone(last["dp"].ref) if ref not in heights]
    counts = [ref for ref in in_area if _is_a_count(trace, ref) and ref not in listed]
    offsets = Counter(h.beyond(n) for n, h in product(counts, heights) if n.sheet == h.sheet and 0 in h.beyond(n))
    if not offsets or len(counts) + len(heights) < 3:
        return []
    # Of places that fit equally, the nearest, with the count first.
    down, across = min(offsets, key=lambda step: (-offsets[step], abs(sum(step)), sum(step) < 0))
    in_use = {*counts, *(height.moved(-down, -across) for height in heights)}
    paired = [count for count in counts if count.moved(down, across) in heights]
    first, name = min(paired), heights[min(paired).moved(down, across)]
    stride = sorted(paired)[1].beyond(first) if len(paired) > 1 else (2, 0) if down else (1, 0)
    rows = [first]
    for way in (-1, 1):
        # Rows that both formulas miss are found too.
        count = first.moved(way * stride[0], way * stride[1])
        while _is_a_row(trace, count, count.moved(down, across), is_used=count in in_use):
            rows.append(count)
            count = count.moved(way * stride[0], way * stride[1])
    unit = next((reading.unit for reading in (last.get("dp"), last.get("y")) if reading), None)
    records = [
        [_reading(trace, "count", n, None), _reading(trace, name, n.moved(down, across), unit)] for n in sorted(rows)
    ]
    return [Table("strands", records)] if len(rows) > 1 and set(rows) >= set(paired) else []


def _named(trace: Trace, name: str) -> list[Ref]:
    return [ref for ref in trace.cells if ref in trace.readings and trace.readings[ref].field == name]


def _shares(trace: Trace, depth: Reading) -> dict[Ref, str]:
    """The cells that move the depth by a part of their own change: as heights if they lessen it, else as depths."""
    cone, found = trace.program.cone(depth.ref), {}
    for ref in cone[:-1] if len(cone) <= _MOST_CELLS and depth.numbers else ():
        if _is_a_height(trace, ref):
            one, two = (trace.program.run(cone, {ref: _number(trace, ref) + n}).get(depth.ref) for n in (1, 2))
            share = one - depth.numbers[0] if isinstance(one, float) else 0
            # A count moves the depth too, but not in proportion.
            if 0 < abs(share) < 0.999 and isinstance(two, float) and math.isclose(two, depth.numbers[0] + 2 * share):
                found[ref] = "y" if share < 0 else "dp"
    return found


def _number(trace: Trace, ref: Ref) -> float:
    value = trace.program.values.get(ref)
    return value if isinstance(value, float) else -1.0


def _reading(trace: Trace, name: str, ref: Ref, unit: Unit | None) -> Reading:
    return Reading(name, ref, _number(trace, ref), (_number(trace, ref),), unit)


def _is_a_count(trace: Trace, ref: Ref) -> bool:
    reading, number = trace.readings.get(ref), _number(trace, ref)
    is_named_so = reading is None or reading.field in ("count", "per_stem") or not reading.sure
    return is_named_so and not trace.program.precedents(ref) and number.is_integer() and 0 <= number <= _MOST_STRANDS


def _is_a_height(trace: Trace, ref: Ref) -> bool:
    reading = trace.readings.get(ref)
    is_named_so = reading is None or reading.field in _OF_A_ROW or not (reading.sure or reading.field in SOURCES)
    return _number(trace, ref) > 0 and is_named_so


def _is_a_row(trace: Trace, count: Ref, height: Ref, *, is_used: bool) -> bool:
    """Beyond those in use, only in a table with a row to a line, and only if nothing else uses it."""
    stands_idle = count.row == height.row and not any(ref in trace.program.dependents for ref in (count, height))
    return _is_a_count(trace, count) and _is_a_height(trace, height) and (is_used or stands_idle)
