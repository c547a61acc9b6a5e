"""Says what is wrong in one cell, by finding the small change to its formula that puts it right."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from workbooks.checker.cells import Ref
from workbooks.checker.program import Rewritten
from workbooks.checker.tracing.edits import (
    Edit,
    other_cells,
    other_numbers,
    other_signs,
    other_terms,
    slips,
    with_brackets,
)
from workbooks.checker.tracing.steps import Step, Steps
from workbooks.checker.tracing.trials import (
    EXACT,
    FACTOR,
    FORMULA,
    LEVER_ARM,
    NO_CHANCE,
    TYPED,
    UNIT_FACTOR,
    Fault,
    Trial,
)

_UNIT_FACTORS = {f"{n:.4g}": n for n in (10, 12, 100, 144, 1000, 1e6, 12e3, 1.2, 25.4, 6.895, 1.356, 4.448, 1e3 / 12)}
# The numbers that the codes' equations hold, and those that convert units.
_IN_THE_BLOCK, _IN_BETA1 = (2, 3, 0.85, 1.7, 0.59, 0.0015), (0.65, 0.05, 4, 7, 21, 28, 0.0025, 0.67)
_IN_FPS = (100, 300, 10, 30, 60, 70, 210, 420, 1e4, 3e4, 6e4, 1.04)
_USUAL_NUMBERS = (*_IN_THE_BLOCK, *_IN_BETA1, *_IN_FPS, 1.6, 0.003, 12, 1000)
_MOST_EDITS = 800


def first_repair(trial: Trial, cell: Ref, edits: Iterable[Edit], target: Ref, wanted: float) -> Fault | None:
    """The first edit of `cell` with which `target` has the value wanted."""
    within = trial.within
    if within == EXACT:
        # The smaller the difference, the more edits would close it by chance.
        within = min(within, abs(trial.number(target) / wanted - 1) / 1000)
    for edit in islice(edits, _MOST_EDITS):
        if math.isclose(trial.number(target, {cell: Rewritten(edit.text)}), wanted, rel_tol=within):
            return Fault(cell, edit.kind, edit.words)
    return None


def explain(trial: Trial, cell: Ref, wanted: Step, steps: Steps, inputs: dict[Ref, str]) -> Fault:
    """What is wrong in a cell whose own precedents are right. `inputs` are the cells that we use, by name."""
    value, is_factor = trial.number(cell), wanted.symbol in ("beta1", "gamma_p", "phi", "alpha1", "kappa")
    if not trial.program.precedents(cell) and is_factor:
        return Fault(cell, TYPED, f"holds {value:.4g} in place of {wanted} ({wanted.value:.4g})")
    if cell not in trial.program.formulas:
        return Fault(cell, TYPED, f"holds the typed number {value:.5g}, where {wanted} is {wanted.value:.5g}")

    def repaired(edits: Iterable[Edit]) -> Fault | None:
        return first_repair(trial, cell, edits, cell, wanted.value)

    ratio = value / wanted.value
    departs = Fault(cell, FORMULA, f"gives {value:.5g}, where {wanted} is {wanted.value:.5g}", vague=True)
    evident = repaired(slips(trial, cell)) or multiple(trial, cell, ratio, _UNIT_FACTORS, UNIT_FACTOR)
    if evident or trial.within > EXACT:
        return evident or departs
    return (
        repaired(other_numbers(trial, cell, steps.given()))
        or _lever_arm(cell, ratio, wanted, steps)
        or repaired(other_cells(trial, cell, inputs))
        or multiple(trial, cell, ratio, factors_of(steps), FACTOR)
        or repaired(with_brackets(trial, cell))
        or repaired(other_numbers(trial, cell, [Step(f"{number:g}", number) for number in _USUAL_NUMBERS]))
        or repaired(other_signs(trial, cell))
        or first_repair(replace(trial, within=NO_CHANCE), cell, other_terms(trial, cell, inputs), cell, wanted.value)
        or departs
    )


def factors_of(steps: Steps) -> dict[str, float]:
    named = {
        str(Step(name, 0)): steps.values.get(name)
        for name in ("phi", "phi_p", "phi_c", "alpha1", "beta1", "kappa", "factor", "db")
    }
    return {"0.85": 0.85, "2": 2} | {name: value for name, value in named.items() if value and value != 1}


def multiple(trial: Trial, cell: Ref, ratio: float, factors: dict[str, float], kind: str) -> Fault | None:
    for name, factor in factors.items():
        if any(math.isclose(ratio, either, rel_tol=trial.within) for either in (factor, 1 / factor)):
            side = "high" if ratio > 1 else "low"
            if kind == UNIT_FACTOR:
                return Fault(cell, kind, f"is {name} times too {side}: a unit factor is wrong or missing")
            return Fault(cell, kind, f"is too {side} by a factor of {name}, which is left out or misplaced")
    return None


def _lever_arm(cell: Ref, ratio: float, wanted: Step, steps: Steps) -> Fault | None:
    if wanted.symbol not in ("Mn", "phiMn", "the lever arm") or "the lever arm" not in steps.values:
        return None
    dp, a, c = (steps.values.get(name, math.nan) for name in ("dp", "a", "c"))
    arms = {"dp": dp, "dp − a": dp - a, "dp + a/2": dp + a / 2, "dp − c/2": dp - c / 2, "dp − c": dp - c}
    arms |= {"dp − a/3": dp - a / 3, "dp − a/4": dp - a / 4, "0.9dp": 0.9 * dp}
    # Bars beside the strands may share the mistake or not.
    share = steps.values["the strands' force"] / steps.values["the tension force"]
    for name, arm in arms.items():
        excess = arm / steps.values["the lever arm"] - 1
        if any(math.isclose(ratio - 1, part * excess, rel_tol=0.002 + (1 - share) / 4) for part in (1, share)):
            return Fault(cell, LEVER_ARM, f"takes the lever arm as {name}, not dp − a/2")
    return None
