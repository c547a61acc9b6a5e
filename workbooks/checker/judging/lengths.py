"""Expectations for transfer and development lengths."""

import math
from contextlib import suppress
from dataclasses import replace

from engine.units import Dim
from workbooks.checker.cases import Reading
from workbooks.checker.fields import NO_TENSION
from workbooks.checker.judging import materials, section, strands
from workbooks.checker.judging.expectation import Alternative, Expectation
from workbooks.checker.judging.flexure import BY_STRAIN, expect_developed, unsupported
from workbooks.checker.judging.inputs import Inputs, MissingError, UnclearError
from workbooks.checker.judging.terms import Call, Term, constant
from workbooks.checker.locating.wording import AASHTO, ACI, CSA, EARLY_LRFD, EC2, MEASURED, OTHER_CODE
from workbooks.checker.units import SI, US

# The "debond" option as a switch.
_DEBONDED = "TRUE"
# The factors on fps and fpe in CSA A23.3 12.9.1, and in the SI edition of AASHTO LRFD 5.11.4.2.
_METRIC_FORMS = {CSA: (0.145, 0.145 * 0.67), AASHTO: (0.15, 0.097)}
# What our own functions divide by.
_MPA_PER_KSI = {CSA: 7, AASHTO: US.stress.size}


def expect_length(inputs: Inputs, method: str) -> Expectation:
    quantity = inputs.case.result.field
    if method == OTHER_CODE or (method, quantity) == (EC2, "ld"):
        raise unsupported(method, quantity)
    if method == MEASURED:
        raise UnclearError("the length is worked out from measured draw-in, not by a code")
    db = strands.diameter(inputs)
    if method == EC2:
        return _eurocode(inputs, db)
    if method == CSA and not inputs.case.is_among_formulas:
        inputs.trail.doubts.append("there is no function for CSA's lengths, which are close to ACI's")
    method = AASHTO if method == EARLY_LRFD else method
    code = AASHTO if method == AASHTO else ACI
    if (code, quantity) == (AASHTO, "lt"):
        return Expectation(code, Call("LT_AASHTO").given(db=db, units=inputs.system.name))
    if (method, quantity) == (CSA, "lt") and _is_50_diameters(inputs, db.value):
        return Expectation(CSA, Call("LT_AASHTO").given(db=db, units=inputs.system.name).times(50 / 60))
    fse = strands.prestress(inputs)
    if fse is None:
        raise MissingError("fse")
    call = Call(f"{quantity.upper()}_{code}").given(fse=fse, db=db, units=inputs.system.name)
    expectation = _transfer(inputs, call) if quantity == "lt" else _development(inputs, call, method)
    if inputs.system.metric:
        note = "The sheet converts the inch-pound equation exactly, where ACI 318M rounds its constants."
        expectation.alternatives.append(Alternative(note, _in_inches(expectation.call)))
        if quantity == "ld" and method in _METRIC_FORMS:
            form = _metric_form(expectation.call, method)
            expectation.alternatives.append(form)
            if _METRIC_FORMS[method][0] in inputs.case.trace.numbers:
                expectation.call = form.call
                inputs.trail.notes.append(form.note)
    return expectation


def _metric_form(call: Call, method: str) -> Alternative:
    """A code's own constants for MPa, by scaling the equation that has (fps − ⅔fse)·db."""
    of_fps, of_fse = _METRIC_FORMS[method]
    fse = call.values["fse"]
    assert isinstance(fse, Term)
    scaled = call.given(fse=fse * constant(1.5 * of_fse / of_fps)).times(of_fps * _MPA_PER_KSI[method])
    return Alternative(f"The sheet has the metric form, ({of_fps}fps − {of_fse:.4g}fpe)db.", scaled)


def _eurocode(inputs: Inputs, db: Term) -> Expectation:
    call = Call("LT_EC2").given(fsi=inputs.need("fsi"), db=db, fci=inputs.need("fci"), units=inputs.system.name)
    inputs.trail.doubts.append("Eurocode 2 leaves the concrete's tensile strength at release to the designer")
    alternatives = [
        Alternative(
            f"The number is {out} for {release} release and {bond} bond.",
            call.given(release=release, bond=bond, out=out),
        )
        for release in ("gradual", "sudden")
        for bond in ("good", "poor")
        for out in ("lpt", "lpt1", "lpt2")
    ]
    return Expectation(EC2, call, alternatives=alternatives)


def _is_50_diameters(inputs: Inputs, db: float) -> bool:
    result, own = inputs.case.result, inputs.system.length
    return any(math.isclose(n * (result.unit or own).size, 50 * db * own.size, rel_tol=0.001) for n in result.numbers)


def _transfer(inputs: Inputs, call: Call) -> Expectation:
    if _is_50_diameters(inputs, call.number("db") or 0):
        inputs.trail.grave_doubts.append("it is 50 db, which ACI allows for shear and CSA in general")
    expectation = Expectation(ACI, call)
    if _debonded(inputs) is not False:
        note = "The sheet doubles lt for debonded strand, as Martin and Korkosz do."
        expectation.alternatives.append(Alternative(note, call.given(debond=_DEBONDED), 0.01))
    return expectation


def _development(inputs: Inputs, call: Call, method: str) -> Expectation:
    fps, *other_stresses = stresses_to_develop(inputs, method)
    debonded = _debonded(inputs)
    if debonded is None and not _has_moment(inputs):
        # With no moment for it to serve, this may be the sheet's answer for the debonded strands.
        debonded = inputs.suppose("sort of strand for ld", [("bonded strand", None), ("debonded strand", True)])
    call = call.given(fps=fps, debond=_DEBONDED if debonded else None)
    if method == AASHTO:
        deep, shallow = (constant(round(inputs.system.of(inches, "in"))) for inches in (36, 20))
        depths = [("a depth over 24 in", deep), ("a depth up to 24 in", shallow)]
        is_deep = debonded or ((dp := inputs.aside().get("dp")) and dp.value > inputs.system.of(24, "in"))
        call = call.given(h=section.overall_depth(inputs) or (deep if is_deep else inputs.suppose("h", depths)))
    expectation = Expectation(AASHTO if method == AASHTO else ACI, call)
    allow = expectation.alternatives.append
    if method == AASHTO and inputs.all_of("topping") and (precast := inputs.aside().get("h")):
        allow(Alternative("κ goes by the depth of the precast member alone.", call.given(h=precast)))
    for stress in other_stresses:
        allow(Alternative(f"The sheet develops a stress of {stress.value:.4g}.", call.given(fps=stress)))
    doubled = call.given(debond=_DEBONDED)
    if debonded is None:
        inputs.trail.notes.append(
            "The label does not say that ld is for the debonded strands, which need twice as much."
        )
        allow(Alternative("The length is that of the debonded strands.", doubled, 0.01))
    if debonded and inputs.case.mentions(NO_TENSION):
        allow(Alternative("ld need not be doubled with no tension at service load.", call.given(debond=None), 0.01))
    with suppress(UnclearError):
        if debonded is not False and (length := strands.debond_length(inputs.aside())):
            allow(Alternative("The length is measured from the end of the member.", replace(doubled, plus=length)))
    return expectation


def stresses_to_develop(inputs: Inputs, method: str) -> list[Term]:
    """The sheet's own fps, whose errors are reported at its cell; then any other that it may have used."""
    own = inputs.case.result
    readings = [r for r in inputs.all_of("fps") if r.ref != own.ref and r.numbers and not r.tags & {"at x", "debonded"}]
    readings.sort(key=lambda reading: (reading.method != own.method, "developed" not in reading.tags))
    terms = [inputs.term(readings[0]), *map(inputs.aside().term, readings[1:])] if readings else []
    if len({term.value for term in terms}) > 1:
        inputs.trail.misreadings.append("the sheet has more than one fps")
    if not terms and own.field != "fps" and (far := inputs.get("fps", far=True)):
        terms.append(far)
    try:
        source = inputs.aside() if terms else inputs
        expectation = expect_developed(source, method if method in BY_STRAIN or method == AASHTO else ACI, "fps")
        calls = [expectation.call, *([expectation.by_strain] if expectation.by_strain else [])]
        terms += [term for call in calls if not math.isnan((term := call.term()).value)]
    except UnclearError as reason:
        if not terms:
            raise MissingError("fps", f", which cannot be worked out either ({reason})") from None
    if not terms:
        raise MissingError("fps")
    if not readings:
        inputs.trail.doubts.append("the sheet does not show the fps that it used")
    with suppress(UnclearError):
        terms.append(materials.tensile_strength(inputs.aside()))
    return terms


def _debonded(inputs: Inputs) -> bool | None:
    """Whether the length is for debonded strand; None if the sheet has both sorts and the label does not say."""
    result, home = inputs.case.result, inputs.case.home
    if result.tags & {"debonded", "unbonded", "bonded"}:
        return "bonded" not in result.tags
    if any(
        other.field == result.field and other.ref != result.ref and _is_doubled(other, result)
        for other in home.readings
    ):
        return False
    said, source = materials.stated_bond(inputs)
    in_passing = source is not None and "note" in source.tags
    if source and not in_passing:
        inputs.use(source)
    lengths = inputs.all_of("debond") or inputs.all_of("debonding")
    if factors := [r.numbers for r in lengths if "factor" in r.label.lower() and r.numbers in {(1,), (2,)}]:
        return factors[0] == (2,)
    counts = {reading.numbers for reading in inputs.all_of("debonded_count") if reading.numbers}
    if counts == {(0,)} or (lengths and not any(any(reading.numbers) for reading in lengths)):
        return said == "debonded" and not in_passing
    if counts and counts == {reading.numbers for reading in inputs.all_of("count")}:
        return True
    has_moment = _has_moment(inputs)
    if counts or inputs.all_of("bonded_count"):
        of_debonded_alone = not (has_moment or any(map(inputs.all_of, ("count", "bonded_count", "Aps"))))
        return of_debonded_alone or None
    table = inputs.table("strands")
    if said and not in_passing:
        return said != "bonded"
    if lengths and (lengths[0].ref in {r.ref for r in inputs.tabled()} if table else not has_moment):
        inputs.use(lengths[0], lengths[0].unit)
        return True
    if said == "debonded" and source and "heading" in source.tags and not (has_moment or table):
        inputs.use(source)
        return True
    return None if lengths or said == "debonded" or strands.has_debonding(inputs) else False


def _has_moment(inputs: Inputs) -> bool:
    return bool(inputs.all_of("Mn") or inputs.all_of("phiMn"))


def _is_doubled(other: Reading, result: Reading) -> bool:
    twice = (
        other.unit == result.unit and other.numbers and result.numbers and other.numbers[0] > 1.2 * result.numbers[0]
    )
    return "debonded" in other.tags or bool(twice)


def _in_inches(call: Call) -> Call:
    values = dict(call.values)
    for name, kind in (("fps", Dim.STRESS), ("fse", Dim.STRESS), ("db", Dim.LENGTH), ("h", Dim.LENGTH)):
        if isinstance(term := values.get(name), Term):
            values[name] = term.converted(SI.unit(kind), US.unit(kind))
    return replace(call, values=values).given(units=US.name).times(US.length.size)
