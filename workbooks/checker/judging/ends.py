"""Expectations at a section near the end of a member, where strands may be debonded or not yet developed."""

import math
from contextlib import suppress

from workbooks.checker.cases import Reading
from workbooks.checker.fields import DEVELOPED
from workbooks.checker.judging import materials, strands
from workbooks.checker.judging.expectation import ANALYSIS_TOLERANCE, Alternative, Expectation
from workbooks.checker.judging.flexure import (
    BY_STRAIN,
    EDITIONS,
    by_equation,
    by_strain,
    expect_developed,
    shown_factors,
)
from workbooks.checker.judging.inputs import Inputs, MissingError, UnclearError
from workbooks.checker.judging.lengths import stresses_to_develop
from workbooks.checker.judging.terms import Call, Term
from workbooks.checker.locating.wording import AASHTO, ACI, CSA, EC2, NEGLECT, NO_SLIP, OTHER_CODE

MARTIN_KORKOSZ = "Martin and Korkosz"
_PROCEDURES = {NO_SLIP: "noslip", NEGLECT: "neglect"}


def expect_flexure(inputs: Inputs, method: str) -> Expectation:
    result = inputs.case.result
    if result.tags & {"negative", "support"} and not result.location:
        inputs.trail.grave_doubts.append("the result is for negative bending, where the compression face may differ")
    if "numbered" in result.tags and sum(other.field == result.field for other in inputs.case.home.readings) > 1:
        doubts = inputs.trail.grave_doubts if _is_unbonded(inputs) else inputs.trail.doubts
        doubts.append("the label is one of a series, so it may be a step on the way to the result")
    at_x = bool(result.location or "at x" in result.tags or "debonded" in result.tags)
    located = result.location or (_distances(inputs) and "developed" not in result.tags)
    if located and materials.is_post_tensioned(inputs) and not strands.has_debonding(inputs):
        return expect_developed(inputs, method, result.field)
    if not located or method in (EC2, OTHER_CODE) or _is_unbonded(inputs):
        if at_x and not located and ("debonded" in result.tags or strands.has_debonding(inputs)):
            raise MissingError("x")
        near_end = strands.has_debonding(inputs) or (inputs.all_of("le") and not _is_unbonded(inputs))
        if at_x or ("developed" not in result.tags and near_end):
            inputs.trail.doubts.append("the sheet may mean a section near the end, but gives no distance x")
        return expect_developed(inputs, method, result.field)
    if result.field == "fps":
        return _expect_stress(inputs, method, at_x=at_x)
    partial = "bonded" in result.tags and strands.has_debonding(inputs)
    if partial:
        inputs.trail.grave_doubts.append("the label may mean the share of the bonded strands alone")
    if at_x or not (partial or _may_be_developed(inputs)):
        return _expect_moment(inputs, method)
    # The label does not say which is meant, and the layout allows both.
    developed = expect_developed(inputs, method, result.field)
    inputs.trail.doubts.append("the label does not say whether the result is at x or fully developed")
    with suppress(UnclearError):
        developed.rivals.append(_expect_moment(inputs, method))
    return developed


def _is_unbonded(inputs: Inputs) -> bool:
    return materials.bond(inputs) == "unbonded" and not strands.has_debonding(inputs)


def _may_be_developed(inputs: Inputs) -> bool:
    """Whether a moment with a bare label may be the fully developed one, though the sheet has an x."""
    cell, result = inputs.case.cell, inputs.case.result
    own = inputs.case.home
    x = _distances(inputs)[0]
    if inputs.all_of(DEVELOPED) or "heading" in x.tags:
        return bool(inputs.all_of(DEVELOPED))
    later = [r for r in own.readings if r.field in ("Mn", "phiMn") and r.ref > cell and "developed" not in r.tags]
    if any(o.tags & {"at x", "debonded"} or (o.field == result.field and o.unit == result.unit) for o in later):
        return True
    # x is brought in only after this result, which itself follows the inputs.
    above = [r for r in own.readings if r.field in ("b", "bf", "dp", "fc") and r.ref and r.ref.row < cell.row]
    return bool(above and x.ref.sheet == cell.sheet and x.ref.row > cell.row and x.ref.column == cell.column)


def _distances(inputs: Inputs) -> list[Reading]:
    return inputs.all_of("x") or inputs.all_of("embedment")


def _distance(inputs: Inputs) -> Term:
    reading = inputs.case.result.location or inputs.reading("x")
    if reading is None and (embedment := inputs.get("embedment")):
        inputs.trail.misreadings.append("x was worked out from the embedment")
        return embedment + inputs.need("debond") if strands.has_debonding(inputs) else embedment
    if reading is None:
        raise MissingError("x")
    if "support" in reading.tags:
        inputs.trail.grave_doubts.append("x is measured from the support, not from the end of the member")
    x, length = inputs.term(reading), _member_length(inputs)
    if length and length.value / 2 < x.value <= length.value:
        inputs.trail.doubts.append("x is past midspan, and the member was taken to be the same at both ends")
        return length - x
    return x


def _member_length(inputs: Inputs) -> Term | None:
    with suppress(UnclearError):
        return inputs.get("length") or inputs.get("span")
    return None


def _expect_moment(inputs: Inputs, method: str) -> Expectation:
    quantity = inputs.case.result.field
    x, rows = _distance(inputs), strands.layers(inputs, debonding=True)
    said, source = materials.stated_bond(inputs)
    if source and said == "debonded" and not (strands.debonding_inputs(inputs) or any(row.debond for row in rows)):
        inputs.use(source)
        raise UnclearError(f"{MissingError('debond')}, though {source.where} speaks of debonded strand")
    if not inputs.all_of("db") and not any(row.diameter or row.debond for row in rows):
        # Far enough in, no size of strand could still be developing.
        largest = Call("LD_ACI").given(fps=300, fse=100, db=0.7, units="US").times(2).result() or math.inf
        if x.value > inputs.system.of(largest, "in"):
            return expect_developed(inputs, method, quantity)
    developed = by_strain(inputs, quantity, rows, near_end=True)
    function = "MN_DEBONDED" if quantity == "Mn" else "PHIMN_DEBONDED"
    call = developed.calling(function).given(
        x=x, method=_PROCEDURES.get(method), bond=AASHTO if method == AASHTO else None
    )
    if _same(call.calling("MN_DEBONDED"), developed.calling("MN_STRAIN")):
        expectation = expect_developed(inputs, method, quantity)
        inputs.trail.notes.append("At this x the strands are fully developed.")
        if _member_length(inputs) is None:
            inputs.trail.mild_doubts.append("the length of the member is not given, and x may be near its far end")
        elif not strands.debonding_inputs(inputs):
            inputs.trail.mild_doubts.append("the sheet works at a distance x, and any debonded strands were not found")
        return expectation
    if method in (AASHTO, CSA, *EDITIONS):
        if quantity == "phiMn":
            raise UnclearError(f"there is no function for the factored resistance by {method} near the end of a member")
        inputs.trail.doubts.append(f"{method} has its own rules for strand that is not fully developed")
    if len(rows) == 1:
        inputs.trail.mild_doubts.append(strands.ROWS_UNKNOWN)
    expectation = Expectation(MARTIN_KORKOSZ, call, ANALYSIS_TOLERANCE, by_strain=call, shown=shown_factors(inputs))
    expectation.alternatives.append(
        Alternative("The sheet takes the concrete as linear.", call.given(concrete="linear"))
    )
    if quantity == "phiMn":
        expectation.alternatives.append(Alternative("φ is that of ACI 318-19 Table 21.2.3.", call.given(phi="ACI")))
    own = inputs.case.result
    if any(r.field == quantity and r.unit == own.unit and r.numbers > own.numbers for r in inputs.case.home.readings):
        note = "The number is one of the end points, of which the greatest governs."
        steps = [call.given(method=procedure) for procedure in _PROCEDURES.values()]
        expectation.alternatives += [Alternative(note, step, ANALYSIS_TOLERANCE) for step in steps]
    code = ACI if method in BY_STRAIN else method
    started = [row for row in rows if not row.debond or row.debond.value < x.value]
    for subset in [rows, *([started] if started and started != rows else [])]:
        expectation.developed += _both_ways(inputs, code, subset)
    bonded = [row for row in rows if not row.debond]
    if bonded and bonded != rows:
        alone = _both_ways(inputs, code, bonded)
        if _same(call.given(method="neglect"), alone[0]):
            expectation.bonded_alone = alone[1:]
        if _same(call, alone[0]):
            note = "The sheet neglects the debonded strands and uses the approximate equation for the rest."
            expectation.alternatives += [Alternative(note, other) for other in alone[1:]]
    return expectation


def _both_ways(inputs: Inputs, method: str, rows: list[strands.Layer]) -> list[Call]:
    """`rows` fully developed, by strain compatibility and, if its inputs are there, by the code's equation."""
    quantity = inputs.case.result.field
    calls = [by_strain(inputs.aside(), quantity, rows)]
    with suppress(UnclearError):
        calls.append(by_equation(inputs.aside(), method, quantity, rows))
    return calls


def _same(first: Call, second: Call) -> bool:
    one, other = first.result(), second.result()
    return one is not None and other is not None and math.isclose(one, other, rel_tol=1e-6)


def _expect_stress(inputs: Inputs, method: str, *, at_x: bool) -> Expectation:
    """A sheet with an x shows the fully developed fps, the stress that bond allows there, or both."""
    if at_x:
        inputs.trail.doubts.append("the stress at x may be a bond limit or the result of strain compatibility")
        call, *others = _bond_limits(inputs, method)
        stresses = stresses_to_develop(inputs.aside(), method)
        expectation = Expectation(ACI, call, developed=[call.given(x=10_000, fps=s, debond=None) for s in stresses])
        expectation.alternatives = [Alternative("The number is the stress in the bonded strands.", c) for c in others]
        return expectation
    expectation = expect_developed(inputs, method, "fps")
    inputs.trail.mild_doubts.append("the label does not say whether fps is at x or fully developed")
    with suppress(UnclearError):
        limits = _bond_limits(inputs.aside(), method)
        expectation.alternatives += [Alternative("The number is the stress developed at x.", c, 0.01) for c in limits]
    return expectation


def _bond_limits(inputs: Inputs, method: str) -> list[Call]:
    """For debonded strand first, unless the label says bonded."""
    if method == AASHTO:
        raise UnclearError("there is no function for the stress at x by AASHTO")
    fse, tags = strands.prestress(inputs), inputs.case.result.tags
    if fse is None:
        raise MissingError("fse")
    fps = stresses_to_develop(inputs, method)[0]
    call = Call("FPX_ACI").given(
        x=_distance(inputs), fps=fps, fse=fse, db=strands.diameter(inputs), units=inputs.system.name
    )
    lengths = [strands.debond_length(inputs)]
    if inputs.table("strands"):
        lengths = [row.debond for row in strands.layers(inputs, debonding=True)]
    debonded = [call.given(debond=length) for length in {t.value: t for t in lengths if t}.values()]
    if "bonded" in tags or not debonded:
        return [call]
    return debonded if "debonded" in tags else [*debonded, call]
