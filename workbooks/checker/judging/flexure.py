"""Expectations for fps, Mn and φMn with the strands fully developed."""

import math
from contextlib import suppress
from dataclasses import replace

from engine.codes import aashto, aci
from engine.units import KIP_INCH, Dim
from workbooks.checker.fields import FIELDS
from workbooks.checker.judging import materials, section, strands
from workbooks.checker.judging.expectation import ANALYSIS_TOLERANCE, CLOSE, Alternative, Expectation
from workbooks.checker.judging.inputs import Inputs, MissingError, UnclearError
from workbooks.checker.judging.terms import Call, Term, constant
from workbooks.checker.locating.wording import (
    AASHTO,
    ACI,
    CSA,
    EARLY_LRFD,
    EC2,
    NEGLECT,
    NO_SLIP,
    OTHER_CODE,
    PROPOSED,
    STANDARD,
    STRAIN,
)
from workbooks.checker.units import PSI

BY_STRAIN = (STRAIN, NO_SLIP, NEGLECT)
# One on each side of the limit in ACI 318 Table 20.3.2.4.1.
_SPAN_RATIOS = (("up to 35", 30), ("over 35", 40))
# The "edition" option of the AASHTO functions.
EDITIONS = {STANDARD: "Standard", EARLY_LRFD: "2005"}
_CAST_IN_PLACE = "φ = 0.95, for post-tensioned members cast in place."
# Published curves for one grade of strand differ by up to this much.
_SOUND_CURVES = 0.04
_FUNCTIONS = {
    ACI: {"fps": "FPS_ACI", "Mn": "MN_ACI", "phiMn": "PHIMN_ACI"},
    CSA: {"fps": "FPS_CSA", "Mn": "MN_CSA", "phiMn": "MR_CSA"},
    **{code: {"fps": "FPS_AASHTO", "Mn": "MN_AASHTO", "phiMn": "PHIMN_AASHTO"} for code in (AASHTO, *EDITIONS)},
    PROPOSED: {"fps": "FPS_PROPOSED", "Mn": "MN_PROPOSED"},
    STRAIN: {"fps": "FPS_STRAIN", "Mn": "MN_STRAIN", "phiMn": "PHIMN_STRAIN"},
}


def unsupported(method: str, quantity: str) -> UnclearError:
    named = {OTHER_CODE: "a code that xlstrand does not have", PROPOSED: "Park's equation"}.get(method, method)
    return UnclearError(f"the sheet names {named}, and there is no function for {quantity} by it")


def expect_developed(inputs: Inputs, method: str, quantity: str) -> Expectation:
    if method in (EC2, OTHER_CODE):
        raise unsupported(method, quantity)
    unbonded = materials.bond(inputs) == "unbonded" and not inputs.all_of("debond")
    if method in BY_STRAIN:
        if unbonded:
            raise UnclearError("strain compatibility does not apply to unbonded tendons")
        codes = [code for code in inputs.case.other_methods if code in (ACI, AASHTO, CSA)]
        call = by_strain(inputs, quantity).given(code=codes[0] if codes in ([AASHTO], [CSA]) else None)
        call = _with_its_curve(inputs, call)
        curves = [("a parabolic concrete curve", "parabola"), ("Thorenfeldt's concrete curve", "thorenfeldt")]
        others = [
            Alternative(f"The sheet's number is that for {name}.", call.given(concrete=law)) for name, law in curves
        ]
        others.append(
            Alternative("The sheet's number is that for the PCI Handbook's curve.", _with_the_handbooks_curve(call))
        )
        return Expectation(STRAIN, call, ANALYSIS_TOLERANCE, others, call, shown=shown_factors(inputs))
    call = by_equation(inputs, method, quantity)
    expectation = Expectation(method, _unbonded(inputs, call) if unbonded else call, shown=shown_factors(inputs))
    with suppress(UnclearError):
        expectation.precast = inputs.aside().get("fc") if inputs.all_of("fc_topping") else None
    expectation.has_psi = PSI.stress in inputs.trail.used.values()
    unsaid = materials.bond(inputs) is None and not strands.has_debonding(inputs)
    if method == ACI and unsaid and strands.prestress(inputs.aside()):
        _allow_for_unbonded(expectation)
    if method == CSA:
        _allow_for_csa(inputs, expectation)
    if quantity == "phiMn" and method in (ACI, AASHTO):
        _allow_for_deepest_strands(inputs.aside(), expectation)
    if method == STANDARD:
        web = call.given(edition="StandardWeb")
        expectation.alternatives.append(Alternative("The sheet takes the steel ratio of the web, Asr/(b′·d).", web))
        expectation.alternatives += [
            Alternative(_CAST_IN_PLACE, each.times(0.95)) for each in (call, web) if quantity == "phiMn"
        ]
    if (method, quantity) == (AASHTO, "phiMn") and materials.is_post_tensioned(inputs) and not unbonded:
        expectation.alternatives.append(Alternative(_CAST_IN_PLACE, call.times(0.95)))
    if "Asc" in call.values:
        neglected = expectation.call.given(Asc=None, dsc=None)
        expectation.alternatives.append(Alternative("The sheet neglects the compression bars, as it may.", neglected))
    if not unbonded and (quantity != "phiMn" or method == ACI) and expectation.call.function != "FPR_CSA":
        with suppress(UnclearError):
            expectation.by_strain = by_strain(inputs.aside(), quantity)
    if _reaches_the_precast(inputs, expectation.call):
        inputs.trail.doubts.append("the block goes below the topping, and the equation has one strength of concrete")
        note = "The block goes below the topping, and the number is that for both strengths of concrete."
        expectation.alternatives += [Alternative(note, c, ANALYSIS_TOLERANCE) for c in [expectation.by_strain] if c]
    if method == ACI and expectation.by_strain and not _shows_the_equation(expectation):
        note = "The sheet's number is that of strain compatibility, which ACI allows, and not of its equation."
        expectation.alternatives.append(Alternative(note, expectation.by_strain, 0.003))
    return expectation


def _with_the_handbooks_curve(call: Call) -> Call:
    """Metric sheets use the PCI Handbook's curve too. It can lie 6% above Park's for the same strand."""
    rows = call.values["strands"]
    assert isinstance(rows, tuple)
    return call.given(strands=tuple(tuple("270LR" if cell == "1860LR" else cell for cell in row) for row in rows))


def _with_its_curve(inputs: Inputs, call: Call) -> Call:
    """With the sheet's own curve for strand, if that is not ours but gives much the same stress."""
    if inputs.case.trace.curve is None:
        return call
    unit, points = inputs.case.trace.curve
    table = tuple((constant(strain), constant(float(f"{inputs.system.of(f, unit):.5g}"))) for strain, f in points)
    calls = call.given(curve=table), call, _with_the_handbooks_curve(call)
    theirs, ours, handbooks = (each.calling("FPS_STRAIN").result() for each in calls)
    if not (theirs and ours and handbooks and abs(theirs / ours - 1) > CLOSE / 2):
        return call
    if min(abs(theirs / ours - 1), abs(theirs / handbooks - 1)) >= _SOUND_CURVES:
        return call
    inputs.trail.notes.append(
        f"The sheet's own curve for strand is used. Its fps is {theirs / ours - 1:+.1%} from ours."
    )
    return call.given(curve=table)


def _reaches_the_precast(inputs: Inputs, call: Call) -> bool:
    parts, aside = section.listed_parts(inputs), inputs.aside()
    if len({part.fc.value if part.fc else None for part in parts}) < 2 and not inputs.all_of("fc_topping"):
        return False
    topping = parts[0].height if parts else aside.get("topping") or aside.get("hf")
    return topping is not None and (call.given(out="a").result() or 0) > topping.value


def _shows_the_equation(expectation: Expectation) -> bool:
    """Whether the sheet's γp or fps tells that it did not work by strain compatibility."""
    fps, by_code = expectation.shown.get("fps"), expectation.call.calling("FPS_ACI")
    return "gamma_p" in expectation.shown or bool(fps and math.isclose(fps, by_code.result() or 0, rel_tol=0.002))


def shown_factors(inputs: Inputs) -> dict[str, float]:
    factors = {name: materials.stated_factor(inputs, name) for name in ("gamma_p", "beta1", "phi")}
    quantity = inputs.case.result.field
    with suppress(UnclearError):
        if quantity != "fps" and (fps := inputs.aside().get("fps")):
            factors["fps"] = None if inputs.all_of("fps")[0].tags & {"trial", "at x"} else fps.value
    with suppress(UnclearError):
        if quantity == "phiMn" and (nominal := inputs.aside().get("Mn")):
            factors["Mn"] = nominal.value
    return {name: value for name, value in factors.items() if value}


def by_equation(inputs: Inputs, method: str, quantity: str, rows: list[strands.Layer] | None = None) -> Call:
    """For all the strands, or for `rows` alone."""
    if quantity not in _FUNCTIONS[method]:
        raise unsupported(method, quantity)
    area, dp = strands.totals(rows) if rows else (strands.steel_area(inputs), strands.steel_depth(inputs))
    for h in inputs.all_of("h") if not inputs.all_of("topping") else ():
        # A depth that is not said to be the whole may be that of a girder under a deck.
        below = "total" in h.tags and h.unit == inputs.system.length and h.numbers < (dp.value,)
        if h.sure and h.numbers and (h.numbers == (dp.value,) or (below and not inputs.all_of("fc_topping"))):
            inputs.trail.impossible = f"dp at {dp.text} is the whole depth of the section, or more"
    grave = len(inputs.trail.grave_doubts)
    b, bw, hf = section.outline(inputs, dp)
    of_the_web = slice(grave, len(inputs.trail.grave_doubts))
    _match_strip(inputs, b)
    fc, fpu = concrete_strength(inputs), materials.tensile_strength(inputs)
    uses_fse, doubts = method == PROPOSED or materials.bond(inputs) == "unbonded", len(inputs.trail.misreadings)
    fse = strands.prestress(inputs)
    if not uses_fse:
        del inputs.trail.misreadings[doubts:]
        inputs.trail.idle.add("fse")
    if fse is None:
        if uses_fse:
            raise MissingError("fse")
        inputs.trail.notes.append("The sheet gives no fse. The equation does not use it, so 0.6 fpu is assumed.")
        fse = constant(0.6) * fpu
    call = Call(_FUNCTIONS[method][quantity]).given(Aps=area, dp=dp, b=b, fc=fc, fpu=fpu, fse=fse, bw=bw, hf=hf)
    tension, compression = section.bars(inputs, dp)
    if tension:
        call = call.given(**dict(zip(("As", "ds", "fy"), section.lumped(tension), strict=True)))
    if compression:
        lump = section.lumped(compression)
        call = call.given(Asc=lump.area, dsc=lump.depth, fy=call.values.get("fy", lump.fy))
    call = call.given(fpy=materials.yield_strength(inputs), edition=EDITIONS.get(method), units=inputs.system.name)
    if inputs.trail.grave_doubts[of_the_web] and (not hf or (call.given(out="a").result() or math.inf) < hf.value):
        del inputs.trail.grave_doubts[of_the_web]
    return call


def concrete_strength(inputs: Inputs) -> Term:
    """Of the compression face."""
    parts = section.listed_parts(inputs)
    return inputs.get("fc_topping") or (parts[0].fc if parts else None) or inputs.need("fc")


def _match_strip(inputs: Inputs, b: Term) -> None:
    """Values per foot or per metre go only with that width."""
    units = [inputs.case.result.unit, *(unit for unit in inputs.trail.used.values() if unit and unit.kind is Dim.AREA)]
    for unit in units:
        if unit and unit.strip and not math.isclose(unit.strip, b.value * inputs.system.length.size, rel_tol=0.01):
            raise UnclearError(f"a value is in {unit.name}, but b is {b.value:g} {inputs.system.length.name}")


def by_strain(
    inputs: Inputs, quantity: str, rows: list[strands.Layer] | None = None, *, near_end: bool = False
) -> Call:
    rows = rows or strands.layers(inputs)
    dp = strands.centroid(rows)
    tension, compression = section.bars(inputs, dp)
    bars = (*tension, *compression)
    deepest = max([row.depth for row in rows] + [row.depth for row in bars], key=lambda depth: depth.value)
    parts = section.listed_parts(inputs)
    layered = parts or inputs.all_of("topping") or inputs.all_of("hf")
    fc = (layered and inputs.get("fc", far=True)) or (parts and parts[-1].fc) or concrete_strength(inputs)
    if parts and inputs.all_of("fc_topping") and not parts[0].fc:
        raise UnclearError("ambiguous: which parts of the section table are the topping")
    shape = section.section_table(inputs, dp, deepest, fc)
    _match_strip(inputs, section.top_width(shape))
    return Call(_FUNCTIONS[STRAIN][quantity]).given(
        section=shape,
        strands=strands.strand_table(inputs, rows, bond_matters=near_end),
        fc=fc,
        bars=tuple(map(tuple, bars)) or None,
        units=inputs.system.name,
    )


def _unbonded(inputs: Inputs, call: Call) -> Call:
    if not call.takes("tendons") or "edition" in call.values:
        raise UnclearError(f"the tendons are unbonded, which {call.function} does not cover")
    call = call.given(tendons="unbonded")
    if call.takes("le"):
        if length := inputs.get("le", far=True):
            return call.given(le=length)
        if span := inputs.get("span", far=True):
            inputs.trail.doubts.append(f"the span was taken for the {FIELDS['le'].meaning}")
            return call.given(le=span)
        raise MissingError("le")
    span, h = inputs.get("span", far=True) or inputs.get("length"), section.overall_depth(inputs)
    if span and h:
        return call.given(span=span, h=h)
    h = h or _ample_depth(call)
    if ratio := inputs.get("span_ratio"):
        return call.given(span=ratio * h, h=h)
    ratios = [(f"span/h {words}", constant(ratio) * h) for words, ratio in _SPAN_RATIOS]
    return call.given(span=inputs.suppose("h" if span else "span", ratios), h=h)


def _allow_for_deepest_strands(inputs: Inputs, expectation: Expectation) -> None:
    """φ goes by the deepest row, and the functions know only the centroid."""
    call = expectation.call
    with suppress(UnclearError):
        rows = strands.layers(inputs) if inputs.table("strands") and not inputs.all_of("dt") else []
        dt = inputs.get("dt") or max((row.depth for row in rows), key=lambda depth: depth.value, default=None)
        if dt and (c := call.given(out="c").result()):
            strain = 0.003 * (dt.value / c - 1)
            most = 0.9 if call.values.get("tendons") == "unbonded" else 1.0
            phi = float(
                aci.phi(strain, 0.0, KIP_INCH) if expectation.method == ACI else aashto.phi(strain, 0.0, most, KIP_INCH)
            )
            shown = expectation.shown.get("phi", phi)
            nominal = call.calling(call.function.removeprefix("PHI"))
            factored = nominal.times(shown if math.isclose(shown, phi, rel_tol=CLOSE) else phi)
            expectation.alternatives.append(Alternative("φ is for the deepest row of strands.", factored))


def _allow_for_unbonded(expectation: Expectation) -> None:
    """A sheet for unbonded tendons need not say so."""
    call = expectation.call
    note = "The sheet does not say how the tendons are bonded. Its number is that for unbonded tendons, span/h {}."
    h = _ample_depth(call)
    expectation.alternatives += [
        Alternative(note.format(words), call.given(tendons="unbonded", span=constant(ratio) * h, h=h), 0.001)
        for words, ratio in _SPAN_RATIOS
    ]


def _ample_depth(call: Call) -> Term:
    """An overall depth that holds the steel, for where only span/h matters."""
    return constant(1.25 * max(call.number("dp") or 0, call.number("ds") or 0))


def _allow_for_csa(inputs: Inputs, expectation: Expectation) -> None:
    """CSA sheets write fps for the factored stress fpr too, and precasters may use a higher φc."""
    call = expectation.call
    factored = call if call.function == "MR_CSA" else replace(call, function="FPR_CSA")
    # Where the formulas show which φc the sheet takes, a mistake is looked for with that one.
    held = inputs.case.trace.numbers
    if 0.7 in held and 0.65 not in held:
        factored = factored.given(phi_c=0.7)
    if call.function == "MR_CSA" or (call.function == "FPS_CSA" and "factored" in inputs.case.result.tags):
        expectation.call = factored
    if expectation.call.function in ("FPS_CSA", "MN_CSA"):
        expectation.alternatives.append(Alternative("The sheet uses the ACI stress block.", call.given(block="ACI")))
    if call.function == "MN_CSA":
        return
    other = call if expectation.call is factored else factored
    expectation.alternatives += [
        Alternative(f"The sheet's number is that of {other.function}.", other),
        Alternative("The sheet uses φc = 0.70, for certified precast concrete.", factored.given(phi_c=0.7)),
    ]
