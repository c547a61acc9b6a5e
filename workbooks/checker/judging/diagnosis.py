"""Compares a stated number with an expectation, and looks for the mistake that reproduces it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from workbooks.checker.findings import Verdict
from workbooks.checker.judging.expectation import ANALYSIS_TOLERANCE, CLOSE, Expectation
from workbooks.checker.judging.inputs import UnclearError
from workbooks.checker.judging.mistakes import MISTAKES, OUTSIDE_LIMITS, UNEXPLAINED, stress_call
from workbooks.checker.judging.terms import Call

# How nearly a mistake must reproduce a number. Two mistakes have more chances to fit by luck, so they must fit better.
_ONE_MISTAKE, _TWO_MISTAKES, _IN_AN_ANALYSIS = 0.002, 0.0006, 0.01
# Explanations that fit within this of each other cannot be told apart.
_TIE = 0.0002
_EXACT_CHOICE = 0.0005
# A function's error may go on to say what to enter. That is no advice for a cell that the sheet works out.
_ADVICE = re.compile(r"(?<=\.) (?=[A-Z])")


@dataclass(frozen=True)
class Stated:
    """In the units of the call. `rounding` is half of its last digit."""

    value: float
    rounding: float
    # Whether formulas give it, and none of them rounds.
    is_exact: bool = False

    def error(self, other: float | None) -> float:
        """The relative difference that rounding does not account for."""
        return max(abs(self.value - other) - self.rounding, 0) / abs(other) if other else float("inf")


class Diagnosis(NamedTuple):
    verdict: Verdict
    cause: str
    # The call that gives the expected value.
    call: Call
    note: str = ""
    # The call that gives the stated value, by the mistake named.
    mistaken: Call | None = None


class _Fit(NamedTuple):
    error: float
    causes: tuple[str, ...]
    call: Call


def best_diagnosis(stated: Stated, first: Expectation) -> tuple[Expectation, Diagnosis]:
    """Of the things that the cell may be meant for: one that it agrees with, else one with a known mistake."""
    readings = [(first, diagnose(stated, first))]
    for rival in first.rivals if readings[0][1].verdict is not Verdict.AGREES else ():
        with suppress(UnclearError):
            readings.append((rival, diagnose(stated, rival)))
    return min(readings, key=lambda pair: (pair[1].verdict is not Verdict.AGREES, pair[1].cause == UNEXPLAINED))


def diagnose(stated: Stated, expectation: Expectation) -> Diagnosis:
    call = expectation.call
    expected, check = call.outcome()
    if not isinstance(expected, float):
        return _outside_limits(stated, expectation, _ADVICE.split(check.removeprefix("Error: "))[0])
    error = stated.error(expected)
    analysis = expectation.tolerance == ANALYSIS_TOLERANCE
    if error <= (expectation.tolerance if analysis else CLOSE):
        return Diagnosis(Verdict.AGREES, "", call)
    fits = _mistakes(stated, expectation, error)
    allowed = [(stated.error(other.call.result()), other) for other in expectation.alternatives]
    for misfit, other in sorted(allowed, key=lambda pair: pair[0]):
        # Formulas that make one of these choices give its very number. A near miss is a mistake that happens to fit.
        within = (
            min(other.tolerance, _EXACT_CHOICE) if stated.is_exact and other.tolerance == CLOSE else other.tolerance
        )
        if misfit <= within and misfit < error and (not fits or misfit <= fits[0].error + _TIE):
            return Diagnosis(Verdict.AGREES, "", other.call, other.note)
    if error <= expectation.tolerance and not (fits and fits[0].error <= _ONE_MISTAKE / 2 and len(fits[0].causes) == 1):
        return Diagnosis(Verdict.AGREES, "", call)
    verdict = side(stated, expected, call)
    if not fits:
        return Diagnosis(verdict, UNEXPLAINED, call)
    equal = [fit for fit in fits if fit.error <= fits[0].error + _TIE]
    order = [mistake.cause for mistake in MISTAKES]
    equal.sort(key=lambda fit: order.index(fit.causes[0]))
    cause = ", or ".join(dict.fromkeys(" and ".join(fit.causes) for fit in equal))
    return Diagnosis(verdict, cause, call, mistaken=equal[0].call.given(limits="off"))


def side(stated: Stated, expected: float, call: Call) -> Verdict:
    """Too much strength is unsafe, and so is too short a length."""
    return Verdict.UNCONSERVATIVE if (stated.value > expected) != call.is_length else Verdict.CONSERVATIVE


def _variants(call: Call, expectation: Expectation, made: int | None = None) -> Iterator[tuple[int, Call, float]]:
    """Each mistake that changes the result, other than the one `made`. A sheet does not stop at a code's limits."""
    before = call.given(limits="off").result()
    for index, mistake in enumerate(MISTAKES):
        for variant in mistake.calls(call, expectation) if index != made else ():
            value = variant.given(limits="off").result()
            if value is not None and (before is None or abs(value - before) > 1e-4 * abs(before)):
                yield index, variant, value


def _mistakes(stated: Stated, expectation: Expectation, error: float) -> list[_Fit]:
    """The single mistakes that reproduce the number or, if pairs do so far better, those. The best is first."""
    analysis = expectation.tolerance == ANALYSIS_TOLERANCE

    def within(limit: float, tried: list[tuple[list[int], Call, float]]) -> list[_Fit]:
        fitting = [
            _Fit(stated.error(value), tuple(MISTAKES[index].cause for index in sorted(made)), call)
            for made, call, value in tried
            if stated.error(value) <= limit and _has_the_sheets_fps(call, expectation)
        ]
        return sorted(fitting, key=lambda fit: fit[:2])

    singles = [([index], call, value) for index, call, value in _variants(expectation.call, expectation)]
    fits = within(min(_IN_AN_ANALYSIS if analysis else _ONE_MISTAKE, error / 3), singles)
    if fits and fits[0].error <= (_ONE_MISTAKE if analysis else _TWO_MISTAKES / 2):
        return fits
    pairs = [
        ([first, second], call, value)
        for (first,), variant, _ in singles
        for second, call, value in _variants(variant, expectation, first)
    ]
    limit = min(_IN_AN_ANALYSIS / 2 if analysis else _TWO_MISTAKES, error / 10, fits[0].error / 5 if fits else 1)
    return within(limit, pairs) or fits


def single_mistake(stated: Stated, expectation: Expectation) -> tuple[str, Call | None]:
    """The one known mistake that gives exactly this number, if any, and its call."""
    for index, call, value in _variants(expectation.call, expectation):
        if stated.error(value) < _TIE:
            return MISTAKES[index].cause, call
    return "", None


def _has_the_sheets_fps(call: Call, expectation: Expectation) -> bool:
    """A mistake that fits the moment but not the fps beside it fits by chance."""
    shown = expectation.shown.get("fps")
    fps = stress_call(call).given(limits="off").result() if shown and call.takes("fpu") else None
    return not (shown and fps) or abs(fps / shown - 1) <= CLOSE


def _outside_limits(stated: Stated, expectation: Expectation, reason: str) -> Diagnosis:
    """The function refuses the inputs. If the sheet used the equation regardless, strain compatibility is the judge."""
    regardless = expectation.call.given(limits="off").result()
    if regardless is None:
        raise UnclearError(reason)
    strain = expectation.by_strain
    by_strain = strain.result() if strain else None
    used = stated.error(regardless) <= CLOSE
    if strain and not used and stated.error(by_strain) <= CLOSE:
        return Diagnosis(
            Verdict.AGREES, "", strain, f"The equation does not apply, but strain compatibility agrees: {reason}"
        )
    if not (used or _mistakes(stated, expectation, 1)):
        raise UnclearError(f"the equation does not apply, and is not what the sheet used: {reason}")
    if strain is None or by_strain is None:
        raise UnclearError(f"{OUTSIDE_LIMITS}: {reason}")
    return Diagnosis(
        side(stated, by_strain, strain), OUTSIDE_LIMITS, strain, f"Expected is by strain compatibility: {reason}"
    )
