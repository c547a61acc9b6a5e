"""How each input follows from others, and what else a sheet may soundly take for it."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from workbooks.checker.cases import Reading
from workbooks.checker.cells import NOWHERE, Ref
from workbooks.checker.fields import LOSSES, WHOLE
from workbooks.checker.judging import materials, section, strands
from workbooks.checker.judging.inputs import Inputs, UnclearError
from workbooks.checker.judging.sizes import is_one_strand
from workbooks.checker.judging.terms import Term, constant, total

# In millimetres.
_WEAR, _DEEPEST_HAUNCH = 26, 130
# In MPa.
_LEAST_PRESTRESS, _MOST_PRESTRESS = 800, 1400
_MOST_STEMS = 21
# Of a typed input: this much may be a rounded force or a wearing surface.
_LEEWAY = 0.02
_OF_THE_STRANDS = ("count", "y", "Aps", "dp")


def _from_table(name: str) -> Callable[[Inputs], Term | None]:
    def derive(inputs: Inputs) -> Term | None:
        """The number of strands, or the height of their centroid."""
        table = inputs.table("strands")
        rows = [row for row in map(inputs.within, table.records if table else []) if _is_filled(row)]
        if not rows or len({reading.numbers for row in rows for reading in row.all_of("strand_area")}) > 1:
            return None
        counts = [row.term(row.all_of("count")[0]) for row in rows]
        moments = (count * row.need("y") for count, row in zip(counts, rows, strict=True))
        return total(counts) if name == "count" else total(moments) / total(counts)

    return derive


def _is_filled(row: Inputs) -> bool:
    """A row with no strands in it today counts, if it has a height for them."""
    return bool(row.get("count") or (row.get("y") and any(reading.numbers for reading in row.all_of("count"))))


def _effective_prestress(inputs: Inputs) -> Term | None:
    """A force may be that of one strand or of all: the stress that it gives shows which."""
    if stress := materials.effective_prestress(inputs):
        return stress
    is_a_demand = any(re.search("(?i)req|balanc|min", reading.label) for reading in inputs.all_of("Pe"))
    if not is_a_demand and (force := inputs.get("Pe")):
        for area in filter(None, map(inputs.get, ("strand_area", "Aps"))):
            if _LEAST_PRESTRESS < (force / area).value * inputs.system.stress.size < _MOST_PRESTRESS:
                return force / area
    return None


DERIVATIONS: dict[str, Callable[[Inputs], Term | None]] = {
    "count": _from_table("count"),
    "y": _from_table("y"),
    "Aps": strands.steel_area,
    "dp": strands.steel_depth,
    "loss": materials.sum_of_losses,
    "fse": _effective_prestress,
    "As": section.bar_area,
    "ds": section.depth_to_bars,
    "d": section.depth_to_bars,
}


def unnamed_sources(inputs: Inputs, reading: Reading) -> list[Reading]:
    """Those that are known by their values: a share of fpu for fse, and the area of a strand for Aps."""
    case, ref = inputs.case, reading.ref
    if reading.field == "fse" and not (inputs.all_of("fsi") or inputs.all_of("fsi_ratio")):
        shares = {n for n in replace(case.trace, cells=case.trace.program.cone(ref)).numbers if 0.65 <= n <= 0.8}
        cells = [cell for cell in case.trace.program.cone(ref) if case.trace.program.values.get(cell) in shares]
        return [Reading("fsi_ratio", next(iter(cells), NOWHERE), n, (n,)) for n in shares if len(shares) == 1]
    if reading.field == "Aps" and inputs.all_of("per_stem") and not inputs.all_of("stems"):
        return [Reading("stems", NOWHERE, 2.0, (2.0,))]
    if not (case.has_formulas and reading.field == "Aps") or inputs.all_of("strand_area"):
        return []
    program = case.trace.program
    taken = {*case.trace.cells, *(ref.moved(*peer.beyond(case.cell)) for peer in case.trace.peers)}
    idle = [cell for cell in (ref.moved(down) for down in range(-15, 0)) if cell not in taken]
    labelled = {r.ref: r.field for scope in case.scopes for r in scope.readings}
    found = [(cell, program.values.get(cell)) for cell in idle if labelled.get(cell, "area") in ("area", "Aps")]
    if case.is_formula(reading):
        found = [(NOWHERE, number) for number in replace(case.trace, cells=[ref]).numbers]
    areas = {r: v for r, v in found if isinstance(v, float) and is_one_strand(v * inputs.system.area.size)}
    return [Reading("strand_area", r, value, (value,)) for r, value in areas.items() if len(areas) == 1]


def meant(inputs: Inputs, own: Reading, primary: Term) -> Iterator[float]:
    """Other values that are sound practice: without top or debonded strands, for both stems, or from a topping."""
    name, sources = own.field, {reading.field: reading for reading in inputs.trail.used}
    inputs, values = inputs.aside(), [primary.value]
    with suppress(UnclearError):
        rows = strands.layers(inputs, debonding=strands.has_debonding(inputs)) if name in _OF_THE_STRANDS else []
        deepest = max((row.depth.value for row in rows), default=0)
        lower = ([row for row in rows if row.depth.value > share * deepest] for share in (0.5, 0.6))
        for kept in filter(None, (*lower, [row for row in rows if not row.debond])):
            (area, depth), (whole, centroid) = strands.totals(kept), strands.totals(rows)
            shift = (depth - centroid).value
            values.append(
                primary.value
                + {"dp": shift, "y": -shift}.get(name, primary.value * (area / whole).value - primary.value)
            )
    # A cover may be to the steel itself, or to its centre.
    halves = {"stirrup": 1, "db": 0.5, "bar_size": 0.5} if "cover" in sources else {}
    inside = [inputs.term(sources[field]).value * share for field, share in halves.items() if field in sources]
    values += [primary.value + sum(some) for size in (1, 2) for some in combinations(inside, size)]
    yield from values
    if name in ("Aps", "count"):
        # A whole number in the formula may be that of the stems, of the strands in a tendon, or of the faces.
        trace = inputs.case.trace
        formulas = replace(trace, cells=[ref for ref in trace.program.cone(own.ref) if ref in trace.program.formulas])
        written = {n for n in formulas.numbers if n.is_integer() and 1 < n < 40} - {12}
        yield from (value * n**power for value in values for n in written for power in (1, -1))
    if name == "dp" and "y" in sources and (height := inputs.term(sources["y"]).value) > primary.value:
        # Over a support, the depth is measured from the bottom.
        yield height
    if "cover" in sources and "db" in sources:
        # Steel that crosses other steel lies a diameter higher.
        yield from (value - inputs.term(sources["db"]).value for value in values)
    if name in ("Aps", "count") and not ("stems" in sources and "per_stem" in sources):
        yield from (value * (inputs.get("stems") or constant(2)).value for value in values if _has_stems(inputs))
    if "stems" in sources and not sources["stems"].ref:
        # Two were supposed, but there may be any number.
        yield from (value / 2 * stems for value in values for stems in range(1, _MOST_STEMS))
    if name in ("dp", "ds") and section.is_composite(inputs) and (topping := inputs.get("topping") or inputs.get("hf")):
        haunch = (inputs.get("haunch") or constant(0)).value
        # Where no formula uses the topping's concrete, the precast member may be meant alone.
        alone = not any(r.ref in inputs.case.trace.cells for r in section.topping_strengths(inputs))
        shifts = [-haunch, *[-topping.value - haunch] * alone] if "topping" in sources else [topping.value]
        yield from (value + shift for value in values for shift in shifts)


def _has_stems(inputs: Inputs) -> bool:
    return any(map(inputs.all_of, ("bw", "stems", "hf")))


def is_whole_depth(sources: dict[Ref, Reading]) -> bool:
    """Whether a depth is measured in a section that can have nothing more on top."""
    return any(r.field == "h" and r.tags & WHOLE for r in sources.values())


def passes_over_sources(others: Inputs, stated: Term, primary: Term) -> bool:
    """Whether a typed input leaves what it could follow from with no use, as when it is typed over its formula."""
    case, sources = others.case, [reading for reading in others.trail.used if reading.ref]
    fields = {source.field for source in sources}
    if abs(stated.value / primary.value - 1) < _LEEWAY:
        return False
    if stated.value < primary.value:
        # Steel in two layers lies higher than the cover allows.
        has_a_reason = "cover" in fields
    else:
        has_a_reason = "h" in fields and "topping" not in fields and section.is_composite(others)
    return case.has_formulas and not has_a_reason and any(r.ref not in case.trace.program.dependents for r in sources)


def was_worked_out(others: Inputs, name: str, stated: Term, primary: Term) -> bool:
    """Whether a typed input can only be what the others give."""
    case, sources = others.case, {reading.field: reading for reading in others.trail.used}
    unused = {name for name, source in sources.items() if source.ref not in case.trace.program.dependents}
    if "cover" in sources:
        # Steel in two layers lies higher than the cover allows, but none lies lower.
        return stated.value > primary.value + others.need("cover").value / 2
    if name == "dp" and "y" in sources:
        # A haunch that we do not know of may lie under the topping, and a wearing surface on it.
        is_whole = not section.is_composite(others) or "composite" in sources.get("h", sources["y"]).tags
        excess = (stated - primary).value * others.system.length.size
        is_clear = "topping" in sources and not -_WEAR < excess < (_WEAR if "haunch" in sources else _DEEPEST_HAUNCH)
        return (is_whole or (is_clear and case.has_formulas)) and (case.has_formulas or bool(others.trail.tables))
    if name in ("fse", "loss"):
        # A loss that some formula uses may be only one of several.
        is_whole = "loss_part" not in sources or len(others.all_of("loss_part")) > 2
        return case.has_formulas and is_whole and not unused.isdisjoint({*LOSSES, "fse_ratio"})
    return name != "dp" or bool(others.trail.tables)
