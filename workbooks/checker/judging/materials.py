"""The materials, bond and method of a case, from whichever cells state or imply them."""

import math
import re
from contextlib import suppress
from dataclasses import replace

from workbooks.checker.cases import Case, Reading
from workbooks.checker.fields import LOSSES, OF_YIELD
from workbooks.checker.judging.inputs import Inputs, MissingError, UnclearError, shown
from workbooks.checker.judging.terms import Term, constant, total
from workbooks.checker.locating.wording import (
    MEASURED,
    STRAIN,
    bond_answer,
    grade_in,
    methods_in,
    yes_or_no,
    yield_ratio_in,
)
from workbooks.checker.tracing.trials import Trial
from workbooks.checker.units import UNITS
from xlfuncs.cells import FormulaError
from xlfuncs.inputs.grades import STRENGTHS, read_grade

_GRADES = {270.0: 270, 250e3: 250, 270e3: 270, 1860.0: 1860, 1862.0: 1862}
_IN_THE_UNBONDED_EQUATION = ({10, 70, 10_000, 900, 6300}, {100, 300, 900, 6300})
_BONDS = ("debonded", "unbonded", "bonded")
# fpy/fpu for each γp of ACI 318 Table 20.3.2.3.1, and each k of AASHTO LRFD Table C5.6.3.1.1-1.
_RATIO_OF_FACTOR = {0.28: 0.9, 0.40: 0.85, 0.38: 0.85, 0.55: 0.8, 0.48: 0.8}
# In MPa. Weaker steel is older strand or bar, which is seldom low-relaxation.
_LEAST_MODERN_GRADE = 1800


def _texts(inputs: Inputs, name: str) -> list[Reading]:
    """Text readings of the nearest scope that has any, however far."""
    for scope in inputs.case.scopes + inputs.case.distant:
        if found := [reading for reading in scope.readings if reading.field == name and not reading.blank]:
            return found
    return []


def methods(inputs: Inputs) -> list[str]:
    """The method that the sheet names for this result, then any others that it may have meant. It may name none."""
    result = inputs.case.result
    if result.method and (result.method != MEASURED or result.field == "lt"):
        return [result.method]
    readings = _texts(inputs, "method")
    named = [method for reading in readings for method in methods_in(str(reading.value), short=bool(reading.label))[:1]]
    named = named or [reading.method for reading in readings if reading.method]
    if readings:
        inputs.use(readings[0])
    if result.field not in ("lt", "ld") and inputs.case.trace.curve:
        return [STRAIN]
    # A method given as a value binds; one in a title or a note may be there for something else.
    binding = readings and "note" not in readings[0].tags
    found = dict.fromkeys([*named, *(() if binding else inputs.case.other_methods)])
    return [method for method in found if method != MEASURED or result.field == "lt"]


def bond(inputs: Inputs) -> str | None:
    """ "bonded", "unbonded" or "debonded", if the sheet says which."""
    labelled = [tag for tag in _BONDS if tag in inputs.case.result.tags]
    word, reading = (labelled[0], None) if labelled else stated_bond(inputs)
    if word is None and _adds_to_fse(inputs.case):
        inputs.trail.notes.append("The tendons are taken as unbonded, since fps is worked out from fse.")
        return "unbonded"
    if reading and (word == "unbonded" or "note" not in reading.tags):
        inputs.use(reading)
    return word


def _adds_to_fse(case: Case) -> bool:
    trace = case.trace
    named = {reading.field: ref for ref, reading in (trace.readings | {case.cell: case.result}).items()}
    if trace.curve or not {"fse", "fps"} <= named.keys() or not trace.feeds(named["fse"], named["fps"]):
        return False
    if "gamma_p" in named or not all(numbers & trace.numbers for numbers in _IN_THE_UNBONDED_EQUATION):
        return False
    # A formula may use fse only to test that its equation applies.
    trial = Trial(trace)
    return trial.number(named["fps"], {named["fse"]: 0.97 * trial.number(named["fse"])}) < trial.number(named["fps"])


def is_post_tensioned(inputs: Inputs) -> bool:
    said = " ".join(str(reading.value) for reading in _texts(inputs, "tendons"))
    return bool(re.search(r"(?i)grouted|post-?tension", said) or inputs.all_of("per_tendon"))


def stated_bond(inputs: Inputs) -> tuple[str, Reading] | tuple[None, None]:
    for scope in inputs.case.scopes:
        said = {word: reading for reading in scope.readings if (word := _bond_said(reading))}
        if "unbonded" in said and len(said) > 1:
            places = " and ".join(f"{word} at {reading.where}" for word, reading in said.items())
            raise UnclearError(f"ambiguous: the tendons are called {places}")
        for word in _BONDS:
            if word in said:
                return word, said[word]
    return None, None


def _bond_said(reading: Reading) -> str | None:
    if reading.field == "tendons":
        return bond_answer(str(reading.value))
    answer = yes_or_no(reading.value) if reading.field in ("debonded", "unbonded", "bonded") else None
    if answer is None:
        return None
    return reading.field if answer else "unbonded" if reading.field == "bonded" else "bonded"


def tensile_strength(inputs: Inputs) -> Term:
    if fpu := inputs.get("fpu", far=True):
        return fpu
    table = inputs.table("strands")
    listed = [term for record in table.records if (term := inputs.within(record).get("fpu"))] if table else []
    if len({term.value for term in listed}) == 1:
        return listed[0]
    grades = [(grade, reading) for reading in _grade_texts(inputs) if (grade := grade_in(str(reading.value)))]
    if not (listed or grades or inputs.case.trace.numbers & _GRADES.keys()) and bond(inputs) == "unbonded":
        fpy = inputs.get("fpy", far=True) or (inputs.need("fpy") if inputs.case.has_formulas else inputs.need("fpu"))
        inputs.trail.notes.append("The sheet gives no fpu. The equation does not use it, so fpy/0.9 is assumed.")
        return fpy / constant(0.9)
    if not (listed or grades) and (written := inputs.case.trace.numbers & _GRADES.keys()):
        grade = max(_GRADES[number] for number in written)
        inputs.trail.notes.append(f"No label names fpu, so the {grade:g} that the formulas use is taken.")
        return constant(grade).converted(UNITS[_unit_of(grade)], inputs.system.stress)
    if listed or len({grade for grade, _ in grades}) != 1:
        raise MissingError("fpu")
    grade, reading = grades[0]
    inputs.use(reading)
    return constant(grade).converted(UNITS[_unit_of(grade)], inputs.system.stress)


def _grade_texts(inputs: Inputs) -> list[Reading]:
    table = inputs.table("strands")
    listed = [r for r in table.readings if r.field == "grade" and not r.blank] if table else []
    return listed or _texts(inputs, "grade")


def _named_ratio(inputs: Inputs) -> float | None:
    ratios = {ratio: reading for reading in _grade_texts(inputs) if (ratio := yield_ratio_in(str(reading.value)))}
    if len(ratios) != 1:
        return None
    ratio, reading = ratios.popitem()
    inputs.use(reading)
    return ratio


def _stated_yield(inputs: Inputs) -> Term | None:
    """A plain "fy" or "Yield stress" is the strand's if it is near fpu."""
    if fpy := inputs.get("fpy", far=True):
        return fpy
    for reading in (replace(found, field="fpy") for found in inputs.all_of("fy")):
        with suppress(UnclearError):
            if 0.7 < inputs.aside().term(reading).value / tensile_strength(inputs).value < 1:
                return inputs.term(reading)
    return None


def yield_strength(inputs: Inputs) -> Term:
    """fpy, or the ratio fpy/fpu: the functions take either."""
    if stated := _stated_yield(inputs) or inputs.get("fpy_ratio", far=True):
        return stated
    if ratio := _named_ratio(inputs):
        return constant(ratio)
    held = inputs.case.trace.numbers & _RATIO_OF_FACTOR.keys()
    factor = stated_factor(inputs, "gamma_p") or (held.pop() if len(held) == 1 else None)
    if factor and round(factor, 2) in _RATIO_OF_FACTOR:
        ratio = _RATIO_OF_FACTOR[round(factor, 2)]
        inputs.trail.notes.append(
            f"The sheet gives no fpy, so fpy/fpu = {ratio} is assumed from its factor {factor:g}."
        )
        return constant(ratio)
    left_open = inputs.case.mentions(OF_YIELD, "fpy", "fpy_ratio")
    if not left_open and tensile_strength(inputs).value * inputs.system.stress.size > _LEAST_MODERN_GRADE:
        inputs.trail.usual.add("fpy")
    options = [("low-relaxation strand", constant(0.9)), ("stress-relieved strand", constant(0.85))]
    return inputs.suppose("fpy", options)


def stated_factor(inputs: Inputs, name: str) -> float | None:
    """The sheet's own γp, β1 or φ, if it shows just one. It is evidence of a mistake, not an input."""
    found = [
        reading for reading in inputs.all_of(name) if reading.numbers and reading.sure and 0 < reading.numbers[0] <= 1
    ]
    if len({reading.numbers[0] for reading in found}) != 1:
        return None
    inputs.use(found[0])
    return found[0].numbers[0]


def grade(inputs: Inputs) -> str:
    """The name of the strand's stress–strain curve."""
    fpu = tensile_strength(inputs)
    fpy = _stated_yield(inputs)
    ratio = fpy / fpu if fpy else inputs.get("fpy_ratio", far=True)
    kind = "SR" if (ratio.value if ratio else _named_ratio(inputs) or 0.9) < 0.875 else "LR"
    for strength in sorted(STRENGTHS, reverse=inputs.system.metric or kind == "SR"):
        if math.isclose(fpu.value, inputs.system.of(strength, _unit_of(strength)), rel_tol=0.006):
            with suppress(FormulaError):
                return read_grade(f"{strength}{kind}", "grade")
    raise UnclearError(f"there is no strand curve for fpu = {fpu.value:g} {inputs.system.stress.name} of this type")


def _unit_of(grade: float) -> str:
    return "MPa" if grade > 1000 else "ksi"


def effective_prestress(inputs: Inputs, area: Term | None = None) -> Term | None:
    """fse itself, or from its ratio to fpu, the stress before losses, or the force on `area`."""
    if fse := inputs.get("fse", far=True):
        return fse
    if ratio := inputs.get("fse_ratio", far=True):
        return ratio * tensile_strength(inputs)
    if area and (force := inputs.get("Pe")):
        if "each" in (inputs.all_of("Pe")[0].tags):
            return force / inputs.need("strand_area")
        return force / area
    if (inputs.all_of("fsi") or inputs.all_of("fsi_ratio")) and any(map(inputs.all_of, LOSSES)):
        if any("-" in inputs.case.trace.program.text(reading.ref) for reading in inputs.all_of("fsi")):
            # Some losses are already taken off it.
            return None
        inputs.trail.misreadings.append("fse was worked out from the initial stress and the losses")
        fsi, loss = inputs.get("fsi") or inputs.need("fsi_ratio") * tensile_strength(inputs), inputs.reading("loss")
        if loss and loss.unit:
            return fsi - inputs.term(loss)
        if loss and not inputs.all_of("loss_ratio"):
            raise UnclearError(f"ambiguous: the loss at {loss.where}, {shown(loss)}, may be a stress or a percentage")
        if not inputs.all_of("loss_ratio") and (parts := sum_of_losses(inputs)):
            return fsi - parts
        return fsi * (constant(1) - inputs.need("loss_ratio"))
    return None


def sum_of_losses(inputs: Inputs) -> Term | None:
    """Of those that are not on the way to another."""
    parts, trace = inputs.all_of("loss_part"), inputs.case.trace
    last = [
        part for part in parts if not any(other is not part and trace.feeds(part.ref, other.ref) for other in parts)
    ]
    return total(map(inputs.term, last)) if len(last) > 1 else None
