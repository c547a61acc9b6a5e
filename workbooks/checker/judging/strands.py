"""The strands of a case, from a table or from single cells, as totals or layer by layer."""

import math
from dataclasses import dataclass, replace

from workbooks.checker.cases import Reading, Record
from workbooks.checker.fields import DEBONDING
from workbooks.checker.judging import materials
from workbooks.checker.judging.inputs import Inputs, MissingError, UnclearError
from workbooks.checker.judging.section import depth_of, inside_cover, overall_depth, per_width
from workbooks.checker.judging.sizes import is_one_strand
from workbooks.checker.judging.terms import Matrix, Term, constant, total
from workbooks.checker.locating.wording import bond_in, yes_or_no

ROWS_UNKNOWN = "the sheet does not give the depth of each row of strands, on which slip depends"
_SHARES = ("debonded_count", "debonded_area", "debonded_ratio", "bonded_count")


@dataclass(frozen=True)
class Layer:
    # None where the sheet gives only the layer's whole area, which is then `area`.
    count: Term | None
    area: Term
    depth: Term
    diameter: Term | None = None
    fse: Term | None = None
    debond: Term | None = None

    @property
    def steel(self) -> Term:
        return self.count * self.area if self.count else self.area


def number(inputs: Inputs) -> Term | None:
    count, tendons = inputs.get("count"), inputs.get("tendon_count")
    if tendons and (each := inputs.get("per_tendon")):
        return tendons * each
    if count or tendons:
        return count or tendons
    if each := inputs.get("per_stem"):
        return each * inputs.need("stems")
    bonded, debonded = inputs.get("bonded_count"), debonded_count(inputs)
    return bonded + debonded if bonded and debonded else bonded


def _scalar_area(inputs: Inputs) -> Term | None:
    if area := inputs.get("Aps"):
        if is_one_strand(area.value * inputs.system.area.size) and not inputs.all_of("count"):
            inputs.trail.misreadings.append("Aps is the area of a single strand, and no number of strands was found")
        return area
    if inputs.table("strands"):
        return None
    if bonded := inputs.get("bonded_area"):
        debonded = inputs.get("debonded_area")
        return bonded + debonded if debonded else bonded
    if count := number(inputs):
        vague = inputs.get("area") if not inputs.reading("strand_area", far=True) else None
        one = vague if vague and is_one_strand(vague.value * inputs.system.area.size) else inputs.need("strand_area")
        return count * one
    if inputs.all_of("spacing") and (each := inputs.get("strand_area")):
        return each * (inputs.get("per_tendon") or constant(1)) * per_width(inputs, "spacing")
    return inputs.need("Aps")


def steel_area(inputs: Inputs) -> Term:
    return _scalar_area(inputs) or total(layer.steel for layer in layers(inputs))


def _common_depth(inputs: Inputs) -> Term:
    """The one depth that the sheet gives for all strands."""
    if depth := inputs.get("dp"):
        return depth
    with_bars = any(any(reading.numbers) for reading in inputs.all_of("As"))
    if (not with_bars or inputs.all_of("ds")) and (depth := inputs.get("d")):
        return depth
    if inputs.all_of("y") and (h := overall_depth(inputs)) and (y := inputs.get("y")):
        inputs.trail.misreadings.append("dp was worked out from the height of the strands above the bottom")
        return h - y
    if depth := inside_cover(inputs, "db"):
        return depth
    if inputs.all_of("e") and (centroid := inputs.get("yt")) and (eccentricity := inputs.get("e")):
        inputs.trail.misreadings.append("dp was worked out from the eccentricity")
        return centroid + eccentricity
    if depth := inputs.get("d"):
        inputs.trail.misreadings.append("the one effective depth was taken for both strands and bars")
        return depth
    if depth := inputs.get("bonded_depth"):
        return depth
    if vague := inputs.all_of("depth"):
        raise UnclearError(f'ambiguous: "{vague[0].label}" at {vague[0].where} may be h or dp')
    return inputs.need("dp")


def steel_depth(inputs: Inputs) -> Term:
    if depth := inputs.get("dp") if inputs.table("strands") else _common_depth(inputs):
        return depth
    rows = layers(inputs)
    if min(row.depth.value for row in rows) < 0.4 * max(row.depth.value for row in rows):
        inputs.trail.misreadings.append("there are strands near the top, which the sheet may leave out of Aps and dp")
    return centroid(rows)


def centroid(rows: list[Layer]) -> Term:
    if len({row.depth.value for row in rows}) == 1:
        return rows[0].depth
    # Weighing by count alone, where it will do, keeps the formula short.
    alike = len({row.area.value for row in rows}) == 1
    weights = [row.count if alike and row.count else row.steel for row in rows]
    return total(weight * row.depth for weight, row in zip(weights, rows, strict=True)) / total(weights)


def totals(rows: list[Layer]) -> tuple[Term, Term]:
    """Aps and dp."""
    return total(row.steel for row in rows), centroid(rows)


def diameter(inputs: Inputs) -> Term:
    if db := inputs.get("db", far=True):
        return db
    listed = (
        {row.diameter.value: row.diameter for row in layers(inputs) if row.diameter} if inputs.table("strands") else {}
    )
    if len(listed) > 1:
        raise UnclearError("ambiguous: the strands are of more than one diameter")
    return next(iter(listed.values()), None) or inputs.need("db")


def prestress(inputs: Inputs) -> Term | None:
    area = steel_area(inputs) if inputs.all_of("Pe") and not inputs.all_of("fse") else None
    if fse := materials.effective_prestress(inputs, area):
        return fse
    listed = [layer.fse for layer in layers(inputs) if layer.fse] if inputs.table("strands") else []
    return min(listed, key=lambda term: term.value, default=None)


def has_debonding(inputs: Inputs) -> bool:
    return any(any(reading.numbers) for reading in debonding_inputs(inputs))


def debonding_inputs(inputs: Inputs) -> list[Reading]:
    tabled = [reading for reading in inputs.tabled() if reading.field.startswith("debond")]
    return tabled + [reading for name in DEBONDING for reading in inputs.all_of(name)]


def debonded_count(inputs: Inputs) -> Term | None:
    """A bare "Debonded" is a count when the length is given too."""
    return inputs.get("debonded_count") or (inputs.get("debonding") if inputs.all_of("debond") else None)


def debond_length(inputs: Inputs) -> Term | None:
    vague = None if inputs.all_of("debond") else inputs.reading("debonding")
    if vague and any(vague.numbers):
        return inputs.term(replace(vague, field="debond", sure=vague.numbers[0] > 20))
    return inputs.get("debond")


def layers(inputs: Inputs, *, debonding: bool = False) -> list[Layer]:
    """With `debonding`, debonded strands get layers of their own."""
    table = inputs.table("strands")
    if table is None:
        rows = [_whole(inputs)]
    else:
        rows = [row for record in table.records for row in _listed(inputs, record, debonding=debonding)]
        if not rows:
            raise MissingError("Aps")
    listed = table and any(r.field.startswith("debond") or r.field == "tendons" for r in table.readings)
    return _with_debonded(inputs, rows) if debonding and not listed else rows


def _whole(inputs: Inputs) -> Layer:
    area, depth, count = steel_area(inputs), steel_depth(inputs), number(inputs)
    if count is None and (one := inputs.get("strand_area")):
        return Layer(constant(round(area.value / one.value)), area / constant(round(area.value / one.value)), depth)
    if count is None:
        return Layer(None, area, depth)
    return Layer(count, area / count if inputs.all_of("Aps") else inputs.get("strand_area") or area / count, depth)


def _listed(inputs: Inputs, record: Record, *, debonding: bool) -> list[Layer]:
    row = inputs.within(record)
    count, area = row.get("count"), row.get("strand_area")
    whole = None if count and area else row.get("Aps")
    if (row.all_of("count") and not count) or not (count or whole):
        return []
    depth = depth_of(inputs, row, "dp") if row.all_of("dp") + row.all_of("y") else _common_depth(inputs)
    area = area or (whole / count if whole and count else whole) or inputs.need("strand_area")
    layer = Layer(count, area, depth, row.get("db"), row.get("fse"))
    return _debonded_in_row(inputs, row, layer) if debonding else [layer]


def _debonded_in_row(inputs: Inputs, row: Inputs, layer: Layer) -> list[Layer]:
    said = [reading for name in ("debonded", "tendons") for reading in row.all_of(name) if not reading.blank]
    flagged = any(
        yes_or_no(reading.value) or bond_in(str(reading.value)) in ("debonded", "unbonded") for reading in said
    )
    for reading in said:
        row.use(reading)
    count_column = row.all_of("debonded_count") or (
        row.all_of("debonding") and inputs.all_of("debond") + row.all_of("debond")
    )
    if count_column:
        part = row.get("debonded_count") or row.get("debonding")
        return _split(layer, part, row.get("debond") or inputs.need("debond")) if part else [layer]
    length = debond_length(row) or (inputs.need("debond") if flagged else None)
    return [replace(layer, debond=length)]


def _split(layer: Layer, part: Term, length: Term, depth: Term | None = None) -> list[Layer]:
    """`part` of the layer's strands are debonded, at `depth` if that is not the layer's own."""
    if layer.count is None:
        raise MissingError("count")
    rest = layer.count - part
    if rest.value < 0:
        raise UnclearError(f"{part.value:g} strands are debonded, out of {layer.count.value:g}")
    debonded = replace(layer, count=part, debond=length, depth=depth or layer.depth)
    remaining = (layer.count * layer.depth - part * depth) / rest if depth else layer.depth
    return [replace(layer, count=rest, depth=remaining), debonded] if rest.value else [debonded]


def _with_debonded(inputs: Inputs, rows: list[Layer]) -> list[Layer]:
    """Apply single cells such as "number of debonded strands" and "debond length" to the layers."""
    part, length = debonded_count(inputs), debond_length(inputs)
    if part is None and (area := inputs.get("debonded_area")):
        rows = [_counted(inputs, row) for row in rows]
        part = area / rows[0].area
    if part is None and (share := inputs.get("debonded_ratio")):
        rows = [_counted(inputs, row) for row in rows]
        part = share * total(row.count for row in rows if row.count)
    if part is None and rows[0].count and len(rows) == 1 and (bonded := inputs.get("bonded_count")):
        part = rows[0].count - bonded if rows[0].count.value != bonded.value else None
    if length is None and part and not any(reading.numbers == (0,) for reading in inputs.all_of("debond")):
        raise MissingError("debond")
    if length is None or (part is None and any(map(inputs.all_of, _SHARES))):
        return rows
    if part is None and any("all" in reading.tags for reading in inputs.all_of("debond")):
        return [replace(row, debond=length) for row in rows]
    if part is None:
        raise MissingError("debonded_count")
    depth = inputs.get("debonded_depth")
    if len(rows) == 1:
        inputs.trail.mild_doubts.append(ROWS_UNKNOWN)
        if depth and not inputs.all_of("dp") and (bonded_depth := inputs.get("bonded_depth")):
            return [replace(row, depth=depth if row.debond else bonded_depth) for row in _split(rows[0], part, length)]
        return _split(rows[0], part, length, depth)
    able = [i for i, row in enumerate(rows) if row.count and row.count.value >= part.value]
    able = [i for i in able if depth is None or math.isclose(rows[i].depth.value, depth.value, rel_tol=0.005)]
    if not able:
        raise UnclearError("ambiguous: which rows of the table hold the debonded strands")
    middle = centroid(rows).value
    able.sort(key=lambda i: abs(rows[i].depth.value - middle))
    options = [(f"debonded strands {rows[i].depth.value:g} {inputs.system.length.name} down", i) for i in able]
    index = inputs.suppose("row for the debonded strands", options) if len(able) > 1 else able[0]
    return [*rows[:index], *_split(rows[index], part, length), *rows[index + 1 :]]


def strand_table(inputs: Inputs, rows: list[Layer], *, bond_matters: bool) -> Matrix:
    """The functions' table of strands."""
    grade, fse = materials.grade(inputs), None if all(row.fse for row in rows) else prestress(inputs)
    debonded = any(row.debond for row in rows)
    table: list[tuple[Term | str, ...]] = []
    for row in rows:
        stress = row.fse or fse
        if stress is None:
            raise MissingError("fse")
        diameter = row.diameter or (inputs.need("db") if bond_matters else None)
        count, area, diameter = _sized(inputs, row, diameter)
        table.append((count, area, diameter, row.depth, stress, grade, *([row.debond or constant(0)] * debonded)))
    return tuple(table)


def _counted(inputs: Inputs, row: Layer) -> Layer:
    count, area, _ = _sized(inputs, row, row.diameter or inputs.get("db", far=True))
    return replace(row, count=count, area=area)


def _sized(inputs: Inputs, row: Layer, diameter: Term | None) -> tuple[Term, Term, Term]:
    """The table wants a count and a diameter even where only the total area matters: ½ in strand is scaled."""
    half_inch, its_area = inputs.system.of(0.5, "in"), inputs.system.of(0.153, "in²")
    count = row.count
    if count is None:
        likely = its_area * (diameter.value / half_inch) ** 2 if diameter else its_area
        count = constant(max(1, round(row.area.value / likely)))
    area = row.area if row.count else row.area / count
    return count, area, diameter or constant(round(half_inch * math.sqrt(abs(area.value) / its_area), 3))
