"""The concrete outline and the bars of a case."""

from contextlib import suppress
from typing import NamedTuple

from workbooks.checker.cases import Reading
from workbooks.checker.fields import WHOLE
from workbooks.checker.judging.inputs import Inputs, MissingError, UnclearError
from workbooks.checker.judging.terms import Matrix, Term, constant, total


class Outline(NamedTuple):
    b: Term
    bw: Term | None = None
    hf: Term | None = None


class Part(NamedTuple):
    height: Term
    top: Term
    bottom: Term
    fc: Term | None = None


class Bars(NamedTuple):
    area: Term
    depth: Term
    fy: Term


def listed_parts(inputs: Inputs) -> list[Part]:
    table = inputs.table("section")
    parts = []
    for row in map(inputs.within, table.records if table else []):
        if height := row.get("height"):
            top = row.need("top_width")
            parts.append(Part(height, top, row.get("bottom_width") or top, row.get("fc")))
    return parts


def overall_depth(inputs: Inputs) -> Term | None:
    if parts := listed_parts(inputs):
        return total(part.height for part in parts)
    h = inputs.get("h", far=True) or inputs.get("depth") or inputs.get("thickness")
    if h and inputs.aside().get("topping"):
        tags = {tag for reading in inputs.all_of("h") for tag in reading.tags}
        # The depth of a beam that is cast with its slab includes the slab.
        in_one = "slab" in inputs.all_of("topping")[0].tags and not (
            topping_strengths(inputs) or inputs.all_of("haunch")
        )
        if ("precast" in tags or ("beam" in tags and not in_one)) and tags.isdisjoint(WHOLE):
            return total([h, inputs.need("topping"), *filter(None, [inputs.get("haunch")])])
        inputs.trail.misreadings.append("the overall depth may or may not include the topping")
    return h


def is_composite(inputs: Inputs) -> bool:
    return bool(inputs.all_of("topping") or inputs.all_of("fc_topping"))


def topping_strengths(inputs: Inputs) -> list[Reading]:
    return inputs.all_of("fc_topping") or [reading for reading in inputs.all_of("fc") if "slab" in reading.tags]


def outline(inputs: Inputs, dp: Term) -> Outline:
    """The rectangle or tee that the approximate equations take."""
    flange, width, web = inputs.get("bf"), inputs.get("b") or inputs.get("top_width"), inputs.get("bw")
    if parts := listed_parts(inputs):
        return _outline_of(inputs, parts, dp)
    if flange and width and width.value > flange.value:
        raise UnclearError("ambiguous: b is wider than the flange, so the width of the compression face is in doubt")
    if flange and width and web and width.value not in (flange.value, web.value):
        inputs.trail.misreadings.append(
            "the sheet gives three widths, and the flange's was taken for the compression face"
        )
    if flange and width and not web and width.value < flange.value:
        web = width
    b = flange or width or _strip(inputs) or inputs.get("bf", far=True) or inputs.get("b", far=True)
    hf = inputs.get("hf") or inputs.get("topping")
    if hf and (topping := inputs.aside().get("topping")) and topping.value > hf.value:
        hf = inputs.get("topping")
    if b is None:
        if web is None or hf:
            raise MissingError("b")
        return Outline(web)
    if web and (stems := inputs.get("stems")) and "total" not in inputs.all_of("bw")[0].tags:
        inputs.trail.misreadings.append("the web width was taken as that of one stem")
        web = web * stems
    if (web and web.value >= b.value) or not (web or hf):
        return Outline(b)
    if inputs.all_of("topping") and inputs.all_of("hf"):
        inputs.trail.misreadings.append("the flange thickness may or may not include the topping")
    hf = hf or _thin_part(inputs, dp)
    if web and hf:
        return Outline(b, web, hf)
    if hf:
        narrow = Outline(b, b / constant(5), hf)
        return inputs.suppose("bw", [("a stress block within the flange", Outline(b)), ("a narrow web", narrow)])
    thin = Outline(b, web, dp / constant(15))
    return inputs.suppose("hf", [("a stress block within the flange", Outline(b)), ("a thin flange", thin)])


def _strip(inputs: Inputs) -> Term | None:
    """The foot or metre that a slab's values are given for."""
    units = [inputs.case.result.unit, *(reading.unit for reading in inputs.all_of("Aps") + inputs.all_of("As"))]
    return next((constant(unit.strip / inputs.system.length.size) for unit in units if unit and unit.strip), None)


def per_width(inputs: Inputs, spacing: str) -> Term:
    """How many at this spacing there are in the width of the section."""
    return (_strip(inputs) or inputs.need("b")) / inputs.need(spacing)


def inside_cover(inputs: Inputs, diameter: str) -> Term | None:
    """The depth to steel that lies on the stirrups, with the cover below."""
    if not (inputs.all_of("cover") and (h := overall_depth(inputs)) and (cover := inputs.get("cover"))):
        return None
    radii = [size / constant(2) for size in [inputs.get(diameter)] if size]
    return h - total([cover, *filter(None, [inputs.get("stirrup")]), *radii])


def _thin_part(inputs: Inputs, dp: Term) -> Term | None:
    """In a section with a web, a "t" or "Slab thickness" far less than dp is that of the flange."""
    for name in ("thickness", "h"):
        with suppress(UnclearError):
            if (found := inputs.aside().get(name)) and found.value < dp.value / 2:
                inputs.trail.misreadings.append(
                    "the flange thickness was taken from a label that does not name the flange"
                )
                return inputs.get(name)
    return None


def _outline_of(inputs: Inputs, parts: list[Part], dp: Term) -> Outline:
    top, *below = parts
    hf = top.height
    while below and below[0].top.value == below[0].bottom.value == top.top.value:
        hf = hf + below.pop(0).height
    if top.top.value != top.bottom.value or len(below) > 1 or any(part.top.value > top.top.value for part in below):
        inputs.trail.doubts.append("the section is not a plain rectangle or tee, as the approximate equations assume")
    if not below or below[0].top.value > top.top.value or hf.value >= dp.value:
        return Outline(top.top)
    web = min((part.top for part in below[:2]), key=lambda term: term.value)
    return Outline(top.top, web, hf)


def section_table(inputs: Inputs, dp: Term, deepest: Term, fc: Term) -> Matrix:
    """The functions' table of trapezoids. `fc` is that of any part that has none of its own."""
    parts = listed_parts(inputs)
    if not parts:
        b, bw, hf = outline(inputs, dp)
        h = overall_depth(inputs)
        if h is None or h.value <= deepest.value:
            # Concrete below the steel carries nothing.
            h = deepest * constant(1.1)
        parts = [Part(hf, b, b), Part(h - hf, bw, bw)] if bw and hf else [Part(h, b, b)]
        topping, strength = inputs.get("topping") or hf, inputs.get("fc_topping")
        if topping and strength and topping.value <= parts[0].height.value:
            below = [parts[0]._replace(height=parts[0].height - topping)] * (topping.value < parts[0].height.value)
            parts[:1] = [Part(topping, b, b, strength), *below]
    own = any(part.fc for part in parts)
    return tuple((part.height, part.top, part.bottom, *([part.fc or fc] * own)) for part in parts)


def top_width(table: Matrix) -> Term:
    return next(cell for cell in table[0][1:] if isinstance(cell, Term))


def bars(inputs: Inputs, dp: Term) -> tuple[list[Bars], list[Bars]]:
    """Those in tension and those in compression."""
    table = inputs.table("bars")
    if table and not inputs.all_of("As"):
        rows = [found for record in table.records if (found := _listed_bars(inputs, inputs.within(record)))]
        return [r for r in rows if r.depth.value > dp.value / 2], [r for r in rows if r.depth.value <= dp.value / 2]
    tension, compression = [], []
    if area := bar_area(inputs):
        tension.append(Bars(area, _bar_depth(inputs, dp), inputs.need("fy")))
    if area := inputs.get("Asc"):
        compression.append(Bars(area, inputs.need("dsc"), inputs.need("fy")))
    if inputs.all_of("ds") + inputs.all_of("fy") and not (tension or compression or inputs.all_of("As")):
        in_use = any(reading.ref in inputs.case.trace.cells for reading in inputs.all_of("fy"))
        doubts = inputs.trail.grave_doubts if in_use else inputs.trail.misreadings
        doubts.append("the sheet has bars whose area was not found")
    return tension, compression


def bar_area(inputs: Inputs) -> Term | None:
    if inputs.all_of("As"):
        return inputs.get("As")
    count = inputs.get("bar_count")
    if not count and inputs.all_of("bar_spacing") and inputs.all_of("bar_area"):
        count = per_width(inputs, "bar_spacing")
    return count * inputs.need("bar_area") if count else None


def depth_to_bars(inputs: Inputs) -> Term | None:
    if inputs.all_of("bar_y") and (h := overall_depth(inputs)):
        return h - inputs.need("bar_y")
    return inside_cover(inputs, "bar_size") if inputs.all_of("bar_size") else None


def _bar_depth(inputs: Inputs, dp: Term) -> Term:
    if depth := inputs.get("ds", far=True) or inputs.get("d") or depth_to_bars(inputs):
        return depth
    if inputs.case.result.field != "fps":
        if not inputs.case.has_formulas:
            raise MissingError("ds")
        inputs.trail.grave_doubts.append("no depth was found for the bars, so they were taken to lie with the strands")
        return dp
    inputs.trail.notes.append("The sheet gives no depth for the bars; fps does not depend on it, so dp is assumed.")
    return dp


def _listed_bars(inputs: Inputs, row: Inputs) -> Bars | None:
    area = bar_area(row)
    if area is None:
        return None
    count, stated = row.get("bar_count"), row.all_of("As")
    if count and count.value > 1 and stated and "total" not in stated[0].tags:
        inputs.trail.grave_doubts.append("the area of the bars may be that of one bar or of the row")
    return Bars(area, depth_of(inputs, row, "ds"), row.get("fy") or inputs.need("fy"))


def depth_of(inputs: Inputs, row: Inputs, name: str) -> Term:
    """Of a row of steel in a table, which may give its height above the bottom."""
    if row.get(name) or not row.all_of("y"):
        return row.need(name)
    if h := overall_depth(inputs):
        return h - row.need("y")
    raise MissingError("h")


def lumped(rows: list[Bars]) -> Bars:
    """One layer with the same force, at the same depth."""
    if len(rows) == 1:
        return rows[0]
    if len({row.fy.value for row in rows}) > 1:
        raise UnclearError("the bars are of different grades, which the approximate equations do not take")
    area = total(row.area for row in rows)
    return Bars(area, total(row.area * row.depth for row in rows) / area, rows[0].fy)
